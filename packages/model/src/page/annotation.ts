import type { Color } from "../graphics/color.js";
import type { Point, Rect } from "../graphics/geometry.js";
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
    | { kind: "note" | "rectangle" | "ellipse" }
    | { kind: "free-text"; fontSize?: number }
    | { kind: "line"; from: Point; to: Point; arrow?: "start" | "end" | "both" }
    | { kind: "polygon"; points: Point[]; open?: boolean }
    | { kind: "ink"; strokes: Point[][] }
    | { kind: "stamp"; label: string }
    | { kind: "link"; target: LinkTarget }
  );
