// The script of the thread on which DWG files are parsed.
import { parentPort } from "node:worker_threads";
import { type ErrorData, type Limits, PlatenError, type Warning } from "@platen/model/internal";
import type { Drawing } from "../drawing.js";
import { parseDwg } from "./parse-dwg.js";

export interface DwgRequest {
  file: ArrayBuffer;
  limits: Limits;
}

export type DwgReply = { drawing: Drawing; warnings: Warning[] } | { error: ErrorData; cause: unknown };

function answer({ file, limits }: DwgRequest): DwgReply {
  const warnings = new Map<string, Warning>();
  try {
    const drawing = parseDwg(file, {
      limits,
      warn: (warning) => void warnings.set(warning.message, warning),
    });
    return { drawing, warnings: [...warnings.values()] };
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    return { error: error.toJSON(), cause: error.cause };
  }
}

parentPort?.on("message", (request: DwgRequest) => parentPort?.postMessage(answer(request)));
