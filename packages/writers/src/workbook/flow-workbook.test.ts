import { A4, type FlowDocument, placeRuns, plainSection } from "@platen/model";
import type { Sheet } from "@platen/model/internal-workbook";
import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import {
  cell,
  documentOf,
  drawing,
  heading,
  item,
  link,
  note,
  paragraph,
  table,
  text,
  textBox,
} from "../flow/testing/documents.js";
import { excelWorkbook } from "./excel-workbook.js";
import { fitSheets } from "./fit-sheets.js";
import { flowWorkbook } from "./flow-workbook.js";
import type { WorkbookOptions } from "./options.js";

const context = await testContext();
const sheetsOf = async (flow: FlowDocument, options: WorkbookOptions = {}) =>
  (await flowWorkbook(flow, options, context)).sheets;
const fitted = async (flow: FlowDocument, size: number) =>
  fitSheets(await flowWorkbook(flow, {}, context), { rows: size, columns: size }, context).sheets;
const contentOf = ({ rows }: Sheet) =>
  rows.map((row) => row?.cells.flatMap(({ value }) => value ?? []) ?? []).filter((row) => row.length > 0);

test("lists, boxes, inner tables, headers and notes all reach the cells", async () => {
  const flow = documentOf(
    item(["a", note("b")], { value: 1 }),
    paragraph([textBox(paragraph("c"))]),
    table([["d", { blocks: [table([["e", "1"]])] }]]),
  );
  for (const section of flow.sections) section.headers.default = [paragraph("f")];
  expect((await sheetsOf(flow)).map(contentOf)).toEqual([
    [["1. a[1]"], ["c"], ["d"], ["e", 1], ["f"], ["[1] b"]],
  ]);
});

test("the words of a chart follow the body", async () => {
  const runs = (words: string) => context.fonts.font({ family: "Calibri" }).shapeLine(words);
  const items = [
    ...placeRuns(runs("North"), { x: 0, y: 10 }, 10),
    ...placeRuns(runs("South"), { x: 0, y: 30 }, 10),
  ];
  const flow = documentOf(paragraph(["Sales", drawing({ graphics: [{ kind: "art", items }] })]));
  expect((await sheetsOf(flow)).map(contentOf)).toEqual([[["Sales"], ["North South"]]]);
});

test("powers and section numbers are not typed", async () => {
  const rows = [
    ["2.1", cell(["10", text("3", { script: "superscript" })])],
    ["2.1.1", "5"],
  ];
  expect((await sheetsOf(documentOf(table(rows)))).map(contentOf)).toEqual([
    [
      ["2.1", "103"],
      ["2.1.1", 5],
    ],
  ]);
});

test("a workbook keeps its sheets, its values and its text", async () => {
  const sections = ["a/b", "A:B"].map((title) =>
    plainSection([table([[cell("50%", { value: { number: 0.501 } }), "12"]], { title })], A4),
  );
  const sheets = await fitted({ sections, metadata: {} }, 9);
  expect(sheets.map(({ name }) => name)).toEqual(["a b", "A B (2)"]);
  expect(sheets.map(contentOf)[0]).toEqual([[0.501, "12"]]);
});

test("tables can have a sheet each, with or without the text", async () => {
  const flow = documentOf(heading("A"), table([["a"]]), heading("B"), table([["b"]]));
  expect((await sheetsOf(flow, { sheetPerTable: true })).map(contentOf)).toEqual([
    [["A"], ["a"]],
    [["B"], ["b"]],
  ]);
  expect((await sheetsOf(flow, { content: "tables" })).map(contentOf)).toEqual([[["a"], ["b"]]]);
});

test("what is past a sheet's limits goes on in new sheets, and merges stop at the edge", async () => {
  const rows = [
    [cell("a", { rowSpan: 3 }), "b", "c"],
    [cell("d", { column: 1 })],
    [cell("e", { column: 1 })],
  ];
  const sheets = await fitted(documentOf(table(rows)), 2);
  expect(sheets.map(contentOf)).toEqual([[["a", "b"], ["d"]], [["c"]], [["e"]]]);
  expect(sheets[0]?.merges).toEqual([{ top: 0, left: 0, bottom: 1, right: 0 }]);
});

test("text that is too long for a cell goes on below", async () => {
  const words = "word ".repeat(8000).trim();
  const chunks = (await sheetsOf(documentOf(table([[words]])))).flatMap(contentOf).flat();
  expect(chunks.map((chunk) => String(chunk).length)).toEqual([32_765, 7234]);
});

test("a link that is too long once it is escaped is left out, with a warning", async () => {
  const own = await testContext();
  const links = [100, 500].map((count) => cell([link("site", `https://example.com/${"港".repeat(count)}`)]));
  const input = {
    metadata: {},
    hasFlow: true,
    async *pages() {},
    flow: async () => documentOf(table([links])),
  };
  const { sheets } = await excelWorkbook(
    input,
    {},
    { grid: { rows: 9, columns: 9 }, keepsStyleOf: () => false },
    own,
  );
  expect(sheets[0]?.links.map(({ target }) => target.kind === "url" && target.url.length)).toEqual([920]);
  expect(own.warnings.map(({ code }) => code)).toEqual(["unsupported-content"]);
});
