import type { Paragraph, Section } from "@platen/model";
import type { LineSource, ShapedParagraph } from "../../inline/paragraph.js";
import { hasChanged, shapeParagraph } from "../../inline/shaping/shape-paragraph.js";
import type { Typesetter } from "../typesetter.js";
import { snapToCells } from "./character-grid.js";

/** A shaped paragraph, with what page layout needs to know about its inlines. */
export interface MeasuredParagraph extends ShapedParagraph {
  /** It holds nothing but text. */
  isPlainText: boolean;
  hasFloats: boolean;
  hasNotes: boolean;
}

/** A paragraph in a column. */
export interface ParagraphSource extends LineSource {
  setter: Typesetter;
  measured: MeasuredParagraph;
  /** The document's own paragraph. Where its indents are mirrored, `paragraph` is a copy. */
  stored: Paragraph;
}

/** Shapes a paragraph and caches the result. It is shaped again only when one of its fields has changed. */
export function measureParagraph(
  paragraph: Paragraph,
  setter: Typesetter,
  grid?: Section["grid"],
): MeasuredParagraph {
  const { inlines } = paragraph;
  const known = setter.paragraphs.get(paragraph);
  if (known && !hasChanged(inlines, known, setter)) return known;
  const { segments, labelLength, mark, computed } = shapeOnGrid(paragraph, setter, grid);
  const isPlainText = inlines.every((inline) => inline.kind === "text");
  const measured: MeasuredParagraph = {
    segments,
    labelLength,
    mark,
    computed,
    isPlainText,
    hasFloats: !isPlainText && inlines.some((inline) => inline.kind === "drawing" && inline.drawing.float),
    hasNotes: !isPlainText && inlines.some((inline) => inline.kind === "note"),
  };
  setter.paragraphs.set(paragraph, measured);
  return measured;
}

function shapeOnGrid(paragraph: Paragraph, setter: Typesetter, grid: Section["grid"]): ShapedParagraph {
  if (!grid || grid.type === "lines") return shapeParagraph(paragraph, setter);
  const { style, markStyle } = paragraph;
  const fontSize = setter.gridFontSize ?? markStyle.size;
  const pitch = fontSize + grid.characterSpace;
  if (grid.type !== "snap-to-characters" || style.ignoresGrid || pitch <= 0)
    return shapeParagraph(paragraph, setter, grid.characterSpace);
  // The cells set the scripts apart, so no gap is added between them.
  const eastAsian = { ...style.eastAsian, spaceAroundLatin: false, spaceAroundDigits: false };
  const shaped = shapeParagraph({ ...paragraph, style: { ...style, eastAsian } }, setter);
  return { ...shaped, segments: snapToCells(shaped.segments, pitch, fontSize) };
}
