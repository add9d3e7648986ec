// Widths, heights and edges of boxes (CSS 2, chapter 10, and CSS Sizing 3). Sizes here are those of border boxes.
import type { Sides, Size } from "@platen/model/internal";
import {
  type Alignment,
  type AutoLength,
  type BoxSize,
  type Length,
  resolveLength,
  type Style,
} from "@platen/model/internal-web";
import type { Box } from "./box.js";
import {
  type ContainingBlock,
  type Edges,
  type Fragment,
  type Layout,
  NO_EDGES,
  type Space,
  snap,
  type Widths,
} from "./fragment.js";

/** The size of a replaced element that has none of its own. */
const DEFAULT_OBJECT: Size = { width: 300, height: 150 };
const INDEFINITE: ContainingBlock = { width: Number.NaN, height: undefined };

export const pixels = (length: Length, base: number) => snap(resolveLength(length, base));
export const isPercentage = (size: BoxSize | "content") => typeof size === "object";
export const gapOf = (gap: Length | "normal", base: number | undefined) =>
  gap === "normal" ? 0 : pixels(gap, base || 0);

/** Edges without percentages, by style or by collapsed border. Only cells of one style share such a border. */
const plainEdges = new WeakMap<Style | Sides<number>, Edges>();

export const edgesOfStyle = (style: Style, baseWidth: number) =>
  edgesOf({ style, kind: "block", collapsedBorder: undefined }, baseWidth);

export function edgesOf(box: Pick<Box, "style" | "kind" | "collapsedBorder">, baseWidth: number): Edges {
  const { style, kind, collapsedBorder } = box;
  const known = plainEdges.get(collapsedBorder ?? style);
  if (known) return known;
  let isPlain = true;
  const resolve = ({ top, right, bottom, left }: Sides<AutoLength>): Sides<number> => {
    const side = (length: AutoLength) => {
      isPlain &&= !isPercentage(length);
      return length === "auto" ? 0 : pixels(length, baseWidth || 0);
    };
    return { top: side(top), right: side(right), bottom: side(bottom), left: side(left) };
  };
  const margin = kind === "cell" ? NO_EDGES.margin : resolve(style.margin);
  const padding = collapsedBorder && kind === "table" ? NO_EDGES.padding : resolve(style.padding);
  const border = collapsedBorder ?? style.borderWidth;
  const inset = {
    top: border.top + padding.top,
    right: border.right + padding.right,
    bottom: border.bottom + padding.bottom,
    left: border.left + padding.left,
  };
  const edges = {
    margin,
    border,
    padding,
    inset,
    across: inset.left + inset.right,
    down: inset.top + inset.bottom,
  };
  if (isPlain) plainEdges.set(collapsedBorder ?? style, edges);
  return edges;
}

/** A length as the size of a border box, or nothing if it is a keyword or a percentage of nothing. */
export function definiteSize(
  size: BoxSize | "content",
  style: Style,
  inset: number,
  base: number | undefined,
): number | undefined {
  if (typeof size === "string" || (isPercentage(size) && (base === undefined || Number.isNaN(base))))
    return undefined;
  const length = pixels(size, base ?? 0);
  return style.boxSizing === "border-box" ? Math.max(length, inset) : Math.max(length, 0) + inset;
}

export function clampHeight(height: number, { style }: Box, edges: Edges, base: number | undefined): number {
  const max = definiteSize(style.maxHeight, style, edges.down, base) ?? Infinity;
  return Math.max(
    Math.min(height, max),
    definiteSize(style.minHeight, style, edges.down, base) ?? edges.down,
  );
}

function naturalOf({ element }: Box): { width?: number; height?: number; ratio?: number } | undefined {
  return element?.replaced?.kind === "picture" ? element.replaced.picture : undefined;
}

export function ratioOf(box: Box): number | undefined {
  const { aspectRatio } = box.style;
  const natural = naturalOf(box)?.ratio;
  return aspectRatio === "auto" ? natural : (aspectRatio.prefersNatural && natural) || aspectRatio.ratio;
}

/** A ratio is that of the content box, unless it comes from `aspect-ratio` on a border box. */
function ratioEdges({ style }: Box, edges: Edges): Edges {
  return style.boxSizing === "border-box" && style.aspectRatio !== "auto" && !style.aspectRatio.prefersNatural
    ? NO_EDGES
    : edges;
}

