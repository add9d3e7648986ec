// Sets one line: order, alignment and justification across it, then `vertical-align` (CSS 2, 10.8).
import { resolveLength, type Style, type TextAlign } from "@platen/model/internal-web";
import { type FilledLine, inkLength, totalWidth } from "../../inline/breaking/fill-line.js";
import type { Extent } from "../../inline/rules/rule-set.js";
import { withAdvance } from "../../inline/segment.js";
import type { Box } from "../box.js";
import {
  createFragment,
  type Edges,
  type Fragment,
  type Layout,
  moveTo,
  outerHeight,
  snap,
} from "../fragment.js";
import { edgesOf } from "../sizing.js";
import { type BreakableContent, segmentOfText } from "./breaking.js";
import { type LineMetrics, metricsOf, metricsOfFont, primaryFont } from "./metrics.js";
import { type CssSegment, collapsesSpaces } from "./paragraph.js";

export interface LineSetting {
  layout: Layout;
  block: Box;
  content: BreakableContent;
  isRightToLeft: boolean;
  /** The width of the block's content box. */
  width: number;
}

const IDEOGRAPH = /^[\u2e80-\ua4cf\uf900-\ufaff\uff01-\uff60]/;

/** Whether a line has anything that gives it a height (CSS 2, 9.4.2). */
export function hasContent(segments: readonly CssSegment[]): boolean {
  return segments.some(({ kind, width, box }) =>
    kind === "marker" ? width !== 0 : kind !== "space" || !collapsesSpaces(box.style),
  );
}

/** A line's segments without the spaces at its end. */
export function trimmed({ segments, ending }: FilledLine<CssSegment>): CssSegment[] {
  const ink = inkLength(segments);
  if (ink === segments.length) return segments;
  return segments.filter(
    ({ kind, box }, index) =>
      index < ink || kind !== "space" || (ending !== "wrap" && !collapsesSpaces(box.style)),
  );
}

function withEllipsis({ layout, content }: LineSetting, segments: CssSegment[], room: number): CssSegment[] {
  const like = segments.findLast(({ kind }) => kind === "word");
  if (!like) return segments;
  let rest = room - segmentOfText(layout, like, "…").width;
  const kept: CssSegment[] = [];
  for (const segment of segments) {
    if (segment.width > rest) {
      if (segment.role === "text")
        kept.push(content.slice(segment, 0, content.lengthThatFits(segment, rest, kept.length === 0)));
      break;
    }
    kept.push(segment);
    rest -= segment.width;
  }
  return [...kept, segmentOfText(layout, kept.findLast(({ role }) => role === "text") ?? like, "…")];
}

function justified(segments: CssSegment[], free: number): CssSegment[] {
  const ink = inkLength(segments);
  const expands = (text: string, isLast: boolean) =>
    text === " " || text === "\u00a0" || (!isLast && IDEOGRAPH.test(text));
  const counts = segments.map(
    ({ glyphs }, index) => glyphs.filter(({ text }) => expands(text, index === ink - 1)).length,
  );
  const share = free / counts.reduce((total, count) => total + count, 0);
  return segments.map((segment, index) => {
    if (!counts[index] || segment.size === 0) return segment;
    const glyphs = segment.glyphs.map((glyph) =>
      expands(glyph.text, index === ink - 1)
        ? withAdvance(glyph, glyph.advance + share / segment.size)
        : glyph,
    );
    return { ...segment, glyphs, width: segment.width + share * counts[index] };
  });
}

/** Rule L2 of UAX 9. */
function inVisualOrder(segments: CssSegment[]): CssSegment[] {
  const highest = segments.reduce((most, { level }) => Math.max(most, level), 0);
  const ordered = highest > 0 ? [...segments] : segments;
  for (let level = highest; level > 0; level--) {
    for (let start = 0, end = 0; start < ordered.length; start = end + 1) {
      for (end = start; (ordered[end]?.level ?? 0) >= level; ) end++;
      for (let [low, high] = [start, end - 1]; low < high; low++, high--)
        [ordered[low], ordered[high]] = [ordered[high] as CssSegment, ordered[low] as CssSegment];
    }
  }
  return ordered;
}

