import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { print } from "../../sheet/testing/printed.js";
import { flatDocument, p, packagedDocument, span, style, type TestParts } from "../testing/build-document.js";
import { placedText } from "../testing/placed-text.js";
import { readOds } from "./index.js";
import { cell, row, sheet } from "./testing/build-sheet.js";

const printed = (body: string, parts?: TestParts) =>
  print(readOds, packagedDocument("spreadsheet", body, parts));
const RED = style("table-cell", "red", { text: 'fo:color="#ff0000"' });

function page(layout: string, header = ""): TestParts {
  const area =
    '<style:header-style><style:header-footer-properties fo:min-height="40pt" fo:margin-bottom="10pt"/></style:header-style>';
  return {
    automatic: `<style:page-layout style:name="L"><style:page-layout-properties fo:page-width="300pt" fo:page-height="400pt" fo:margin="20pt" ${layout}/>${area}</style:page-layout>`,
    masters: `<style:master-page style:name="Default" style:page-layout-name="L">${header}</style:master-page>`,
  };
}

test("a flat file prints as its package does", async () => {
  const body = sheet(row(cell("tea") + cell(4)));
  expect((await print(readOds, flatDocument("spreadsheet", body))).texts).toEqual(
    (await printed(body)).texts,
  );
  expect(await printed(body)).toMatchObject({ words: ["tea", "4"], warnings: [] });
});

test("repeats that fill the grid cost nothing, and those with values print", async () => {
  const rest = cell("", 'table:number-columns-repeated="16382" table:style-name="red"');
  const rows =
    row(cell("a", 'table:number-columns-repeated="2"') + rest, 'table:number-rows-repeated="2"') +
    row(rest, 'table:number-rows-repeated="1048574"');
  const { words, pages } = await printed(sheet(rows), { styles: RED });
  expect([words, pages.length]).toEqual([["a", "a", "a", "a"], 1]);
});

test("a value that fills the grid meets the limit on cells", async () => {
  const rows = row(cell(1, 'table:number-columns-repeated="16384"'), 'table:number-rows-repeated="1048576"');
  await expect(printed(sheet(rows))).rejects.toMatchObject({ code: "limit-exceeded" });
});

test("a formula without a result is calculated, and is kept in Excel's notation", async () => {
  const body = sheet(row(cell(2) + cell(3) + cell("", 'table:formula="of:=SUM([.A1:.B1];1)"')));
  expect((await printed(body)).words).toEqual(["2", "3", "6"]);
  const document = await readOds(
    flatDocument("spreadsheet", body),
    {},
    await testContext({ editableOutput: true }),
  );
  expect((await document.workbook?.())?.sheets[0]?.rows[0]?.cells[2]?.formula?.text).toBe("SUM(A1:B1,1)");
});

test("conditions apply, from a cell's style and from LibreOffice's own list", async () => {
  const automatic = `<style:style style:name="c" style:family="table-cell"><style:map style:condition="cell-content()&gt;1" style:apply-style-name="red"/></style:style>`;
  const rows = [1, 2].map((value) => row(cell(value, 'table:style-name="c"'))).join("");
  const colors = async (rest: string) =>
    (await printed(sheet(rows + rest), { automatic, styles: RED })).texts.map(({ color }) => color);
  expect(await colors("")).toEqual(["000000", "FF0000"]);
  const list = `<calcext:conditional-formats><calcext:conditional-format calcext:target-range-address="Sheet1.A1:Sheet1.A2">
    <calcext:condition calcext:value="formula-is([.A1]=1)" calcext:apply-style-name="red" calcext:base-cell-address="Sheet1.A1"/>
  </calcext:conditional-format></calcext:conditional-formats>`;
  expect(await colors(list)).toEqual(["FF0000", "000000"]);
});

test("rows are fitted as Calc fits them, and a line break shows without wrapping", async () => {
  const { texts } = await printed(
    sheet(row(cell("a")) + row(cell("b")) + row(`<table:table-cell>${p("c")}${p("d")}</table:table-cell>`)),
    page(""),
  );
  const [a, b, , d] = texts;
  expect(a?.x).toBeCloseTo(21);
  expect(b.y - a.y).toBeCloseTo(12.8);
  expect(d.y - b.y).toBeCloseTo(23.85);
});

