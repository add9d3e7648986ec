import type { Context } from "@platen/model";
import { decodeText } from "../encoding/index.js";

const LINE_END = /\r*\n|[\r\v\u0085\u2028\u2029]/;
/** A terminal's colour codes, and controls that print nothing, such as DOS's end-of-file mark. */
const UNPRINTED = /\p{Cc}(?<![\t\f])(\[[\d;]*m)?|\ufeff/gu;
/** Some systems store "é" as a letter and an accent. */
const ACCENTED_LETTER = /\p{L}\p{M}+/gu;

/** The lines of a text file, the same however it was saved. */
export async function readLines(
  bytes: Uint8Array,
  encoding: string | undefined,
  context: Context,
): Promise<string[]> {
  const text = (await decodeText(bytes, encoding, context)).replace(ACCENTED_LETTER, (letter) =>
    letter.normalize(),
  );
  return text.split(LINE_END).map((line) => line.replace(UNPRINTED, ""));
}
