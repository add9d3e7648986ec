import type { Context, SourceDocument } from "@platen/model";
import type { ReadOptions } from "./read-options.js";

/** Opens one format. It throws a `PlatenError` whose message completes "Cannot open NAME: …". */
export type Reader = (bytes: Uint8Array, options: ReadOptions, context: Context) => Promise<SourceDocument>;
