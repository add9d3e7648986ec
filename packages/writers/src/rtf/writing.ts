import type { Block, Steps } from "@platen/model/internal";
import type { Place } from "../word/legacy/shapes.js";
import type { Formatter } from "./format/formatter.js";

export interface Writing extends Place {
  formatter: Formatter;
  /** The rank of each float's `zOrder`. */
  layers: ReadonlyMap<number, number>;
  /** A callback that writes the blocks inside a cell, a note or a text box. */
  blocksRtf(blocks: readonly Block[], writing: Writing, end?: string): Steps<string>;
}
