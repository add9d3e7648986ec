import {
  type Border,
  commonest,
  maxOf,
  minOf,
  type NonEmpty,
  runsOf,
  type Tag,
} from "@platen/model/internal";
import { type Box, boundingBox, centreOf, heightOf, isNear, sharedHeight } from "../page/box.js";
import {
  type Figure,
  type Grid,
  isPhrase,
  letterCount,
  type Panel,
  type Part,
  type Phrase,
  USUAL_SIZE,
} from "../page/parts.js";
import { Word } from "../page/word.js";
import { withLeaders, withTabs } from "./tabs.js";

/** A column or a table cell: the box in which lines were wrapped. */
export interface Area extends Box {
  /** Set when the area starts at a manual break, so that no paragraph continues into it. */
  opens?: "page" | "column";
  /** The x at which its lines wrap, if that differs from its right edge. */
  wrapEdge?: number;
  /** For one of several columns, the bottom of the longest column. */
  floor?: number;
}

/** Everything on one baseline of an area. */
export interface Line extends Box {
  kind: "line";
  area: Area;
  words: NonEmpty<Word>;
  baseline: number;
  size: number;
  rightToLeft: boolean;
  tag?: Tag;
  isRecognised: boolean;
  panel?: Panel;
  /** The horizontal range that was available to the line, between any floats beside it. */
  room: { left: number; right: number };
  /** The floating figures that are anchored in this line. */
  floats: Figure[];
  anchors: string[];
  /** The level that the document's outline gives it. */
  outlineLevel?: number;
  rules: { top?: Border; bottom?: Border };
}

export interface PlacedGrid extends Box {
  kind: "table";
  area: Area;
  /** The area in which it ends, when it runs over a page. */
  lastArea: Area;
  grid: Grid;
  /** Whether text wraps around it. */
  floats: boolean;
}

export type Entry = Line | PlacedGrid;

export const isLine = (entry: Entry | undefined): entry is Line => entry?.kind === "line";

/** In em. */
const BASELINE_SLACK = 0.45;
const TALLEST_INLINE = 2.2;

/** Arranges an area's parts into lines and tables, from the top down. */
export function entriesOf(parts: readonly Part[], area: Area): Entry[] {
  const groups = baselineGroups(parts.filter(isPhrase)).map((phrases) => ({
    phrases,
    figures: [] as Figure[],
    ...boundingBox(phrases),
  }));
  const isBeside = (box: Box) => groups.filter((group) => sharedHeight(group, box) > heightOf(group) / 2);
  const { floats, alone } = sortFigures(parts, groups);
  const figureRows = runsOf(
    alone.sort((one, other) => one.top - other.top),
    (row, figure) => sharedHeight(boundingBox(row), figure) > 1,
  );
  const tables = parts
    .filter((part) => part.kind === "grid")
    .map(
      (grid): PlacedGrid => ({
        kind: "table",
        ...boundingBox([grid]),
        area,
        lastArea: area,
        grid,
        floats: isBeside(grid).length > 1,
      }),
    );
  const lines = [
    ...groups.flatMap(({ phrases, figures }) => lineOf(phrases, figures, area) ?? []),
    ...figureRows.flatMap((figures) => lineOf([], figures, area) ?? []),
  ].sort((one, other) => one.baseline - other.baseline);

  const obstacles = [
    ...floats.filter(({ isBackdrop }) => !isBackdrop),
    ...tables.filter((table) => table.floats),
  ];
  for (const line of lines) narrowRoom(line, obstacles);
  if (lines.length === 0 && floats.length > 0) lines.push(blankLine(area));
  for (const figure of floats) anchorFloat(figure, lines);
  const levelOf = (entry: Entry) => (isLine(entry) ? entry.baseline : entry.top);
  return [...lines, ...tables].sort((one, other) => levelOf(one) - levelOf(other));
}

/**
 * Adds inline figures to their lines. Returns the others: those that float, and those on a line of their own.
 */
