import {
  type Anchor,
  type Bookmark,
  type Border,
  type Color,
  commonest,
  type Graphic,
  type GroupItem,
  type LeafItem,
  type LinkTarget,
  type Matrix,
  type Sides,
  type Size,
  sumOf,
  type Tag,
} from "@platen/model/internal";
import { type Box, boundingBox } from "./box.js";
import type { Word } from "./word.js";

export interface Footnote {
  mark: string;
  /** The note's text, in one portion for each page or column that it is printed on. */
  portions: Phrase[][];
}

/** A shaded or outlined box behind some text. */
export interface Panel extends Box {
  shading?: Color;
  border?: Border;
}

/** Words on a baseline with no wide gap between them. */
export interface Phrase extends Box {
  kind: "phrase";
  /** In reading order. */
  words: Word[];
  baseline: number;
  size: number;
  rightToLeft: boolean;
  /** In degrees clockwise, relative to the page's main text. */
  angle: number;
  /** Its index in painting order. */
  order: number;
  /** The index of its block in reading order. */
  block: number;
  tag?: Tag;
  /** Whether it comes from OCR, in which case its size and position are estimates. */
  isRecognised: boolean;
  panel?: Panel;
}

/** A picture, or a group of marks that form one drawing. */
export interface Figure extends Box {
  kind: "figure";
  /** The number of its page. */
  page?: number;
  graphics: Graphic[];
  /** Blocks of text that become text boxes in the figure. */
  labels: Phrase[][];
  altText?: string;
  /** The short labels that stay in the drawing, as those of a chart do. */
  drawnText?: string[];
  link?: LinkTarget;
  /** Whether it lies behind the text, which does not wrap around it. */
  isBackdrop: boolean;
}

export interface GridCell extends Box {
  column: number;
  columnSpan: number;
  rowSpan: number;
  parts: Part[];
  borders: Partial<Sides<Border>>;
  shading?: Color;
  /** The parts of the cell that continue on later pages. */
  continuations?: GridCell[];
}

export interface GridRow {
  cells: GridCell[];
  height: number;
  isHeader?: boolean;
}

/** A table as the page shows it. */
export interface Grid extends Box {
  kind: "grid";
  /** The x of each column edge, from left to right. */
  edges: number[];
  rows: GridRow[];
  /** Whether its edges are drawn rules. Otherwise they were inferred from the text. */
  isRuled: boolean;
}

export type Part = Phrase | Figure | Grid;

/** A horizontal or vertical line. */
export interface Rule {
  isHorizontal: boolean;
  /** Its y if it is horizontal, otherwise its x. */
  at: number;
  from: number;
  to: number;
  /** Undefined for the edge of a shaded box. */
  border?: Border;
}

/** One painted item. A `box` is a plain rectangle or straight line; a `shape` is any other path. */
export interface Mark extends Box {
  kind: "text" | "image" | "shape" | "box";
  item: LeafItem;
  /** The groups around it, outermost first, without their items. */
  groups: readonly GroupItem[];
  order: number;
  tag?: Tag;
  rules: Rule[];
  fill?: Color;
}

/**
 * A page under analysis, rotated upright and split into text and marks. Each step of the analysis removes the
 * phrases and marks that it accounts for.
 */
export interface AnalysedPage extends Size {
  /** From 1. */
  number: number;
  /** Maps the upright page back onto the page as it is printed. */
  toPrinted: Matrix;
  phrases: Phrase[];
  marks: Mark[];
  /** The text as painted items, for drawings that keep their labels. */
  textMarks: Mark[];
  grids: Grid[];
  figures: Figure[];
  links: (Box & { target: LinkTarget })[];
  anchors: Anchor[];
  bookmarks: readonly Bookmark[];
}

/** The font size in points when there is no text to measure. */
export const USUAL_SIZE = 12;

export const isPhrase = (part: Part): part is Phrase => part.kind === "phrase";

export function wordsText({ words }: { words: readonly Word[] }): string {
  return words.map((word) => word.text).join(" ");
}

export function letterCount({ words }: { words: readonly Word[] }): number {
  return sumOf(words, (word) => word.text.length);
}

export function withWords(phrase: Phrase, words: Word[]): Phrase {
  return words.length === phrase.words.length ? phrase : { ...phrase, ...boundingBox(words), words };
}

/** The font size of most of the text. */
export function usualSize(phrases: readonly { words: Word[]; size: number }[]): number {
  return commonest(phrases, ({ size }) => Math.round(size * 2) / 2, letterCount) || USUAL_SIZE;
}

/** All the phrases in some parts, including those in tables. */
export function phrasesIn(parts: readonly Part[]): Phrase[] {
  return parts.flatMap((part) => {
    if (part.kind === "figure") return [];
    return isPhrase(part)
      ? [part]
      : phrasesIn(part.rows.flatMap((row) => row.cells.flatMap((cell) => cell.parts)));
  });
}

/** Returns `tag` or its nearest ancestor that has one of these roles. */
export function tagAround(tag: Tag | undefined, ...roles: Tag["role"][]): Tag | undefined {
  return !tag || roles.includes(tag.role) ? tag : tagAround(tag.parent, ...roles);
}
