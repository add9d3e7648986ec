import { checkOptions, type FramedSize, transformRect, walkItems } from "@platen/model/internal";
import { markdownToHtml } from "@platen/readers/internal";
import { convertToBytes } from "../convert.js";
import { withSource } from "../input/source.js";
import { inspect } from "../inspect.js";
import { startOperation } from "../operation.js";
import { OPERATION_OPTIONS, type OperationOptions } from "../options.js";
import { SIGN_OPTIONS, withSigner } from "../pipeline/sign-options.js";
import { PageViews } from "./page-views.js";
import type {
  DocumentStructure,
  PackedOutput,
  ResultOf,
  RunnerSettings,
  Survey,
  Work,
  WorkHooks,
  WorkInput,
  WorkRunner,
} from "./work.js";

/** A runner for documents and jobs that works on the calling thread, with these fonts and limits. */
export function inThisThread(settings: RunnerSettings = {}): WorkRunner {
  checkOptions<RunnerSettings>(
    {
      ...OPERATION_OPTIONS,
      signer: { type: "object", fields: SIGN_OPTIONS, description: "The key that signs" },
    },
    settings,
    "options",
  );
  const views = new PageViews();
  return {
    async run<Given extends Work>(work: Given, hooks?: WorkHooks) {
      return (await perform(work, { ...settings, ...hooks }, views)) as ResultOf<Given>;
    },
  };
}

async function perform(
  work: Work,
  { signer, ...options }: RunnerSettings,
  views: PageViews,
): Promise<ResultOf<Work>> {
  switch (work.kind) {
    case "convert":
      return convertAndPack(work, options, signer);
    case "summary":
      return (await import("./examine.js")).summarize(work.input, options);
    case "missing-links":
      return (await import("./examine.js")).missingLinks(work.input, options);
    case "markdown-to-html":
      return markdownToHtml(work.bytes, (await startOperation(options)).context);
    case "survey":
      return survey(work.input, options);
    case "inspect":
      return inspect(work.input.bytes, { ...options, ...work.input.options });
    case "picture":
      return views.picture(work, options);
    case "words":
      return views.words(work, options);
    case "barcodes":
      return views.barcodes(work, options);
  }
}

async function convertAndPack(
  work: Work & { kind: "convert" },
  options: OperationOptions,
  signer: RunnerSettings["signer"],
): Promise<PackedOutput> {
  const entries = work.inputs.map(({ bytes, options, files }) => ({
    input: bytes,
    options: files ? { ...options, resources: { files } } : options,
  }));
  const { bytes, files, format, mimeType, ...report } = await convertToBytes(entries, {
    ...options,
    ...work.options,
    sign: work.options.sign && withSigner(work.options.sign, signer),
  });
  const name = files[0]?.name ?? "";
  if (files.length === 1) return { name, mimeType, bytes, ...report };

  const { zipSync } = await import("fflate");
  const members = Object.fromEntries(files.map((file) => [file.name, file.bytes]));
  // ZIP stores local time, so a local date gives the same bytes in every zone.
  const archive = zipSync(members, { level: 1, mtime: new Date(2000, 0, 1) });
  return {
    name: name.replace(/(-1)?\.\w+$/, ".zip"),
    mimeType: "application/zip",
    bytes: archive,
    ...report,
  };
}

function survey(input: WorkInput, options: OperationOptions): Promise<Survey> {
  return withSource(input.bytes, { ...options, ...input.options }, async (source, operation) => {
    const pages: FramedSize[] = [];
    const structure: DocumentStructure = { bookmarks: [], links: [] };
    const anchorPages = new Map<string, number>();
    for await (const { width, height, pdfFrame, items, anchors = [], bookmarks = [] } of source.pages()) {
      const page = pages.push({ width, height, pdfFrame });
      for (const { name } of anchors) anchorPages.set(name, page);
      for (const { title, level, y } of bookmarks) structure.bookmarks.push({ title, level, page, y });
      walkItems(items, (item, toPage) => {
        if (item.kind === "link")
          structure.links.push({ page, rect: transformRect(toPage, item.rect), target: item.target });
      });
      await operation.checkpoint();
    }
    for (const link of structure.links) {
      if (link.target.kind === "anchor") link.targetPage = anchorPages.get(link.target.name);
    }
    const { created, modified, ...texts } = source.metadata;
    const metadata = { ...texts, created: created?.toJSON(), modified: modified?.toJSON() };
    const { name: format, mimeType } = source.format;
    const ignoresEncoding = source.idleOptions.some(({ option }) => option === "encoding") || undefined;
    return {
      format,
      mimeType,
      metadata,
      pages,
      structure,
      ignoresEncoding,
      warnings: operation.log.warnings,
    };
  });
}
