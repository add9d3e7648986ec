// Writes examples/report.docx. The orchard and its figures are made up.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { ROOT } from "./workspace.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const NAMESPACES = [
  `xmlns:w="${SCHEMAS}/wordprocessingml/2006/main"`,
  `xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"`,
  `xmlns:a="${SCHEMAS}/drawingml/2006/main"`,
  `xmlns:c="${SCHEMAS}/drawingml/2006/chart"`,
  `xmlns:wp="${SCHEMAS}/drawingml/2006/wordprocessingDrawing"`,
].join(" ");
const [GREEN, AMBER, PALE, GREY] = ["1F5C4A", "E0962B", "EAF3EF", "66706C"];

const set = (name, value) => `<w:${name} w:val="${value}"/>`;
const run = (text, look = "") => `<w:r><w:rPr>${look}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const runs = (parts) => parts.map((part) => (part.startsWith("<") ? part : run(part))).join("");
const paragraph = (style, ...parts) => `<w:p><w:pPr>${set("pStyle", style)}</w:pPr>${runs(parts)}</w:p>`;
const field = (name) => `<w:fldSimple w:instr="${name}">${run("1")}</w:fldSimple>`;
const shade = (fill) => `<w:shd w:val="clear" w:color="auto" w:fill="${fill}"/>`;
const rule = (side, color, size, space) =>
  `<w:${side} w:val="single" w:sz="${size}" w:space="${space}" w:color="${color}"/>`;
const gaps = (before, after) => `<w:spacing w:before="${before}" w:after="${after}"/>`;
const type = (color, points) => set("color", color) + set("sz", points * 2);
const font = (name) => `<w:rFonts w:ascii="${name}" w:hAnsi="${name}"/>`;
const RAISED = set("vertAlign", "superscript");

function style(id, name, layout, look) {
  const base = set("name", name) + set("basedOn", "Normal");
  return `<w:style w:type="paragraph" w:styleId="${id}">${base}<w:pPr>${layout}</w:pPr><w:rPr>${look}</w:rPr></w:style>`;
}

const styles = [
  `<w:docDefaults><w:rPrDefault><w:rPr>${font("Calibri")}${set("sz", 22)}<w:lang w:val="en-GB"/></w:rPr></w:rPrDefault>`,
  `<w:pPrDefault><w:pPr><w:spacing w:after="140" w:line="264" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>`,
  `<w:style w:type="paragraph" w:default="1" w:styleId="Normal">${set("name", "Normal")}</w:style>`,
  style("Title", "Title", gaps(0, 0), font("Georgia") + type(GREEN, 32)),
  style(
    "Subtitle",
    "Subtitle",
    `<w:pBdr>${rule("bottom", AMBER, 18, 8)}</w:pBdr>${gaps(0, 280)}`,
    type(GREY, 13),
  ),
  style(
    "Heading1",
    "heading 1",
    `<w:keepNext/>${gaps(280, 100)}${set("outlineLvl", 0)}`,
    font("Georgia") + type(GREEN, 16),
  ),
  style("Body", "Body Text", set("jc", "both"), ""),
  style("Bullet", "List Bullet", `<w:numPr>${set("numId", 1)}</w:numPr>${gaps(0, 60)}`, ""),
  style("Step", "List Number", `<w:numPr>${set("numId", 2)}</w:numPr>${gaps(0, 60)}`, ""),
  style(
    "Quote",
    "Quote",
    `<w:pBdr>${rule("left", AMBER, 24, 10)}</w:pBdr>${gaps(200, 200)}<w:ind w:left="360"/>`,
    `<w:i/>${type(GREEN, 12)}`,
  ),
  style("Caption", "caption", gaps(80, 200), `<w:i/>${type(GREY, 9)}`),
  style("Cell", "Cell", gaps(60, 60), ""),
  style("Figure", "Cell Figure", gaps(60, 60) + set("jc", "right"), ""),
  style("Note", "footnote text", gaps(0, 0), set("sz", 18)),
  style(
    "Footer",
    "footer",
    `<w:tabs><w:tab w:val="right" w:pos="9306"/></w:tabs>${gaps(0, 0)}`,
    type(GREY, 9),
  ),
];

const LISTS = [
  ["bullet", "•"],
  ["decimal", "%1."],
];
const numbering = [
  ...LISTS.map(
    ([format, label], index) =>
      `<w:abstractNum w:abstractNumId="${index}"><w:lvl w:ilvl="0">${set("start", 1)}${set("numFmt", format)}${set("lvlText", label)}
        <w:pPr><w:ind w:left="480" w:hanging="300"/></w:pPr><w:rPr><w:b/>${set("color", AMBER)}</w:rPr></w:lvl></w:abstractNum>`,
  ),
  ...LISTS.map((_, index) => `<w:num w:numId="${index + 1}">${set("abstractNumId", index)}</w:num>`),
];

const FRUIT = ["Apples", "Pears", "Plums", "Cherries", "Quinces"];
const TONNES = { 2025: [182, 96, 54, 38, 12], 2026: [214, 103, 47, 52, 19] };

function table(rows) {
  const widths = [3306, 2000, 2000, 2000];
  const cell = (text, column, row) => {
    const fill = row === 0 ? shade(GREEN) : shade(row % 2 ? "auto" : PALE);
    const look = row === 0 ? `<w:b/>${set("color", "FFFFFF")}` : "";
    const content = paragraph(column ? "Figure" : "Cell", run(text, look));
    return `<w:tc><w:tcPr><w:tcW w:w="${widths[column]}" w:type="dxa"/>${fill}</w:tcPr>${content}</w:tc>`;
  };
  const line = (texts, row) =>
    `<w:tr>${row ? "" : "<w:trPr><w:tblHeader/></w:trPr>"}${texts.map((text, column) => cell(text, column, row)).join("")}</w:tr>`;
  return `<w:tbl><w:tblPr><w:tblW w:w="9306" w:type="dxa"/><w:tblBorders>${rule("bottom", GREEN, 8, 0)}</w:tblBorders>
    <w:tblCellMar><w:left w:w="140" w:type="dxa"/><w:right w:w="140" w:type="dxa"/></w:tblCellMar></w:tblPr>
    <w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${width}"/>`).join("")}</w:tblGrid>${rows.map(line).join("")}</w:tbl>`;
}

