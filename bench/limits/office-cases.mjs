import { randomBytes } from "node:crypto";
import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { entryOf, MEBIBYTE, officeFile, repeatedEntry } from "./packages.mjs";

const CFB = createRequire(new URL("../../packages/readers/", import.meta.url))("cfb");
const BODY = ["<w:document><w:body>", "</w:body></w:document>"];
const SHEET = ["<worksheet><sheetData>", "</sheetData></worksheet>"];
const PARAGRAPH = "<w:p><w:r><w:t>Text</w:t></w:r></w:p>";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const named = (count, stem, part) =>
  Object.fromEntries(times(count, (index) => [`${stem}${index}.xml`, part()]));
const docx = (body, parts) => officeFile("docx", BODY.join(body), parts);
const filled = ([start, end], piece, mebibytes) => repeatedEntry(start, piece, mebibytes, end);
const sheetOf = (rows, rest = "") => `<worksheet><sheetData>${rows}</sheetData>${rest}</worksheet>`;

function xlsx(...sheets) {
  const list = sheets.map((_, index) => `<sheet name="S${index}" r:id="worksheet${index}.xml"/>`);
  const parts = Object.fromEntries(sheets.map((sheet, index) => [`worksheet${index}.xml`, sheet]));
  return officeFile("xlsx", `<workbook><sheets>${list.join("")}</sheets></workbook>`, parts);
}

function pptx(slideCount, parts) {
  const list = '<p:sldId r:id="slide.xml"/>'.repeat(slideCount);
  const main = `<p:presentation><p:sldIdLst>${list}</p:sldIdLst></p:presentation>`;
  return officeFile("pptx", main, { "slide.xml": "<p:sld/>", ...parts });
}

/** Noise that keeps an archive's ratio low. */
const padding = (mebibytes) => `<a>${randomBytes(mebibytes * MEBIBYTE).toString("base64")}</a>`;

function padded(entry, mebibytes) {
  return { ...entry, packed: Buffer.concat([entry.packed, Buffer.alloc(mebibytes * MEBIBYTE)]) };
}

function sparseFile(path, size) {
  const file = openSync(path, "w");
  writeSync(file, "text");
  ftruncateSync(file, size);
  closeSync(file);
}

function compoundFile(streams) {
  const file = CFB.utils.cfb_new();
  for (const [name, bytes] of Object.entries(streams)) CFB.utils.cfb_add(file, name, bytes);
  return CFB.write(file, { type: "buffer" });
}

/** Every sector is followed by itself. */
function loopedCompoundFile() {
  const bytes = compoundFile({ WordDocument: Buffer.alloc(8192) });
  const table = 512 * (bytes.readUInt32LE(76) + 1);
  for (let sector = 0; sector < 128; sector++) bytes.writeUInt32LE(sector, table + 4 * sector);
  return bytes;
}

function encrypted(rounds) {
  const key = `<keyEncryptors><keyEncryptor><encryptedKey spinCount="${rounds}"/></keyEncryptor></keyEncryptors>`;
  const EncryptionInfo = Buffer.from(`\x04\0\x04\0\x40\0\0\0<encryption><keyData/>${key}</encryption>`);
  return compoundFile({ EncryptionInfo, EncryptedPackage: Buffer.alloc(4096) });
}

