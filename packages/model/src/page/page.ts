import type { Color } from "../graphics/color.js";
import type { Matrix, Rect, Size } from "../graphics/geometry.js";
import type { FillRule, Path } from "../graphics/path.js";
import type { Annotation } from "./annotation.js";
import type { FontFace, Glyph } from "./font.js";
import type { FieldPart } from "./form-field.js";
import type { Image } from "./image.js";
import type { BlendMode, Paint, Stroke } from "./paint.js";
import type { PdfFrame } from "./pdf-frame.js";
import type { Anchor, Bookmark, LinkTarget, Tag } from "./structure.js";

/** What is printed: a size in points, and items painted in order from the top left. */
export interface Page extends Size {
  items: readonly PageItem[];
  anchors?: readonly Anchor[];
  bookmarks?: readonly Bookmark[];
  /** Marks that a PDF keeps as real annotations. Other formats do not draw them. */
  annotations?: readonly Annotation[];
  /** The resolution in dots per inch, if the page is a scan or a photo. */
  resolution?: { x: number; y: number };
  /**
   * The rotation and crop of the source PDF's page. A new PDF keeps them, and XFDF coordinates depend on
   * them.
   */
  pdfFrame?: PdfFrame;
  /** Set on a page of a PDF. The PDF writer copies the page from there, unless it has been edited since. */
  origin?: PdfOrigin;
  /** @internal Some of its tag items may have a `fieldPart`. */
  hasFormFields?: boolean;
}

/** The PDF that a page came from, and its place there. */
export interface PdfOrigin {
  /** One object for all pages of a file. */
  file: { bytes: Uint8Array; password?: string };
  /** From 0. */
  pageIndex: number;
  /**
   * Items drawn over the copied page, such as recognised text. They are also the last items of `Page.items`.
   */
  added?: readonly PageItem[];
}

/** Anything that stands on a page. */
export type PageItem = TextItem | PathItem | ImageItem | GroupItem | LinkItem | TagItem;

/** Glyphs of one face and size. With neither fill nor stroke, it is invisible but searchable. */
export interface TextItem {
  kind: "text";
  face: FontFace;
  size: number;
  /** The left end of the baseline. */
  x: number;
  y: number;
  /** From left to right, whichever way the text reads. */
  glyphs: readonly Glyph[];
  rightToLeft?: boolean;
  /** Rotates, slants or stretches the run around (x, y). Paints and stroke widths are not affected. */
  transform?: Matrix;
  /** Synthetic bold: the width, in em, of a stroke in the fill's paint. */
  embolden?: number;
  fill?: Paint;
  stroke?: Stroke;
  /** The family that the author asked for, when `face` stands in for it. */
  family?: string;
  /** From 0 to 1, for recognised text. */
  confidence?: number;
}

/** Filled first, then stroked. */
export interface PathItem {
  kind: "path";
  path: Path;
  fill?: Paint;
  fillRule?: FillRule;
  stroke?: Stroke;
}

/** A picture, placed by a transform. */
export interface ImageItem {
  kind: "image";
  image: Image;
  /**
   * Maps the unit square, with the first stored pixel at (0, 0), into place. It includes any EXIF rotation.
   */
  transform: Matrix;
  /** Enlarge with nearest-neighbour sampling instead of interpolation. */
  pixelated?: boolean;
}

/** The area outside which a group does not show. */
export interface Clip {
  path: Path;
  fillRule?: FillRule;
}

/** A soft mask: the luminance or the alpha of these items sets the group's opacity at each point. */
export interface Mask {
  mode: "luminance" | "alpha";
  items: readonly PageItem[];
}

/** A group of items. Its items, clip and mask are all in the coordinate space of `transform`. */
export interface GroupItem {
  kind: "group";
  items: readonly PageItem[];
  transform?: Matrix;
  clip?: Clip;
  mask?: Mask;
  opacity?: number;
  blend?: BlendMode;
  /** Blend modes inside see only the group. Opacity, a mask or a blend mode imply it. */
  isolated?: boolean;
}

/** An area to click. It paints nothing. */
export interface LinkItem {
  kind: "link";
  rect: Rect;
  target: LinkTarget;
  description?: string;
  border?: LinkBorder;
}

/** The frame that a PDF viewer shows around a link. It is no part of the page, so only PDF keeps it. */
export interface LinkBorder {
  color: Color;
  width: number;
  dash?: readonly number[];
  /** Only the bottom edge shows. */
  underline?: boolean;
}

/** Gives its items a role in the document's structure. When tags nest, an item belongs to the innermost. */
export interface TagItem {
  kind: "tag";
  tag: Tag;
  /** @internal The items are what a form field shows. */
  fieldPart?: FieldPart;
  items: readonly PageItem[];
}
