import type { Color, LinkTarget, ParagraphStyle, Point } from "@platen/model";
import { totalWidth } from "../breaking/fill-line.js";
import type { Segment } from "../segment.js";
import { type AlignedLine, alignedDrop } from "../setting/align-line.js";
import type { TextFormat } from "../shaping/text-format.js";
import { textColor } from "./text-items.js";

/** Neighbouring segments of one format on a line. */
export interface PlacedRun {
  format: TextFormat;
  segments: Segment[];
  x: number;
  /** The ends of the part that is decorated, which leaves out the spaces at the end of a line. */
  left: number;
  right: number;
  baseline: number;
  color: Color;
}

/**
 * Groups a line's segments into the runs that are drawn and decorated. `origin` is where the baseline meets
 * the container's left edge, and `backdrop` is the shading behind the line.
 */
export function lineRuns(
  aligned: AlignedLine,
  origin: Point,
  verticalAlign: ParagraphStyle["verticalAlign"],
  backdrop: Color | undefined,
): PlacedRun[] {
  const runs: PlacedRun[] = [];
  const inkLeft = origin.x + aligned.inkLeft;
  const inkRight = origin.x + aligned.inkRight;
  const all = aligned.segments.some(isOptionalHyphen)
    ? aligned.segments.filter((segment) => !isOptionalHyphen(segment))
    : aligned.segments;
  let x = origin.x + aligned.x;
  for (let start = 0, end = 1; start < all.length; start = end++) {
    const first = all[start] as Segment;
    while (end < all.length && looksAlike(first, all[end] as Segment)) end++;
    const width = totalWidth(all, start, end);
    runs.push({
      format: first.format,
      segments: all.slice(start, end),
      x,
      left: Math.max(x, inkLeft),
      right: Math.min(x + width, inkRight),
      baseline: origin.y + (verticalAlign ? alignedDrop(first, aligned.segments, verticalAlign) : 0),
      color: textColor(first.format.style, backdrop),
    });
    x += width;
  }
  return runs;
}

function isOptionalHyphen({ kind }: Segment): boolean {
  return kind === "optional-hyphen";
}

function linkOf({ source }: Segment): LinkTarget | undefined {
  return source?.kind === "bookmark" ? undefined : source?.link;
}

/** Neighbouring words and spaces that look the same, and have the same link, become one run. */
function looksAlike(first: Segment, second: Segment): boolean {
  if (first.glyphs.length === 0 || second.glyphs.length === 0 || first.level !== second.level) return false;
  const { format } = first;
  const other = second.format;
  const sameLook =
    format === other ||
    (format.style === other.style &&
      format.font === other.font &&
      format.size === other.size &&
      (format.slot === "east-asian") === (other.slot === "east-asian"));
  return (
    sameLook &&
    (first.source === second.source || (!first.source === !second.source && linkOf(first) === linkOf(second)))
  );
}
