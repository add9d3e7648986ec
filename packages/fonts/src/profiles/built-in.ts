import { remember } from "@platen/model/internal";
import { nameKey } from "../names.js";
import { readData, readDataBytes } from "../package-files.js";
import { inOrderedList } from "../ranges.js";
import {
  type FontMeasures,
  type Kerning,
  type StyleMeasures,
  shapeInEm,
  type WidthPart,
  type Widths,
} from "./measures.js";
import type { StyleProfile } from "./profile.js";

// `scripts/build-profiles.js` writes these files. Each has a JSON value on each line: a header, then the
// tables that the header refers to by line number. A table is parsed only when some text needs it.

interface Header extends Omit<FontMeasures, "styles"> {
  standIns: string[];
  styles: StoredStyle[];
}

interface StoredStyle extends Omit<StyleProfile, "widths" | "kerning"> {
  unitsPerEm: number;
  estimatedWidths?: number;
  widthLines: Partial<Record<WidthPart, number>>;
  kerningLine?: number;
}

interface StoredKerning {
  /** The characters among which a pair that is not listed has no kerning. */
  covers: string;
  /** First characters, then adjustment, then second characters: `{ "AÀ": { "-89": "VW" } }`. */
  groups: Record<string, Record<string, string>>;
}

export interface BuiltInProfile extends FontMeasures {
  /** The substitutes to try, if the substitution table has no entry for the family. */
  standIns: readonly string[];
}

const NEWLINE = 0x0a;

const profiles = new Map<string, BuiltInProfile>();

/** From the key of each name of a family to the name of its file. */
function index(): Record<string, string> {
  return readData("profiles/index");
}

/** The profile of the family with this name, which may be a localised or PostScript name. */
export function builtInProfile(name: string): BuiltInProfile | undefined {
  const [files, key] = [index(), nameKey(name)];
  return Object.hasOwn(files, key) ? profileIn(files[key] as string) : undefined;
}

export function allBuiltInProfiles(): BuiltInProfile[] {
  return [...new Set(Object.values(index()))].map(profileIn);
}

function profileIn(file: string): BuiltInProfile {
  return remember(profiles, file, () => {
    const bytes = readDataBytes(`profiles/${file}.jsonl`);
    const header = parseLine<Header>(bytes, 0);
    return { ...header, styles: header.styles.map((style) => readStyle(style, bytes)) };
  });
}

function parseLine<Value>(bytes: Buffer, line: number): Value {
  let start = 0;
  for (let skipped = 0; skipped < line; skipped++) start = bytes.indexOf(NEWLINE, start) + 1;
  return JSON.parse(bytes.toString("utf8", start, bytes.indexOf(NEWLINE, start)));
}

function readStyle(style: StoredStyle, bytes: Buffer): StyleMeasures {
  const { bold, italic, unitsPerEm, widthLines, kerningLine, estimatedWidths = 0 } = style;
  const parsed = new Map<WidthPart, Widths>();
  const readPart = (line?: number) => readWidths(line ? parseLine(bytes, line) : {}, unitsPerEm);
  let boxes: StyleMeasures["boxes"] | undefined;
  const { metrics, stem } = shapeInEm({ metrics: style.metrics, stem: style.stem }, unitsPerEm);
  return {
    bold,
    italic,
    metrics,
    stem,
    get boxes() {
      boxes ??= shapeInEm({ boxes: style.boxes }, unitsPerEm).boxes;
      return boxes;
    },
    parts: Object.keys(widthLines) as WidthPart[],
    widths: (part) => remember(parsed, part, () => readPart(widthLines[part])),
    estimatedWidths,
    kerning: kerningLine ? lazyKerning(() => parseLine(bytes, kerningLine), unitsPerEm) : undefined,
  };
}

/** Each advance lists its code points. A negative number ends a range that the number before it starts. */
function readWidths(stored: Record<string, number[]>, unitsPerEm: number): Widths {
  const widths = new Map<number, number>();
  for (const units in stored) {
    const width = Number(units) / unitsPerEm;
    let codePoint = 0;
    for (const item of stored[units] as number[]) {
      if (item >= 0) codePoint = item;
      for (; codePoint <= Math.abs(item); codePoint++) widths.set(codePoint, width);
    }
  }
  return widths;
}

function lazyKerning(read: () => StoredKerning, unitsPerEm: number): Kerning {
  let table: StoredKerning | undefined;
  let firsts: string[] = [];
  const rows = new Map<string, [adjustment: string, seconds: string][]>();
  return (first, second) => {
    if (!table) {
      table = read();
      firsts = Object.keys(table.groups);
    }
    const { groups, covers } = table;
    const row = remember(rows, first, () =>
      Object.entries(groups[firsts.find((group) => group.includes(first)) ?? ""] ?? {}),
    );
    const found = row.find((cell) => cell[1].includes(second));
    if (found) return Number(found[0]) / unitsPerEm;
    const isCovered =
      inOrderedList(covers, first.charCodeAt(0)) && inOrderedList(covers, second.charCodeAt(0));
    return isCovered ? 0 : undefined;
  };
}
