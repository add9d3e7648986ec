import { BLACK, ellipsePath, type ImageItem, type PageItem, rgb, solid } from "@platen/model";
import { expect, test } from "vitest";
import { analysePage } from "./page/analyse-page.js";
import { takeDrawnParts } from "./reflow.js";
import {
  at,
  bar,
  context,
  lines,
  page,
  paragraphsOf,
  reflowed,
  tagged,
  textOf,
  textsOf,
} from "./testing/pages.js";

const FULL = "A line of forty letters that runs on and";
const picture = (x: number, y: number, width: number, height: number): ImageItem => ({
  kind: "image",
  image: { kind: "pixels", channels: 1, width: 1, height: 1, bytes: Uint8Array.of(0) },
  transform: [width, 0, 0, height, x, y],
});

test("a heading and two paragraphs become three paragraphs of the body", async () => {
  const flow = await reflowed(
    page(at(40, 60, "Results", { size: 16 }), lines(40, 84, FULL, "ends."), lines(40, 116, FULL, "stops.")),
  );
  expect(textsOf(flow)).toEqual(["Results", `${FULL} ends.`, `${FULL} stops.`]);
  const styles = paragraphsOf(flow).map(({ style }) => style);
  expect(styles.map(({ styleId, frame }) => [styleId, frame])).toEqual([
    ["Heading1", undefined],
    ["Normal", undefined],
    ["Normal", undefined],
  ]);
  expect(styles[1]).toMatchObject({ spaceAfter: 8, lineSpacing: { value: 12 } });
  expect(flow.styles?.find(({ id }) => id === "Heading1")?.run?.size).toBe(16);
});

test("a short line ends a paragraph, and alignment and indents are kept", async () => {
  const flow = await reflowed(
    page(
      at(145, 60, "Title"),
      lines(40, 84, FULL, "ends."),
      at(64, 108, FULL.slice(4)),
      at(40, 120, "stops."),
      at(256, 144, "Date"),
    ),
  );
  expect(paragraphsOf(flow).map(({ style }) => [style.align, style.indentFirstLine])).toEqual([
    ["center", 0],
    ["justify", 0],
    ["justify", 24],
    ["end", 0],
  ]);
});

test("a hyphen added at a line break is removed, and one that is part of the word stays", async () => {
  const broken = await reflowed(
    page(lines(40, 60, "A line of forty letters that is a won-", "derful thing.")),
  );
  expect(textsOf(broken)).toEqual(["A line of forty letters that is a wonderful thing."]);
  const spelled = await reflowed(
    page(lines(40, 60, "A well-known line of letters is a well-", "known thing.")),
  );
  expect(textsOf(spelled)).toEqual(["A well-known line of letters is a well-known thing."]);
});

test("running text goes to the header and footer, and a paragraph runs on past them", async () => {
  const bodies = [lines(40, 340, FULL), lines(40, 80, "ends."), lines(40, 80, "Last.")];
  const flow = await reflowed(
    bodies.map((body, index) =>
      page(at(40, 24, "Annual report"), body, at(130, 385, `Page ${index + 1} of 3`)),
    ),
  );
  expect(textsOf(flow)).toEqual([`${FULL} ends.`, "Last."]);
  expect(
    flow.sections.map(({ headers, footers }) => [headers.default?.map(textOf), footers.default?.map(textOf)]),
  ).toEqual([[["Annual report"], ["Page {field} of {field}"]]]);
  expect(paragraphsOf(flow)[1]?.style.pageBreakBefore).toBe(true);
});

test("columns become a section, and a paragraph runs from one to the next", async () => {
  const left = ["One two three four", "five six seven and", "eight nine ten and"];
  const right = ["then more words to", "fill the column up", "again."];
  const flow = await reflowed(page(lines(40, 60, ...left), lines(172, 60, ...right)));
  expect(textsOf(flow)).toEqual([[...left, ...right].join(" ")]);
  expect(flow.sections[0]?.columns?.map(({ width }) => Math.round(width))).toEqual([108, 108]);
});

test("right-to-left text is read from the right", async () => {
  const [paragraph] = paragraphsOf(await reflowed(page(at(226, 60, "שלום עולם", { rightToLeft: true }))));
  expect(paragraph && [textOf(paragraph), paragraph.style.rightToLeft]).toEqual(["שלום עולם", true]);
});

