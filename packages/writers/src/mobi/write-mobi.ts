import { type Context, type Page, pause, runWithPauses } from "@platen/model/internal";
import { readBook } from "../book/book.js";
import type { BookOptions } from "../book/options.js";
import { unlessDamaged } from "../damaged-picture.js";
import type { Figure } from "../flow/manuscript.js";
import { drawingPage, pageBitmap, plainImageOf } from "../flow/pictures.js";
import { figuresIn } from "../flow/walk.js";
import type { DocumentFormatWriter } from "../writer.js";
import { BookText } from "./book-text.js";
import { mobiDatabase } from "./database.js";

/** Older Kindles do not show a picture whose record is larger than this. */
const MOST_PICTURE_BYTES = 127 * 1024;
const LONGEST_SIDE_PIXELS = 1200;
const JPEG_QUALITY = 80;
/** Shrinking a little more than the estimate usually saves another attempt. */
const SHRINK_MARGIN = 0.9;

/** Writes a Mobipocket 6 book. */
export const writeMobi: DocumentFormatWriter<BookOptions> = async (input, output, options, context) => {
  const book = await readBook(input, options, context);
  const pictures: Uint8Array[] = [];
  const addPicture = async (page: Page) => {
    const bytes = await unlessDamaged(context, () => smallJpeg(page, context));
    return bytes && pictures.push(bytes);
  };

  const numbers = new Map<Figure, number>();
  const numbersByImage = new Map<unknown, number | undefined>();
  for (const figure of figuresIn(book.chapters.flat())) {
    await pause(context.signal);
    const key = plainImageOf(figure.drawing) ?? figure;
    const number = numbersByImage.get(key) ?? (await addPicture(await drawingPage(figure.drawing, context)));
    numbersByImage.set(key, number);
    if (number) numbers.set(figure, number);
  }
  const coverNumber = book.cover && (await addPicture(book.cover));

  const text = await runWithPauses(new BookText(book, numbers, context).write(), context.signal);
  const content = { text, pictures, coverIndex: coverNumber && coverNumber - 1 };
  for (const bytes of mobiDatabase(book, content, context.date)) await output.write(bytes);
};

async function smallJpeg(
  page: Page,
  context: Context,
  longestSide = LONGEST_SIDE_PIXELS,
): Promise<Uint8Array> {
  const { bytes, width, height } = await pageBitmap(page, "jpeg", context, {
    longestSide,
    quality: JPEG_QUALITY,
  });
  if (bytes.length <= MOST_PICTURE_BYTES) return bytes;
  const scale = SHRINK_MARGIN * Math.sqrt(MOST_PICTURE_BYTES / bytes.length);
  return smallJpeg(page, context, Math.max(width, height) * scale);
}
