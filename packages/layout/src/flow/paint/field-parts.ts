// Finds the room of the fillable fields in a line. It is loaded only for a document that has some.
import {
  type FieldPart,
  type FormField,
  type PageItem,
  placeRuns,
  solid,
  translation,
} from "@platen/model/internal";
import { totalWidth } from "../../inline/breaking/fill-line.js";
import type { PlacedRun } from "../../inline/decorating/line-runs.js";
import type { Line } from "../../inline/paragraph.js";
import { checkBox } from "../../inline/shaping/inline-boxes.js";
import type { ParagraphFragment } from "../column/fragment.js";

/** Word gives an empty text field five en spaces. */
const EMPTY_FIELD_EMS = 2.5;
/** Viewers keep about this much free on each side of what is typed, so the text stays where it was. */
const PADDING_POINTS = 2;
/** From here on, a character's look depends on its symbol font. */
const PRIVATE_USE = "\ue000";

/** Returns the runs of a line that belong to fields. */
export function fieldPartsOf(
  runs: readonly PlacedRun[],
  line: Line,
  fragment: ParagraphFragment,
): Map<PlacedRun, FieldPart> {
  const parts = new Map<PlacedRun, FieldPart>();
  const taken = runs.filter((run) => fieldOf(run) || takesRoom(run));
  for (const [index, run] of taken.entries()) {
    const field = fieldOf(run);
    if (!field) continue;
    const { format, baseline, color, segments } = run;
    const { ascent, descent } = segments[0]?.box ?? format;
    const { left, right, align } =
      field.type === "checkbox"
        ? { left: run.x, right: run.x + totalWidth(segments), align: undefined }
        : roomOf(run, taken, index, line, fragment);
    parts.set(run, {
      field,
      rect: { x: left, y: baseline - ascent, width: right - left, height: ascent + descent },
      face: format.font.face,
      size: format.size,
      color,
      align,
      otherState: field.type === "checkbox" ? otherStateOf(run, field, fragment) : undefined,
    });
  }
  return parts;
}

function fieldOf({ segments: [first] }: PlacedRun): FormField | undefined {
  return first?.source?.kind === "bookmark" ? first.source.formField : first?.source?.style.formField;
}

function takesRoom({ segments }: PlacedRun): boolean {
  return segments.some(({ kind }) => kind === "word" || kind === "box" || kind === "tab");
}

/** A field cannot grow in a PDF as it does in Word, so it also gets the free room after it: a tab, or the rest of its line. */
function roomOf(
  run: PlacedRun,
  taken: readonly PlacedRun[],
  index: number,
  line: Line,
  { x, source }: ParagraphFragment,
): { left: number; right: number; align?: FieldPart["align"] } {
  const { align, rightToLeft } = source.paragraph.style;
  const start = x + (rightToLeft ? source.containerWidth - line.end : line.start);
  const end = start + line.end - line.start;
  const padded = (left: number, right: number) => ({
    left: left - PADDING_POINTS,
    right: right + PADDING_POINTS,
  });
  const field = fieldOf(run);
  if (source.wraps && taken.every((other) => fieldOf(other) === field)) {
    const isRight = (align === "end") !== Boolean(rightToLeft);
    return { ...padded(start, end), align: align === "center" ? align : isRight ? "right" : undefined };
  }
  const next = taken[index + 1];
  const isEmpty = run.segments[0]?.kind === "marker";
  const right = isEmpty ? run.x + EMPTY_FIELD_EMS * run.format.size : Math.max(run.left, run.right);
  const free = next ? (next.segments[0]?.kind === "tab" ? next.right : right) : source.wraps ? end : right;
  return padded(run.left, rightToLeft ? right : Math.max(right, free));
}

function otherStateOf(
  { segments: [first], format, x, baseline, color }: PlacedRun,
  { otherMark }: FormField,
  { source: { setter } }: ParagraphFragment,
): PageItem[] {
  if (first?.source?.kind === "check-box") {
    const { items = [] } = checkBox({ ...first.source, checked: !first.source.checked });
    return [{ kind: "group", transform: translation(x, baseline), items }];
  }
  if (!otherMark) return [];
  // The font of the mark that shows gives the best match, if it has the other mark too.
  const isAtHand = format.font.face.glyphFor(otherMark.text.codePointAt(0) ?? 0) > 0;
  const font =
    isAtHand && otherMark.text < PRIVATE_USE
      ? format.font
      : setter.formats.fonts.font({ family: otherMark.font });
  return placeRuns(
    font.shapeLine(otherMark.text),
    { x, y: baseline - format.raise },
    format.size,
    solid(color),
  );
}