test("labels become numbering, with levels", async () => {
  const flow = await reflowed(
    page(lines(40, 60, "1. Mix", "   a) flour", "   b) salt", "2. Bake", "• Serve")),
  );
  expect(
    paragraphsOf(flow).map((each) => [textOf(each), each.list?.level, each.list?.pattern, each.list?.value]),
  ).toEqual([
    ["Mix", 0, "%1.", 1],
    ["flour", 1, "%2)", 1],
    ["salt", 1, "%2)", 2],
    ["Bake", 0, "%1.", 2],
    ["Serve", 0, "•", 1],
  ]);
});

test("a note at the foot of the page moves to its mark", async () => {
  const flow = await reflowed(
    page(
      at(40, 60, "A claim."),
      at(88, 56, "1", { size: 6 }),
      bar(40, 320, 80, 0.5),
      at(40, 331, "1", { size: 5 }),
      at(46, 334, "Its source.", { size: 8 }),
    ),
  );
  expect(textsOf(flow)).toEqual(["A claim.{note}"]);
  const note = paragraphsOf(flow)[0]?.inlines.find((inline) => inline.kind === "note");
  expect(note?.blocks.map(textOf)).toEqual(["{note-mark} Its source."]);
});

test("footnotes stay with their column, and can continue in the next", async () => {
  const column = (x: number, mark: string) => [
    ...lines(x, 60, "One two three four", "five six seven and", "eight nine ten and", "so it ends here."),
    ...at(x + 96, 92, mark, { size: 6 }),
  ];
  const small = (x: number, y: number, text: string) => at(x, y, text, { size: 8 });
  const flow = await reflowed(
    page(
      column(40, "1"),
      [bar(40, 106, 50, 0.5), ...at(40, 115, "1", { size: 5 })],
      [...small(46, 118, "A source that is long"), ...small(40, 127, "enough to run on into")],
      column(172, "2"),
      small(172, 118, "the next column."),
      [...at(172, 124, "2", { size: 5 }), ...small(178, 127, "Another source.")],
    ),
  );
  const notes = paragraphsOf(flow).flatMap(({ inlines }) => inlines.filter((each) => each.kind === "note"));
  expect(notes.map(({ blocks }) => blocks.map(textOf).join("¶"))).toEqual([
    "{note-mark} A source that is long enough to run on into the next column.",
    "{note-mark} Another source.",
  ]);
});

test("a short last column keeps its break, and what follows is spaced from the longest", async () => {
  const long = lines(40, 60, ...Array<string>(9).fill("One two three four"), "ends.");
  const short = lines(172, 60, "Then more words to", "fill the column up", "again.");
  const paragraphs = paragraphsOf(await reflowed(page(long, short, at(40, 200, FULL))));
  expect(paragraphs.map(textOf).at(-2)).toBe("{break}Then more words to fill the column up again.");
  expect(paragraphs.at(-2)?.style.spaceAfter).toBe(0);
  expect(paragraphs.at(-1)?.style.spaceBefore).toBeCloseTo(20, -1);
});

test("a framed line has room for a wider font, within the page", async () => {
  const flow = await reflowed(page(at(40, 60, "Ten across"), at(250, 200, "Ten across")), {
    textMode: "framed",
  });
  const widths = paragraphsOf(flow).flatMap(({ style }) => style.frame?.width ?? []);
  expect(widths.map(Math.round)).toEqual([81, 70]);
});

test("links and underlines stay on their words", async () => {
  const target = { kind: "url", url: "https://example.org/" } as const;
  const link: PageItem = { kind: "link", rect: { x: 64, y: 50, width: 48, height: 12 }, target };
  const [paragraph] = paragraphsOf(
    await reflowed(page(at(40, 60, "See the site now"), bar(64, 61, 48, 0.5), link)),
  );
  expect(paragraph?.inlines).toMatchObject([
    { text: "See " },
    { text: "the site", link: target, style: { underline: { style: "single" } } },
    { text: " now" },
  ]);
});

test("a picture keeps its pixels, and shapes that touch become one drawing", async () => {
  const disc = (x: number): PageItem => ({
    kind: "path",
    path: ellipsePath({ x, y: 200, width: 30, height: 30 }),
    fill: solid(BLACK),
  });
  const flow = await reflowed(page(picture(40, 60, 100, 80), disc(40), disc(65)));
  const drawings = paragraphsOf(flow).flatMap(({ inlines }) =>
    inlines.flatMap((inline) => (inline.kind === "drawing" ? inline.drawing : [])),
  );
  expect(
    drawings.map(({ width, graphics }) => [Math.round(width), graphics.map(({ kind }) => kind)]),
  ).toEqual([
    [100, ["picture"]],
    [55, ["art"]],
  ]);
});

