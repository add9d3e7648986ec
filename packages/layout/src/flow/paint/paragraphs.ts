import { BLACK, linearMath, type PageItem } from "@platen/model/internal";
import { filledRect, frameItems } from "../../inline/decorating/borders.js";
import { shadingItems } from "../../inline/decorating/shading.js";
import { followsWriter } from "../../inline/rules/writer.js";
import { segmentText } from "../../inline/segment.js";
import { alignLine, withFinalValues } from "../../inline/setting/align-line.js";
import type { ParagraphFragment } from "../column/fragment.js";
import { borderRoom, boxStart } from "../paragraph/paragraph-box.js";
import type { Canvas, Surroundings } from "./canvas.js";
import { LinePainter } from "./line-painter.js";

/** A paragraph's borders and shading reach this far beyond its indents, besides the borders' own gap. */
const BOX_OUTSET = 1.44;
const BAR_TAB_WIDTH = 0.25;

export function paintParagraph(canvas: Canvas, fragment: ParagraphFragment, around: Surroundings): void {
  const { source, lines } = fragment;
  const { paragraph, measured, setter } = source;
  const { borders, shading, tabs, headingLevel } = paragraph.style;
  if (borders || shading || tabs) {
    canvas.addDecoration([...boxItems(fragment, around.shift), ...barTabs(fragment, around.shift)], around);
  }

  const isTagged = !around.isArtifact && measured.segments.length > 0;
  const tags = isTagged ? canvas.tags?.ofParagraph(source.stored, around.parent) : undefined;
  const painter = new LinePainter(canvas, shading ? { ...around, backdrop: shading } : around, tags);
  for (const line of lines) {
    for (const part of line.parts) {
      // What is repeated on many pages, such as a header, has no tags and is not fillable.
      const findFields = tags && canvas.setter.fieldPartsOf;
      const aligned = alignLine(withFinalValues(part, source), source);
      painter.paint(
        aligned,
        fragment.x,
        line,
        paragraph.style,
        findFields && ((runs) => findFields(runs, part, fragment)),
      );
    }
  }
  painter.flush();

  if (headingLevel && fragment.startsParagraph && isTagged) {
    const title = titleOf(fragment);
    if (title) canvas.bookmarks.push({ title, level: headingLevel, y: fragment.top + around.shift });
  }
  const isFinished = lines.at(-1)?.parts.at(-1)?.next === undefined;
  if (isFinished && !around.isArtifact) setter.paragraphs.delete(source.stored);
}

function titleOf({ source }: ParagraphFragment): string {
  const words = source.measured.segments
    .filter((segment) => segment.source?.kind !== "note")
    .map((segment, index, all) => {
      const { kind, source: inline } = segment;
      // An equation has a segment for each part between its possible line breaks.
      if (inline?.kind === "equation")
        return all[index - 1]?.source === inline ? "" : linearMath(inline.nodes);
      return kind === "tab" || kind === "break" ? " " : segmentText(segment);
    });
  return words.join("").replace(/\s+/g, " ").trim();
}

function boxItems(fragment: ParagraphFragment, shift: number): PageItem[] {
  const { style } = fragment.source.paragraph;
  const { borders = {}, shading, rightToLeft } = style;
  if (!style.borders && !shading) return [];
  const [leftIndent, rightIndent] = rightToLeft
    ? [style.indentEnd, boxStart(style)]
    : [boxStart(style), style.indentEnd];
  const outset = followsWriter(fragment.source.setter) ? 0 : BOX_OUTSET;
  const left = fragment.x + leftIndent - outset - borderRoom(borders.left);
  const right =
    fragment.x + fragment.source.containerWidth - rightIndent + outset + borderRoom(borders.right);
  const rect = {
    x: left,
    y: fragment.top + shift,
    width: right - left,
    height: fragment.bottom - fragment.top,
  };
  const between = fragment.startsParagraph ? borders.between : undefined;
  const sides = {
    ...borders,
    top: fragment.joinsAbove ? between : borders.top,
    bottom: fragment.joinsBelow ? undefined : borders.bottom,
  };
  return [...(shading ? shadingItems(rect, shading) : []), ...frameItems(sides, rect)];
}

function barTabs({ source, x, top, bottom }: ParagraphFragment, shift: number): PageItem[] {
  return (source.paragraph.style.tabs ?? [])
    .filter((stop) => stop.align === "bar")
    .map(({ position }) =>
      filledRect({ x: x + position, y: top + shift, width: BAR_TAB_WIDTH, height: bottom - top }, BLACK),
    );
}
