import { type Inline, type ListItem, type Paragraph, rectMatrix } from "@platen/model/internal";
import { equationBoxes } from "../math/equation.js";
import type { ComputedInline, InlineSetter, ShapedParagraph } from "../paragraph.js";
import { type Segment, segmentText, spreadSegment } from "../segment.js";
import { embeddingLevels } from "../segmenting/bidi.js";
import { dictionaryBreaksAcross } from "../segmenting/break-opportunities.js";
import { kernPunctuation } from "../setting/punctuation.js";
import { checkBox, combinedBox, framedEquation, rubyBox } from "./inline-boxes.js";
import { allowsPhrases } from "./phrase.js";
import { SegmentWriter } from "./segment-writer.js";
import { kernSpaces } from "./space-kerning.js";

/** Segments and shapes a paragraph. A document grid adds `gridSpace` points to each East Asian character. */
export function shapeParagraph(paragraph: Paragraph, setter: InlineSetter, gridSpace = 0): ShapedParagraph {
  const { style, inlines, list } = paragraph;
  const writer = new SegmentWriter(setter, style);
  writer.gridSpace = gridSpace;
  writer.level = style.rightToLeft ? 1 : 0;
  writer.separatesScripts = false;
  const labelLength = list ? addLabel(writer, list) : 0;
  writer.separatesScripts = true;
  const hasFixedIndent = startsWithNoBreakSpace(paragraph);
  writer.allowsPhrases = !hasFixedIndent && allowsPhrases(style, setter);
  const mayBeComplex = style.rightToLeft || inlines.some(mayHaveComplexScript);
  const levels = mayBeComplex ? embeddingLevels(paragraph) : undefined;
  const wordStarts =
    mayBeComplex && inlines.length > 1 ? dictionaryBreaksAcross(inlines.map(visibleText)) : undefined;
  inlines.forEach((inline, index) => {
    writer.source = inline;
    writer.level = levels?.[index]?.[0] ?? 0;
    if (inline.kind === "bookmark") writer.addControl("marker", paragraph.markStyle);
    else if (!inline.style.hidden) addInline(writer, inline, setter, levels?.[index], wordStarts?.[index]);
  });
  const computed = inlines.filter(isComputed);
  const balances = setter.rules.balancesSpaces(setter);
  let { segments } = writer;
  if (hasFixedIndent) keepFirstWordWithIndent(segments);
  if (setter.rules.kernsSpaces) segments = kernSpaces(segments);
  if (setter.rules.kernsPunctuation?.(setter)) segments = kernPunctuation(segments);
  return {
    segments: balances ? segments.map(balancedSpace) : segments,
    labelLength,
    mark: setter.formats.of(paragraph.markStyle),
    computed:
      computed.length > 0 ? new Map(computed.map((inline) => [inline, setter.textOf(inline)])) : undefined,
  };
}

/** Hebrew is the first block of Unicode that needs the bidi algorithm or a dictionary. */
const FROM_HEBREW_ON = /[\u0590-\uffff]/;

function mayHaveComplexScript(inline: Inline): boolean {
  return inline.kind === "text" && FROM_HEBREW_ON.test(inline.text);
}

function startsWithNoBreakSpace({ inlines }: Paragraph): boolean {
  const first = inlines.find(({ kind }) => kind !== "bookmark");
  return first?.kind === "text" && first.text.startsWith("\u00a0");
}

/**
 * Code pasted from an editor is indented by no-break spaces and spaces in turn. Word cuts a first word that is
 * too long for the rest of the line, and does not leave the indent on a line of its own.
 */
function keepFirstWordWithIndent(segments: readonly Segment[]): void {
  for (const segment of segments) {
    if (!segment.source || segment.kind === "marker" || segment.kind === "space") continue;
    if (segment.kind !== "word") return;
    segment.canStartLine = false;
    if (segmentText(segment).trim() !== "") return;
  }
}

/** An inline as the dictionary sees it. Whatever is shown but is not text ends a word. */
function visibleText(inline: Inline): string {
  if (inline.kind === "bookmark" || inline.style.hidden) return "";
  return inline.kind === "text" ? inline.text : " ";
}

