import { availableParallelism } from "node:os";
import {
  type Context,
  lettersOf,
  type Page,
  pageList,
  type Rect,
  shareOfPage,
  throwIfAborted,
  unreadPictures,
  type WarningCode,
  withItemsAdded,
} from "@platen/model/internal";
import { engineNamed, type Recognizer } from "./engine.js";
import { checkOcrOptions, type OcrOptions } from "./options.js";
import { hasText, turned, underText, withoutText } from "./page-edits.js";
import { readPage } from "./read-page.js";
import { losesWords, newWords, withoutNoise } from "./sift.js";
import { textLayer } from "./text-layer.js";

/** Tags are numbered far above those of any reader, with a range for each page. */
const FIRST_TAG_ID = 1_000_000_000;
const TAG_IDS_PER_PAGE = 10_000;

/**
 * A page with text is recognised if a picture covers this share of it, as a pasted receipt does but a logo
 * does not.
 */
const LARGE_PICTURE_SHARE = 0.1;
const TURNING_PICTURE_SHARE = 0.6;
/** Smaller pictures are bullets, icons and rules. */
const SMALLEST_WORD_POINTS = { width: 36, height: 8 } as const;

/**
 * Yields the same pages in order, adding an invisible text layer to each page that has no text, or that has a
 * large picture without a text layer. The pages' pictures and real text are not changed.
 */
export async function* recognizePages(
  pages: AsyncIterable<Page> | Iterable<Page>,
  options: OcrOptions,
  context: Context,
): AsyncGenerator<Page> {
  const {
    engine: name = "tesseract",
    language = "eng",
    startupParameters = {},
    settings = {},
    jobs = availableParallelism(),
    force,
    rotatePages,
    onProgress,
  } = checkOcrOptions(options);
  const engine = engineNamed(name);
  const languages = language
    .toLowerCase()
    .split(/[+,]/)
    .map((code) => code.trim());
  const ending = new AbortController();
  const signal = context.signal ? AbortSignal.any([context.signal, ending.signal]) : ending.signal;
  let recognizer: Promise<Recognizer> | undefined;

  async function work(page: Page, number: number): Promise<Finished> {
    if (page.items.length === 0) return { page, number, recognized: false };
    const hadText = hasText(page);
    const keepsText = hadText && !force;
    const pictures = keepsText ? unreadPictures(page).filter(couldHoldWords) : [];
    const pictureShare = pictures.reduce((sum, rect) => sum + shareOfPage(rect, page), 0);
    if (keepsText && !pictures.some((rect) => shareOfPage(rect, page) >= LARGE_PICTURE_SHARE))
      return { page, number, recognized: false, remark: pictures.length > 0 ? "small-pictures" : "typed" };

    recognizer ??= engine.start({ languages, startupParameters, settings });
    const reading = await readPage(keepsText ? underText(page) : page, await recognizer, {
      ...context,
      signal,
      // Several pages are read at once, so each warning must name its own.
      warn: (warning) => context.warn({ page: number, ...warning }),
    });
    const found = keepsText ? newWords(reading, pictures, lettersOf(page)) : reading.paragraphs;
    const paragraphs = withoutNoise(found);
    if (paragraphs.length === 0) {
      if (keepsText) return { page, number, recognized: true, remark: "wordless-pictures" };
      context.warn({ code: "no-text", message: `No words were recognised on page ${number}.`, page: number });
      return { page, number, recognized: true };
    }
    const layer = textLayer(
      { ...reading, paragraphs },
      context.fonts,
      FIRST_TAG_ID + number * TAG_IDS_PER_PAGE,
    );
    const searchable = withItemsAdded(hadText && force ? withoutText(page) : page, layer);
    // A sideways figure is no reason to turn a typed page.
    const turns = rotatePages && (!keepsText || pictureShare >= TURNING_PICTURE_SHARE);
    const remark = losesWords(found, paragraphs) ? "unsure" : undefined;
    return { page: turns ? turned(searchable, reading.turn) : searchable, number, recognized: true, remark };
  }

  const remarks: Pick<Finished, "number" | "remark">[] = [];
  let recognizedPages = 0;
  try {
    for await (const { page, number, recognized, remark } of inOrder(pages, jobs, work)) {
      throwIfAborted(context.signal);
      onProgress?.({ page: number, recognized });
      if (recognized) recognizedPages++;
      if (remark) remarks.push({ number, remark });
      yield page;
    }
  } finally {
    ending.abort();
  }
  warnOf(remarks, recognizedPages, context);
}

interface Finished {
  page: Page;
  /** From 1. */
  number: number;
  recognized: boolean;
  /** Why the page, or a part of it, gave no words. */
  remark?: "typed" | "small-pictures" | "wordless-pictures" | "unsure";
}

function couldHoldWords({ width, height }: Rect): boolean {
  return (
    Math.min(width, height) >= SMALLEST_WORD_POINTS.height &&
    Math.max(width, height) >= SMALLEST_WORD_POINTS.width
  );
}

/** One warning of each kind lists its pages, so that a long document does not give hundreds. */
function warnOf(
  remarks: readonly Pick<Finished, "number" | "remark">[],
  recognizedPages: number,
  context: Context,
): void {
  const pagesWith = (...kinds: Finished["remark"][]) =>
    remarks.filter(({ remark }) => kinds.includes(remark)).map(({ number }) => number);
  const warn = (code: WarningCode, pages: number[], word: (list: string) => string) => {
    const counts = code === "ocr-skipped" && { details: { recognizedPages } };
    if (pages.length > 0) context.warn({ code, message: word(pageList(pages)), page: pages[0], ...counts });
  };
  const pictured = pagesWith("small-pictures");
  const advice =
    pictured.length > 0
      ? ` Small pictures on ${pageList(pictured)} may hold unread words; --force-ocr reads them.`
      : "";
  warn(
    "ocr-skipped",
    pagesWith("typed", "small-pictures"),
    (list) => `OCR skipped ${list}, where there is text already.${advice}`,
  );
  warn(
    "no-text",
    pagesWith("wordless-pictures"),
    (list) => `No new words were recognised in the pictures on ${list}.`,
  );
  warn(
    "approximated-content",
    pagesWith("unsure"),
    (list) => `Marks on ${list} that OCR could not read with confidence are left out of the text.`,
  );
}

/**
 * Processes up to `jobs` pages concurrently and yields them in order. It reads no more than `jobs` pages
 * ahead.
 */
async function* inOrder(
  pages: AsyncIterable<Page> | Iterable<Page>,
  jobs: number,
  work: (page: Page, number: number) => Promise<Finished>,
): AsyncGenerator<Finished> {
  const running: Promise<Finished>[] = [];
  let number = 0;
  for await (const page of pages) {
    const job = work(page, ++number);
    // Avoid an unhandled rejection. The error is thrown later, when this page is yielded.
    job.catch(() => {});
    running.push(job);
    if (running.length >= jobs) yield* running.splice(0, 1);
  }
  yield* running;
}
