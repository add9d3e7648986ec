import { DEFAULT_LIMITS, damaged, type EncodedImage, type Limits } from "@platen/model/internal";
import { decodeAhead, headerWithinLimits } from "./decode.js";
import { endsEarly } from "./header/boxes.js";
import { isCodestream } from "./header/jpeg2000.js";
import { hasEnd } from "./jpeg/segments.js";
import { untouchedStream } from "./pack/untouched.js";
import { inflateRows } from "./png/decode.js";
import { readPng } from "./png/header.js";
import { readDirectories } from "./tiff/directory.js";

function isCutShort({ format, bytes }: EncodedImage): boolean {
  if (format === "jpeg") return !hasEnd(bytes);
  if (format === "tiff") return !readDirectories(bytes).at(-1)?.isLast;
  const hasBoxes = format === "avif" || format === "heic" || (format === "jp2" && !isCodestream(bytes));
  return hasBoxes && endsEarly(bytes);
}

/**
 * Throws a `PlatenError` when a picture is truncated or cannot be decoded. For data that a PDF embeds
 * directly, such as JPEG, only the structure is checked.
 */
export async function verifyImage(
  image: EncodedImage,
  limits: Readonly<Limits> = DEFAULT_LIMITS,
  signal?: AbortSignal,
): Promise<void> {
  const header = headerWithinLimits(image, limits);
  if (isCutShort(image)) throw damaged("the picture is cut short");
  if (image.format === "png") inflateRows(readPng(image.bytes));
  else if (!untouchedStream(image, header)) await decodeAhead(image, header, signal);
}
