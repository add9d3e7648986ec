import type { ByteCursor } from "@platen/containers/internal";
import {
  type Context,
  isMissingDependency,
  type Matrix,
  type Page,
  PlatenError,
  type Point,
} from "@platen/model/internal";
import RECORD_TYPES from "../data/record-types.json" with { type: "json" };
import type { Canvas } from "./canvas.js";

/** What GDI and EMF+ records share while one metafile plays. */
export interface Playback {
  context: Context;
  canvas: Canvas;
  /** From the pixels of the device that the file was recorded for, to points. */
  deviceToPage: Matrix;
  /** Draws a metafile that this one holds as a picture. */
  drawNested(bytes: Uint8Array): Promise<Page>;
  /** Counts the items that are added when a stored path, region or picture is reused, to enforce a limit. */
  countRepeats(items: number): void;
}

/** What a record's handler returns. It is a promise only when the handler must decode a bitmap. */
export type Outcome = unknown;

/** This many commands of a reused path count as one item, because they take about as much memory. */
export const COMMANDS_PER_ITEM = 2;

/** Plays one record. If the record is damaged, this warns and playback continues with the next. */
export function playRecord(context: Context, play: () => Outcome): Promise<unknown> | undefined {
  const skip = (error: unknown) => {
    if (!(error instanceof PlatenError) || error.code === "aborted" || error.code === "limit-exceeded")
      throw error;
    if (isMissingDependency(error)) throw error;
    context.warn({ code: "damaged-part", message: "A damaged record of a metafile was skipped." });
    return undefined;
  };
  try {
    const outcome = play();
    return outcome instanceof Promise ? outcome.catch(skip) : undefined;
  } catch (error) {
    return skip(error);
  }
}

type Dialect = "wmf" | "emf" | "plus";

export function recordName(dialect: Dialect, type: number): string | undefined {
  const names: Record<number, string> = RECORD_TYPES[dialect].names;
  return names[type];
}

/** Warns of a record that has no handler, unless the record has no visible effect. */
export function skipRecord(dialect: Dialect, type: number, context: Context): void {
  if (type in RECORD_TYPES[dialect].harmless) return;
  const name = recordName(dialect, type) ?? "of an unknown type";
  context.warn({ code: "unsupported-content", message: `A metafile record ${name} was left out.` });
}

export function warnCutShort(context: Context): void {
  context.warn({
    code: "damaged-part",
    message: "A metafile is cut short; what comes before the damage was drawn.",
  });
}

/**
 * Reads `count` values. If the count is too large, the cursor throws at the record's end, before much is
 * allocated.
 */
export function repeat<Value>(count: number, read: () => Value): Value[] {
  const values: Value[] = [];
  while (values.length < count) values.push(read());
  return values;
}

/** Reads a float, and replaces NaN or infinity with 0. */
export function readFloat(data: ByteCursor): number {
  const value = data.f32();
  return Number.isFinite(value) ? value : 0;
}

export function readMatrix(data: ByteCursor): Matrix {
  return [
    readFloat(data),
    readFloat(data),
    readFloat(data),
    readFloat(data),
    readFloat(data),
    readFloat(data),
  ];
}

export function readShortPoint(data: ByteCursor): Point {
  return { x: data.i16(), y: data.i16() };
}

/** The map from the unit square onto the parallelogram with these three corners. */
export function parallelogram(topLeft: Point, topRight: Point, bottomLeft: Point): Matrix {
  const { x, y } = topLeft;
  return [topRight.x - x, topRight.y - y, bottomLeft.x - x, bottomLeft.y - y, x, y];
}