export function widthByRatio(box: Box, edges: Edges, height: number | undefined): number | undefined {
  const [ratio, { across, down }] = [ratioOf(box), ratioEdges(box, edges)];
  return ratio && height !== undefined ? snap((height - down) * ratio) + across : undefined;
}

export function heightByRatio(box: Box, edges: Edges, width: number): number | undefined {
  const [ratio, { across, down }] = [ratioOf(box), ratioEdges(box, edges)];
  return ratio ? snap((width - across) / ratio) + down : undefined;
}

/** The height that a box's style gives it, before its content is known. */
export function specifiedHeight(box: Box, edges: Edges, base: number | undefined): number | undefined {
  const height = definiteSize(box.style.height, box.style, edges.down, base);
  return height === undefined ? undefined : clampHeight(height, box, edges, base);
}

/** The height that is known before layout, and the final one once the content's is known. */
export function heightsOf(
  box: Box,
  edges: Edges,
  space: Space,
): { known: number | undefined; settle(content: number): number } {
  const base = space.containing.height;
  const imposed = space.height;
  const own = imposed === undefined ? specifiedHeight(box, edges, base) : undefined;
  const byRatio = heightByRatio(box, edges, space.width);
  const bounded = (height: number) =>
    imposed === "content" ? height : clampHeight(height, box, edges, base);
  const known = typeof imposed === "number" ? imposed : (own ?? (byRatio && bounded(byRatio)));
  return {
    known,
    settle(content) {
      if (typeof imposed === "number") return space.mayGrow ? Math.max(imposed, content) : imposed;
      if (known === undefined) return bounded(content);
      // A ratio gives way to content that would overflow.
      return own === undefined && box.style.minHeight === "auto" && box.style.overflow.y === "visible"
        ? bounded(Math.max(known, content))
        : known;
    },
  };
}

/** A width of any kind but `auto`. `available` is the room for the border box. */
export function resolveWidth(
  layout: Layout,
  box: Box,
  size: BoxSize,
  edges: Edges,
  base: number,
  available: number,
): number | undefined {
  if (typeof size !== "string" || size === "auto") return definiteSize(size, box.style, edges.across, base);
  if (size === "stretch") return Number.isFinite(available) ? Math.max(available, edges.across) : undefined;
  const { min, max } = layout.contentWidths(box);
  const room = size === "min-content" ? 0 : size === "max-content" ? Infinity : available - edges.across;
  return Math.max(min, Math.min(max, room)) + edges.across;
}

export function clampWidth(
  layout: Layout,
  box: Box,
  width: number,
  edges: Edges,
  base: number,
  available: number,
): number {
  const { minWidth, maxWidth } = box.style;
  const max = resolveWidth(layout, box, maxWidth, edges, base, available) ?? Infinity;
  const min = resolveWidth(layout, box, minWidth, edges, base, available) ?? edges.across;
  return Math.max(
    Math.min(width, max),
    min,
    box.kind === "table" ? layout.contentWidths(box).min + edges.across : 0,
  );
}

/** The width of a replaced element whose `width` is `auto`, before its own bounds (CSS 2, 10.3.2 and 10.4). */
export function naturalWidth(
  layout: Layout,
  box: Box,
  edges: Edges,
  containing: ContainingBlock,
  available: number,
): number {
  const natural = naturalOf(box);
  if (!natural) return layout.contentWidths(box).max + edges.across;
  const byHeight = widthByRatio(box, edges, specifiedHeight(box, edges, containing.height));
  if (byHeight !== undefined) return byHeight;
  const fallback =
    ratioOf(box) && Number.isFinite(available) ? available : DEFAULT_OBJECT.width + edges.across;
  const width =
    natural.width !== undefined
      ? natural.width + edges.across
      : (widthByRatio(box, edges, natural.height && natural.height + edges.down) ?? fallback);
  const height = heightByRatio(box, edges, width);
  const bounded = height && clampHeight(height, box, edges, containing.height);
  return bounded === height ? width : (widthByRatio(box, edges, bounded) ?? width);
}

export function naturalHeight(box: Box, edges: Edges): number {
  return (naturalOf(box)?.height ?? DEFAULT_OBJECT.height) + edges.down;
}

/** A box's width in `room`, which has to hold its margins too. An `auto` width fills the room, or shrinks to fit. */
export function widthOf(
  layout: Layout,
  box: Box,
  edges: Edges,
  containing: ContainingBlock,
  room: number,
  fills: boolean,
): number {
  const available = room - edges.margin.left - edges.margin.right;
  const width =
    resolveWidth(layout, box, box.style.width, edges, containing.width, available) ??
    automaticWidth(layout, box, edges, containing, available, fills);
  return clampWidth(layout, box, width, edges, containing.width, available);
}

