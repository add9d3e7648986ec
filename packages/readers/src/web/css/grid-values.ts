// The values of the grid properties (CSS Grid 2, chapters 7 and 8).

import {
  keywordOf,
  mapAll,
  numberOf,
  positiveLengthOf,
  splitAt,
  type Units,
  type Value,
  wordOf,
} from "@platen/containers/internal-css";
import type { GridLine, TrackBreadth, TrackEntry, TrackSize } from "@platen/model/internal-web";

/** Browsers also limit a grid's size (CSS Grid 2, 5.4). */
const MOST_TRACKS = 10_000;

function breadthOf(value: Value | undefined, units: Units): TrackBreadth | undefined {
  const word = wordOf(value);
  if (word === "auto" || word === "min-content" || word === "max-content") return word;
  if (value?.type === "number" && value.text === "fr")
    return value.number >= 0 ? { fr: Math.min(value.number, 1e9) } : undefined;
  return positiveLengthOf(value, units);
}

export function trackSizeOf(value: Value, units: Units): TrackSize | undefined {
  if (value.type === "function" && value.text === "minmax") {
    const [min, max] = splitAt(value.items, ",").map(([part]) => breadthOf(part, units));
    return min === undefined || max === undefined ? undefined : { min, max };
  }
  if (value.type === "function" && value.text === "fit-content") {
    const limit = positiveLengthOf(value.items[0], units);
    return limit === undefined ? undefined : { min: "auto", max: "max-content", limit };
  }
  const max = breadthOf(value, units);
  return max === undefined ? undefined : { min: typeof max === "object" && "fr" in max ? "auto" : max, max };
}

function entriesOf(values: Value[], units: Units, isRepeated: boolean): TrackEntry[] | undefined {
  let room = MOST_TRACKS;
  return mapAll(values, (value): TrackEntry[] | undefined => {
    if (value.type === "[") return [{ names: value.items.map(({ raw }) => raw) }];
    if (value.type !== "function" || value.text !== "repeat") {
      const size = trackSizeOf(value, units);
      return size && [size];
    }
    const [times = [], tracks = []] = splitAt(value.items, ",");
    const entries = isRepeated ? undefined : entriesOf(tracks, units, true);
    const repeat = keywordOf(times);
    if (!entries?.some((entry) => "min" in entry)) return undefined;
    if (repeat === "auto-fill" || repeat === "auto-fit") return [{ repeat, entries }];
    const wanted = numberOf(times[0], units) ?? 0;
    const count = Math.floor(Math.min(wanted, room / entries.length));
    room -= Math.max(0, count) * entries.length;
    return wanted >= 1 ? Array.from({ length: count }, () => entries).flat() : undefined;
  })?.flat();
}

export function trackListOf(values: Value[], units: Units): TrackEntry[] | "subgrid" | undefined {
  if (wordOf(values[0]) === "subgrid") return "subgrid";
  return keywordOf(values) === "none" ? [] : entriesOf(values, units, false);
}

export function areasOf(values: Value[]): string[][] | undefined {
  if (keywordOf(values) === "none") return [];
  const rows = mapAll(values, ({ type, text }) =>
    type === "string"
      ? text.match(/\.+|[^\s.]+/g)?.map((name) => (name.startsWith(".") ? "." : name))
      : undefined,
  );
  return rows?.every((row) => row.length === rows[0]?.length) ? rows : undefined;
}

export function gridLineOf(values: Value[], units: Units): GridLine | undefined {
  if (keywordOf(values) === "auto") return {};
  const line: GridLine = {};
  for (const value of values) {
    const number = numberOf(value, units);
    if (wordOf(value) === "span") line.isSpan = true;
    else if (value.type === "ident") line.name = value.raw;
    else if (number) line.number = Math.sign(number) * Math.min(Math.ceil(Math.abs(number)), MOST_TRACKS);
    else return undefined;
  }
  return line.isSpan && (line.number ?? 1) < 0 ? undefined : line;
}
