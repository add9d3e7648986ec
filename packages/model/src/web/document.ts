import type { MathNode } from "../flow/inline.js";
import type { Sides, Size } from "../graphics/geometry.js";
import type { Font } from "../page/font.js";
import type { PageItem } from "../page/page.js";
import type { LinkTarget, Metadata } from "../page/structure.js";
import type { Style } from "./style.js";

/** Text is as it was written: layout collapses its white space and changes its case. */
export type StyledNode = StyledElement | string;

/** An element after the cascade. Those with `display: none` are left out, and generated content is filled in. */
export interface StyledElement {
  /** Its tag in lower case, or a pseudo-element such as `::before`. */
  name: string;
  attributes: Readonly<Record<string, string>>;
  style: Style;
  children: StyledNode[];
  /** A list item's marker, with its suffix. */
  marker?: StyledElement;
  /** What it shows in the place of its children. */
  replaced?: Replaced;
  /** The size of a form control's content box when its style gives none. Its children are its text. */
  controlSize?: Partial<Size>;
  link?: LinkTarget;
  /** The name by which links reach it. */
  anchor?: string;
}

export type Replaced =
  | { kind: "picture"; picture: WebPicture }
  | { kind: "math"; nodes: MathNode[]; isDisplay: boolean }
  | { kind: "bullet"; shape: "disc" | "circle" | "square" };

/** A bitmap or a drawing. Its natural size is in CSS pixels, and a drawing may lack any part of it. */
export interface WebPicture {
  width?: number;
  height?: number;
  ratio?: number;
  /** What it shows, scaled to the unit square. */
  item?: PageItem;
  /** A drawing keeps its ratio in a box of another shape, unless it says otherwise. */
  fit: "fill" | "contain" | "cover" | "none";
  /** The file that it came from, unless it was written in the page. */
  bytes?: Uint8Array;
}

/** Which page is meant, for the selectors of `@page`. */
export interface PageKind {
  name: string;
  /** From 0. */
  index: number;
  isBlank: boolean;
}

/** A page's box, in CSS pixels. */
export interface PageBox extends Size {
  margin: Sides<number>;
  /** For its background, border and padding. */
  style: Style;
  /** The margin boxes that have content, by names such as `top-center`. */
  marginBoxes(pageNumber: number, pageCount: number): Map<string, StyledElement>;
}

/** A web page, ready for layout. */
export interface WebDocument {
  root: StyledElement;
  mode: "no-quirks" | "limited-quirks" | "quirks";
  metadata: Metadata;
  /** The factor by which the content is enlarged on the page. The default is 1. */
  scale?: number;
  /** Set if it is one page without breaks: whether the page grows to its content, and wide content shrinks. */
  continuous?: { grows: boolean; shrinks: boolean };
  /** Set if the one page is cut down to an element's box. */
  selection?: { selector: string; matches(element: StyledElement): boolean };
  /** The pictures that styles name, by URL. One that could not be loaded is missing. */
  pictures: ReadonlyMap<string, WebPicture>;
  /** The style of an anonymous box inside an element. */
  inheritedStyle(parent: Style, display: Style["display"]): Style;
  /** The available fonts of a style's list of families, in order. There is always one. */
  fontsOf(style: Style): readonly [WebFont, ...WebFont[]];
  pageBox(page: PageKind): PageBox;
  /** The tree for a viewport that is larger by this factor. It is missing if no style depends on the viewport. */
  restyled?(factor: number): Promise<StyledElement>;
}

/** One of the fonts that a style may use. */
export interface WebFont {
  /** Opens the font, which most of a list's fonts never need. */
  open(): Font;
  /** Whether it may be used for a character, by `unicode-range`. */
  covers(codePoint: number): boolean;
}
