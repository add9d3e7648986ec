// The views of one page of a stored document: its picture, its words and its barcodes.
import { type Metadata, type Page, PlatenError } from "@platen/model/internal";
import type { Barcode } from "@platen/ocr/internal-barcodes";
import { attempt } from "../failures.js";
import { openSource, type Source } from "../input/source.js";
import { type Operation, startOperation } from "../operation.js";
import type { OperationOptions } from "../options.js";
import { MemoryTarget, type OutputBytes } from "../output/memory-target.js";
import { noSuchPage } from "../pipeline/page-ranges.js";
import { recognizeText } from "../pipeline/recognize.js";
import { chooseWriter, writeSource } from "../pipeline/write.js";
import { Recent } from "./recent.js";
import type { PageWords, PageWork, Work } from "./work.js";

const PAGES_IN_BLOCK = 32;
const KEPT_BLOCKS = 6;
/** A shorter document is laid out again quickly, and would only push the long ones out. */
const FEWEST_KEPT_PAGES = 5;
/** Pages can hold on to their whole file. */
const MOST_KEPT_FILE_BYTES = 64 * 1024 * 1024;

interface Block {
  metadata: Metadata;
  /** By their numbers, from 1. */
  pages: Map<number, Page>;
}

/**
 * A flowing document must be laid out from its start to reach any page, and a viewer asks for several views of
 * each page and of its neighbours. So each runner keeps the last few blocks of pages that it has laid out.
 */
export class PageViews {
  private readonly blocks = new Recent<Block>(KEPT_BLOCKS);

  picture(work: Extract<Work, { kind: "picture" }>, options: OperationOptions): Promise<OutputBytes> {
    return this.withPage(work, options, async (source, operation) => {
      const target = new MemoryTarget(source.name);
      await writeSource(source, chooseWriter(work.to, work.writerOptions), target, operation);
      return target.files[0]?.bytes ?? new Uint8Array();
    });
  }

  words(work: Extract<Work, { kind: "words" }>, options: OperationOptions): Promise<PageWords> {
    return this.withPage(work, options, async (source, { context }) => {
      const { pageText } = await import("@platen/reflow");
      const found: PageWords = { text: "", words: [] };
      for await (const page of (work.ocr ? recognizeText(source, work.ocr, context) : source).pages()) {
        const { blocks } = pageText(page);
        found.text = blocks.map(({ lines }) => lines.map((line) => line.text).join("\n")).join("\n\n");
        const words = blocks.flatMap((block) => block.lines).flatMap((line) => line.words);
        found.words = words.map(({ text, rect }) => ({ text, ...rect }));
      }
      return found;
    });
  }

  barcodes(work: PageWork, options: OperationOptions): Promise<Barcode[]> {
    return this.withPage(work, options, async (source, { context }) => {
      const { barcodesOf } = await import("@platen/ocr/internal-barcodes");
      const found: Barcode[] = [];
      for await (const page of source.pages())
        found.push(
          ...(await attempt(`read the barcodes of ${source.name}`, () => barcodesOf(page, context))),
        );
      return found;
    });
  }

  /** Calls `use`, in a new operation, with a source that has only the work's page. */
  private async withPage<Result>(
    { input, contentId, pageNumber }: PageWork,
    options: OperationOptions,
    use: (source: Source, operation: Operation) => Promise<Result>,
  ): Promise<Result> {
    const { name = "the input", password } = input.options ?? {};
    const operation = await startOperation(options, { action: `read ${name}` });
    const first = pageNumber - ((pageNumber - 1) % PAGES_IN_BLOCK);
    const key = JSON.stringify([contentId, first, password]);

    return operation.guard(async () => {
      let block = this.blocks.get(key);
      let opened: Source | undefined;
      try {
        if (!block?.pages.has(pageNumber)) {
          opened = await openSource(input.bytes, input.options ?? {}, operation.context);
          // A source that knows its length goes straight to any page. And a page may load its pictures late,
          // under the signal of the operation that made it, so it cannot outlive one that has a signal.
          const keeps =
            opened.pageCount === undefined &&
            !operation.context.signal &&
            input.bytes.length <= MOST_KEPT_FILE_BYTES;
          const range = keeps
            ? { first, last: first + PAGES_IN_BLOCK - 1 }
            : { first: pageNumber, last: pageNumber };
          block = await readBlock(opened, pageNumber, range, operation);
          if (keeps && (first > 1 || block.pages.size >= FEWEST_KEPT_PAGES)) this.blocks.set(key, block);
        }
        const result = await use(sourceOfPage(name, block, pageNumber), operation);
        await attempt(`read ${name}`, operation.approve);
        return result;
      } finally {
        await opened?.dispose();
      }
    });
  }
}

/** Reads a range of pages, and throws if the document ends before the page that is `needed`. */
async function readBlock(
  source: Source,
  needed: number,
  { first, last }: { first: number; last: number },
  operation: Operation,
): Promise<Block> {
  const pages = new Map<number, Page>();
  const wants = (pageNumber: number) => pageNumber >= first && pageNumber <= last;
  let count = 0;
  for await (const page of source.pages({ wants, readOnly: true })) {
    if (wants(++count)) pages.set(count, page);
    if (count === last) break;
    await operation.checkpoint();
  }
  if (count < needed) throw new PlatenError("invalid-option", noSuchPage(source, needed, count));
  return { metadata: source.metadata, pages };
}

function sourceOfPage(name: string, { metadata, pages }: Block, pageNumber: number): Source {
  return {
    name,
    metadata,
    pageCount: 1,
    async *pages() {
      yield pages.get(pageNumber) as Page;
    },
    dispose: async () => undefined,
  };
}
