import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { linesOf } from "../testing/inspect.js";
import { readDocx } from "./read-docx.js";
import { docx, p, r, readBytes, style, w } from "./testing/build-docx.js";

const messagesOf = ({ warnings }) => [
  ...new Set(warnings.filter(({ code }) => code !== "font-substitution").map(({ message }) => message)),
];
const warningsOf = async (body, parts) => messagesOf(await docx(body, parts));
const one = (words) => [expect.stringContaining(words)];

const textOf = (block) =>
  block.kind === "table"
    ? block.rows.map((row) => row.cells.map((cell) => cell.blocks.map(textOf).join("/")))
    : block.inlines.map((inline) => inline.text ?? (inline.kind === "break" ? "\n" : "")).join("");
const textsOf = ({ sections }) => sections[0].blocks.map(textOf);

const cell = (text) => `<w:tc>${p(text)}</w:tc>`;
const section = (content) => `${p("a")}<w:sectPr>${content}</w:sectPr>`;
const vml = (content) => p(`<w:r><w:pict>${content}</w:pict></w:r>`);
const math = (content) => p(`<m:oMath>${content}</m:oMath>`);
const list = (level) => ({
  numbering: `<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0">${level}</w:lvl></w:abstractNum><w:num w:numId="1">${w("abstractNumId", 1)}</w:num>`,
});
const LISTED = `<w:numPr>${w("numId", 1)}</w:numPr>`;
const REFLECTION = '<w14:reflection w14:stA="50000" w14:endPos="45000"/>';

test("editing marks, default effects and misplaced properties are quiet", async () => {
  const effects = `<w:noProof/>${w("em", "none")}<w14:reflection w14:stA="0" w14:endPos="0"/><w14:stylisticSets/>
    <w14:props3d w14:extrusionH="0"><w14:bevelT w14:w="0"/></w14:props3d>${w("jc", "left")}`;
  const content = `<w:proofErr/>${r("a", effects)}<w:r><w:b/><w:lastRenderedPageBreak/></w:r><w:ins>${r("b")}</w:ins>`;
  const settings =
    '<w:zoom/><w:noLineBreaksAfter w:lang="English"/><w:documentProtection w:enforcement="1"/>';
  expect(await warningsOf(p(content, "<w:mirrorIndents/>"), { settings })).toEqual([]);
});

test.each([
  ["w:odd is not understood", p(r("a", "<w:odd/>"))],
  ["w:odd is not understood", `<w:tbl><w:tr><w:odd/>${cell("a")}</w:tr></w:tbl>`],
  ["w:odd is not understood", p("a"), { settings: "<w:odd/>" }],
  ["v:odd is not understood", vml("<v:rect><v:odd/></v:rect>")],
  ["m:odd is not understood", math("<m:odd/>")],
  ["reflection", p(r("a", REFLECTION))],
  ["bevel", p(r("a", '<w14:props3d><w14:bevelT w14:w="38100"/></w14:props3d>'))],
  ["border of pictures", section(`<w:pgBorders>${w("top", "apples")}</w:pgBorders>`)],
  ["several page setups", section('<w:pgSz w:w="9000"/>') + section("")],
  ["footnote that the text refers to", p('<w:r><w:footnoteReference w:id="4"/></w:r>')],
  ["styles are missing", p("a", w("pStyle", "Heading1"))],
  ["list that the text uses", p("a", LISTED)],
  [
    "List numbers",
    p("a", LISTED),
    list(`${w("numFmt", "cardinalText")}<w:rPr>${w("lang", "fi-FI")}</w:rPr>`),
  ],
  ["no graphic", p("<w:r><w:drawing><wp:inline/></w:drawing></w:r>")],
  ["3-D depth", vml('<v:rect><o:extrusion on="t"/></v:rect>')],
  ["drawn as a rectangle", vml('<v:shape type="#_x0000_t13"/>')],
  ["WordArt", vml('<v:shape o:spt="144" adj="9000"><v:textpath string="Hi"/></v:shape>')],
  ["not stored in the file", vml('<v:shape><v:imagedata src="a.png"/></v:shape>')],
  ["no stored picture", vml("<v:shape/><o:OLEObject/>")],
  ["A tab in an equation", math("<m:r><w:tab/></m:r>")],
])("what is lost warns: %s", async (words, body, parts = {}) => {
  expect(await warningsOf(body, parts)).toEqual(one(words));
});

