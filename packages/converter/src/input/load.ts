import { readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { addAbortSignal, Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import {
  checkLimit,
  invalidOption,
  type Limits,
  throwIfAborted,
  unlessAborted,
} from "@platen/model/internal";
import { StreamStore } from "./stream-store.js";

/** A path or `file:` URL, bytes, a Blob or File, or a Node or web stream. */
export type Input = string | URL | Uint8Array | ArrayBuffer | Blob | AsyncIterable<Uint8Array>;

export function pathOf(input: Input): string | undefined {
  if (!(input instanceof URL)) return typeof input === "string" ? input : undefined;
  if (input.protocol !== "file:") throw invalidOption("the input", "a file: URL", input.href);
  return fileURLToPath(input);
}

/** An input's own name: its path, or the `name` of a File. */
export function nameOf(input: Input): string | undefined {
  const fileName = typeof input === "object" && input !== null && "name" in input ? input.name : undefined;
  return pathOf(input) ?? (typeof fileName === "string" ? fileName : undefined);
}

/**
 * Reads a whole input into memory. If its size is known and over the limit, it is refused without being read.
 */
export async function loadInput(input: Input, limits: Limits, signal?: AbortSignal): Promise<Uint8Array> {
  const path = pathOf(input);
  if (path !== undefined) return loadFile(path, limits, signal);
  if (input instanceof Uint8Array) return input;
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (isStream(input)) return loadStream(input, limits, signal);
  if (!(input instanceof Blob)) throw invalidOption("the input", "a path, bytes, a Blob or a stream", input);
  checkLimit(limits, "inputBytes", input.size);
  return new Uint8Array(await input.arrayBuffer());
}

function isStream(input: unknown): input is AsyncIterable<Uint8Array> {
  return typeof input === "object" && input !== null && Symbol.asyncIterator in input;
}

async function loadFile(path: string, limits: Limits, signal?: AbortSignal): Promise<Uint8Array> {
  const stats = statSync(path);
  checkLimit(limits, "inputBytes", stats.size);
  // One synchronous read is faster than many trips through the thread pool, and parsing will block for
  // longer anyway.
  if (stats.isFile()) return readFileSync(path);
  // A pipe or a device states no size.
  const file = await open(path);
  try {
    return await loadStream(file.createReadStream({ autoClose: false }), limits, signal);
  } finally {
    await file.close();
  }
}

async function loadStream(
  stream: AsyncIterable<Uint8Array>,
  limits: Limits,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const store = new StreamStore();
  // An open Node stream, such as a terminal, would keep the process alive after an abort.
  if (signal && stream instanceof Readable) addAbortSignal(signal, stream);
  const readAll = async () => {
    for await (const chunk of stream) {
      if (!(chunk instanceof Uint8Array)) throw invalidOption("the input", "a stream of bytes", typeof chunk);
      throwIfAborted(signal);
      checkLimit(limits, "inputBytes", store.size + chunk.length);
      await store.add(chunk);
    }
  };
  try {
    await unlessAborted(readAll(), signal);
    return await store.bytes();
  } catch (error) {
    throwIfAborted(signal);
    throw error;
  } finally {
    await store.dispose();
  }
}