function sortFigures(
  parts: readonly Part[],
  groups: readonly (Box & { figures: Figure[] })[],
): { floats: Figure[]; alone: Figure[] } {
  const floats: Figure[] = [];
  const alone: Figure[] = [];
  for (const figure of parts.filter((part) => part.kind === "figure")) {
    const [first, second] = groups.filter(
      (group) => sharedHeight(group, figure) > Math.min(heightOf(group), heightOf(figure)) / 2,
    );
    const sitsInLine =
      first &&
      !second &&
      (heightOf(figure) < TALLEST_INLINE * heightOf(first) ||
        isNear(figure.bottom, first.bottom, heightOf(first) / 2));
    if (figure.isBackdrop || (first && !sitsInLine)) floats.push(figure);
    else (first?.figures ?? alone).push(figure);
  }
  return { floats, alone };
}

/** Anchors a figure in the first line that reaches below its top. */
export function anchorFloat(figure: Figure, lines: readonly Line[]): void {
  (lines.find(({ bottom }) => bottom > figure.top) ?? lines.at(-1))?.floats.push(figure);
}

/** An empty line, to anchor floats in. */
export function blankLine(area: Area): Line {
  const box = { left: area.left, right: area.left, top: area.top, bottom: area.top + 1 };
  return lineIn(area, box, [new Word(box)]);
}

/** `main` is the phrase with the most letters. One literal with every property takes the least memory. */
function lineIn(area: Area, box: Box, words: NonEmpty<Word>, main?: Phrase): Line {
  return {
    kind: "line",
    left: box.left,
    top: box.top,
    right: box.right,
    bottom: box.bottom,
    area,
    words,
    baseline: main?.baseline ?? box.bottom,
    size: main?.size ?? 1,
    rightToLeft: main?.rightToLeft ?? false,
    tag: main?.tag,
    panel: main?.panel,
    isRecognised: main?.isRecognised ?? false,
    room: { left: area.left, right: area.wrapEdge ?? area.right },
    floats: [],
    anchors: [],
    rules: {},
  };
}

function baselineGroups(phrases: readonly Phrase[]): NonEmpty<Phrase>[] {
  return runsOf(
    phrases.toSorted((one, other) => one.baseline - other.baseline),
    ([first], phrase) =>
      phrase.baseline - first.baseline < BASELINE_SLACK * Math.max(first.size, phrase.size),
  );
}

function lineOf(phrases: readonly Phrase[], figures: readonly Figure[], area: Area): Line | undefined {
  const main = commonest(phrases, (phrase) => phrase, letterCount);
  const rightToLeft = main?.rightToLeft ?? false;
  const words: Word[] = phrases
    .toSorted((one, other) => (rightToLeft ? other.right - one.right : one.left - other.left))
    .flatMap((phrase) => phrase.words);
  for (const figure of figures) {
    const next = words.findIndex((word) => centreOf(word) > centreOf(figure) !== rightToLeft);
    const word = Object.assign(new Word(figure), { figure, link: figure.link });
    words.splice(next < 0 ? words.length : next, 0, word);
  }
  const spaced = withTabs(
    rightToLeft ? words : withLeaders(words),
    main?.size ?? USUAL_SIZE,
    main?.isRecognised,
  );
  return spaced[0] && lineIn(area, boundingBox(words), spaced as NonEmpty<Word>, main);
}

function narrowRoom(line: Line, obstacles: readonly Box[]): void {
  const beside = obstacles.filter((box) => sharedHeight(box, line) > -line.size / 2);
  const clearance = line.size;
  const { room, panel } = line;
  const onLeft = beside.filter(({ right }) => right <= line.left + 1);
  const onRight = beside.filter(({ left }) => left >= line.right - 1);
  const start = maxOf(onLeft, ({ right }) => Math.min(line.left, right + 2 * clearance));
  const end = minOf(onRight, ({ left }) => left - clearance);
  room.left = Math.max(room.left, start);
  room.right = Math.min(room.right, end);
  if (!panel) return;
  const padding = Math.min(clearance, line.left - panel.left);
  room.right = Math.min(room.right, Math.max(line.right, panel.right - padding));
}