test("a style or a list level warns only when the text uses it", async () => {
  const styles =
    style("paragraph", "Base", `<w:rPr>${REFLECTION}</w:rPr>`) +
    style("paragraph", "Title", w("basedOn", "Base"));
  const parts = { styles, ...list("<w:odd/>") };
  expect(await warningsOf(p("a", w("pStyle", "Undefined")), parts)).toEqual([]);
  expect(await warningsOf(p("a", w("pStyle", "Title")), parts)).toEqual(one("reflection"));
  expect(await warningsOf(p("a", LISTED), parts)).toEqual(one("w:odd"));
});

test("a header warns only when some section shows it", async () => {
  const parts = { header: p(r("a", REFLECTION)) };
  const reference = '<w:headerReference w:type="first" r:id="header"/>';
  const first = p("a", `<w:sectPr>${reference}</w:sectPr>`);
  expect(await warningsOf(first + section(""), parts)).toEqual([]);
  expect(await warningsOf(first + section("<w:titlePg/>"), parts)).toEqual(one("reflection"));
});

test("a branch that needs a newer Word keeps its text", async () => {
  const newer = (content) =>
    `<mc:AlternateContent><mc:Choice Requires="w99"><w99:box>${content}</w99:box></mc:Choice></mc:AlternateContent>`;
  const flow = await docx(
    newer(p("Block")) + p(`<w:r><w:t>a</w:t>${newer("<a:r><a:t>b</a:t></a:r>")}</w:r>`),
  );
  expect(textsOf(flow)).toEqual(["Block", "ab"]);
  expect(messagesOf(flow)).toEqual([
    "The Word element w99:box is not understood, so only its text is shown.",
  ]);
});

test.each([
  [r("a") + p("b") + r("c"), ["ab", "c"]],
  [p(r("a") + p("b") + r("c")), ["a", "b", "c"]],
  [p(p("a")), ["a"]],
  [p(`<w:t>a</w:t><w:r>${r("b")}</w:r>`), ["ab"]],
  [p("<w:r><w:t>a<w:br/>b</w:t></w:r>"), ["a\nb"]],
  [p(`<w:tbl><w:tr>${cell("a")}</w:tr></w:tbl>`), [[["a"]]]],
  [
    `<w:tbl><w:ins><w:tr><w:ins>${cell("a")}</w:ins>${p("b")}</w:tr></w:ins>${cell("c")}</w:tbl>`,
    [[["a", "b"], ["c"]]],
  ],
])("misplaced content keeps its text (%#)", async (body, texts) => {
  const flow = await docx(body);
  expect(textsOf(flow)).toEqual(texts);
  expect(flow.warnings).toEqual([]);
});

test("a hidden row is dropped only when its text is hidden too", async () => {
  const row = (content) => `<w:tr><w:trPr><w:hidden/></w:trPr>${cell(content)}</w:tr>`;
  expect(textsOf(await docx(`<w:tbl>${row(r("a", "<w:vanish/>"))}${row("b")}</w:tbl>`))).toEqual([[["b"]]]);
});

const relationships = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

function zipped(body, parts = {}) {
  const all = {
    "_rels/.rels": relationships({ officeDocument: "word/document.xml", "core-properties": "core.xml" }),
    "core.xml": "<cp:coreProperties><dc:title>Plan</dc:title></cp:coreProperties>",
    "word/document.xml": `<w:document><w:body>${body}</w:body></w:document>`,
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(all).map(([name, xml]) => [name, Buffer.from(xml)])));
}

