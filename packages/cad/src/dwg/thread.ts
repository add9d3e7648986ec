// The script of the thread on which DWG files are parsed.
import { serialize } from "node:v8";
import { parentPort } from "node:worker_threads";
import { type ErrorData, type Limits, PlatenError, type Warning } from "@platen/model/internal";
import type { Drawing } from "../drawing.js";
import { parseDwg } from "./parse-dwg.js";

const ENTITIES_PER_BATCH = 1000;

export interface DwgRequest {
  file: ArrayBuffer;
  limits: Limits;
}

/** A message is decoded in one call. So the blocks of `drawing` are empty, and their entities come in serialized batches. */
export type DwgReply =
  | { drawing: Drawing; batches: [block: string, entities: Uint8Array][]; warnings: Warning[] }
  | { error: ErrorData; cause: unknown };

function answer({ file, limits }: DwgRequest): DwgReply {
  const warnings = new Map<string, Warning>();
  try {
    const drawing = parseDwg(file, {
      limits,
      warn: (warning) => void warnings.set(warning.message, warning),
    });
    const batches: [string, Uint8Array][] = [];
    for (const [key, block] of drawing.blocks) {
      for (let start = 0; start < block.entities.length; start += ENTITIES_PER_BATCH)
        batches.push([key, serialize(block.entities.slice(start, start + ENTITIES_PER_BATCH))]);
      block.entities = [];
    }
    return { drawing, batches, warnings: [...warnings.values()] };
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    return { error: error.toJSON(), cause: error.cause };
  }
}

parentPort?.on("message", (request: DwgRequest) => parentPort?.postMessage(answer(request)));