test("a header takes its room from the cells, and is scaled with them", async () => {
  const header = `<style:header>${p("Page <text:page-number/>")}</style:header>`;
  const [full, half] = await Promise.all(
    ["", 'style:scale-to="50%"'].map((scale) => printed(sheet(row(cell("a"))), page(scale, header))),
  );
  expect(full.words.join("")).toBe("Page 1a");
  expect(full.find("a")?.y).toBeCloseTo(20 + 40 + 9.7, 0);
  expect(half.find("a")?.y).toBeCloseTo(20 + (40 + 9.7) / 2, 0);
});

test("blank pages, and what print ranges leave out, are not printed", async () => {
  const far = sheet(row(cell("top")) + row(cell(""), 'table:number-rows-repeated="200"') + row(cell("end")));
  const ranged = sheet(row(cell("out") + cell("in")), 'table:name="B" table:print-ranges="B.B1:B.B1"');
  const { pages } = await printed(
    far + ranged + sheet(row(cell("no")), 'table:name="C" table:print="false"'),
    page(""),
  );
  expect(pages.map(({ words }) => words)).toEqual([["top"], ["end"], ["in"]]);
});

test("what is not printed warns", async () => {
  const { warnings } = await printed(sheet(`${row(cell("a"))}<calcext:sparkline-groups/>`));
  expect(warnings.map(({ message }) => message)).toEqual(["Sparklines are left out."]);
});

test.for([
  ["shadows", "a", { "table-cell": 'style:shadow="#808080 2pt 2pt"' }],
  ["upside down", "a", { "table-cell": 'style:rotation-angle="180"' }],
  ["overline", "a", { text: 'style:text-overline-style="solid"' }],
  [
    "several links",
    '<text:a xlink:href="https://a.example/">a</text:a><text:a xlink:href="https://b.example/">b</text:a>',
    {},
  ],
] as const)("a cell that is simplified warns: %s", async ([words, content, properties]) => {
  const automatic = style("table-cell", "c", properties);
  const { warnings } = await printed(sheet(row(cell(content, 'table:style-name="c"'))), { automatic });
  expect(warnings.filter(({ message }) => message.includes(words))).toHaveLength(1);
});

const placed = async (body: string, automatic: string) => {
  const document = await readOds(
    packagedDocument("spreadsheet", body, { automatic }),
    {},
    await testContext(),
  );
  return document.pages ? placedText(document.pages()) : [];
};

test("East Asian text in a cell has its own font and size", async () => {
  const text = 'style:font-family-asian="SimSun" style:font-size-asian="20pt" style:language-asian="zh"';
  const runs = await placed(
    sheet(row(cell("a茶", 'table:style-name="c"'))),
    style("table-cell", "c", { text }),
  );
  expect(runs).toMatchObject([
    { text: "a", size: 10 },
    { text: "茶", size: 20, font: "Noto Serif SC" },
  ]);
});

test.for([
  ['style:font-name="Courier New" style:font-family-generic="roman"', "Cousine"],
  ['style:font-name="Courier New" fo:font-size="10pt" style:font-family-generic="roman"', "Noto Serif"],
])("Calc sets a span with %s in %s", async ([text = "", font]) => {
  expect(await placed(sheet(row(cell(span("a", "T")))), style("text", "T", { text }))).toMatchObject([
    { font },
  ]);
});

test.for([
  [13.2, 13.2],
  [20, 12.8],
])("a fitted row that is stored as %d points high prints as %d", async ([stored, height = 0]) => {
  const properties = `style:row-height="${stored}pt" style:use-optimal-row-height="true"`;
  const rows = row(cell("a"), 'table:style-name="r"').repeat(2);
  const [first, second] = await placed(sheet(rows), style("table-row", "r", { "table-row": properties }));
  expect((second?.y ?? 0) - (first?.y ?? 0)).toBeCloseTo(height, 0.8);
});
