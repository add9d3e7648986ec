import { type Context, type Page, PlatenError } from "@platen/model";
import type { Reader } from "../reader.js";

/** A picture's size in points, and its items. */
export async function drawMetafile(_bytes: Uint8Array, _context: Context): Promise<Page> {
  throw new PlatenError("unsupported", "this format cannot be read yet");
}

export const readEmf: Reader = async () => {
  throw new PlatenError("unsupported", "this format cannot be read yet");
};
