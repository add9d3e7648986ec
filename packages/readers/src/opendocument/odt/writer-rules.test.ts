import { paginate } from "@platen/layout";
import { BLACK, solid } from "@platen/model/internal";
import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { runsOf } from "../../word/testing/inspect.js";
import { p, span, style, type TestParts } from "../testing/build-document.js";
import { placedText } from "../testing/placed-text.js";
import { cell, frame, masterPage, note, odt, pageLayout, paragraphStyle } from "./testing/build-odt.js";

// The positions follow the PDFs of LibreOffice 25.2 for such documents.

/** The text on pages whose margins are 50 points. */
async function printed(body: string, parts: TestParts = {}, running = "") {
  const areas =
    '<style:header-style><style:header-footer-properties fo:min-height="1pt"/></style:header-style>';
  const automatic = pageLayout("L", undefined, areas) + (parts.automatic ?? "");
  const flow = await odt(body, { ...parts, automatic, masters: masterPage("Standard", "L", running) });
  return placedText(paginate(flow, await testContext()));
}

/** The distance from each run's baseline to the next. */
const steps = (runs: { y: number }[]) => runs.slice(1).map(({ y }, index) => y - (runs[index]?.y ?? 0));
const near = (...lengths: number[]) => lengths.map((length) => expect.closeTo(length, 0.5));

const LARGE = style("paragraph", "P", {
  text: 'fo:font-family="Noto Sans" fo:font-size="40pt" style:font-size-asian="20pt"',
});

test.for([
  ["33% 100%", -17.9, 40],
  ["-33% 58%", 18, 23.2],
  ["33% 65%", -17.9, 26],
  ["sub 80%", 2.3, 32],
] as const)("the text position %s counts in lines of the font", async ([position, step, size]) => {
  const styles = LARGE + style("text", "T", { text: `style:text-position="${position}"` });
  const runs = await printed(p(`a${span("b", "T")}`, "P"), { styles });
  expect([...steps(runs), runs[1]?.size]).toEqual(near(step, size));
});

test("East Asian text has its own size, and a fifth of it before Latin text", async () => {
  expect(await printed(p("中a", "P"), { styles: LARGE })).toMatchObject([
    { x: 50, size: 20 },
    { x: 74, size: 40 },
  ]);
});

test("a digit after a Latin letter is Western in a right-to-left paragraph", async () => {
  const styles = paragraphStyle("R", 'style:writing-mode="rl-tb"');
  const runs = runsOf(await odt(p("אב n2 גד 3", "R"), { styles }));
  expect(runs.filter(({ style }) => !style.forcesComplexScript).map(({ text }) => text.trim())).toEqual([
    "n2",
  ]);
});

test("a style that states one gap does not inherit the other, but inherits its indents", async () => {
  const styles =
    paragraphStyle("Base", 'fo:margin-bottom="20pt" fo:margin-left="10pt"') +
    paragraphStyle("P", 'fo:margin-top="1pt" fo:margin-right="3pt"', 'style:parent-style-name="Base"');
  const { sections } = await odt(p("a", "P"), { styles });
  expect(sections[0]?.blocks[0]).toMatchObject({ style: { spaceBefore: 1, spaceAfter: 0, indentStart: 10 } });
});

test("a length in inches is rounded to twips", async () => {
  const { sections } = await odt(p("a", "P"), { styles: paragraphStyle("P", 'fo:text-indent="0.3335in"') });
  expect(sections[0]?.blocks[0]).toMatchObject({ style: { indentFirstLine: 24 } });
});

test("footnotes are spaced as paragraphs are", async () => {
  const styles = style("paragraph", "N", {
    paragraph: 'fo:margin-top="3pt" fo:margin-bottom="7pt" fo:line-height="120%"',
    text: 'fo:font-size="10pt"',
  });
  const runs = await printed(p(note(p("one", "N")) + note(p("two", "N"))), { styles });
  expect(runs.filter(({ text }) => /one|two/.test(text)).map(({ y }) => y)).toEqual(near(324, 347.8));
});

test.for([
  [true, 109.4],
  [false, 89.9],
] as const)("with HeaderSpacingBelowLastPara %s, the text starts at %d", async ([isOn, y]) => {
  const styles = style("paragraph", "P", {
    paragraph: 'fo:margin-bottom="8pt" fo:line-height="150%"',
    text: 'fo:font-size="20pt"',
  });
  const settings = { HeaderSpacingBelowLastPara: isOn };
  const runs = await printed(
    p("x", "P"),
    { styles, settings },
    `<style:header>${p("H", "P")}</style:header>`,
  );
  expect([runs.find(({ text }) => text === "x")?.y]).toEqual(near(y));
});

test.for([
  ["collapsing", 40, false, 40],
  ["collapsing", 40, true, 44],
  ["separating", 1, false, 27.9],
] as const)(
  "%s rows of at least %d points, with MinRowHeightInclBorder %s, are %d high",
  async ([model, least, isOn, height]) => {
    const automatic =
      style("table", "T", { table: `table:border-model="${model}"` }) +
      style("table-row", "R", { "table-row": `style:min-row-height="${least}pt"` }) +
      style("table-cell", "C", { "table-cell": 'fo:padding="3pt" fo:border="4pt solid #000000"' });
    const row = `<table:table-row table:style-name="R">${cell(p("r"), 'table:style-name="C"')}</table:table-row>`;
    const settings = { AddExternalLeading: true, MinRowHeightInclBorder: isOn };
    const runs = await printed(`<table:table table:style-name="T">${row + row}</table:table>`, {
      automatic,
      settings,
    });
    expect(steps(runs)).toEqual(near(height));
  },
);

test("a path moves to the next line whole, unless it is very long", async () => {
  const styles = style("paragraph", "P", { text: 'fo:font-family="Liberation Mono" fo:font-size="5pt"' });
  const firstLine = async (start: string) => {
    const runs = await printed(p(`${start} ${"abcd/".repeat(19)}`, "P"), { styles });
    return runs
      .filter(({ y }) => y === runs[0]?.y)
      .map(({ text }) => text)
      .join("");
  };
  // A line holds 99 characters.
  expect(await firstLine("x".repeat(60))).toBe("x".repeat(60));
  expect(await firstLine("x".repeat(10))).toMatch(/^x+ ?(abcd\/){17}$/);
});

test.for(['fo:border="1pt solid #000000"', 'style:shadow="#000000 4pt 4pt"'])(
  "the text of a frame with %s and no fill stays black",
  async (graphic) => {
    const box = `<draw:text-box>${p("a")}</draw:text-box>`;
    const body = p(frame('draw:style-name="Frame" svg:width="90pt" svg:height="40pt"', box));
    expect(await printed(body, { styles: style("graphic", "Frame", { graphic }) })).toMatchObject([
      { fill: solid(BLACK) },
    ]);
  },
);
