import { constants, isAscii, isUtf8 } from "node:buffer";
import { type Context, invalidOption, PlatenError } from "@platen/model/internal";
import { type Decoder, decoderNamed, WINDOWS_1252 } from "./code-pages.js";

const SAMPLE_BYTES = 4096;
const GUESS_SAMPLE_BYTES = 64 * 1024;

/** Detects the encoding from a byte-order mark, or from the zero bytes of UTF-16 that has no such mark. */
export function markedEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";

  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) * 20 < sample.length || Math.min(even, odd) * 10 >= Math.max(even, odd))
    return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/**
 * Returns a decoder for one XML file. The bytes take precedence over the XML declaration, because editors do
 * not update it when they save in another encoding.
 */
export function xmlEncodingOf(bytes: Uint8Array): Decoder {
  const marked = markedEncoding(bytes.subarray(0, 64));
  if (marked || isUtf8(bytes) || isMostlyUtf8(sampleOf(bytes))) return new TextDecoder(marked ?? "utf-8");
  const head = WINDOWS_1252.decode(bytes.subarray(0, 200));
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  return (declared && !/^utf/i.test(declared) && decoderNamed(declared)) || WINDOWS_1252;
}

/** Throws if a file is too long to fit in one JavaScript string. */
export function checkFitsInString({ length }: Uint8Array): void {
  if (length <= constants.MAX_STRING_LENGTH) return;
  throw new PlatenError("limit-exceeded", "it is over 512 MiB, the most text that Node.js can hold", {
    hint: "Split it into smaller files.",
  });
}

/**
 * Counts the bytes that equal one of `characters`, without decoding or copying the input. It stops as soon as
 * the count exceeds `most`.
 */
export function countBytes(bytes: Uint8Array, characters: string, most: number): number {
  const counts = new Uint8Array(256);
  for (const character of characters) counts[character.charCodeAt(0)] = 1;
  let count = 0;
  for (let index = 0; index < bytes.length && count <= most; index++) {
    count += counts[bytes[index] as number] as number;
  }
  return count;
}

/** Decodes a text file in the given or the detected encoding. It warns when it has to guess a code page, which `locale` helps with. */
export async function decodeText(
  bytes: Uint8Array,
  encoding: string | undefined,
  context: Pick<Context, "warn">,
  locale?: string,
): Promise<string> {
  checkFitsInString(bytes);
  if (encoding !== undefined) {
    const decoder = decoderNamed(encoding);
    if (!decoder) throw invalidOption("encoding", "an encoding's name, such as windows-1250", encoding);
    return decoder.decode(bytes);
  }
  const marked = markedEncoding(bytes);
  if (marked || isUtf8(bytes)) return new TextDecoder(marked ?? "utf-8").decode(bytes);

  const sample = sampleOf(bytes);
  const guess = isMostlyUtf8(sample)
    ? "utf-8"
    : await (await import("./guess-code-page.js")).guessCodePage(sample, locale);
  context.warn({
    code: "guessed-encoding",
    message: `The text is not clean Unicode, so it was read as ${guess}. If letters look wrong, set --encoding.`,
    details: { encoding: guess },
  });
  return (decoderNamed(guess) ?? WINDOWS_1252).decode(bytes);
}

/** Returns a sample that holds the first non-ASCII byte, which may be far from the start of the file. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  let start = 0;
  const sampleAt = () => bytes.subarray(start, start + GUESS_SAMPLE_BYTES);
  while (start + GUESS_SAMPLE_BYTES < bytes.length && isAscii(sampleAt())) start += GUESS_SAMPLE_BYTES;
  return sampleAt();
}

/** A legacy code page almost never forms more valid UTF-8 sequences than broken ones. */
function isMostlyUtf8(sample: Uint8Array): boolean {
  const nonAscii = new TextDecoder().decode(sample).match(/\P{ASCII}/gu) ?? [];
  const broken = nonAscii.filter((character) => character === "\ufffd").length;
  return nonAscii.length > 0 && broken * 2 <= nonAscii.length;
}
