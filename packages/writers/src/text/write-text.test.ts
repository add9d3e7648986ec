import {
  type Block,
  type Inline,
  LETTER,
  type Paragraph,
  PLAIN_PARAGRAPH,
  plainSection,
  type RunStyle,
  type Table,
} from "@platen/model";
import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { needs, run, scratchFile } from "#testing/judges.js";
import { written } from "../fixed-page/testing/samples.js";
import { line, page } from "../pdf/testing/pdf.js";
import { writeText } from "./write-text.js";

const at = (x: number, y: number, text: string) =>
  line(text, { y, family: "Cousine" }).map((item) => ({ ...item, x }));

test.for([
  [{ encoding: "utf-8" }, "UTF-8"],
  [{ encoding: "utf-16le" }, "UTF-16"],
  [{ encoding: "utf-16be" }, "UTF-16"],
  [{ encoding: "utf-16be", byteOrderMark: false }, "UTF-16BE"],
  [{ encoding: "ansi", codePage: 1251 }, "CP1251"],
] as const)("iconv reads %o", async ([options, name], test) => {
  needs(test, "iconv");
  const file = scratchFile("page.txt", await written(writeText, [page(at(10, 30, "Мир €5"))], options));
  expect(run("iconv", "-f", name, "-t", "UTF-8", file)).toBe("Мир €5\n");
});

test("a code page's gaps are named in a warning", async () => {
  const context = await testContext();
  const bytes = await written(writeText, [page(at(10, 30, "é Ж"))], { encoding: "ansi" }, context);
  expect(bytes.toString("latin1")).toBe("é ?\n");
  expect(context.warnings).toMatchObject([
    { code: "unencodable-character", message: expect.stringContaining("Ж") },
  ]);
});

test("page numbers, breaks and line endings", async () => {
  const pages = [page(at(10, 30, "one")), page(at(10, 30, "two"))];
  const bytes = await written(writeText, pages, { pageNumbers: true, pageBreaks: true, lineEnding: "crlf" });
  expect(String(bytes)).toBe("Page 1\r\n\r\none\r\n\fPage 2\r\n\r\ntwo\r\n");
});

test("a table's cells are parted by tabs, or keep their columns", async () => {
  const table = page([at(10, 20, "Item"), at(82, 20, "Price"), at(10, 49, "Tea"), at(110.8, 49, "4")].flat());
  expect(String(await written(writeText, [table], {}))).toBe("Item\tPrice\n\nTea\t4\n");
  expect(String(await written(writeText, [table], { keepLayout: true }))).toBe(
    "Item      Price\n\nTea           4\n",
  );
});

test("a scan without text names --ocr, and a blank page does not", async () => {
  const image = { kind: "pixels", channels: 1, width: 1, height: 1, bytes: Uint8Array.of(0) } as const;
  const context = await testContext();
  await written(
    writeText,
    [page([]), page([{ kind: "image", image, transform: [200, 0, 0, 100, 0, 0] }])],
    {},
    context,
  );
  expect(context.warnings).toMatchObject([
    { code: "no-text", page: 2, message: expect.stringContaining("--ocr") },
  ]);
});

test("a flow gives whole paragraphs, table rows, equations and then its notes", async () => {
  const style: RunStyle = { font: "Arial", size: 11 };
  const text = (value: string, more = {}): Inline => ({
    kind: "text",
    text: value,
    style: { ...style, ...more },
  });
  const paragraph = (...inlines: Inline[]): Paragraph => ({
    kind: "paragraph",
    style: PLAIN_PARAGRAPH,
    markStyle: style,
    inlines,
  });
  const margins = { top: 0, right: 0, bottom: 0, left: 0 };
  const cell = (column: number, ...blocks: Block[]) => ({
    blocks,
    column,
    columnSpan: 1,
    rowSpan: 1,
    margins,
    borders: {},
  });
  const cells = [cell(0, paragraph(text("a")), paragraph(text("b"))), cell(2, paragraph(text("c")))];
  const table: Table = {
    kind: "table",
    columns: [9, 9, 9],
    rows: [{ cells }],
    layout: "fixed",
    align: "start",
    indent: 0,
  };
  const note: Inline = { kind: "note", type: "footnote", style, blocks: [paragraph(text("Source"))] };
  const half: Inline = {
    kind: "equation",
    style,
    nodes: [
      {
        kind: "fraction",
        bar: "level",
        numerator: [{ kind: "text", text: "a+b" }],
        denominator: [{ kind: "text", text: "2" }],
      },
    ],
  };
  const blocks = [
    paragraph(text("hy\u00ADphen"), text("secret", { hidden: true }), note),
    table,
    paragraph(half),
  ];
  const bytes = await written(writeText, { metadata: {}, sections: [plainSection(blocks, LETTER)] }, {});
  expect(String(bytes)).toBe("hyphen[1]\na b\t\tc\n(a+b)/2\n\n[1] Source\n");
});