export function automaticWidth(
  layout: Layout,
  box: Box,
  edges: Edges,
  containing: ContainingBlock,
  available: number,
  fills: boolean,
): number {
  if (box.kind === "replaced") return naturalWidth(layout, box, edges, containing, available);
  const byRatio =
    box.style.aspectRatio === "auto"
      ? undefined
      : widthByRatio(box, edges, specifiedHeight(box, edges, containing.height));
  if (byRatio !== undefined) return byRatio;
  if (fills) return available;
  const { min, max, preferred = max }: Widths & { preferred?: number } = layout.contentWidths(box);
  return (
    Math.max(min, Math.min(Number.isFinite(available) ? preferred : max, available - edges.across)) +
    edges.across
  );
}

/** Whether an `auto` width fills the containing block when the box is a block in the flow. */
export function fillsWidth({ kind, element }: Box): boolean {
  return (
    kind !== "table" && !element?.controlSize && element?.name !== "button" && element?.name !== "legend"
  );
}

/** What a box asks of its parent's width, with its margins. */
export function contributionOf(layout: Layout, box: Box, baseHeight?: number): Widths {
  const edges = edgesOf(box, 0);
  const margins = edges.margin.left + edges.margin.right;
  const containing = baseHeight === undefined ? INDEFINITE : { width: Number.NaN, height: baseHeight };
  const max = widthOf(layout, box, edges, containing, Infinity, false);
  // A picture or a field whose width is a percentage can be squeezed (CSS Sizing 3, 5.2.2).
  const isCompressible =
    (box.kind === "replaced" || box.element?.controlSize) &&
    (isPercentage(box.style.width) || isPercentage(box.style.maxWidth));
  const min = isCompressible
    ? clampWidth(layout, box, 0, edges, Number.NaN, 0)
    : widthOf(layout, box, edges, containing, margins, false);
  return { min: min + margins, max: Math.max(min, max) + margins };
}

/** The height of a box's content, if its style alone gives one. */
export function fixedContentHeight(box: Box): number | undefined {
  if (box.style.height === "auto") return undefined;
  const edges = edgesOf(box, 0);
  const height = specifiedHeight(
    box,
    edges,
    box.parent && isPercentage(box.style.height) ? fixedContentHeight(box.parent) : undefined,
  );
  return height && height - edges.down;
}

/** Lays out a float or an inline block, which is as wide as its content needs. */
export function layOutToFit(
  layout: Layout,
  box: Box,
  containing: ContainingBlock,
  pager?: Space["pager"],
): Fragment {
  const width = widthOf(layout, box, edgesOf(box, containing.width), containing, containing.width, false);
  return layout.layOut(box, { width, containing, pager });
}

/** How much of the free space goes before a box that is aligned. */
export function alignedShare(alignment: Alignment, isFlexReversed = false): number {
  if (alignment === "center" || alignment === "space-around" || alignment === "space-evenly") return 0.5;
  if (alignment === "end" || alignment === "right") return 1;
  if (alignment === "start" || alignment === "left") return 0;
  return (alignment === "flex-end") !== isFlexReversed ? 1 : 0;
}

/** Shares out free space: before the first of `count` things, and between each two. */
export function distribute(
  alignment: Alignment,
  free: number,
  count: number,
  isFlexReversed = false,
): { before: number; between: number } {
  if (!alignment.startsWith("space-"))
    return { before: free * alignedShare(alignment, isFlexReversed), between: 0 };
  if (alignment === "space-between" && (count < 2 || free < 0))
    return { before: isFlexReversed ? free : 0, between: 0 };
  if (free < 0) return { before: 0, between: 0 };
  if (alignment === "space-between") return { before: 0, between: free / (count - 1) };
  const between = free / (alignment === "space-around" ? count : count + 1);
  return { before: alignment === "space-around" ? between / 2 : between, between };
}

/** The offset that `auto` margins give a box, or nothing if it has none on this axis. */
export function autoMarginOffset(start: AutoLength, end: AutoLength, free: number): number | undefined {
  if (start !== "auto") return end === "auto" ? 0 : undefined;
  return Math.max(0, end === "auto" ? free / 2 : free);
}
