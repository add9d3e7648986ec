import type { Color } from "../graphics/color.js";
import { type Matrix, type Point, type Rect, transformPoint, transformRect } from "../graphics/geometry.js";
import type { LinkTarget } from "./structure.js";

interface AnnotationBase {
  /** From 1. */
  page: number;
  rect: Rect;
  id?: string;
  author?: string;
  contents?: string;
  /** An ISO 8601 date. */
  modified?: string;
  color?: Color;
  fillColor?: Color;
  lineWidth?: number;
  opacity?: number;
}

/** A reviewer's mark on a page, in the page's own coordinates. */
export type Annotation = AnnotationBase &
  (
    | { kind: "highlight" | "underline" | "strike-out"; areas?: Rect[] }
    /** A conversion removes what lies in the areas, or else in `rect`, for good. */
    | { kind: "redact"; areas?: Rect[] }
    | { kind: "note" | "rectangle" | "ellipse" }
    | { kind: "free-text"; fontSize?: number }
    | { kind: "line"; from: Point; to: Point; arrow?: "start" | "end" | "both" }
    | { kind: "polygon"; points: Point[]; open?: boolean }
    | { kind: "ink"; strokes: Point[][] }
    | { kind: "stamp"; label: string }
    | { kind: "link"; target: LinkTarget }
  );

/** The side of the icon that stands for a document's own comment, in points. */
export const COMMENT_ICON_POINTS = 10;

/** Applies a transform to all the coordinates of an annotation. */
export function transformAnnotation(annotation: Annotation, matrix: Matrix): Annotation {
  const point = ({ x, y }: Point) => transformPoint(matrix, x, y);
  const box = (rect: Rect) => transformRect(matrix, rect);
  const moved = { ...annotation, rect: box(annotation.rect) };
  if ("areas" in moved) return { ...moved, areas: moved.areas?.map(box) };
  if (moved.kind === "line") return { ...moved, from: point(moved.from), to: point(moved.to) };
  if (moved.kind === "polygon") return { ...moved, points: moved.points.map(point) };
  return moved.kind === "ink"
    ? { ...moved, strokes: moved.strokes.map((stroke) => stroke.map(point)) }
    : moved;
}