test("tags separate paragraphs that look like one, and mark headings", async () => {
  const flow = await reflowed(
    page(tagged({ id: 1, role: "H2" }, at(40, 60, FULL)), tagged({ id: 2, role: "P" }, at(40, 72, "ends."))),
  );
  expect(paragraphsOf(flow).map((each) => [textOf(each), each.style.headingLevel])).toEqual([
    [FULL, 2],
    ["ends.", undefined],
  ]);
});

test("recognised words replace their scan", async () => {
  const hidden = lines(40, 60, FULL, "ends.").map((item) => ({ ...item, fill: undefined }));
  const flow = await reflowed(page(picture(0, 0, 320, 400), hidden));
  expect(textsOf(flow)).toEqual([`${FULL} ends.`]);
  expect(paragraphsOf(flow)[0]?.markStyle.hidden).toBeUndefined();
  expect(context.warnings.map(({ code }) => code)).toContain("approximated-content");
});

test("on a scan, a misread bullet starts an item, and a gap between sentences is not a tab", async () => {
  const printed = lines(
    40,
    60,
    "® Records in time",
    "¢ Plays it back",
    "It ends so.   Then it goes on and on",
  );
  const hidden = printed.map((item) => ({ ...item, fill: undefined }));
  const paragraphs = paragraphsOf(await reflowed(page(picture(0, 0, 320, 400), hidden)));
  expect(paragraphs.map((each) => [each.list?.label, textOf(each)])).toEqual([
    ["•", "Records in time"],
    ["•", "Plays it back"],
    [undefined, "It ends so. Then it goes on and on"],
  ]);
});

test("`auto` frames only text that lies on graphics", async () => {
  const plain = page(at(100, 200, "Hello"));
  const slide = page(bar(0, 0, 320, 400, rgb(0, 0, 90)), at(100, 200, "Hello"));
  const frameOf = async (...request: Parameters<typeof reflowed>) =>
    paragraphsOf(await reflowed(...request))[0]?.style.frame?.position.horizontal.offset;
  expect(await frameOf(plain)).toBeUndefined();
  expect(await frameOf(plain, { textMode: "framed" })).toBe(100);
  expect(await frameOf(slide)).toBe(100);
  expect(await frameOf(slide, { textMode: "flowing" })).toBeUndefined();
});

test("a blank page stays a page", async () => {
  const flow = await reflowed([page(at(40, 80, "One")), page(), page(at(40, 80, "Three"))]);
  expect(paragraphsOf(flow).map((each) => [textOf(each), each.style.pageBreakBefore])).toEqual([
    ["One", undefined],
    ["", true],
    ["Three", true],
  ]);
});

test("a line that repeats beside a logo is a header, even with no gap under it", async () => {
  const pages = ["Apples", "Pears", "Plums"].map((fruit) =>
    page(picture(40, 15, 30, 30), at(76, 44, "Orchard Society"), lines(40, 56, `${fruit} are ripe.`)),
  );
  const flow = await reflowed(pages);
  expect(textsOf(flow)).toEqual(["Apples are ripe.", "Pears are ripe.", "Plums are ripe."]);
  expect(flow.sections[0]?.headers.default?.map(textOf)).toEqual(["{drawing}Orchard Society"]);
});

test("a large title beside a logo stays in the body, though each page has it", async () => {
  const pages = ["Apples", "Pears", "Plums"].map((fruit) =>
    page(picture(40, 15, 30, 30), at(76, 44, "Survey", { size: 18 }), lines(40, 58, `${fruit} are ripe.`)),
  );
  expect(textsOf(await reflowed(pages)).filter((text) => text.includes("Survey"))).toHaveLength(3);
});

test("a page with a drawing holds on to no glyphs but those of its labels", () => {
  const rings = [0, 1, 2, 3].map(
    (step): PageItem => ({
      kind: "path",
      path: ellipsePath({ x: 40 + 10 * step, y: 20, width: 60, height: 60 }),
      fill: solid(BLACK),
    }),
  );
  const [label, body] = [at(60, 92, "2024"), lines(40, 150, FULL, FULL)];
  const analysed = analysePage(page({ kind: "group", items: [...rings, ...label, ...body] }), 1, context);
  takeDrawnParts(analysed);
  expect(analysed.textMarks.map(({ item }) => item)).toEqual(label);
  expect(analysed.marks.map(({ groups }) => groups)).toEqual(Array(4).fill([{ kind: "group", items: [] }]));
});