function harvestRow(name, index) {
  const [before, now] = [TONNES[2025][index], TONNES[2026][index]];
  const change = Math.round((100 * (now - before)) / before);
  return [name, String(before), String(now), `${change < 0 ? "−" : "+"}${Math.abs(change)}%`];
}

const solid = (color) => `<a:solidFill><a:srgbClr val="${color}"/></a:solidFill>`;
const points = (values) =>
  `<c:ptCount val="${values.length}"/>${values.map((value, index) => `<c:pt idx="${index}"><c:v>${value}</c:v></c:pt>`).join("")}`;
const series = ([year, tonnes], index) => `<c:ser><c:idx val="${index}"/><c:order val="${index}"/>
  <c:tx><c:v>${year}</c:v></c:tx><c:spPr>${solid([AMBER, GREEN][index])}</c:spPr>
  <c:cat><c:strLit>${points(FRUIT)}</c:strLit></c:cat><c:val><c:numLit>${points(tonnes)}</c:numLit></c:val></c:ser>`;
const axis = (
  kind,
  id,
  side,
  extra,
) => `<c:${kind}><c:axId val="${id}"/><c:scaling/><c:delete val="0"/><c:axPos val="${side}"/>
  ${extra}<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>
  <c:spPr><a:ln><a:noFill/></a:ln></c:spPr><c:crossAx val="${3 - id}"/></c:${kind}>`;
const chart = `<c:roundedCorners val="0"/><c:chart><c:autoTitleDeleted val="1"/><c:plotArea>
  <c:barChart><c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>${Object.entries(TONNES).map(series).join("")}
  <c:gapWidth val="90"/><c:axId val="1"/><c:axId val="2"/></c:barChart>${axis("catAx", 1, "b", "")}
  ${axis("valAx", 2, "l", `<c:majorGridlines><c:spPr><a:ln>${solid("DDE3E0")}</a:ln></c:spPr></c:majorGridlines>`)}
  </c:plotArea><c:legend><c:legendPos val="r"/><c:overlay val="0"/></c:legend></c:chart>
  <c:spPr><a:noFill/><a:ln><a:noFill/></a:ln></c:spPr>`;
const drawing = `<w:r><w:drawing><wp:inline><wp:extent cx="5909000" cy="2150000"/>
  <wp:docPr id="1" name="Harvest" descr="Columns of the tonnes picked in 2025 and 2026, for five fruits"/>
  <a:graphic><a:graphicData uri="${SCHEMAS}/drawingml/2006/chart"><c:chart r:id="chart"/></a:graphicData></a:graphic>
  </wp:inline></w:drawing></w:r>`;

