import {
  type Anchor,
  type Annotation,
  type Bookmark,
  type Color,
  type NoteReference,
  type PageItem,
  type Point,
  type Rect,
  type Section,
  type Tag,
  transformAnnotation,
  transformPoint,
  transformRect,
  translation,
} from "@platen/model/internal";
import type { Fragment } from "../column/fragment.js";
import type { Typesetter } from "../typesetter.js";
import type { Tags } from "./tags.js";

/** What a fragment inherits from the fragments that contain it. */
export interface Surroundings {
  /** How far down it has been moved since it was laid out. */
  shift: number;
  /** The tag that its own tags belong to. */
  parent?: Tag;
  /** The shading behind it, which decides the colour of automatic text. */
  backdrop?: Color;
  /** It is decoration or a repeat, and so gets no tags of its own. */
  isArtifact?: boolean;
  /** Its lines run downward, with East Asian characters upright. */
  isVertical?: boolean;
  /** The section's grid, which text boxes keep to. */
  grid?: Section["grid"];
}

/** A comment for the margin, and the point in the text that it is about. */
export interface PlacedComment extends Point {
  note: NoteReference;
}

/** Collects the items of a page or box in three layers: floats behind the text, text, floats in front. */
export class Canvas {
  readonly items: PageItem[] = [];
  readonly floats: { zOrder: number; isBehind: boolean; items: PageItem[] }[] = [];
  readonly anchors: Anchor[] = [];
  readonly bookmarks: Bookmark[] = [];
  /** The text of the tracked changes that are shown. */
  readonly changes: Rect[] = [];
  readonly comments: PlacedComment[] = [];
  readonly annotations: Annotation[] = [];

  constructor(
    readonly setter: Typesetter,
    private readonly painter: (canvas: Canvas, fragments: readonly Fragment[], around: Surroundings) => void,
    readonly tags?: Tags,
  ) {}

  paint(fragments: readonly Fragment[], around: Surroundings): void {
    this.painter(this, fragments, around);
  }

  /** A canvas for content that will be wrapped in a group. */
  inner(): Canvas {
    return new Canvas(this.setter, this.painter, this.tags);
  }

  add(items: readonly PageItem[], tag?: Tag): void {
    if (items.length === 0) return;
    if (tag) this.items.push({ kind: "tag", tag, items });
    else for (const item of items) this.items.push(item);
  }

  addDecoration(items: readonly PageItem[], { isArtifact }: Pick<Surroundings, "isArtifact"> = {}): void {
    this.add(items, isArtifact ? undefined : this.tags?.decoration);
  }

  /** Copies the anchors and bookmarks of an inner canvas, moved by (x, y), and its markup, mapped by `matrix`. */
  adoptPlaces(inner: Canvas, x = 0, y = 0, matrix = translation(x, y)): void {
    for (const change of inner.changes) this.changes.push(transformRect(matrix, change));
    for (const comment of inner.comments)
      this.comments.push({ ...comment, ...transformPoint(matrix, comment.x, comment.y) });
    for (const annotation of inner.annotations)
      this.annotations.push(transformAnnotation(annotation, matrix));
    for (const anchor of inner.anchors) this.anchors.push({ ...anchor, x: anchor.x + x, y: anchor.y + y });
    for (const bookmark of inner.bookmarks) this.bookmarks.push({ ...bookmark, y: bookmark.y + y });
  }

  layers(): PageItem[] {
    const floats = this.floats.toSorted((first, second) => first.zOrder - second.zOrder);
    const layer = (isBehind: boolean) =>
      floats.filter((float) => float.isBehind === isBehind).flatMap(({ items }) => items);
    return floats.length === 0 ? this.items : [...layer(true), ...this.items, ...layer(false)];
  }
}