/** How much of the free space goes on the left. */
function leftShare(align: TextAlign, isRightToLeft: boolean): number {
  if (align.endsWith("center")) return 0.5;
  if (align.endsWith("left") || align.endsWith("right")) return align.endsWith("right") ? 1 : 0;
  return (align === "end") !== isRightToLeft ? 1 : 0;
}

/** Makes a line's fragment, at the content box's left edge. Its interval counts from the start edge. */
export function setLine(setting: LineSetting, line: FilledLine<CssSegment>, isClamped: boolean): Fragment {
  const { block, isRightToLeft, width } = setting;
  const { textAlign, textAlignLast, textOverflow, overflow } = block.style;
  const room = line.end - line.start;
  let segments = trimmed(line);
  if (
    isClamped ||
    (textOverflow === "ellipsis" && overflow.x !== "visible" && totalWidth(segments) > room + 0.1)
  )
    segments = withEllipsis(setting, segments, room);
  const align =
    line.ending === "wrap"
      ? textAlign
      : textAlignLast !== "auto"
        ? textAlignLast
        : textAlign === "justify"
          ? "start"
          : textAlign;
  if (align === "justify" && room > totalWidth(segments))
    segments = justified(segments, room - totalWidth(segments));
  const free = room - totalWidth(segments);
  const left =
    (isRightToLeft ? width - line.end : line.start) +
    free * leftShare(free < 0 ? "start" : align, isRightToLeft);
  const fragment = createFragment("line", block, width, 0);
  placeAcross(setting, fragment, inVisualOrder(segments), left);
  new VerticalAligner(setting.layout, fragment, hasContent(segments), segments).align();
  // The copies have no spare room, which would be most of a short array.
  fragment.children = fragment.children.slice();
  for (const { detail } of fragment.children)
    if (detail?.kind === "text") detail.glyphs = detail.glyphs.slice();
  return fragment;
}

function withoutSides(edges: Edges, hasLeft: boolean, hasRight: boolean): Edges {
  if (hasLeft && hasRight) return edges;
  const cut = (sides: Edges["margin"]) => ({
    ...sides,
    left: hasLeft ? sides.left : 0,
    right: hasRight ? sides.right : 0,
  });
  const inset = cut(edges.inset);
  return {
    margin: cut(edges.margin),
    border: cut(edges.border),
    padding: cut(edges.padding),
    inset,
    across: inset.left + inset.right,
    down: edges.down,
  };
}

/** Builds the fragments of a line's inline boxes and text. Each `x` is from the line's left until it is aligned. */
function placeAcross(
  { block, width }: LineSetting,
  line: Fragment,
  segments: CssSegment[],
  left: number,
): void {
  const holderOf = ({ role, box }: CssSegment) => (role === "open" || role === "close" ? box : box.parent);
  const spans = new Map<Box, { last: number; hasLeft: boolean; hasRight: boolean }>();
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index] as CssSegment;
    for (let box = holderOf(segment); box && box !== block; box = box.parent)
      spans.set(box, { hasLeft: false, hasRight: false, ...spans.get(box), last: index });
    const span = spans.get(segment.box);
    const { role, box } = segment;
    if (span && (role === "open" ? box.hasStart : box.hasEnd))
      span[(role === "open") === (box.style.direction === "ltr") ? "hasLeft" : "hasRight"] = true;
  }
  const open = [line];
  let x = left;
  const closeTo = (depth: number, index: number) => {
    for (const fragment of open.splice(depth).reverse()) {
      const span = spans.get(fragment.box);
      fragment.edges = withoutSides(fragment.edges, true, span?.hasRight === true && span.last < index);
      x += fragment.edges.inset.right;
      fragment.width = x - fragment.x;
      x += fragment.edges.margin.right;
    }
  };
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index] as CssSegment;
    if (holderOf(segment) !== open.at(-1)?.box) {
      const chain: Box[] = [];
      for (let box = holderOf(segment); box && box !== block; box = box.parent) chain.unshift(box);
      const shared = chain.findIndex((box, depth) => open[depth + 1]?.box !== box);
      closeTo((shared < 0 ? chain.length : shared) + 1, index);
      for (const box of chain.slice(open.length - 1)) {
        const span = spans.get(box);
        const fragment = createFragment(
          "box",
          box,
          0,
          0,
          withoutSides(edgesOf(box, width), span?.hasLeft === true, true),
        );
        if (span) span.hasLeft = false;
        fragment.x = x + fragment.edges.margin.left;
        x = fragment.x + fragment.edges.inset.left;
        open.at(-1)?.children.push(fragment);
        open.push(fragment);
      }
    }
    const { children } = open.at(-1) ?? line;
    const { role, box, fragment } = segment;
    if (role === "text") addText(children, segment, x);
    else if (fragment) children.push(moveTo({ ...fragment }, x + fragment.edges.margin.left, 0));
    else if (box.placement === "absolute")
      children.push(
        moveTo(
          createFragment("placeholder", box, box.style.wasInline ? 0 : width, 0),
          box.style.wasInline ? x : 0,
          0,
        ),
      );
    if (role === "text" || role === "atomic") x += segment.width;
  }
  closeTo(1, segments.length);
}

