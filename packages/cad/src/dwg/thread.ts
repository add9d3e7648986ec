// The script of the thread on which DWG files are parsed.
import { parentPort } from "node:worker_threads";
import { type ErrorData, PlatenError, type Warning } from "@platen/model/internal";
import type { Drawing } from "../drawing.js";
import { parseDwg } from "./parse-dwg.js";

export type DwgReply = { drawing: Drawing; warnings: Warning[] } | { error: ErrorData; cause: unknown };

function answer(bytes: Uint8Array): DwgReply {
  const warnings = new Map<string, Warning>();
  try {
    const drawing = parseDwg(bytes, { warn: (warning) => void warnings.set(warning.message, warning) });
    return { drawing, warnings: [...warnings.values()] };
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    return { error: error.toJSON(), cause: error.cause };
  }
}

parentPort?.on("message", (bytes: Uint8Array) => parentPort?.postMessage(answer(bytes)));
