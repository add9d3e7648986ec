import type { Place } from "../word/legacy/place.js";
import type { Formatter } from "./format/formatter.js";

export interface Writing extends Place {
  formatter: Formatter;
  /** The rank of each float's `zOrder`. */
  layers: ReadonlyMap<number, number>;
}
