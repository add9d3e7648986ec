import { loadCore } from "./load.js";
import { parseShading } from "./shadings.js";
import { checkStreamSize, decompress, type StreamOwner } from "./streams.js";
import type { Core, Dict, Evaluator, ImageRequest } from "./types.js";

/** The document that pdf.js is working for. */
export interface Client extends StreamOwner {
  /** Receives each message that pdf.js would have printed. */
  log(message: string): void;
  /** Decodes an image, and adds the operator that paints it. */
  paintImage(evaluator: Evaluator, request: ImageRequest): Promise<void>;
  /** Set once a DeviceCMYK colour with cyan, magenta or yellow in it has been converted to sRGB. */
  usesProcessInks: boolean;
}

const CMYK_COMPONENTS = 4;

let core: Core | undefined;
let client: Client | undefined;
let lastTurn: Promise<unknown> = Promise.resolve();

/** The parser, which is loaded on first use. */
export function pdfjs(): Core {
  core ??= loadCore(
    {
      log: (message) => client?.log(String(message)),
      paintImage: (evaluator, request) => client?.paintImage(evaluator, request),
      checkStreamSize: (stream, byteCount) => checkStreamSize(client, stream, byteCount),
      decompress: (stream, format) => decompress(client, stream, format),
      parseShading: (...request) => parseShading(pdfjs(), ...request),
      noteCmyk,
    },
    (error) => client?.fail(error),
  );
  return core;
}

/** Black ink alone is common in plain text, and looks much the same in every viewer. */
function noteCmyk(inks: ArrayLike<number>, offset: number, count: number): void {
  const end = offset + count * CMYK_COMPONENTS;
  for (let at = offset; at < end && client?.usesProcessInks === false; at += CMYK_COMPONENTS)
    client.usesProcessInks = Boolean(inks[at] || inks[at + 1] || inks[at + 2]);
}

/**
 * Queues work for a document. The parser has one set of callbacks for all documents, so only one may use it at a
 * time. That costs nothing, as they share one thread.
 */
export function takeTurn<Result>(asking: Client, work: () => Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(async () => {
    client = asking;
    try {
      return await work();
    } finally {
      client = undefined;
    }
  });
  lastTurn = turn.then(ignore, ignore);
  return turn;
}

function ignore(): void {}

export function asDict(value: unknown): Dict | undefined {
  return value instanceof pdfjs().Dict ? value : undefined;
}

export function asName(value: unknown): string | undefined {
  return value instanceof pdfjs().Name ? value.name : undefined;
}

/** Decodes a text string, in any of PDF's encodings. */
export function asText(value: unknown): string | undefined {
  return typeof value === "string" ? pdfjs().stringToPDFString(value) : undefined;
}

export function asNumber(value: unknown): number | undefined {
  return typeof value === "number" ? value : undefined;
}

export function asArray(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}
