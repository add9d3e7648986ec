import {
  type BookmarkStart,
  COMMENT_ICON_POINTS,
  type FieldPart,
  type PageItem,
  type ParagraphStyle,
  type Rect,
  rectPath,
  type Tag,
  translation,
} from "@platen/model/internal";
import { lineRuns, type PlacedRun } from "../../inline/decorating/line-runs.js";
import { isDecorated, runBackground, runLines } from "../../inline/decorating/run-decorations.js";
import { effectItems } from "../../inline/decorating/text-effects.js";
import { boxTextItems, leaderItems, textItem, uprightItems } from "../../inline/decorating/text-items.js";
import { glyphsOf, isRightToLeft, type Segment, segmentText } from "../../inline/segment.js";
import type { AlignedLine } from "../../inline/setting/align-line.js";
import { borderInset } from "../../inline/shaping/text-format.js";
import type { PlacedLine } from "../column/fragment.js";
import type { Canvas, Surroundings } from "./canvas.js";
import { drawingItems, stretchedRule } from "./drawings.js";
import type { ParagraphTags } from "./tags.js";

/** Paints the lines of one paragraph. */
export class LinePainter {
  private pending: PageItem[] = [];
  private pendingTag: Tag | undefined;
  /** Set while a line of exact height is painted. */
  private exactLine: Pick<Rect, "y" | "height"> | undefined;

  constructor(
    private readonly canvas: Canvas,
    private readonly around: Surroundings,
    private readonly tags: ParagraphTags | undefined,
  ) {}

  paint(
    aligned: AlignedLine,
    columnX: number,
    line: PlacedLine,
    { verticalAlign, lineSpacing }: ParagraphStyle,
    findFields?: (runs: readonly PlacedRun[]) => Map<PlacedRun, FieldPart>,
  ): void {
    const top = line.top + this.around.shift;
    const origin = { x: columnX, y: line.baseline + this.around.shift };
    this.exactLine = lineSpacing.rule === "exact" ? { y: top, height: line.height } : undefined;
    const runs = lineRuns(aligned, origin, verticalAlign, this.around.backdrop);
    const decorated = runs.filter(isDecorated);
    for (const run of decorated) this.decorate(runBackground(run));
    const fieldParts = findFields?.(runs);
    for (const run of runs) {
      const fieldPart = fieldParts?.get(run);
      if (fieldPart) this.paintField(fieldPart, run, top, line.height);
      else this.paintRun(run, top, line.height);
    }
    for (const run of decorated) if (!isLabelTab(run.segments[0])) this.decorate(runLines(run));
  }

  /** Adds the items to the canvas that were painted since the tag last changed. */
  flush(): void {
    this.canvas.add(this.pending, this.pendingTag);
    this.pending = [];
  }

  /** A field's run gets an item of its own, which the PDF writer moves into the field. */
  private paintField(fieldPart: FieldPart, run: PlacedRun, top: number, height: number): void {
    this.flush();
    this.paintRun(run, top, height);
    const tag = this.tags?.text;
    if (this.pendingTag !== tag) this.flush();
    if (tag) this.canvas.items.push({ kind: "tag", tag, items: this.pending.splice(0), fieldPart });
  }

  private addPlace({ name, comment, formField }: BookmarkStart, x: number, y: number): void {
    if (comment) {
      // The icon is raised, so that it hides little of the text. The page's number is set later.
      const side = COMMENT_ICON_POINTS;
      const rect = { x, y: y - side / 2, width: side, height: side };
      this.canvas.annotations.push({ kind: "note", page: 0, rect, ...comment });
    } else if (!formField) this.canvas.anchors.push({ name, x, y });
  }

  private paintRun(run: PlacedRun, top: number, height: number): void {
    const segment = run.segments[0];
    if (!segment) return;
    const { source } = segment;
    if (source?.kind === "bookmark") {
      this.addPlace(source, run.x, top);
      return;
    }
    if (source?.style.isChanged) this.canvas.changes.push({ x: run.x, y: top, width: 0, height });
    if (source?.kind === "note" && source.inMargin)
      this.canvas.comments.push({ note: source, x: run.x, y: run.baseline + run.format.descent });
    const link = source?.link;
    const own = source ? this.tags?.text : this.tags?.label;
    const tag = link && own ? this.canvas.tags?.of(link, "Link", own) : own;
    if (segment.box) this.paintBox(segment, run, tag);
    else if (segment.leader) {
      this.decorate(
        leaderItems(segment.leader, segment.format, run.left, run.right, run.baseline, run.color),
      );
    } else if (segment.glyphs.length > 0) this.paintText(run, isRightToLeft(segment), tag);
    if (link && run.right > run.left) {
      const rect = { x: run.left, y: top, width: run.right - run.left, height };
      const description = run.segments.map(segmentText).join("").trim() || undefined;
      this.add({ kind: "link", rect, target: link, description }, tag);
    }
  }

  private paintText(
    { format, segments, x, baseline, color }: PlacedRun,
    rightToLeft: boolean,
    tag: Tag | undefined,
  ): void {
    const item = textItem(format, glyphsOf(segments), x + borderInset(format.style), baseline, color);
    if (this.around.isVertical && format.slot === "east-asian") {
      for (const upright of uprightItems(item, format)) this.add(upright, tag);
      return;
    }
    if (rightToLeft) item.rightToLeft = true;
    if (format.style.effect || format.style.glow) this.decorate(effectItems(item, format.style));
    this.add(item, tag);
  }

  private paintBox(
    { box, source, width }: Segment,
    { x, baseline, color }: PlacedRun,
    tag: Tag | undefined,
  ): void {
    if (source?.kind === "drawing" && box) {
      const { overhang, rule } = source.drawing;
      const origin = { x: x + (overhang?.left ?? 0), y: baseline - box.ascent + (overhang?.top ?? 0) };
      this.flush();
      const items = drawingItems(this.canvas, source.drawing, origin, { ...this.around, parent: tag });
      this.canvas.add(
        rule
          ? [stretchedRule(items, source.drawing, x, width)]
          : this.cropped(items, { ...origin, x, width }),
      );
    } else if (box) {
      const own =
        source?.kind === "equation" && tag
          ? this.canvas.tags?.of(source, "Formula", tag, { altText: "Equation" })
          : tag;
      const parts = (box.texts ?? []).flatMap((text) => boxTextItems(text, color, this.around.isVertical));
      this.add({ kind: "group", transform: translation(x, baseline), items: box.items ?? parts }, own);
    }
  }

  /** Word shows only as much of a picture as lies within a line of exact height. */
  private cropped(items: PageItem[], { x, y, width }: Omit<Rect, "height">): PageItem[] {
    if (!this.exactLine || y >= this.exactLine.y) return items;
    return [{ kind: "group", clip: { path: rectPath({ x, width, ...this.exactLine }) }, items }];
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

function isLabelTab(segment: Segment | undefined): boolean {
  return segment?.kind === "tab" && !segment.source;
}
