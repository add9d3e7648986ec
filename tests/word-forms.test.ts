// Word's form fields and comments as a PDF's own, read back by Poppler, MuPDF, qpdf and veraPDF.
import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { sampleForm } from "#testing/forms.js";
import { needs, pdfPageTexts, run, scratchFile } from "#testing/judges.js";
import { docxOf } from "#testing/samples.js";
import { convert, inspect } from "../packages/converter/src/index.js";
import { numberedRows, worksheet, xlsxFile } from "../packages/readers/src/sheet/xlsx/testing/build-xlsx.js";

beforeEach((context) => needs(context, "qpdf", "pdftotext", "mutool"));

const W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
const W14 = 'xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml"';
const text = (words) => `<w:r><w:t xml:space="preserve">${words}</w:t></w:r>`;
const paragraph = (...runs) => `<w:p>${runs.join("")}</w:p>`;
const mark = (type, data = "") => `<w:r><w:fldChar w:fldCharType="${type}">${data}</w:fldChar></w:r>`;
const legacy = (name, code, data, result = "") =>
  `${mark("begin", `<w:ffData><w:name w:val="${name}"/>${data}</w:ffData>`)}<w:r><w:instrText>${code}</w:instrText></w:r>${result && mark("separate") + text(result)}${mark("end")}`;