test("a package that has lost its relationships warns", async () => {
  const flow = await readBytes(zipped(p("a"), { "word/styles.xml": "<w:styles/>" }));
  expect(messagesOf(flow)).toEqual(one("list of parts is missing"));
});

test("a damaged style warns, and the other styles still apply", async () => {
  const parts = {
    "word/_rels/document.xml.rels": relationships({ styles: "styles.xml" }),
    "word/styles.xml": `<w:styles>${style("paragraph", "Bad", "<w:rPr>")}
      <w:style w:styleId="Normal" w:default="1"><w:rPr><w:b/></w:rPr></w:style></w:styles>`,
  };
  const flow = await readBytes(zipped(p("a") + p("b", w("pStyle", "Bad")), parts));
  expect(messagesOf(flow)).toEqual(one("not well-formed"));
  expect(flow.sections[0].blocks).toMatchObject([{ markStyle: { bold: true } }, {}]);
});

test.each([
  ["/n:order[1]/n:name[1]", "", "Bakery", "Bakery"],
  ["/n:order[1]/n:name[1]", "", "TEMPLATE", "Bakery"],
  ["/n:order[1]/n:name[1]", "<w:showingPlcHdr/>", "Type here", "Bakery"],
  ["/n:order[1]/n:name[2]", "<w:showingPlcHdr/>", "Type here", "Type here"],
  ["/n:order[1]/n:gone[1]", "", "Kept", "Kept"],
  ["/n:order[1]/@day", '<w:date w:fullDate="2020-05-01T00:00:00Z"/>', "1 May", "1 May"],
  ["/n:order[1]/@day", '<w:date w:fullDate="2019-05-01T00:00:00Z"/>', "1 May", "5/1/2020"],
  [
    "/n:order[1]/n:name[1]",
    '<w:comboBox><w:listItem w:value="Bakery" w:displayText="B"/></w:comboBox>',
    "B",
    "B",
  ],
])("a bound control shows its data (%#)", async (path, properties, text, shown) => {
  const binding = `<w:dataBinding w:xpath="${path}" w:storeItemID="{a1}"/>`;
  const body = `<w:sdt><w:sdtPr>${binding}${properties}</w:sdtPr><w:sdtContent>${p(text)}</w:sdtContent></w:sdt>`;
  const flow = await readBytes(
    zipped(body, {
      "word/_rels/document.xml.rels": relationships({ customXml: "/item.xml" }),
      "_rels/item.xml.rels": relationships({ customXmlProps: "props.xml" }),
      "props.xml": '<ds:datastoreItem ds:itemID="{A1}"/>',
      "item.xml": '<order day="2020-05-01"><name>Bakery</name><name/></order>',
    }),
  );
  expect([linesOf(flow), flow.warnings]).toEqual([[shown], []]);
});

test("a blank property field shows the property", async () => {
  const flow = await readBytes(zipped(p('<w:fldSimple w:instr="TITLE"/><w:fldSimple w:instr="SUBJECT"/>')));
  expect([linesOf(flow), flow.warnings]).toEqual([[flow.metadata.title], []]);
});

test("comments and tracked changes warn when the output is editable", async () => {
  const context = { ...(await testContext()), editableOutput: true };
  await readDocx(zipped(p(`<w:del>${r("a")}</w:del><w:r><w:commentReference/></w:r>`)), {}, context);
  expect(messagesOf(context)).toEqual([...one("Tracked changes"), "Comments are left out."]);
});

test("Word 2003's hints and smart tags are quiet", async () => {
  const content = `<st1:place>${r("Rome", "<wx:font/>")}</st1:place><aml:annotation w:type="Word.Bookmark.End"/>`;
  const xml = `<w:wordDocument><w:docPr><w:optimizeForBrowser/></w:docPr><w:body>${p(content)}</w:body></w:wordDocument>`;
  const flow = await readBytes(Buffer.from(xml));
  expect(textsOf(flow)).toEqual(["Rome"]);
  expect(flow.warnings).toEqual([]);
});