/** Widens a space to half an em if it is beside East Asian text or beside another space. */
function balancedSpace(segment: Segment, index: number, segments: readonly Segment[]): Segment {
  if (segment.kind !== "space" || segment.format.slot === "east-asian") return segment;
  const { length } = segment.glyphs;
  const neighbours = [segments[index - 1], segments[index + 1]];
  const isWide =
    length > 1 || neighbours.some((other) => other?.kind === "space" || other?.format.slot === "east-asian");
  const own = segment.width / length - (segment.format.style.spacing ?? 0);
  return isWide ? spreadSegment(segment, segment.format.emWidth / 2 - own) : segment;
}

export function isComputed(inline: Inline | undefined): inline is ComputedInline {
  return inline?.kind === "field" || inline?.kind === "note" || inline?.kind === "note-mark";
}

/** Whether one of these inlines now has a different value than when its paragraph was shaped. */
export function hasChanged(
  inlines: readonly (Inline | undefined)[],
  { computed }: ShapedParagraph,
  setter: InlineSetter,
): boolean {
  return (
    computed !== undefined &&
    inlines.some((inline) => isComputed(inline) && computed.get(inline) !== setter.textOf(inline))
  );
}

function addInline(
  writer: SegmentWriter,
  inline: Exclude<Inline, { kind: "bookmark" }>,
  setter: InlineSetter,
  levels: Uint8Array | undefined,
  wordStarts: ReadonlySet<number> | undefined,
): void {
  const { style } = inline;
  if (inline.kind === "text" && style.combine) writer.addBox(combinedBox(inline, setter), style);
  else if (inline.kind === "text") writer.addText(inline.text, style, levels, wordStarts);
  else if (inline.kind === "tab" || inline.kind === "break") writer.addControl(inline.kind, style);
  else if (inline.kind === "ruby") writer.addBox(rubyBox(inline, setter), style);
  else if (inline.kind === "check-box") writer.addBox(checkBox(inline), style);
  else if (inline.kind === "equation") {
    const { boxes, family } = equationBoxes(inline, setter);
    writer.addEquation(inline.frame ? [framedEquation(boxes, inline.frame)] : boxes, {
      ...style,
      font: family,
      bold: false,
      forcesComplexScript: false,
      rightToLeft: false,
    });
  } else if (inline.kind !== "drawing") addComputed(writer, inline, setter);
  else {
    const box = setter.boxOf(inline.drawing, style.raise ?? 0);
    if (box) writer.addBox(box, style);
    else writer.addControl("marker", style);
  }
}

/** An empty value leaves a marker, so that its place is known if it gets text later. */
export function addComputed(writer: SegmentWriter, inline: ComputedInline, setter: InlineSetter): void {
  const text = setter.textOf(inline);
  if (text === "") writer.addControl("marker", inline.style);
  else if (inline.kind === "note") writer.addReferenceMark(text, inline.style);
  else writer.addText(text, inline.style);
}

const NUMBER_PARTS = /[\p{L}\p{N}]+(?:[.,]\p{N}+)*|[^\p{L}\p{N}]+/gu;

function addLabel(writer: SegmentWriter, { label, labelStyle, format, picture, suffix }: ListItem): number {
  if (labelStyle.hidden) return 0;
  const baseLevel = writer.level;
  if (picture) {
    const { image, width, height } = picture;
    const transform = rectMatrix({ x: 0, y: -height, width, height });
    writer.addBox(
      { width, ascent: height, descent: 0, items: [{ kind: "image", image, transform }] },
      labelStyle,
    );
  } else if (baseLevel === 0) {
    writer.addText(label, labelStyle);
  } else {
    // Word sets the number of a right-to-left paragraph as a right-to-left run: in its font, and with its digits.
    const style = format === "bullet" ? labelStyle : { ...labelStyle, rightToLeft: true };
    for (const [part] of label.matchAll(NUMBER_PARTS)) {
      writer.level = /^[0-9a-z]/i.test(part) ? baseLevel + 1 : baseLevel;
      writer.addText(part, style);
    }
  }
  writer.level = baseLevel;
  const length = writer.segments.length;
  if (suffix === "tab") writer.addControl("tab", labelStyle);
  if (suffix === "space") writer.addText(" ", labelStyle);
  return length;
}