function addText(
  siblings: Fragment[],
  { box, font, size, glyphs, level, width }: CssSegment,
  x: number,
): void {
  if (!font) return;
  const isRightToLeft = level % 2 === 1;
  const last = siblings.at(-1);
  const run = last?.detail;
  if (
    last?.box === box &&
    run?.kind === "text" &&
    run.font === font &&
    run.size === size &&
    run.isRightToLeft === isRightToLeft &&
    glyphs.length > 0 &&
    run.glyphs.length > 0
  ) {
    for (const glyph of glyphs) run.glyphs.push(glyph);
    last.width += width;
    return;
  }
  const fragment = moveTo(createFragment("text", box, width, 0), x, 0);
  fragment.detail = { kind: "text", font, size, glyphs: [...glyphs], isRightToLeft };
  siblings.push(fragment);
}

/** What is aligned as a whole: the line, or a box at its top or its bottom. */
interface Subtree extends Extent {
  edge: "top" | "bottom" | undefined;
  baseline: number;
}

class VerticalAligner {
  private readonly subtrees: Subtree[] = [];
  private readonly places: { fragment: Fragment; parent: Fragment; subtree: Subtree; top: number }[] = [];
  /** Outside standards mode, a box without text of its own adds nothing to the line's height. */
  private readonly hasQuirk: boolean;

  constructor(
    private readonly layout: Layout,
    private readonly line: Fragment,
    private readonly hasHeight: boolean,
    private readonly segments: readonly CssSegment[],
  ) {
    this.hasQuirk = layout.document.mode !== "no-quirks";
  }

  align(): void {
    const { line, subtrees, places } = this;
    const root = this.subtree(undefined);
    this.addContent(line, 0, root);
    const ending = this.segments.findLast(({ role }) => role !== "close");
    if (root.ascent === -Infinity && ending?.role === "break" && subtrees.length === 1)
      reach(root, 0, metricsOf(this.layout.document, (ending.box.parent ?? ending.box).style).withLeading);
    for (const subtree of subtrees) {
      if (subtree.ascent === -Infinity) Object.assign(subtree, { ascent: 0, descent: 0 });
      const excess = subtree.ascent + subtree.descent - root.ascent - root.descent;
      if (excess > 0) root[subtree.edge === "top" ? "descent" : "ascent"] += excess;
    }
    line.height = this.hasHeight ? root.ascent + root.descent : 0;
    for (const subtree of subtrees)
      subtree.baseline = subtree.edge === "bottom" ? line.height - subtree.descent : subtree.ascent;
    if (this.hasHeight) line.firstBaseline = line.lastBaseline = root.baseline;
    for (const { fragment, subtree, top } of places) {
      // A block that is taken out of a line would have started below what comes before it.
      const isBelow = !fragment.box.style.wasInline && line.children[0] !== fragment;
      fragment.y = fragment.role === "placeholder" ? (isBelow ? line.height : 0) : subtree.baseline + top;
    }
    for (const { fragment, parent } of places.reverse())
      moveTo(fragment, fragment.x - parent.x, fragment.y - parent.y);
  }

