import {
  type Context,
  checkLimit,
  checkOptions,
  isTurnDue,
  type Page,
  PlatenError,
  pause,
  throwIfAborted,
  unlessAborted,
  type Warning,
} from "@platen/model/internal";
import { type Output, type OutputFormat, outputFormat, type WriterInput } from "@platen/writers";
import { explain } from "../failures.js";
import type { Source } from "../input/source.js";
import type { Operation } from "../operation.js";
import type { Target } from "../output/target.js";
import { warnOfIdleWriterOptions } from "./idle-options.js";
import { withPageFields } from "./page-fields.js";
import { type Cut, splitSource } from "./split.js";

/** A format with its options checked. */
export interface ChosenWriter {
  format: OutputFormat;
  options: Record<string, unknown>;
}

export function chooseWriter(formatName: string, options: unknown): ChosenWriter {
  const format = outputFormat(formatName);
  return { format, options: checkOptions(format.options, options, format.name) };
}

/**
 * Writes a document to a target atomically, in parts if `split` is given. Returns the number of pages, or `undefined` if a flow was written
 * to a flow format without being paginated.
 */
export async function writeSource(
  source: Source,
  writer: ChosenWriter,
  target: Target,
  operation: Operation,
  split?: Cut,
): Promise<number | undefined> {
  const { log, context } = operation;
  let pageCount: number | undefined;
  let reflowed = false;

  async function* pagesOf(
    part: Source,
    before: number,
    request?: Parameters<WriterInput["pages"]>[0],
  ): AsyncIterable<Page> {
    pageCount = before;
    log.currentPage = part.flow ? undefined : before + 1;
    for await (const page of part.pages({ ...request, readOnly: true })) {
      checkLimit(context.limits, "pages", ++pageCount);
      log.currentPage = pageCount;
      await pause(context.signal);
      yield page;
      operation.report({ stage: "writing", page: pageCount, pageCount: source.pageCount });
      await operation.checkpoint();
      log.currentPage = pageCount + 1;
    }
    log.currentPage = undefined;
    if (pageCount === 0) throw new PlatenError("empty-input", "it has no pages");
  }

  function writePart(part: Source, assetPrefix: string): Promise<void> {
    const before = pageCount ?? 0;
    // A writer counts pages from the start of its part.
    const warn = (warning: Warning) =>
      context.warn(warning.page === undefined ? warning : { ...warning, page: before + warning.page });
    const partContext = { ...context, warn };
    const input: WriterInput = {
      metadata: part.metadata,
      hasFlow: part.flow !== undefined,
      joinsTaggedPdf: part.isTaggedPdf,
      workbook: part.flow && part.workbook,
      pages: (request) => pagesOf(part, before, request),
      async archivableParts(file, options) {
        const { archivableParts } = await import("@platen/edit/internal-archive");
        const bytes = await archivableParts(file, options, { ...context, ...log.general }).catch(
          (error: unknown) => {
            if (!(error instanceof PlatenError) || error.code !== "damaged-input") throw error;
            const message = "The PDF is damaged, so any comments, fields and attachments are left out.";
            context.warn({ code: "damaged-part", message });
          },
        );
        return bytes ? { bytes } : undefined;
      },
      async flow(textMode = "auto") {
        if (part.flow) {
          const flow = await part.flow();
          await pause(context.signal);
          return withPageFields(flow, context);
        }
        reflowed = true;
        const { reflow } = await import("@platen/reflow");
        return reflow(pagesOf(part, before), { textMode, metadata: part.metadata }, partContext);
      },
    };
    return runWriter(input, writer, target, assetPrefix, partContext);
  }

  try {
    let partCount = 0;
    if (split === undefined) await writePart(source, "");
    else
      for await (const part of splitSource(source, split, log.general))
        await writePart(part, `${++partCount}-`);
    log.currentPage = undefined;
    warnOfIdleWriterOptions(writer, { reflowed }, context);
    await operation.checkpoint();
    await operation.approve();
    await target.commit();
  } catch (error) {
    await target.discard();
    throw explain(error, `convert ${source.name}`);
  }
  operation.report({ stage: "done", page: pageCount ?? 0, pageCount });
  return pageCount;
}

async function runWriter(
  input: WriterInput,
  { format, options }: ChosenWriter,
  target: Target,
  /** The parts of a split share one folder of assets. */
  assetPrefix: string,
  context: Context,
) {
  if (!format.onePagePerFile) {
    const write = await format.load();
    await target.nextFile();
    // A writer that is waiting for a codec is abandoned, and must not reach the discarded target later.
    const liveTarget = () => {
      throwIfAborted(context.signal);
      return target;
    };
    const output: Output = {
      async write(bytes) {
        await liveTarget().write(bytes);
        if (isTurnDue()) await pause(context.signal);
      },
      addAsset: async (name, bytes) => liveTarget().addAsset(assetPrefix + name, bytes),
    };
    return unlessAborted(write(input, output, options, context), context.signal);
  }
  const writePage = await format.load();
  for await (const page of input.pages()) {
    const bytes = await unlessAborted(writePage(page, options, context), context.signal);
    throwIfAborted(context.signal);
    await target.nextFile();
    await target.write(bytes);
  }
}
