import { boxesOf } from "@platen/layout/internal-css";
import { DEFAULT_LIMITS, pathBounds, transformRect, walkItems } from "@platen/model/internal";
import { expect, test } from "vitest";
import recorded from "../testing/chromium-boxes.json" with { type: "json" };
import { boxesIn, printed, readPage } from "../testing/pages.js";
import { parseHtml } from "./dom.js";

/** Its page area holds five lines. */
const SMALL =
  "<!doctype html><style>@page { size: 300px 140px; margin: 20px } * { margin: 0; line-height: 20px }</style>";
const lines = (letters) => `<p>${[...letters].join("<br>")}</p>`;

test.each(recorded)("places the boxes of $name as Chromium does", async ({ html, boxes }) => {
  const found = new Map(
    (await boxesIn(html)).map((box) => [box.split(" ")[0], box.split(" ").slice(1).map(Number)]),
  );
  for (const [id, ...wanted] of boxes.map((box) => box.split(" ")))
    expect(
      Math.max(...wanted.map((value, index) => Math.abs(value - found.get(id)[index]))),
      id,
    ).toBeLessThanOrEqual(1);
});

test.each([
  ["widows", lines("abcdef"), ["a b c d", "e f"]],
  ["orphans", lines("abcd") + lines("efgh"), ["a b c d", "e f g h"]],
  [
    "a header, which stays with the first row",
    `${lines("abcd")}<table cellspacing=0 cellpadding=0><thead><tr><td>h<tbody><tr><td>e</table>`,
    ["a b c d", "h e"],
  ],
  [
    "a flex item that avoids breaks, which takes its line along",
    `${lines("abc")}<div style="display: flex">${lines("de")}<p style="break-inside: avoid">f<br>g<br>h</div>`,
    ["a b c", "d e f g h"],
  ],
  [
    "a flex item that fits on no page",
    `<div style="display: flex; margin-top: 8px"><p style="break-inside: avoid">${[..."abcdef"].join("<br>")}</div>`,
    ["a b c d", "e f"],
  ],
  [
    "columns with room for one line",
    `${lines("abcd")}<div style="columns: 2">${lines("efgh")}</div>`,
    ["a b c d", "e f g h"],
  ],
  ["a forced break", "<p>a</p><div><p style='break-before: page'>b</p></div>", ["a", "b"]],
  ["a blank left page", "<p>a</p><p style='break-before: right'>b</p>", ["a", "", "b"]],
  [
    "a heading that stays with its text",
    `${lines("abcd")}<p style='break-after: avoid'>H</p><p>e</p>`,
    ["a b c d", "H e"],
  ],
  [
    "a box that avoids breaks",
    `${lines("abc")}<div style='break-inside: avoid'>${lines("defg")}</div>`,
    ["a b c", "d e f g"],
  ],
  ["a fixed box", `<p style='position: fixed; right: 0'>F</p>${lines("abcdefg")}`, ["a b c d e F", "f g F"]],
  [
    "a table's header",
    `<table cellspacing=0 cellpadding=0><thead><tr><th>H<tbody>${[..."abcde"].map((text) => `<tr><td>${text}`).join("")}</table>`,
    ["H a b c d", "H e"],
  ],
  [
    "margin boxes",
    `<style>@page { @bottom-center { content: counter(page) "/" counter(pages) } }</style>${lines("abcdefg")}`,
    ["a b c d e 1 / 2", "f g 2 / 2"],
  ],
])("breaks pages for %s", async (_name, body, texts) => {
  expect((await printed(SMALL + body)).texts).toEqual(texts);
});

test("gives a named page its own size", async () => {
  const { pages } = await printed(
    "<style>@page wide { size: letter landscape }</style><p>a<p style='page: wide'>b<p>c",
  );
  expect(pages.map(({ width }) => width)).toEqual([612, 792, 612]);
});

test("makes bookmarks, anchors and tags", async () => {
  const { pages, roles } = await printed(
    "<h2 id=top>A <i>title</i></h2><ol><li><a href=#top>up</a></ol><table><tr><th>h<td>d</table>",
  );
  expect(pages[0]).toMatchObject({ bookmarks: [{ title: "A title", level: 2 }], anchors: [{ name: "top" }] });
  expect(roles).toEqual(["H2", "H2", "L LI Lbl", "L LI LBody Link", "Table TR TH", "Table TR TD"]);
});

test("sets MathML and inline SVG", async () => {
  const { texts, roles } = await printed(
    "<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math><svg viewBox='0 0 90 30'><text y=20>drawn</text></svg>",
  );
  expect([texts[0], roles[0]]).toEqual(["1 2 drawn", "P Formula"]);
});

test.each(["height: 1e9px", "border: 1e9px solid; font-size: 1e9px"])(
  "refuses a box with %s",
  async (css) => {
    await expect(printed(`<p style="${css}">a`)).rejects.toThrow(/a few boxes fill \d+ pages/);
  },
);

