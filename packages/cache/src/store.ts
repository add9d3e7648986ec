import { invalidOption, PlatenError } from "@platen/model/internal";
import type { Address } from "./names.js";

/** An entry's text, and the version that a conditional write must match to replace it. */
export interface Stored {
  text: string;
  version: string;
}

/**
 * The primitives that a storage back end provides. `Cache` builds expiry, retries and blobs on top of them.
 */
export interface Store {
  /** The size of the chunks that blobs are cut into. */
  readonly chunkBytes: number;
  /** The least time between two writes to one entry, if the service behind it has such a limit. */
  readonly writeIntervalMilliseconds?: number;
  read(address: Address): Promise<Stored | undefined>;
  /**
   * Compare-and-swap: writes only if the entry is still `expected`, or still absent. An undefined `text`
   * deletes it.
   */
  swap(address: Address, expected: Stored | undefined, text: string | undefined): Promise<boolean>;
  /** The entries of one region, or of all. */
  list(region?: string): AsyncIterable<Address>;

  /** A chunk is written once, under a name that is never used again. */
  writeChunk(name: string, bytes: Uint8Array): Promise<void>;
  readChunk(name: string): Promise<Uint8Array | undefined>;
  deleteChunk(name: string): Promise<void>;
  listChunks(): AsyncIterable<string>;

  /** Removes the store's own temporary data that interrupted writes left behind. */
  tidy?(isAbandoned: (name: string) => boolean): Promise<void>;
  /** A second store beside this one, which only this user of the machine can read. */
  privatePart?(): Store;
  close(): Promise<void>;
}

/** A write was refused for lack of room. Nothing of it was stored, and it may succeed later. */
export class CacheFullError extends PlatenError {}

/** Refuses a parameter of a store's URL that would be ignored or misread. */
export function checkParameters({ searchParams }: URL, known: readonly string[]): void {
  const stray = [...searchParams.keys()].find((name) => !known.includes(name));
  if (stray) throw invalidOption("a parameter of the URL", known.join(" or "), stray);
}
