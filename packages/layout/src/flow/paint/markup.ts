// What Word prints beside the text of a document that is under review: change bars, and comments in balloons.
import {
  BLACK,
  type Matrix,
  mixColors,
  type Page,
  type PageItem,
  PathBuilder,
  type Rect,
  rectPath,
  rgb,
  solid,
  transformAnnotation,
  WHITE,
} from "@platen/model/internal";
import { filledRect } from "../../inline/decorating/borders.js";
import { boxRegion, type PageFrame } from "../column/column.js";
import type { Canvas, PlacedComment } from "./canvas.js";

const BAR_WIDTH = 0.75;

/** A bar in the middle of the left margin beside each line that has a tracked change. */
export function changeBars(changes: readonly Rect[], { margins }: PageFrame): PageItem[] {
  const bars: Rect[] = [];
  for (const { y, height } of changes.toSorted((first, second) => first.y - second.y)) {
    const last = bars.at(-1);
    if (last && y <= last.y + last.height + BAR_WIDTH)
      last.height = Math.max(last.height, y + height - last.y);
    else bars.push({ x: margins.x / 2, y, width: BAR_WIDTH, height });
  }
  return bars.map((bar) => filledRect(bar, BLACK));
}

/** Lengths are in points before the page is shrunk. Word's balloons are three inches wide by default. */
const BALLOON = { width: 216, padding: 3, gap: 4, lineWidth: 0.5, tint: 0.12 };
const MARKUP_AREA = { gap: 9, indent: 27, color: rgb(242, 242, 242) };

/** Shrinks a page to make room on its right, and puts its comments there. `canvas` is an empty one to paint them on. */
export function withCommentMargin(
  page: Page,
  { margins }: PageFrame,
  comments: readonly PlacedComment[],
  canvas: Canvas,
): Page {
  // The grey area starts behind the right margin. The balloons start beyond it, so that they hide nothing.
  const left = margins.x + margins.width + MARKUP_AREA.gap;
  const x = Math.max(page.width, left + MARKUP_AREA.indent);
  const width = x + BALLOON.width + MARKUP_AREA.gap;
  canvas.addDecoration([
    filledRect({ x: left, y: 0, width: width - left, height: page.height }, MARKUP_AREA.color),
  ]);
  const area = canvas.items.splice(0);
  paintBalloons(canvas, comments, { x, y: 0, width: BALLOON.width, height: page.height }, left);

  const scale = page.width / width;
  const top = (page.height * (1 - scale)) / 2;
  const transform: Matrix = [scale, 0, 0, scale, 0, top];
  return {
    ...page,
    items: [
      {
        kind: "group",
        transform,
        items: [...area, ...page.items, ...canvas.layers()],
      },
    ],
    annotations: page.annotations?.map((annotation) => transformAnnotation(annotation, transform)),
    anchors: page.anchors?.map((anchor) => ({ ...anchor, x: anchor.x * scale, y: top + anchor.y * scale })),
    bookmarks: page.bookmarks?.map((bookmark) => ({ ...bookmark, y: top + bookmark.y * scale })),
  };
}

/** Each balloon stands as near to its text as the others allow. If they do not fit the page, all are set smaller. */
function paintBalloons(canvas: Canvas, comments: readonly PlacedComment[], room: Rect, bend: number): void {
  const { padding, gap, lineWidth, tint } = BALLOON;
  const inOrder = comments.toSorted((first, second) => first.y - second.y || first.x - second.x);
  const setAt = (scale: number) =>
    inOrder.map((comment) => {
      const { fragments, height } = canvas.setter.stack(
        comment.note.blocks,
        boxRegion(padding, padding, room.width / scale - 2 * padding),
      );
      return { comment, fragments, height: height + 2 * padding, top: 0 };
    });
  const heightOf = (all: readonly { height: number }[]) =>
    all.reduce((sum, { height }) => sum + height + gap, 0);
  let scale = 1;
  let balloons = setAt(scale);
  if (heightOf(balloons) > room.height) {
    // Smaller text also has longer lines, so its height falls with the square of the scale at best.
    scale = Math.sqrt(room.height / heightOf(balloons));
    balloons = setAt(scale);
    scale = Math.min(scale, room.height / heightOf(balloons));
    balloons = setAt(scale);
  }

  let free = room.y;
  for (const balloon of balloons) {
    balloon.top = Math.max(free, balloon.comment.y - 3 * padding);
    free = balloon.top + (balloon.height + gap) * scale;
  }
  free = room.y + room.height;
  for (const balloon of balloons.toReversed()) {
    balloon.top = Math.min(balloon.top, free - (balloon.height + gap) * scale);
    free = balloon.top;
  }

  for (const { comment, fragments, height, top } of balloons) {
    const { note } = comment;
    const color = note.style.color ?? BLACK;
    const stroke = { paint: solid(color), width: lineWidth };
    const leader = new PathBuilder()
      .moveTo(comment.x, comment.y)
      .lineTo(bend, comment.y)
      .lineTo(room.x, top + 3 * padding * scale).path;
    canvas.addDecoration([
      { kind: "path", path: leader, stroke: { ...stroke, dash: [1, 1] } },
      {
        kind: "path",
        path: rectPath({ ...room, y: top, height: height * scale }),
        fill: solid(mixColors(WHITE, color, tint)),
        stroke,
      },
    ]);
    const inner = canvas.inner();
    inner.paint([{ kind: "group", fragments, shift: 0, note }], { shift: 0 });
    const transform: Matrix = [scale, 0, 0, scale, room.x, top];
    canvas.add([{ kind: "group", transform, items: inner.layers() }]);
  }
}