test.each([
  ["a table that is too wide", `<table><tr>${"<td nowrap>some long text".repeat(20)}</table>`, 1],
  [
    "the same from right to left",
    `<body dir=rtl><table><tr>${"<td nowrap>some long text".repeat(20)}</table>`,
    1,
  ],
  ["a table that fits when shrunk", `<table><tr>${"<td nowrap>some long text".repeat(9)}</table>`, 0],
  ["a wide box with little text", "<p style='width: 3000px'>a<p style='text-indent: -9999px'>b", 0],
])("warns of text beyond the edge, or not, for %s", async (_name, html, count) => {
  const { warnings } = await printed(html);
  expect(warnings.filter(({ message }) => message.includes("cut off"))).toHaveLength(count);
});

test("finds a path from the site's root among the resources", async () => {
  const { warnings } = await readPage("<link rel=stylesheet href=/css/a.css>", { "./css/a.css": "p {}" });
  expect(warnings).toEqual([]);
});

test("zooms own and inherited lengths, but not percentages", async () => {
  const boxes = await boxesIn(`<!doctype html><body style="margin: 0; width: 400px; font: 10px/20px serif">
    <div id=a style="zoom: 2; width: 50%; margin-left: 5px">a<div id=b style="zoom: 150%; width: 2em; height: 1rem"></div></div>`);
  expect(boxes).toEqual(["a 10 0 200 88", "b 10 40 60 48"]);
});

test("names a linked file that is no picture", async () => {
  const { warnings } = await readPage("<img src=logo.png>", { "logo.png": "Not found" });
  expect(warnings[0].message).toBe('The picture "logo.png" was left out: it is neither a bitmap nor an SVG.');
});

test("sets the text of inline SVG in the page's web font", async () => {
  const { face } = (await readPage("")).context.fonts.font({ family: "Cousine" });
  const { bytes } = face.subset([], { characters: new Map([[0x69, face.glyphFor(0x69)]]) });
  const { pages } = await printed(
    `<style>@font-face { font-family: Brand; src: url(data:;base64,${Buffer.from(bytes).toString("base64")}) }
    svg { font-family: Brand }</style><svg><text y=20>i</text></svg>`,
  );
  const advances = [];
  walkItems(pages[0].items, (item) => void (item.kind === "text" && advances.push(item.glyphs[0].advance)));
  expect(advances).toEqual([expect.closeTo(0.6)]);
});

test("closes an inline box on the line of the break that ends it", async () => {
  const boxes = await boxesIn(
    `<!doctype html><body style="margin: 0; line-height: 20px"><div id=a><span style="line-height: 50px">a<br></span>b</div>`,
  );
  expect(boxes).toEqual(["a 0 0 741 70"]);
});

test("a shadow tree is shown with its slots filled, and warns of its style sheet", async () => {
  const { texts, warnings } =
    await printed(`<div><template shadowrootmode="open"><style>* { display: none }</style>
    <p><slot name="x">no</slot><p>b<p><slot></slot><p><slot name="y">d</slot></template><i>c</i><i slot="x">a</i><i slot="z">no</i></div>`);
  expect(texts).toEqual(["a b c d"]);
  expect(warnings).toMatchObject([{ message: expect.stringContaining("shadow tree") }]);
});

test("tags, references and surrogate pairs may lie across the chunks that are parsed", () => {
  const { elements } = parseHtml("<p class=ab>&eacute;😀\r\n".repeat(40_000), DEFAULT_LIMITS);
  const found = elements.slice(3).map(({ classes, content }) => `${classes} ${content}`);
  expect([found.length, ...new Set(found)]).toEqual([40_000, "ab é😀\n"]);
});

test("the layout of a long table looks at the signal all the way, and stops at once", async () => {
  const { document, context } = await readPage(`<table>${"<tr><td>a<td>b".repeat(1000)}</table>`);
  let looks = 0;
  const signal = Object.defineProperty(new AbortController().signal, "aborted", { get: () => ++looks > 100 });
  await expect(boxesOf(document, { ...context, signal })).rejects.toMatchObject({ code: "aborted" });
  expect(looks).toBe(101);
});

test("a collapsed border stops at a wider one that crosses it", async () => {
  const { pages } = await printed(`${SMALL}
    <table style="border-collapse: collapse; border: 20px solid black; width: 200px">
    <tr><td style="border-bottom: 2px solid red">a<tr><td>b</table>`);
  const widths = [];
  walkItems(pages[0].items, (item, toPage) => {
    if (item.kind === "path" && item.fill?.color?.r === 255 && item.fill.color.g === 0)
      widths.push(transformRect(toPage, pathBounds(item.path)).width);
  });
  expect(widths).toEqual([expect.closeTo(160 * 0.75)]);
});