function entityBomb() {
  const entities = times(10, (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
  return officeFile("docx", `<!DOCTYPE a [<!ENTITY e0 "lol">${entities.join("")}]>${BODY.join("&e10;")}`);
}

function styleChain(count) {
  const style = (index) =>
    `<w:style w:styleId="s${index}"><w:basedOn w:val="s${(index + 1) % count}"/><w:rPr><w:b/></w:rPr></w:style>`;
  return docx(PARAGRAPH, { "styles.xml": `<w:styles>${times(count, style).join("")}</w:styles>` });
}

function numberingLoop() {
  const list = (own, other) =>
    `<w:abstractNum w:abstractNumId="${own}"><w:styleLink w:val="s${own}"/><w:numStyleLink w:val="s${other}"/></w:abstractNum>`;
  const numbering = `${list(1, 2)}${list(2, 1)}<w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>`;
  return docx('<w:p><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:p>', {
    "numbering.xml": `<w:numbering>${numbering}</w:numbering>`,
  });
}

function chartOf(series, count = 1) {
  const graphic = '<a:graphic><a:graphicData><c:chart r:id="chart.xml"/></a:graphicData></a:graphic>';
  const plot = `<c:plotArea><c:pieChart><c:ser><c:val><c:numLit>${series}</c:numLit></c:val></c:ser></c:pieChart></c:plotArea>`;
  return docx(
    `<w:p><w:r><w:drawing><wp:inline>${graphic}</wp:inline></w:drawing></w:r></w:p>`.repeat(count),
    {
      "chart.xml": `<c:chartSpace><c:chart>${plot}</c:chart></c:chartSpace>`,
    },
  );
}

function sharedText(cells) {
  const sheet = sheetOf('<row><c t="s"><v>0</v></c></row>'.repeat(cells));
  return officeFile("xlsx", '<workbook><sheets><sheet name="S" r:id="worksheet.xml"/></sheets></workbook>', {
    "worksheet.xml": sheet,
    "sharedStrings.xml": `<sst><si><t>${"word ".repeat(6000)}</t></si></sst>`,
  });
}

const LONG_NOTE = `<w:footnotes><w:footnote w:id="1">${PARAGRAPH.repeat(1000)}</w:footnote></w:footnotes>`;
const NOTE_MARK = '<w:p><w:r><w:footnoteReference w:id="1"/></w:r></w:p>';
const wideRow = (span) => `<w:tr><w:tc><w:tcPr><w:gridSpan w:val="${span}"/></w:tcPr><w:p/></w:tc></w:tr>`;
const FAR_CELL = sheetOf('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>');
const FAR_MERGE = sheetOf(
  '<row><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
  '<mergeCells><mergeCell ref="A1:XFD1048575"/></mergeCells>',
);
const TALL_ROWS = sheetOf(`<row ht="409" customHeight="1"><c><v>1</v></c></row>`.repeat(110_000));

/** Each is a name, an extension, the outcome, a builder, and any other settings. */
const PAST_THE_LIMITS = [
  ["File of 2 GiB", "txt", "inputBytes", (path) => sparseFile(path, 2048 * MEBIBYTE)],
  // A stream states no size, so it is read as far as the limit.
  ["Pipe of 2 GiB", "txt", "inputBytes", (path) => sparseFile(path, 2048 * MEBIBYTE), { piped: true }],
  ["ZIP that declares 3 GiB", "docx", "unzippedBytes", () => officeFile("docx", filled(BODY, " ", 3072))],
  [
    "ZIP of 400 KB that holds 380 MiB",
    "docx",
    "compressionRatio",
    () => officeFile("docx", filled(BODY, " ", 380)),
  ],
  [
    "ZIP that declares 1 KB and holds 1 GiB",
    "docx",
    "damaged-input",
    () => officeFile("docx", { ...filled(BODY, " ", 1024), size: 1000 }),
  ],
  [
    "ZIP whose 300 entries overlap",
    "docx",
    "compressionRatio",
    () => {
      const shared = entryOf(`${padding(0.03125)}${" ".repeat(MEBIBYTE)}`);
      return docx(
        PARAGRAPH,
        named(300, "header", () => shared),
      );
    },
  ],
  [
    "ZIP of 60,000 entries",
    "docx",
    "zipEntries",
    () =>
      docx(
        "",
        named(60_000, "part", () => ({ packed: Buffer.alloc(0), size: 0 })),
      ),
  ],
  ["XML 1,000,000 deep", "docx", "nestingDepth", () => docx("<a>".repeat(1_000_000))],
  ["XML entities that expand to 30 GB", "docx", "entityCharacters", entityBomb],
  ["XML of 5 million paragraphs", "docx", "elements", () => officeFile("docx", filled(BODY, "<w:p/>", 30))],
  [
    "XML of 8 million elements in one row",
    "xlsx",
    "elements",
    () => xlsx(sheetOf(`<row>${"<c/>".repeat(8e6)}</row>`)),
  ],
  [
    "DOCX of 110,000 page breaks",
    "docx",
    "pages",
    () => docx('<w:p><w:r><w:br w:type="page"/></w:r></w:p>'.repeat(110_000)),
  ],
  [
    "DOCX table of 30 million places",
    "docx",
    "cells",
    () => docx(`<w:tbl>${wideRow(1000).repeat(30_000)}</w:tbl>`),
  ],
  [
    "DOCX chart with a point numbered 2 billion",
    "docx",
    "expandedItems",
    () => chartOf('<c:pt idx="2000000000"/>'),
  ],
  [
    "DOCX that shows one long note 100,000 times",
    "docx",
    "expandedItems",
    () => docx(NOTE_MARK.repeat(100_000), { "footnotes.xml": LONG_NOTE }),
  ],
  [
    "DOCX that shows one large chart 10,000 times",
    "docx",
    "expandedItems",
    () => chartOf('<c:pt idx="0"><c:v>1</c:v></c:pt>'.repeat(9000), 10_000),
  ],
  ["XLSX that shows one long text 500,000 times", "xlsx", "expandedItems", () => sharedText(500_000)],
  [
    "PPTX that lists one large slide 50,000 times",
    "pptx",
    "expandedItems",
    () => pptx(50_000, { "slide.xml": `<p:sld>${"<a/>".repeat(1e6)}</p:sld>` }),
  ],
  ["RTF of 50 million control words", "rtf", "elements", () => `{\\rtf1${"\\b".repeat(50_000_000)}}`],
  ["Markdown of 5 million spans", "md", "elements", () => "*a* ".repeat(5_000_000)],
  [
    "Markdown emphasis 20,000 deep",
    "md",
    "nestingDepth",
    () => `${"*".repeat(40_000)}a${"*".repeat(40_000)}`,
  ],
  [
    "XLSX of 100,000 merges over each other",
    "xlsx",
    "expandedItems",
    () =>
      xlsx(
        sheetOf(
          "<row><c><v>1</v></c></row>".repeat(2000),
          `<mergeCells>${'<mergeCell ref="B1:B9999"/>'.repeat(100_000)}</mergeCells>`,
        ),
      ),
  ],
  ["RTF groups 1,000,000 deep", "rtf", "nestingDepth", () => `{\\rtf1${"{".repeat(1_000_000)}`],
  ["RTF of 200,000 page breaks", "rtf", "pages", () => `{\\rtf1${"\\page".repeat(200_000)}}`],
  [
    "RTF of 100,000 rows of 1,000 cells",
    "rtf",
    "expandedItems",
    () =>
      `{\\rtf1\\trowd${times(1000, (cell) => `\\cellx${cell * 20}`).join("")}${"\\cell\\row".repeat(100_000)}}`,
  ],
  ["Text of 100 million lines", "txt", "elements", () => "a\n".repeat(100_000_000)],
  ["Text of 200,000 form feeds", "txt", "pages", () => "a line of text\f".repeat(200_000)],
  ["CSV of 30 million fields", "csv", "cells", () => `${"1,".repeat(100)}\n`.repeat(300_000)],
  ["CSV of 2 million rows", "csv", "limit-exceeded", () => "1,2\n".repeat(2_000_000)],
  [
    "XLSX of 40 million cells",
    "xlsx",
    "cells",
    () => xlsx(padded(filled(SHEET, `<row>${"<c/>".repeat(1000)}</row>`, 160), 2)),
  ],
  [
    "XLSX of 1,000 sheets with a cell at XFD1048576",
    "xlsx",
    "cells",
    () => xlsx(...times(1000, () => FAR_CELL)),
  ],
  ["XLSX of 110,000 pages", "xlsx", "pages", () => xlsx(TALL_ROWS)],
  [
    "XLSX that describes all columns 100,000 times",
    "xlsx",
    "expandedItems",
    () => xlsx(sheetOf("", `<cols>${'<col min="1" max="16384"/>'.repeat(100_000)}</cols>`)),
  ],
  ["PPTX of 200,000 slides", "pptx", "pages", () => pptx(200_000)],
  ["Compound file whose sectors loop", "doc", "damaged-input", loopedCompoundFile],
  ["Password hashed 10 million times", "docx", "passwordRounds", () => encrypted(10_000_000)],
];

const WITHIN_THE_LIMITS = [
  ["XLSX with a cell at XFD1048576", "xlsx", "converted", () => xlsx(FAR_CELL)],
  ["XLSX with a cell at XFD1048576, to HTML", "xlsx", "converted", () => xlsx(FAR_CELL), { to: "html" }],
  [
    "XLSX with one merge over the whole sheet",
    "xlsx",
    "pages",
    () => xlsx(FAR_MERGE),
    { seconds: 5, flags: ["--pages", "1"] },
  ],
  [
    "DOCX cell that spans 2 billion columns",
    "docx",
    "converted",
    () => docx(`<w:tbl>${wideRow(2e9)}</w:tbl>`),
  ],
  [
    "DOCX chart that counts 2 billion points",
    "docx",
    "converted",
    () => chartOf('<c:ptCount val="2000000000"/>'),
  ],
  ["DOCX whose 10,000 styles form a loop", "docx", "converted", () => styleChain(10_000)],
  [
    "XLSX of 20,000 sums over a million empty rows",
    "xlsx",
    "converted",
    () => xlsx(sheetOf(`${"<row><c><f>SUM(Z:Z)</f></c></row>".repeat(20_000)}<row r="1000000"/>`)),
    { seconds: 8 },
  ],
  [
    "DOCX with 300,000 spaces in a run",
    "docx",
    "converted",
    () => docx(PARAGRAPH.replace("Text", `a${" ".repeat(300_000)}b`)),
  ],
  [
    "Markdown with 300,000 spaces in its title",
    "md",
    "converted",
    () => `---\ntitle: a${" ".repeat(300_000)}b\n---\n`,
  ],
  [
    "DOCX of tables 120 deep",
    "docx",
    "converted",
    () => docx(`${"<w:tbl><w:tr><w:tc>".repeat(120)}${"<w:p/></w:tc></w:tr></w:tbl>".repeat(120)}`),
  ],
  [
    "XLSX whose table has 990,000 empty cells, to RTF",
    "xlsx",
    "converted",
    () => xlsx(sheetOf('<row r="19800"><c r="AX19800"><v>1</v></c></row>')),
    { to: "rtf", seconds: 25, megabytes: 2500 },
  ],
  ["DOCX whose lists form a loop", "docx", "converted", numberingLoop],
  [
    "DOCX of 100,000 fields that never end",
    "docx",
    "converted",
    () => docx(`<w:p>${'<w:r><w:fldChar w:fldCharType="begin"/><w:t>a</w:t></w:r>'.repeat(100_000)}</w:p>`),
  ],
  [
    "ZIP of 35 KB that holds 32 MiB of spaces",
    "docx",
    "converted",
    () => officeFile("docx", filled(BODY, " ", 32)),
  ],
  [
    "ZIP of 12 KB that holds 2.9 million elements",
    "docx",
    "converted",
    () => officeFile("docx", filled(BODY, "<a/>", 11)),
    { seconds: 5 },
  ],
  [
    "PPTX with 300 MB of video",
    "pptx",
    "converted",
    () => pptx(1, { "video.mp4": { packed: Buffer.alloc(300e6), size: 300e6, isStored: true } }),
  ],
];

export const OFFICE_CASES = [...PAST_THE_LIMITS, ...WITHIN_THE_LIMITS].map(
  ([name, extension, expected, build, settings]) => ({
    name,
    file: `input.${extension}`,
    expected,
    build,
    ...settings,
  }),
);
