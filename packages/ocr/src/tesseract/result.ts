import type { OcrLine, OcrParagraph, OcrWord } from "../engine.js";

interface Corners {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

interface Word {
  text: string | null;
  bbox: Corners;
  confidence: number;
}

interface Line {
  words: Word[];
  bbox: Corners;
  baseline?: Corners;
  rowAttributes?: { rowHeight: number };
}

interface Result {
  blocks: { paragraphs: { lines: Line[]; is_ltr: number }[] }[];
}

/** From the top of an ascender to the foot of a descender, in em, in the common text faces. */
const ROW_HEIGHT_EM = 0.92;

function wordOf({ text, bbox: { x0, y0, x1, y1 }, confidence }: Word): OcrWord {
  return {
    text: text?.trim() ?? "",
    box: { x: x0, y: y0, width: x1 - x0, height: y1 - y0 },
    confidence: confidence / 100,
  };
}

function lineOf({ words, bbox, baseline = { ...bbox, y0: bbox.y1 }, rowAttributes }: Line): OcrLine {
  return {
    words: words.map(wordOf).filter(({ text }) => text !== ""),
    baseline: [
      { x: baseline.x0, y: baseline.y0 },
      { x: baseline.x1, y: baseline.y1 },
    ],
    size: (rowAttributes?.rowHeight || bbox.y1 - bbox.y0) / ROW_HEIGHT_EM,
  };
}

export function parseResult(json: string): OcrParagraph[] {
  const { blocks }: Result = JSON.parse(json);
  return blocks
    .flatMap((block) => block.paragraphs)
    .map(({ lines, is_ltr }) => ({
      lines: lines.map(lineOf).filter(({ words }) => words.length > 0),
      rightToLeft: !is_ltr,
    }))
    .filter(({ lines }) => lines.length > 0);
}