const body = [
  paragraph("Title", "A good year for apples"),
  paragraph("Subtitle", "Hill Orchard Cooperative · Harvest report 2026"),
  paragraph(
    "Body",
    "A mild spring and a dry September gave the cooperative its largest crop yet. We picked ",
    run("435 tonnes", "<w:b/>"),
    " of fruit, 53 more than last year, and sold nine tenths of it within a day’s drive of the packing shed.",
    `<w:r><w:rPr>${RAISED}</w:rPr><w:footnoteReference w:id="1"/></w:r>`,
    " Only the plums fell short, after a late frost in the lower field.",
  ),
  paragraph("Heading1", "The harvest"),
  paragraph("Normal", drawing),
  table([["Tonnes picked", "2025", "2026", "Change"], ...FRUIT.map(harvestRow)]),
  paragraph("Caption", "Four of the five fruits did better than last year."),
  paragraph("Heading1", "What made the difference"),
  paragraph("Bullet", run("Bees. ", "<w:b/>"), "Twelve new hives stood among the trees at blossom time."),
  paragraph(
    "Bullet",
    run("Water. ", "<w:b/>"),
    "Drip lines cut our use by a third, and the fruit grew more evenly.",
  ),
  paragraph(
    "Bullet",
    run("Storage. ", "<w:b/>"),
    "The cold room holds CO",
    run("2", set("vertAlign", "subscript")),
    " steady, so apples keep until May.",
  ),
  paragraph("Quote", "Prune in winter for the shape of the tree, and in summer for the size of the fruit."),
  paragraph("Heading1", "Next year"),
  paragraph(
    "Body",
    "The members agreed on three steps, to be paid for from this year’s surplus. None of them needs a loan, and each can wait a season if the spring is poor.",
  ),
  paragraph("Step", "Replant the lower field with plums that flower later."),
  paragraph("Step", "Put nets over the cherries before they colour."),
  paragraph("Step", "Press the quinces ourselves, and sell the juice at the gate."),
  paragraph("Heading1", "Thank you"),
  paragraph("Body", "Pickers came from many places this year. To all of them:"),
  paragraph("Quote", "Dziękujemy · Mulțumim · Ευχαριστούμε · Дякуємо · Cảm ơn · Teşekkürler"),
  `<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/>
    <w:pgMar w:top="1200" w:right="1300" w:bottom="1300" w:left="1300" w:header="700" w:footer="640" w:gutter="0"/></w:sectPr>`,
];

const footnote = paragraph(
  "Note",
  `<w:r><w:rPr>${RAISED}</w:rPr><w:footnoteRef/></w:r>`,
  " The orchard and its figures are made up for this example.",
);
const footer = paragraph(
  "Footer",
  "Harvest report 2026",
  "<w:r><w:tab/></w:r>",
  "Page ",
  field("PAGE"),
  " of ",
  field("NUMPAGES"),
);
const compatibility =
  '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>';

/** Each part by its name, which is also its relationship's type and id: root, content type and content. */
const parts = {
  document: ["w:document", "wordprocessingml.document.main", `<w:body>${body.join("")}</w:body>`],
  styles: ["w:styles", "wordprocessingml.styles", styles.join("")],
  numbering: ["w:numbering", "wordprocessingml.numbering", numbering.join("")],
  settings: ["w:settings", "wordprocessingml.settings", `<w:compat>${compatibility}</w:compat>`],
  footnotes: ["w:footnotes", "wordprocessingml.footnotes", `<w:footnote w:id="1">${footnote}</w:footnote>`],
  footer: ["w:ftr", "wordprocessingml.footer", footer],
  chart: ["c:chartSpace", "drawingml.chart", chart],
};

const relate = (id, target, base = "officeDocument/2006/relationships") =>
  `<Relationship Id="${id}" Type="${SCHEMAS}/${base}/${id}" Target="${target}"/>`;
const relationships = (list) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join("")}</Relationships>`;
const declare = (path, kind) =>
  `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-${kind}+xml"/>`;

const files = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    ${declare("docProps/core.xml", "package.core-properties")}
    ${Object.entries(parts)
      .map(([name, [, kind]]) => declare(`word/${name}.xml`, `officedocument.${kind}`))
      .join("")}</Types>`,
  "_rels/.rels": relationships([
    relate("officeDocument", "word/document.xml"),
    relate("core-properties", "docProps/core.xml", "package/2006/relationships/metadata"),
  ]),
  "docProps/core.xml": `<cp:coreProperties xmlns:cp="${SCHEMAS}/package/2006/metadata/core-properties"
    xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Harvest report 2026</dc:title></cp:coreProperties>`,
  "word/_rels/document.xml.rels": relationships(
    Object.keys(parts)
      .slice(1)
      .map((name) => relate(name, `${name}.xml`)),
  ),
};
for (const [name, [root, , content]] of Object.entries(parts)) {
  files[`word/${name}.xml`] = `<${root} ${NAMESPACES}>${content}</${root}>`;
}

const entries = Object.entries(files).map(([name, xml]) => [
  name,
  strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`),
]);
writeFileSync(
  join(ROOT, "examples/report.docx"),
  zipSync(Object.fromEntries(entries), { mtime: new Date(2026, 0, 1) }),
);