  private subtree(edge: Subtree["edge"]): Subtree {
    const subtree = { ascent: -Infinity, descent: -Infinity, edge, baseline: 0 };
    this.subtrees.push(subtree);
    return subtree;
  }

  private addContent(parent: Fragment, baseline: number, subtree: Subtree): void {
    const { document } = this.layout;
    const { style } = parent.box;
    const metrics = metricsOf(document, style);
    const isListLine = parent.role === "line" && style.display === "list-item";
    if (
      !this.hasQuirk ||
      isListLine ||
      parent.edges.across > 0 ||
      parent.children.some(({ role }) => role === "text")
    )
      reach(subtree, baseline, metrics.withLeading);
    for (const fragment of parent.children) {
      const { detail, box, edges } = fragment;
      if (detail?.kind === "text" || fragment.role === "placeholder") {
        if (
          detail?.kind === "text" &&
          style.lineHeight === "normal" &&
          detail.font !== primaryFont(document, style)
        )
          reach(subtree, baseline, metricsOfFont(detail.font, style).withLeading);
        fragment.height = detail ? metrics.ascent + metrics.descent : 0;
        fragment.firstBaseline = metrics.ascent;
        this.places.push({ fragment, parent, subtree, top: baseline - metrics.ascent });
        continue;
      }
      const own = box.kind === "inline" ? metricsOf(document, box.style) : undefined;
      const extent = own?.withLeading ?? atomicExtent(fragment);
      const { verticalAlign } = box.style;
      const isAtEdge = verticalAlign === "top" || verticalAlign === "bottom";
      const target = isAtEdge ? this.subtree(verticalAlign) : subtree;
      const shifted = isAtEdge ? 0 : baseline + this.shiftOf(box.style, extent, style, metrics);
      this.places.push({
        fragment,
        parent,
        subtree: target,
        top: own ? shifted - own.ascent - edges.inset.top : shifted - extent.ascent + edges.margin.top,
      });
      if (own) {
        fragment.height = own.ascent + own.descent + edges.down;
        this.addContent(fragment, shifted, target);
      } else reach(target, shifted, extent);
    }
  }

  /** How far a box's baseline lies below its parent's. */
  private shiftOf(style: Style, { ascent, descent }: Extent, parent: Style, metrics: LineMetrics): number {
    const { verticalAlign: align } = style;
    if (typeof align !== "string")
      return -snap(resolveLength(align, metricsOf(this.layout.document, style).lineHeight));
    if (align === "sub") return snap(parent.fontSize / 5) + 1;
    if (align === "super") return -snap(parent.fontSize / 3) - 1;
    if (align === "text-top") return ascent - metrics.ascent;
    if (align === "text-bottom") return metrics.descent - descent;
    if (align === "middle") return snap((ascent - descent) / 2) - Math.round(metrics.xHeight * 32) / 64;
    return align === "centre-on-baseline" ? (ascent - descent) / 2 : 0;
  }
}

function reach(subtree: Subtree, baseline: number, { ascent, descent }: Extent): void {
  subtree.ascent = Math.max(subtree.ascent, ascent - baseline);
  subtree.descent = Math.max(subtree.descent, descent + baseline);
}

/** A box without a baseline stands on the line with its bottom margin. */
function atomicExtent(fragment: Fragment): Extent {
  const { kind, style, element } = fragment.box;
  const scrolls = style.overflow.y === "hidden" && element?.name !== "button";
  const onBorder = element?.name === "input" ? fragment.height : undefined;
  const baseline =
    kind === "block" ? (scrolls ? undefined : fragment.lastBaseline) : (fragment.firstBaseline ?? onBorder);
  const ascent = baseline === undefined ? outerHeight(fragment) : fragment.edges.margin.top + baseline;
  return { ascent, descent: outerHeight(fragment) - ascent };
}
