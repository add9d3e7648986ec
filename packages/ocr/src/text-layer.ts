import {
  type Font,
  type Glyph,
  type Matrix,
  meanScale,
  multiply,
  type PageItem,
  type Point,
  placeRuns,
  scaling,
  shapedWidth,
  type TextItem,
  transformPoint,
} from "@platen/model";
import type { OcrLine, OcrParagraph, OcrWord } from "./engine.js";
import { median } from "./prepare/survey.js";
import type { Reading } from "./read-page.js";

/** Estimates vary from line to line. One within this share of its paragraph's size takes that size. */
const SIZE_NOISE = 0.2;

/** Lines that slope less than this are set level, so that viewers select them as lines. */
const LEVEL_SLOPE = 0.004;

/** Where a word starts on its baseline, and how long it is. */
interface Extent {
  start: number;
  length: number;
}

/** The unit vector along a line. */
function directionOf({ baseline: [from, to] }: OcrLine): Point {
  const length = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
  const isLevel = Math.abs(to.y - from.y) <= LEVEL_SLOPE * length;
  return isLevel ? { x: 1, y: 0 } : { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

/** From a line's own space, with its baseline as the x axis, to the reading's. */
function lineMatrix(line: OcrLine): Matrix {
  const [from, to] = line.baseline;
  const { x, y } = directionOf(line);
  return [x, y, 0 - y, x, (from.x + to.x) / 2, (from.y + to.y) / 2];
}

function extentOf({ box }: OcrWord, [cos, sin, , , x, y]: Matrix): Extent {
  const middle = (box.x + box.width / 2 - x) * cos + (box.y + box.height / 2 - y) * sin;
  const length = Math.max(1, Math.abs(cos) >= Math.abs(sin) ? box.width : box.height);
  return { start: middle - length / 2, length };
}

function lineItems(
  line: OcrLine,
  size: number,
  rightToLeft: boolean,
  toPage: Matrix,
  font: Font,
): TextItem[] {
  const inReading = lineMatrix(line);
  const matrix = multiply(toPage, inReading);
  const pointsPerPixel = meanScale(matrix);
  const [a, b, c, d] = multiply(matrix, scaling(1 / pointsPerPixel));
  const extents = line.words.map((word) => extentOf(word, inReading));
  return line.words.flatMap((word, index) => {
    const { start, length } = extents[index] ?? extentOf(word, inReading);
    const runs = font.shapeLine(word.text, { rightToLeft, ligatures: false, kerning: false });
    const stretch = length / (shapedWidth(runs, size) || length);
    const items = placeRuns(runs, { x: 0, y: 0 }, size).map(
      ({ face, glyphs, x, rightToLeft: isReversed }): TextItem => ({
        kind: "text",
        face,
        glyphs,
        size: size * pointsPerPixel,
        ...transformPoint(matrix, start + x * stretch, 0),
        transform: [a * stretch, b * stretch, c, d, 0, 0],
        confidence: word.confidence,
        ...(isReversed && { rightToLeft: true }),
      }),
    );

    const last = items.at(-1);
    const onRight = extents[rightToLeft ? index - 1 : index + 1];
    if (last && onRight) {
      const advance = Math.max(0, onRight.start - start - length) / (size * stretch);
      const space: Glyph = { id: last.face.glyphFor(0x20), advance, dx: 0, dy: 0, text: " " };
      last.glyphs = [...last.glyphs, space];
    }
    return rightToLeft ? items.reverse() : items;
  });
}

function paragraphItems(
  { lines, rightToLeft = false }: OcrParagraph,
  toPage: Matrix,
  font: Font,
): TextItem[] {
  const usual = median(lines.map(({ size }) => size));
  return lines.flatMap((line) => {
    const size = Math.abs(line.size - usual) <= SIZE_NOISE * usual ? usual : line.size;
    return lineItems(line, Math.max(1, size), rightToLeft, toPage, font);
  });
}

/** Invisible words, each stretched over its printed self, in a tag for each paragraph. */
export function textLayer({ paragraphs, toPage }: Reading, font: Font, firstTagId: number): PageItem[] {
  return paragraphs.map((paragraph, index) => ({
    kind: "tag",
    tag: { id: firstTagId + index, role: "P" },
    items: paragraphItems(paragraph, toPage, font),
  }));
}
