import { type LinkTarget, type PageItem, type ParagraphStyle, type Tag, translation } from "@platen/model";
import type { PlacedLine } from "../flow/fragment.js";
import type { AlignedLine } from "../line/align-line.js";
import { alignedDrop } from "../line/line-height.js";
import { glyphsOf, isRightToLeft, type Piece, pieceText, totalWidth } from "../text/piece.js";
import { borderInset } from "../text/run-box.js";
import type { Canvas, Surroundings } from "./canvas.js";
import { drawingItems, stretchedRule } from "./drawings.js";
import { runBackground, runLines, type Stretch } from "./run-decorations.js";
import type { ParagraphTags } from "./tags.js";
import { effectItems } from "./text-effects.js";
import { boxTextItems, leaderItems, textColor, textItem, uprightItems } from "./text-items.js";

/** Paints the lines of one paragraph. */
export class LinePainter {
  private pending: PageItem[] = [];
  private pendingTag: Tag | undefined;

  constructor(
    private readonly canvas: Canvas,
    private readonly around: Surroundings,
    private readonly tags: ParagraphTags | undefined,
  ) {}

  paint(aligned: AlignedLine, columnX: number, line: PlacedLine, { verticalAlign }: ParagraphStyle): void {
    const top = line.top + this.around.shift;
    let x = columnX + aligned.x;
    const stretches = groupPieces(aligned.pieces).map((pieces): Stretch => {
      const { format } = pieces[0];
      const drop = verticalAlign ? alignedDrop(pieces[0], aligned.pieces, verticalAlign) : 0;
      const baseline = line.baseline + this.around.shift + drop;
      const start = x;
      x += totalWidth(pieces);
      const left = Math.max(start, columnX + aligned.inkLeft);
      const right = Math.min(x, columnX + aligned.inkRight);
      return {
        format,
        pieces,
        x: start,
        left,
        right,
        baseline,
        color: textColor(format.style, this.around.backdrop),
      };
    });
    for (const stretch of stretches) this.decorate(runBackground(stretch));
    for (const stretch of stretches) this.paintStretch(stretch, top, line.height);
    for (const stretch of stretches) if (!isLabelTab(stretch.pieces[0])) this.decorate(runLines(stretch));
  }

  /** Hands over what has been painted since the tag last changed. */
  flush(): void {
    this.canvas.add(this.pending, this.pendingTag);
    this.pending = [];
  }

  private paintStretch(stretch: Stretch, top: number, height: number): void {
    const piece = stretch.pieces[0];
    if (!piece) return;
    const { source } = piece;
    if (source?.kind === "bookmark") {
      this.canvas.anchors.push({ name: source.name, x: stretch.x, y: top });
      return;
    }
    const link = source?.link;
    const own = source ? this.tags?.text : this.tags?.label;
    const tag = link && own ? this.canvas.tags?.of(link, "Link", own) : own;
    if (piece.box) this.paintBox(piece, stretch, tag);
    else if (piece.leader) {
      this.decorate(
        leaderItems(piece.leader, piece.format, stretch.left, stretch.right, stretch.baseline, stretch.color),
      );
    } else if (piece.glyphs.length > 0) this.paintText(stretch, isRightToLeft(piece), tag);
    if (link && stretch.right > stretch.left) {
      const rect = { x: stretch.left, y: top, width: stretch.right - stretch.left, height };
      const description = stretch.pieces.map(pieceText).join("").trim() || undefined;
      this.add({ kind: "link", rect, target: link, description }, tag);
    }
  }

  private paintText(
    { format, pieces, x, baseline, color }: Stretch,
    rightToLeft: boolean,
    tag: Tag | undefined,
  ): void {
    const item = textItem(format, glyphsOf(pieces), x + borderInset(format.style), baseline, color);
    if (this.around.isVertical && format.slot === "east-asian") {
      for (const upright of uprightItems(item, format)) this.add(upright, tag);
      return;
    }
    if (rightToLeft) item.rightToLeft = true;
    if (format.style.effect || format.style.glow) this.decorate(effectItems(item, format.style));
    this.add(item, tag);
  }

  private paintBox(
    { box, source, width }: Piece,
    { x, baseline, color }: Stretch,
    tag: Tag | undefined,
  ): void {
    if (source?.kind === "drawing" && box) {
      const { overhang, rule } = source.drawing;
      const origin = { x: x + (overhang?.left ?? 0), y: baseline - box.ascent + (overhang?.top ?? 0) };
      this.flush();
      const items = drawingItems(this.canvas, source.drawing, origin, { ...this.around, parent: tag });
      this.canvas.add(rule ? [stretchedRule(items, source.drawing, x, width)] : items);
    } else if (box) {
      const own =
        source?.kind === "equation" && tag
          ? this.canvas.tags?.of(source, "Formula", tag, { altText: "Equation" })
          : tag;
      const parts = (box.texts ?? []).flatMap((text) => boxTextItems(text, color, this.around.isVertical));
      this.add({ kind: "group", transform: translation(x, baseline), items: box.items ?? parts }, own);
    }
  }

  private decorate(items: readonly PageItem[]): void {
    for (const item of items) this.add(item, this.tags && this.canvas.tags?.decoration);
  }

  private add(item: PageItem, tag: Tag | undefined): void {
    if (tag !== this.pendingTag) this.flush();
    this.pendingTag = tag;
    this.pending.push(item);
  }
}

function isLabelTab(piece: Piece | undefined): boolean {
  return piece?.kind === "tab" && !piece.source;
}

function linkOf({ source }: Piece): LinkTarget | undefined {
  return source?.kind === "bookmark" ? undefined : source?.link;
}

/** Neighbouring words and spaces of one look become one item. */
function groupPieces(pieces: readonly Piece[]): [Piece, ...Piece[]][] {
  const groups: [Piece, ...Piece[]][] = [];
  let group: [Piece, ...Piece[]] | undefined;
  for (const piece of pieces) {
    if (piece.kind === "optional-hyphen") continue;
    if (group && looksAlike(group[0], piece)) {
      group.push(piece);
    } else {
      group = [piece];
      groups.push(group);
    }
  }
  return groups;
}

function looksAlike(first: Piece, second: Piece): boolean {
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
