// Shows that layout time grows in step with a document: `node bench/layout-growth.mjs [CASE]`, after a build.
import { openFonts } from "../packages/fonts/dist/index.js";
import { paginate } from "../packages/layout/dist/paginate.js";
import { DEFAULT_LIMITS, LETTER, PLAIN_PARAGRAPH, plainSection } from "../packages/model/dist/index.js";

const style = { font: "Calibri", size: 11 };
const SENTENCE = "The quick brown fox jumps over the lazy dog, and then it runs far away. ";
const margins = { top: 0, right: 5, bottom: 0, left: 5 };
const image = { kind: "pixels", channels: 1, width: 1, height: 1, bytes: new Uint8Array(1) };

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const text = (content) => ({ kind: "text", text: content, style });
const paragraph = (...inlines) => ({ kind: "paragraph", style: PLAIN_PARAGRAPH, markStyle: style, inlines });
const cell = (column, blocks) => ({ blocks, column, columnSpan: 1, rowSpan: 1, margins, borders: {} });
const table = (rows) => ({ kind: "table", columns: [], rows, layout: "autofit", align: "start", indent: 0 });
const prose = (pages) => times(pages * 8, () => paragraph(text(SENTENCE.repeat(8))));

function picture() {
  const rect = { x: 0, y: 0, width: 200, height: 150 };
  return { kind: "drawing", style, drawing: { ...rect, graphics: [{ kind: "picture", image, rect }] } };
}

/** Each case's smaller size, and its blocks at a size. */
const CASES = {
  pages: [1000, prose],
  rows: [
    5000,
    (count) => [
      table(
        times(count, (row) => ({
          cells: times(4, (column) => cell(column, [paragraph(text(`Item ${row}`))])),
        })),
      ),
    ],
  ],
  "bytes in a paragraph": [100_000, (count) => [paragraph(text(SENTENCE.repeat(count / SENTENCE.length)))]],
  "bytes in a word": [100_000, (count) => [paragraph(text("x".repeat(count)))]],
  "pages in a cell": [100, (count) => [table([{ cells: [cell(0, prose(count))] }])]],
  "page breaks in a paragraph": [
    1000,
    (count) => [paragraph(...times(count, () => [text("a"), { kind: "break", type: "page", style }]).flat())],
  ],
  "notes in a paragraph": [
    1000,
    (count) => [
      paragraph(
        ...times(count, () => [
          text(SENTENCE),
          { kind: "note", type: "footnote", style, blocks: [paragraph(text("A note."))] },
        ]).flat(),
      ),
    ],
  ],
  pictures: [100, (count) => times(count, () => paragraph(picture()))],
};

const warn = () => {};
const context = { fonts: await openFonts({ portable: true, warn }), limits: DEFAULT_LIMITS, warn };

async function measure(blocks) {
  const before = process.cpuUsage();
  let pages = 0;
  for await (const _ of paginate({ sections: [plainSection(blocks, LETTER)], metadata: {} }, context))
    pages++;
  const { user, system } = process.cpuUsage(before);
  return { pages, milliseconds: Math.round((user + system) / 1000) };
}

console.log(["case", "size", "ms", "10× size, ms", "pages", "growth"].join("\t"));
for (const [name, [size, make]] of Object.entries(CASES)) {
  if (process.argv[2] && process.argv[2] !== name) continue;
  await measure(make(size));
  const small = await measure(make(size));
  const large = await measure(make(size * 10));
  const growth = (large.milliseconds / small.milliseconds).toFixed(1);
  console.log([name, size, small.milliseconds, large.milliseconds, large.pages, growth].join("\t"));
}
