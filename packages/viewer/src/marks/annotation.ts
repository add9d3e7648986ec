// Annotations as data: how a drag becomes one, and how one is moved and resized.
import { boundsOf, distanceTo, inflate, keepOn, type Point, type Rect, type Size } from "../geometry.js";

/** `#RRGGBB`, or channels from 0 to 255 with an alpha from 0 to 1. */
type Color = string | { r: number; g: number; b: number; a: number };

/** A mark on a page, as in Platen's annotation JSON. Lengths are in points, from the top left of the page. */
export interface Annotation {
  kind: string;
  /** From 1. */
  page: number;
  rect: Rect;
  id?: string;
  author?: string;
  contents?: string;
  modified?: string;
  color?: Color;
  fillColor?: Color;
  lineWidth?: number;
  opacity?: number;
  areas?: Rect[];
  fontSize?: number;
  from?: Point;
  to?: Point;
  arrow?: "start" | "end" | "both";
  points?: Point[];
  open?: boolean;
  strokes?: Point[][];
  label?: string;
  target?: { kind: "url"; url: string } | { kind: "anchor"; name: string };
}

/** The kinds that can be drawn, with their names for the reader. */
export const TOOLS = {
  highlight: "Highlight",
  note: "Note",
  "free-text": "Text",
  rectangle: "Rectangle",
  ellipse: "Ellipse",
  line: "Arrow",
  ink: "Pen",
  redact: "Redact",
};

export type Tool = keyof typeof TOOLS;

const LINE_POINTS = 2;
/** The room that a line's rectangle leaves for its arrowheads. */
const ARROW_POINTS = 8;
const NOTE_SIZE = { width: 20, height: 20 };
const TEXT_SIZE = { width: 160, height: 20 };
/** A highlight follows the text if its drag starts this close to a word. */
const SNAP_POINTS = 6;
/** A drag that is shorter than this is a click. */
const CLICK_POINTS = 3;

/** The annotation for the path of a pointer, if the path is enough for one. `words` are in reading order. */
export function annotationFrom(
  kind: Tool,
  page: { number: number; size: Size },
  path: readonly Point[],
  words: readonly Rect[],
): Annotation | undefined {
  const [from, to] = [path[0], path.at(-1)];
  if (!from || !to) return undefined;
  const base = { kind, page: page.number };
  const rect = boundsOf([from, to]);
  const isFlat = Math.min(rect.width, rect.height) < CLICK_POINTS;
  const isClick = Math.max(rect.width, rect.height) < CLICK_POINTS;
  const overWords = () => markOver(kind, page.number, wordsBetween(words, from, to));
  switch (kind) {
    case "note":
      return { ...base, rect: keepOn(page.size, { ...to, ...NOTE_SIZE }) };
    case "free-text":
      return { ...base, rect: isFlat ? keepOn(page.size, { ...from, ...TEXT_SIZE }) : rect, contents: "" };
    case "ink":
      return {
        ...base,
        rect: inflate(boundsOf(path), LINE_POINTS),
        strokes: [[...path]],
        lineWidth: LINE_POINTS,
      };
    case "line":
      if (isClick) return undefined;
      return { ...base, rect: inflate(rect, ARROW_POINTS), from, to, arrow: "end", lineWidth: LINE_POINTS };
    case "highlight":
      return overWords() ?? (isFlat ? undefined : { ...base, rect });
    case "redact":
      // A box is taken as it is drawn. A click, or a stroke along a line, takes whole words.
      return isFlat ? overWords() : { ...base, rect };
    case "rectangle":
    case "ellipse":
      return isFlat ? undefined : { ...base, rect, lineWidth: LINE_POINTS };
  }
}

function wordsBetween(words: readonly Rect[], from: Point, to: Point): readonly Rect[] {
  const nearest = (point: Point) => {
    const distances = words.map((word) => distanceTo(word, point));
    const distance = distances.reduce((least, each) => Math.min(least, each), Infinity);
    return { index: distances.indexOf(distance), distance };
  };
  const [first, last] = [nearest(from), nearest(to)];
  if (first.distance > SNAP_POINTS) return [];
  return words.slice(Math.min(first.index, last.index), Math.max(first.index, last.index) + 1);
}

/** A highlight or a redaction with an area for each line of these words. */
export function markOver(kind: Tool, page: number, words: readonly Rect[]): Annotation | undefined {
  const areas: Rect[] = [];
  for (const word of words) {
    const line = areas.at(-1);
    const joined = boundsOf([line ?? word, word]);
    const continuesLine =
      line &&
      joined.height < 1.5 * Math.max(line.height, word.height) &&
      joined.width - line.width - word.width < 2 * word.height;
    if (continuesLine) areas.pop();
    areas.push(continuesLine ? joined : word);
  }
  return areas.length > 0 ? { kind, page, rect: boundsOf(areas), areas } : undefined;
}

/** Moves and stretches all of an annotation's coordinates into a new rectangle. */
export function reshape(annotation: Annotation, rect: Rect): Annotation {
  const { rect: old, areas, from, to, points, strokes } = annotation;
  const [wider, taller] = [old.width ? rect.width / old.width : 1, old.height ? rect.height / old.height : 1];
  const point = ({ x, y }: Point) => ({ x: rect.x + (x - old.x) * wider, y: rect.y + (y - old.y) * taller });
  const box = (area: Rect) => ({ ...point(area), width: area.width * wider, height: area.height * taller });
  return {
    ...annotation,
    rect,
    ...(areas && { areas: areas.map(box) }),
    ...(from && to && { from: point(from), to: point(to) }),
    ...(points && { points: points.map(point) }),
    ...(strokes && { strokes: strokes.map((stroke) => stroke.map(point)) }),
  };
}

/** The colours that the service draws when an annotation has none. */
const DEFAULT_COLORS: Record<string, string> = {
  highlight: "#ffeb00",
  note: "#ffeb00",
  "free-text": "#000000",
};
const RED = "#d21414";

export function hexOf(color: Color): string {
  if (typeof color === "string") return color;
  return `#${[color.r, color.g, color.b].map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;
}

export function colorOf({ kind, color }: Annotation): string {
  return hexOf(color ?? DEFAULT_COLORS[kind] ?? RED);
}

/** A list of annotations needs its colours as channels. Only the text of a file may have them in hex. */
export function channelsOf(hex: string): Color {
  const channel = (at: number) => Number.parseInt(hex.slice(at, at + 2), 16);
  return { r: channel(1), g: channel(3), b: channel(5), a: 1 };
}

export function nameOf({ kind }: Annotation): string {
  if (kind === "redact") return "Area to redact";
  return TOOLS[kind as Tool] ?? kind.charAt(0).toUpperCase() + kind.slice(1);
}