const control = (tag, kind, content) =>
  `<w:sdt ${W14}><w:sdtPr><w:tag w:val="${tag}"/>${kind}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
const COLOURS =
  '<w:listItem w:displayText="Red" w:value="r"/><w:listItem w:displayText="Green" w:value="g"/>';
const SIZES =
  '<w:ddList><w:result w:val="1"/><w:listEntry w:val="Small"/><w:listEntry w:val="Large"/></w:ddList>';
const cell = (content) => `<w:tc><w:tcPr><w:tcW w:w="3000" w:type="dxa"/></w:tcPr>${content}</w:tc>`;
const FORM = docxOf(
  [
    paragraph(
      text("Name: "),
      legacy("name", "FORMTEXT", '<w:textInput><w:maxLength w:val="30"/></w:textInput>', "Ada Łoś"),
      text(" after"),
    ),
    paragraph(
      legacy("agrees", "FORMCHECKBOX", '<w:checkBox><w:default w:val="1"/></w:checkBox>'),
      legacy("size", "FORMDROPDOWN", SIZES),
    ),
    paragraph(
      control("town", '<w:alias w:val="Your town"/><w:showingPlcHdr/><w:text/>', text("Type a town")),
    ),
    paragraph(
      control(
        "isNew",
        '<w14:checkbox><w14:checked w14:val="0"/></w14:checkbox>',
        '<w:r><w:sym w:font="MS Gothic" w:char="2610"/></w:r>',
      ),
      text(" new"),
    ),
    paragraph(
      text("Colour: "),
      control("colour", `<w:dropDownList>${COLOURS}</w:dropDownList>`, text("Green")),
    ),
    paragraph(
      text("Due: "),
      control("due", '<w:date><w:dateFormat w:val="dd.MM.yyyy"/></w:date>', text("05.03.2027")),
    ),
    control("remarks", "<w:text/>", paragraph(text("First line")) + paragraph(text("Second line"))),
    `<w:tbl><w:tr>${control("cell", "<w:text/>", cell(paragraph(text("Boxed"))))}${cell(paragraph(control("blank", "<w:text/>", "")))}</w:tr></w:tbl>`,
    paragraph(control("wrapper", "", text("Ordinary text"))),
  ].join(""),
);
const VALUES = {
  name: "Ada Łoś",
  agrees: true,
  size: "Large",
  town: "",
  isNew: false,
  colour: "g",
  due: "05.03.2027",
  remarks: "First line\nSecond line",
  cell: "Boxed",
  blank: "",
};

const pdfOf = async (input, options = {}) =>
  (await convert(input, { to: "pdf", portable: true, formFields: true, ...options })).bytes;
const valuesIn = async (pdf) =>
  Object.fromEntries(((await inspect(pdf)).fields ?? []).map(({ name, value }) => [name, value]));
const objectsIn = (pdf) =>
  Object.values(JSON.parse(run("qpdf", "--json", scratchFile("a.pdf", pdf))).qpdf[1]).map(
    ({ value }) => value ?? {},
  );
const annotationsIn = (pdf, subtype) => objectsIn(pdf).filter((each) => each["/Subtype"] === subtype);

function pixelsOf(pdf) {
  const picture = scratchFile("a.pgm", "");
  run("mutool", "draw", "-q", "-r", "96", "-o", picture, scratchFile("a.pdf", pdf), "1");
  return readFileSync(picture);
}
function changedPixels(one, other) {
  const [first, second] = [pixelsOf(one), pixelsOf(other)];
  return first.filter((grey, index) => Math.abs(grey - second[index]) > 96).length;
}

describe("formFields", () => {
  test("gives each field its name, value and choices, and is off by default", async () => {
    const pdf = await pdfOf(FORM);
    expect(await valuesIn(pdf)).toEqual(VALUES);
    const { fields } = await inspect(pdf);
    expect(fields.slice(0, 6)).toMatchObject([
      { type: "text", maxLength: 30 },
      { type: "checkbox" },
      { type: "dropdown", options: ["Small", "Large"] },
      { label: "Your town" },
      { type: "checkbox" },
      { options: ["r", "g"] },
    ]);
    expect(JSON.stringify(annotationsIn(pdf, "/Widget"))).toContain('AFDate_FormatEx(\\"dd.mm.yyyy');
    expect(await valuesIn(await pdfOf(FORM, { formFields: undefined }))).toEqual({});
  });

  test.for([{}, { rotate: 90 }, { fit: "a5" }])(
    "keeps the look and shows no text twice, with %o",
    async (options) => {
      const [fillable, printed] = [
        await pdfOf(FORM, options),
        await pdfOf(FORM, { ...options, formFields: false }),
      ];
      expect(changedPixels(fillable, printed)).toBe(0);
      const words = (pdf) => pdfPageTexts(pdf).join(" ").split(/\s+/).sort();
      expect(words(fillable)).toEqual(words(printed));
    },
  );

  test("a field takes the rest of its line, but no room from the text after it", async () => {
    const right = (name) => widgets.find((each) => each["/T"] === `u:${name}`)["/Rect"][2];
    const widgets = annotationsIn(await pdfOf(FORM), "/Widget");
    expect(right("name")).toBeLessThan(160);
    expect(right("due")).toBeCloseTo(542);
  });

  test("takes data, and the PDF can be filled again", async () => {
    const data = { name: "Bo", agrees: false, town: "Oslo", isNew: true, colour: "Red", due: "2028-01-02" };
    expect(await valuesIn(await pdfOf(FORM, { data }))).toEqual({
      ...VALUES,
      ...data,
      colour: "r",
      due: "02.01.2028",
    });
    // A box that is ticked in the PDF looks like one that was ticked in Word.
    const boxes = { agrees: false, isNew: true };
    const refilled = await pdfOf(await pdfOf(FORM), { data: boxes });
    expect(changedPixels(refilled, await pdfOf(FORM, { data: boxes, formFields: false }))).toBe(0);
  });

  test("flatten gives the printed page, and other formats warn", async () => {
    expect(await pdfOf(FORM, { flatten: true })).toEqual(await pdfOf(FORM, { formFields: false }));
    const { warnings } = await convert(FORM, { to: "text", formFields: true });
    expect(warnings.map(({ message }) => message)).toContain(
      "The option formFields had no effect: it is for PDF output.",
    );
  });

  test("joined documents and PDF forms keep their fields apart", async () => {
    const values = await valuesIn(
      await pdfOf([FORM, await pdfOf(FORM, { data: { name: "Bo" } }), FORM, sampleForm()]),
    );
    expect(values).toMatchObject({ name: "Ada Łoś", name_2: "Ada Łoś", name_3: "Bo" });
    expect(Object.keys(values)).toHaveLength(30 + (await inspect(sampleForm())).fields.length);
  });

  test("a field over two pages gives each page only its own text, and one in a link is printed", async () => {
    const broken = control(
      "story",
      "<w:text/>",
      `${text("Public")}<w:r><w:br w:type="page"/></w:r>${text("Private")}`,
    );
    const linked = `<w:hyperlink w:anchor="top">${control("link", "<w:text/>", text("Up"))}</w:hyperlink>`;
    const docx = docxOf(paragraph(broken, linked));
    expect(await valuesIn(await pdfOf(docx))).toEqual({ story: "Public", story_2: "Private" });
    expect(await valuesIn(await pdfOf(docx, { pages: "1" }))).toEqual({ story: "Public" });
  });

  test("a redaction leaves no value, choice, name or label behind", async () => {
    const pdf = await pdfOf(FORM, { redact: { text: ["Łoś", "Second", "Small", "town"] } });
    expect(JSON.stringify(objectsIn(pdf))).not.toMatch(/Łoś|Second|Small|town/);
    const { name, remarks, town, ...others } = VALUES;
    expect(await valuesIn(pdf)).toEqual(others);

    const box = annotationsIn(pdf, "/Widget").find((each) => each["/T"] === "u:colour")["/Rect"];
    const rect = { x: box[0], y: 792 - box[3] + 4, width: 60, height: 4 };
    const marked = await pdfOf(FORM, { annotations: [{ kind: "redact", page: 1, rect }] });
    expect(JSON.stringify(objectsIn(marked))).not.toMatch(/Green|colour/);
    expect(await valuesIn(marked)).toHaveProperty("name");
  });

  test("RTF's fields are fillable too", async () => {
    const rtf = String.raw`{\rtf1 Name: {\field{\*\fldinst FORMTEXT {\*\formfield{\fftype0{\*\ffname who}}}}{\fldrslt Ada}}\par}`;
    expect(await valuesIn(await pdfOf(Buffer.from(rtf)))).toEqual({ who: "Ada" });
  });
});

const COMMENTS = `<w:comments ${W}><w:comment w:id="1" w:author="Grace Hopper" w:date="2026-05-04T10:30:00Z">${paragraph(text("Is it?"))}${paragraph(text("Ask Ada."))}</w:comment></w:comments>`;
const REVIEWED = docxOf(
  paragraph('<w:r><w:br w:type="page"/></w:r>') +
    paragraph('<w:r><w:tab/></w:r><w:r><w:commentReference w:id="1"/></w:r>', text("Disputed")),
  { comments: COMMENTS },
);

describe("commentAnnotations", () => {
  const notesOf = async (input, options = {}) =>
    annotationsIn(await pdfOf(input, { commentAnnotations: true, ...options }), "/Text");

  test("puts a comment at its anchor with its author and date, and does not print it", async () => {
    const [note, ...others] = await notesOf(REVIEWED);
    expect([note["/T"], note["/Contents"], note["/M"], others]).toEqual([
      "u:Grace Hopper",
      "u:Is it?\nAsk Ada.",
      expect.stringContaining("D:20260504103000"),
      [],
    ]);
    expect(note["/Rect"][0]).toBeCloseTo(72 + 36, -0.5);
    expect(
      pdfPageTexts(await pdfOf(REVIEWED, { commentAnnotations: true }))
        .join("")
        .trim(),
    ).toBe("Disputed");
    expect(await notesOf(REVIEWED, { pages: "1" })).toEqual([]);
    expect(await notesOf(REVIEWED, { commentAnnotations: false })).toEqual([]);
  });

  test("a redaction reaches the comment", async () => {
    const [note] = await notesOf(REVIEWED, { redact: { text: ["Ada", "Hopper"] } });
    expect(note["/T"] + note["/Contents"]).toMatch(/^u:Grace \W+u:Is it\?\nAsk \W+$/);
  });

  test("reads the comments of RTF and ODT, and the notes on cells", async () => {
    const packed = 30 + (10 << 6) + (4 << 11) + (5 << 16) + (126 << 20);
    const rtf = String.raw`{\rtf1 Text{\*\atnauthor Bo}\chatn{\*\annotation{\*\atndate ${packed}}Why?}\par}`;
    const odt = `<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:dc="http://purl.org/dc/elements/1.1/" office:mimetype="application/vnd.oasis.opendocument.text"><office:body><office:text><text:p>Text<office:annotation><dc:creator>Bo</dc:creator><dc:date>2026-05-04T10:30:00</dc:date><text:p>Why?</text:p></office:annotation></text:p></office:text></office:body></office:document>`;
    const expected = { "/T": "u:Bo", "/Contents": "u:Why?" };
    for (const file of [rtf, odt])
      expect(await notesOf(Buffer.from(file))).toMatchObject([
        { ...expected, "/M": expect.stringContaining("202605041030") },
      ]);

    const comments =
      '<comments><authors><author>Bo</author></authors><commentList><comment ref="A70" authorId="0"><text><t>Why?</t></text></comment></commentList></comments>';
    const xlsx = xlsxFile(worksheet(numberedRows(80)), { parts: { comments } });
    expect([await notesOf(xlsx, { pages: "1" }), await notesOf(xlsx, { pages: "2" })]).toMatchObject([
      [],
      [expected],
    ]);
  });
});

test("veraPDF accepts fields and comments in PDF/A and PDF/UA", { timeout: 120_000 }, async (context) => {
  needs(context, "verapdf");
  const metadata = { title: "Form", language: "en" };
  const files = [];
  for (const standard of [{ pdfa: "1b" }, { pdfa: "2a" }, { pdfua: true }]) {
    const options = {
      commentAnnotations: true,
      watermark: "DRAFT",
      writerOptions: { ...standard, metadata },
    };
    const pdf = await pdfOf([FORM, REVIEWED], options);
    expect(await valuesIn(pdf)).toEqual(VALUES);
    files.push(scratchFile("a.pdf", pdf));
  }
  expect(run("verapdf", "--format", "text", ...files).match(/^\w+|\w+$/gm)).toEqual([
    "PASS",
    "1b",
    "PASS",
    "2a",
    "PASS",
    "ua1",
  ]);
});
