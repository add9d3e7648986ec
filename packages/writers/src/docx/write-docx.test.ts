import { type FlowDocument, PLAIN_PARAGRAPH } from "@platen/model";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { written } from "../fixed-page/testing/samples.js";
import { line } from "../pdf/testing/pdf.js";
import {
  BODY,
  drawing,
  ELLIPSE,
  flowOf,
  item,
  PICTURE,
  paragraph,
  text,
  textBox,
} from "../word/testing/flows.js";
import { writeDocx } from "./write-docx.js";

async function partsOf(flow: FlowDocument) {
  const files = unzipSync(await written(writeDocx, flow, {}));
  const part = (name: string) => strFromU8(files[`word/${name}.xml`] ?? new Uint8Array());
  return { part, media: Object.keys(files).filter((name) => name.includes("media")) };
}

test("text states only what differs from its style", async () => {
  const quote = { ...BODY, italic: true };
  const { part } = await partsOf({
    ...flowOf({
      ...paragraph([text("a", quote), text("b")], { styleId: "Quote", align: "center" }),
      markStyle: quote,
    }),
    styles: [
      {
        id: "Quote",
        name: "Quote",
        type: "paragraph",
        paragraph: { ...PLAIN_PARAGRAPH, align: "center" },
        run: quote,
      },
    ],
  });
  expect(part("document")).toContain(
    '<w:pPr><w:pStyle w:val="Quote"/></w:pPr><w:r><w:t xml:space="preserve">a</w:t></w:r><w:r><w:rPr><w:i w:val="0"/>',
  );
  expect(part("styles")).toContain('<w:pPr><w:jc w:val="center"/></w:pPr><w:rPr><w:i/>');
});

test("headings without styles get Word's own", async () => {
  const { part } = await partsOf(
    flowOf(paragraph([text("Title", { size: 20 })], { headingLevel: 2 }), paragraph("Longer body text")),
  );
  expect(part("styles")).toMatch(/"Heading2"><w:name w:val="heading 2"\/>.*<w:sz w:val="40"\/>/);
  expect(part("document")).toContain('<w:r><w:t xml:space="preserve">Title');
});

test("a list that counts regularly is one definition", async () => {
  const { part } = await partsOf(flowOf(...["1.", "1.1.", "1.2.", "2.", "2.1."].map((label) => item(label))));
  expect(part("numbering").match(/<w:abstractNum /g)).toHaveLength(1);
});

test("a simple path is a shape that holds its text, and drawn text is a metafile", async () => {
  const shape = await partsOf(flowOf(paragraph([drawing([ELLIPSE, textBox(paragraph("inside"))])])));
  expect(shape.part("document").match(/<wps:wsp>|<a:custGeom>|<wps:txbx>/g)).toEqual([
    "<wps:wsp>",
    "<a:custGeom>",
    "<wps:txbx>",
  ]);
  expect(shape.media).toEqual([]);
  const chart = await partsOf(flowOf(paragraph([drawing([{ kind: "art", items: line("label") }])])));
  expect(chart.media).toEqual(["word/media/image1.emf"]);
});

test("a picture that is used twice is stored once", async () => {
  const { media } = await partsOf(flowOf(paragraph([drawing([PICTURE]), drawing([PICTURE])])));
  expect(media).toEqual(["word/media/image1.png"]);
});
