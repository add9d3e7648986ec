// Work that asks about an input and converts nothing.
import type { PdfProperties } from "@platen/edit/internal-forms";
import type { Metadata, PdfOrigin, Size } from "@platen/model/internal";
import { fileNamed } from "../input/linked-files.js";
import { openSource, withSource } from "../input/source.js";
import { startOperation } from "../operation.js";
import type { OperationOptions } from "../options.js";
import type { WorkInput } from "./work.js";

/** What a document says about itself. For a PDF, no page's content is read to find it. */
export interface Summary {
  format: string;
  metadata: Metadata;
  pages: Size[];
  /** In the outline's order. */
  bookmarks: { title: string; level: number; page: number }[];
  pdf?: PdfProperties;
}

export function summarize(input: WorkInput, options: OperationOptions): Promise<Summary> {
  return withSource(input.bytes, { ...options, ...input.options }, async (source, operation) => {
    const pages: Size[] = [];
    const found: (Summary["bookmarks"][number] & { order: number })[] = [];
    let file: PdfOrigin["file"] | undefined;
    for await (const { width, height, origin, bookmarks = [] } of source.pages({ copyOnly: true })) {
      file ??= origin?.file;
      const page = pages.push({ width, height });
      for (const { title, level, order = found.length } of bookmarks)
        found.push({ title, level, page, order });
      await operation.checkpoint();
    }
    const bookmarks = found.sort((a, b) => a.order - b.order).map(({ order, ...bookmark }) => bookmark);
    const pdf =
      file && (await (await import("@platen/edit/internal-forms")).readProperties(file, operation.context));
    return { format: source.format.name, metadata: source.metadata, pages, bookmarks, pdf };
  });
}

/** The linked files that an input asks for and does not have. Nothing is downloaded, and no page is laid out. */
export async function missingLinks(input: WorkInput, options: OperationOptions): Promise<string[]> {
  const { context, guard } = await startOperation(options);
  const missing = new Set<string>();
  const readResource = async (reference: string) => {
    const bytes = input.files && fileNamed(reference, input.files);
    if (!bytes) missing.add(reference);
    return bytes;
  };
  await guard(async () =>
    (await openSource(input.bytes, input.options ?? {}, { ...context, readResource })).dispose(),
  );
  return [...missing];
}
