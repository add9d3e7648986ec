// Draws annotations as SVG, with the same measures as the service's `drawAnnotations`.
import { svg, TEXT_FONT, textWidth } from "../dom.js";
import { inflate, type Point, type Rect } from "../geometry.js";
import { type Annotation, colorOf, hexOf } from "./annotation.js";

const FONT_POINTS = 12;
const TEXT_PADDING_POINTS = 2;
const LINE_HEIGHT_EM = 1.2;
const ASCENT_EM = 0.9;
const ARROW = { lengthPerWidth: 6, halfAngleRadians: Math.PI / 6 };
/** The output multiplies a highlight with the page. A layer above a picture can only be translucent. */
const HIGHLIGHT_OPACITY = 0.4;

const lineWidthOf = ({ kind, lineWidth }: Annotation) =>
  lineWidth ?? (kind === "free-text" ? 0 : kind === "stamp" ? 2 : 1);

const box = (rect: Rect, attributes = {}) => svg("rect", { ...rect, ...attributes });
const pointList = (points: readonly Point[]) => points.map(({ x, y }) => `${x},${y}`).join(" ");
/** The first point is repeated, so that a single one becomes a dot. */
const trace = (points: readonly Point[]) =>
  svg("polyline", { points: pointList([...points.slice(0, 1), ...points]), fill: "none" });

export function drawAnnotation(annotation: Annotation): SVGElement {
  const { fillColor, opacity } = annotation;
  const color = colorOf(annotation);
  const paint = { color, stroke: color, fill: fillColor ? hexOf(fillColor) : "none", opacity };
  return svg("g", { ...paint, "stroke-width": lineWidthOf(annotation) }, ...shapesOf(annotation));
}

function shapesOf(annotation: Annotation): SVGElement[] {
  const { kind, rect, points = [], strokes = [] } = annotation;
  const areas = annotation.areas?.length ? annotation.areas : [rect];
  const lineWidth = lineWidthOf(annotation);
  const inside = inflate(rect, -lineWidth / 2);
  const solid = { fill: "currentColor", stroke: "none" };
  switch (kind) {
    case "highlight":
      return areas.map((area) => box(area, { ...solid, "fill-opacity": HIGHLIGHT_OPACITY }));
    case "underline":
    case "strike-out":
      return areas.map((area) => {
        const y = area.y + (area.height - lineWidth) * (kind === "underline" ? 1 : 0.5);
        return box({ ...area, y, height: lineWidth }, solid);
      });
    case "redact":
      // The text shows through, because it is still there until the document is converted.
      return areas.map((area) => box(area, { fill: "#000", "fill-opacity": 0.45 }));
    case "ellipse": {
      const [rx, ry] = [inside.width / 2, inside.height / 2];
      return [svg("ellipse", { cx: inside.x + rx, cy: inside.y + ry, rx, ry })];
    }
    case "polygon":
      return [annotation.open ? trace(points) : svg("polygon", { points: pointList(points) })];
    case "ink":
      return strokes.map(trace);
    case "line":
      return arrowOf(annotation).map(trace);
    case "note":
      return noteIcon(rect);
    case "free-text":
      return [box(inside), ...textLines(annotation)];
    case "stamp":
      return [box(inside), stampLabel(annotation)];
    default:
      return [box(inside)];
  }
}

function arrowOf(line: Annotation): Point[][] {
  const { from = line.rect, to = line.rect, arrow } = line;
  const length = ARROW.lengthPerWidth * Math.max(1, lineWidthOf(line));
  const head = (tip: Point, tail: Point) => {
    const back = Math.atan2(tail.y - tip.y, tail.x - tip.x);
    const barb = (side: number) => {
      const angle = back + side * ARROW.halfAngleRadians;
      return { x: tip.x + length * Math.cos(angle), y: tip.y + length * Math.sin(angle) };
    };
    return [barb(-1), tip, barb(1)];
  };
  const strokes = [[from, to]];
  if (arrow === "start" || arrow === "both") strokes.push(head(from, to));
  if (arrow === "end" || arrow === "both") strokes.push(head(to, from));
  return strokes;
}

function noteIcon(rect: Rect): SVGElement[] {
  const { x, y, width, height } = rect;
  const outline = { stroke: "#000", "stroke-width": Math.min(width, height) / 24 };
  const d = [0.3, 0.5, 0.7].map((down) => `M${x + 0.2 * width} ${y + down * height}h${0.6 * width}`).join("");
  return [box(rect, { ...outline, fill: "currentColor" }), svg("path", { ...outline, d })];
}

const LETTERS = { fill: "currentColor", stroke: "none", "font-family": TEXT_FONT };

function textLines(annotation: Annotation): SVGElement[] {
  const { fontSize = FONT_POINTS } = annotation;
  const { x, y } = textArea(annotation);
  return wrap(annotation).map((line, index) => {
    const baseline = y + (ASCENT_EM + index * LINE_HEIGHT_EM) * fontSize;
    return svg("text", { ...LETTERS, x, y: baseline, "font-size": fontSize }, line);
  });
}

const textArea = (annotation: Annotation) =>
  inflate(annotation.rect, -TEXT_PADDING_POINTS - lineWidthOf(annotation));

function wrap(annotation: Annotation): string[] {
  const { contents = "", fontSize = FONT_POINTS } = annotation;
  const widthEm = textArea(annotation).width / fontSize;
  return contents.split("\n").flatMap((paragraph) => {
    const lines = [""];
    const add = (piece: string) => {
      const longer = lines.at(-1) + piece;
      if (lines.at(-1) && textWidth(longer.trimEnd()) > widthEm) lines.push(piece);
      else lines[lines.length - 1] = longer;
    };
    for (const word of paragraph.split(/(?<=[ -])/)) {
      for (const piece of textWidth(word) > widthEm ? word : [word]) add(piece);
    }
    return lines;
  });
}

/** Makes a text annotation tall enough for its words, since a PDF reader clips it to its rectangle. */
export function fitToText(annotation: Annotation): Annotation {
  if (annotation.kind !== "free-text") return annotation;
  const { rect, fontSize = FONT_POINTS } = annotation;
  const lacking = wrap(annotation).length * LINE_HEIGHT_EM * fontSize - textArea(annotation).height;
  return lacking > 0 ? { ...annotation, rect: { ...rect, height: rect.height + lacking } } : annotation;
}

function stampLabel(stamp: Annotation): SVGElement {
  const { label = "" } = stamp;
  const { x, y, width, height } = inflate(textArea(stamp), -TEXT_PADDING_POINTS);
  const boldWidthEm = 1.08 * textWidth(label);
  const font = { "font-size": Math.min(height, width / boldWidthEm), "font-weight": 700 };
  const centre = {
    x: x + width / 2,
    y: y + height / 2,
    "text-anchor": "middle",
    "dominant-baseline": "central",
  };
  return svg("text", { ...LETTERS, ...font, ...centre }, label);
}
