import { readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type {
  Context,
  FlowDocument,
  Limits,
  Metadata,
  Page,
  PageSelection,
  SourceDocument,
} from "@platen/model";
import type { Workbook } from "@platen/model/internal-workbook";
import { type InputFormat, openDocument } from "@platen/readers";
import { type IdleOption, idleReadOptions } from "@platen/readers/internal";
import { attempt, explain } from "../failures.js";
import { type Operation, startOperation } from "../operation.js";
import type { InputOptions, OperationOptions, PageEditOptions } from "../options.js";
import type { EmbeddedFile } from "../pipeline/embed-files.js";
import { type Input, loadInput, nameOf, pathOf } from "./load.js";

/** An opened document that can always give its pages. */
export interface Source {
  /** Its name in error messages. */
  name: string;
  metadata: Metadata;
  pageCount?: number;
  /** @internal Whether it is a tagged PDF, or a join that has one. */
  isTaggedPdf?: boolean;
  /** @internal Whether it is one input, which had to be decrypted. */
  isEncrypted?: boolean;
  /** @internal The attachments of mail that the output is to embed. */
  embeddedFiles?: readonly EmbeddedFile[];
  pages(selection?: PageSelection): AsyncIterable<Page>;
  flow?(): Promise<FlowDocument>;
  /** @internal It is used only while `flow` is set, so a step that forces the page route need not clear it. */
  workbook?(): Promise<Workbook>;
  dispose(): Promise<void>;
}

/** A source that is one input. */
export interface OpenedSource extends Source {
  format: InputFormat;
  /** The given options that do not apply to this input. */
  idleOptions: IdleOption[];
  /** @internal The names in the `data` option that this input has a place for. */
  usedData?: ReadonlySet<string>;
}

export async function openSource(
  input: Input,
  options: InputOptions & Pick<PageEditOptions, "flatten">,
  operationContext: Context,
  onLinkedFile?: (path: string) => void,
): Promise<OpenedSource> {
  const givenName = options.name ?? nameOf(input);
  const name = givenName ?? "the input";
  const action = `open ${name}`;
  const context = await withResources(operationContext, pathOf(input), options.resources, onLinkedFile);
  const document = await attempt(action, async () => {
    const bytes = await loadInput(input, context.limits, context.signal);
    const opened = await openDocument(bytes, { ...options, name: givenName && basename(givenName) }, context);
    if (opened.format.name !== "pdf" || !(options.data || options.flatten)) return opened;
    return (await import("./pdf-form.js")).withFormEdited(opened, options, context);
  });

  const { format, usedData, enclosures } = document;
  const facts = { format, usedData, idleOptions: idleReadOptions(options, document) };
  const source = sourceOf(document, context, name);
  if (!enclosures?.length) return { ...source, ...facts };
  const { withEnclosures } = await import("./enclosures.js");
  return {
    ...(await attempt(action, () => withEnclosures(source, enclosures, options, context, sourceOf))),
    ...facts,
  };
}

function sourceOf(document: SourceDocument, context: Context, name: string): Source {
  const action = `open ${name}`;
  const flow = document.flow?.bind(document);
  const workbook = document.workbook?.bind(document);
  return {
    name,
    metadata: document.metadata,
    pageCount: document.pageCount,
    isTaggedPdf: document.isTaggedPdf,
    isEncrypted: document.encrypted,
    flow: flow && (() => attempt(action, flow)),
    workbook: workbook && (() => attempt(action, workbook)),
    async *pages(selection) {
      try {
        yield* await pagesOf(document, selection, context);
      } catch (error) {
        throw explain(error, `convert ${name}`);
      }
    },
    dispose: async () => document.dispose?.(),
  };
}

/** Opens one input in a new operation, calls `use`, and then disposes of the input. */
export async function withSource<Result>(
  input: Input,
  options: InputOptions & OperationOptions,
  use: (source: OpenedSource, operation: Operation) => Promise<Result>,
): Promise<Result> {
  const operation = await startOperation(options, {
    action: `read ${options.name ?? nameOf(input) ?? "the input"}`,
  });
  return operation.guard(async () => {
    const source = await openSource(input, options, operation.context);
    try {
      const result = await use(source, operation);
      await attempt(`read ${source.name}`, operation.approve);
      return result;
    } finally {
      await source.dispose();
    }
  });
}

async function withResources(
  context: Context,
  path: string | undefined,
  resources: InputOptions["resources"],
  onRead?: (path: string) => void,
): Promise<Context> {
  const ownFolder = path === undefined ? undefined : dirname(path);
  const inFolder = (folder = ownFolder) =>
    folder === undefined
      ? context.readResource
      : resourceReader(folder, ownFolder ?? folder, context.limits, onRead);
  if (resources === undefined || typeof resources === "string")
    return { ...context, readResource: inFolder(resources) };
  const { withLinkedFiles } = await import("./linked-files.js");
  return withLinkedFiles(resources, context, inFolder);
}

async function pagesOf(document: SourceDocument, selection: PageSelection | undefined, context: Context) {
  if (document.pages) return document.pages(selection);
  const { paginate } = await import("@platen/layout/paginate");
  const flow = await document.flow?.();
  return flow ? paginate(flow, context) : [];
}

/**
 * Reads linked files only from inside one folder: a URL, `..` or a symbolic link cannot escape it. A
 * reference is resolved against the document's folder first, and then against the resources folder.
 */
export function resourceReader(
  folder: string,
  documentFolder: string,
  limits: Limits,
  onRead?: (path: string) => void,
): Context["readResource"] {
  return async (reference) => {
    for (const base of new Set([documentFolder, folder])) {
      const found = await readInside(folder, reference, base, limits).catch(() => undefined);
      if (!found) continue;
      onRead?.(found.path);
      return found.bytes;
    }
    return undefined;
  };
}

async function readInside(folder: string, reference: string, base: string, limits: Limits) {
  const url = new URL(reference.replaceAll("\\", "/"), pathToFileURL(join(resolve(base), sep)));
  // A host would make Windows open a network share.
  if (url.protocol !== "file:" || url.host) return undefined;

  const path = await realpath(fileURLToPath(url));
  const inside = relative(await realpath(folder), path);
  if (inside.split(sep)[0] === ".." || isAbsolute(inside)) return undefined;
  const stats = await stat(path);
  return stats.isFile() && stats.size <= limits.inputBytes
    ? { path, bytes: await readFile(path) }
    : undefined;
}
