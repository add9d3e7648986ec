import {
  type Annotation,
  checkOptions,
  invalidOption,
  PlatenError,
  type Warning,
} from "@platen/model/internal";
import type { DocumentInfo } from "../inspect.js";
import { type AnnotationsSource, OPERATION_OPTIONS, type OperationOptions } from "../options.js";
import { readAnnotations } from "../pipeline/annotate.js";
import type {
  DocumentStructure,
  PackedOutput,
  PlainConvertOptions,
  StoredMetadata,
  WorkHooks,
  WorkInput,
} from "../work/work.js";
import type { Content } from "./content.js";
import { DocumentPage } from "./page.js";
import { cacheUriOf, type DocumentRecord } from "./records.js";
import { hashToken } from "./user-token.js";

/** A document in a cache: a file, or a virtual one made of other documents' pages. */
export class CachedDocument {
  name: string;
  annotations: Annotation[];
  /** Whether `dispose` also disposes of `documents`. */
  autoDisposeDocuments = false;
  private parts: { document: CachedDocument; pageNumber: number }[];
  private savedState?: string;
  private isDisposed = false;
  private unplacedAnnotations?: string;

  /** @internal */
  constructor(
    private readonly content: Content,
    parts: { document: CachedDocument; pageNumber: number }[] = [],
  ) {
    this.name = content.record.name;
    this.annotations = structuredClone(content.record.annotations);
    this.unplacedAnnotations = content.record.unplacedAnnotations;
    this.parts = parts;
    if (content.record.savedAt) this.savedState = this.state();
  }

  get id(): string {
    return this.content.record.id;
  }

  /** Where it was downloaded from, or else its `cacheUri`. */
  get uri(): string {
    return this.content.record.uri ?? this.cacheUri;
  }

  /** A URI that `loadFromUri` resolves from the cache, without a download. */
  get cacheUri(): string {
    return cacheUriOf(this.id);
  }

  get mimeType(): string {
    return this.content.survey?.mimeType ?? this.content.record.mimeType;
  }

  /** Only a virtual document's pages can be changed. Any document's name and annotations can. */
  get isReadOnly(): boolean {
    return this.content.record.content !== undefined;
  }

  /** Whether it has no unsaved changes. */
  get cacheStatus(): "synced" | "not-synced" {
    return this.savedState === this.state() ? "synced" : "not-synced";
  }

  get lastCacheSyncTime(): Date | undefined {
    const { savedAt } = this.content.record;
    return savedAt === undefined ? undefined : new Date(savedAt);
  }

  get isEncrypted(): boolean {
    return (
      this.content.record.isEncrypted === true || this.documents.some((document) => document.isEncrypted)
    );
  }

  /** An encrypted document has no pages until `decrypt` has succeeded. */
  get needsPassword(): boolean {
    return this.content.isLocked || this.documents.some((document) => document.needsPassword);
  }

  get metadata(): StoredMetadata {
    return this.content.survey?.metadata ?? {};
  }

  /** The warnings from laying it out, such as font substitutions. */
  get warnings(): readonly Warning[] {
    return this.content.survey?.warnings ?? this.documents.flatMap((document) => document.warnings);
  }

  get structure(): DocumentStructure {
    return this.content.survey?.structure ?? structureOf(this.pages);
  }

  get pages(): readonly DocumentPage[] {
    const sizes = this.content.survey?.pages;
    if (sizes) return sizes.map((size, index) => new DocumentPage(this, index + 1, size, this.content));
    if (this.needsPassword) return [];
    const pagesOf = new Map(this.documents.map((document) => [document, document.pages]));
    return this.parts.map(({ document, pageNumber }) => {
      const page = pagesOf.get(document)?.[pageNumber - 1];
      if (!page)
        throw new PlatenError("not-found", `Document ${document.id} no longer has a page ${pageNumber}.`);
      return page;
    });
  }

  /** The documents that a virtual document takes its pages from. */
  get documents(): readonly CachedDocument[] {
    return [...new Set(this.parts.map((part) => part.document))];
  }

  get hasDocuments(): boolean {
    return this.parts.length > 0;
  }

  /** The password stays in this object, and is never stored. */
  async decrypt(password: string): Promise<void> {
    if (this.content.isLocked) {
      await this.content.unlock(password);
      if (this.unplacedAnnotations)
        await this.importAnnotations(Buffer.from(this.unplacedAnnotations, "base64"));
      return;
    }
    // The parts of a virtual document may have different passwords, so a password is accepted if it opens any
    // part.
    const locked = this.documents.filter((document) => document.needsPassword);
    const tries = await Promise.allSettled(locked.map((document) => document.decrypt(password)));
    const [first] = tries;
    if (first?.status === "rejected" && tries.every(({ status }) => status === "rejected"))
      throw first.reason;
  }

  /**
   * Replaces the annotations with a checked list, or with those of an XFDF or JSON file. `onWarning` is called for
   * those that are left out or simplified.
   */
  async importAnnotations(
    source: AnnotationsSource,
    options?: Pick<OperationOptions, "onWarning">,
  ): Promise<void> {
    const { onWarning } = checkOptions<Pick<OperationOptions, "onWarning">>(
      { onWarning: OPERATION_OPTIONS.onWarning },
      options,
      "options",
    );
    const warnings = new Map<string, Warning>();
    const set = await readAnnotations(source, { warn: (warning) => warnings.set(warning.message, warning) });
    for (const warning of warnings.values()) onWarning?.(warning);
    const { pages, needsPassword } = this;
    if (!needsPassword && set.lastPage > pages.length) {
      throw invalidOption("an annotation's page", `a number up to ${pages.length}`, set.lastPage);
    }
    const isList = typeof source !== "string" && !(source instanceof Uint8Array);
    this.unplacedAnnotations = needsPassword && !isList ? Buffer.from(source).toString("base64") : undefined;
    this.annotations =
      needsPassword && isList ? [...source] : pages.flatMap((page, index) => set.onPage(index + 1, page));
  }

  /** The annotations as the text of a file. */
  async exportAnnotations(format: "xfdf" | "json"): Promise<string> {
    this.content.requireUnlocked();
    const { saveAnnotations } = await import("@platen/writers/annotations");
    const onPage = (pageNumber: number) => this.annotations.filter(({ page }) => page === pageNumber);
    return saveAnnotations(
      this.pages.map(({ width, height, pdfFrame }, index) => ({
        width,
        height,
        pdfFrame,
        annotations: onPage(index + 1),
      })),
      format,
    );
  }

  /** Replaces a virtual document's pages. */
  setPages(pages: readonly DocumentPage[]): void {
    if (this.isReadOnly) {
      throw new PlatenError("invalid-state", "A file's pages cannot be changed.", {
        hint: "Create a virtual document of them.",
      });
    }
    if (!Array.isArray(pages) || !pages.every((page) => page instanceof DocumentPage))
      throw invalidOption("pages", "pages of documents", pages);
    this.parts = pages.map(({ document, pageNumber }) => ({ document, pageNumber }));
  }

  /** Converts it, with its annotations when there is an `annotationsMode`. Several files come as a ZIP. */
  async convert(options: PlainConvertOptions & WorkHooks): Promise<PackedOutput> {
    const { signal, onProgress, ...plain } = options ?? {};
    if (this.isDisposed) throw new PlatenError("invalid-state", `Document ${this.id} has been disposed of.`);
    const inputs = await this.inputs(plain);
    // Areas to redact apply whatever the mode is, so that no output leaves with what they mark.
    const stored = this.annotations.filter(({ kind }) => plain.annotationsMode || kind === "redact");
    const annotations = plain.annotations ?? (stored.length > 0 ? stored : undefined);
    const output = await this.content.runner.run(
      { kind: "convert", inputs, options: { ...plain, annotations } },
      { signal, onProgress },
    );
    return { ...output, name: output.name.replace(/^.*(?=\.)/s, () => this.name.replace(/\.\w+$/, "")) };
  }

  /** What `inspect` reports of its file, such as a PDF's form fields and signatures. */
  async inspect(): Promise<DocumentInfo> {
    if (!this.isReadOnly) {
      throw new PlatenError("invalid-state", `Document ${this.id} is virtual, and has no file.`, {
        hint: "Inspect the documents that it is made of.",
      });
    }
    return this.content.runner.run({ kind: "inspect", input: await this.content.input() });
  }

  /** Releases this object and forgets its password. The document stays in the cache. */
  dispose(): void {
    if (this.autoDisposeDocuments) for (const document of this.documents) document.dispose();
    this.isDisposed = true;
    this.content.lock();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.dispose();
  }

  /** @internal */
  async save(userToken: string | undefined, changes: Partial<DocumentRecord>): Promise<void> {
    const { record, records } = this.content;
    const state = this.state();
    const token = record.savedAt ? record.token : (record.token ?? hashToken(userToken));
    Object.assign(
      record,
      await records.save({ ...record, ...JSON.parse(state), token, ...changes }, userToken),
    );
    this.savedState = state;
  }

  /** The fields that a user can change, as JSON. */
  private state(): string {
    const parts = this.parts.map(({ document, pageNumber }) => ({ documentId: document.id, pageNumber }));
    return JSON.stringify({
      name: this.name,
      annotations: this.annotations,
      unplacedAnnotations: this.unplacedAnnotations ?? "",
      parts: this.isReadOnly ? undefined : parts,
    });
  }

  private async inputs(options: PlainConvertOptions): Promise<WorkInput[]> {
    if (this.isReadOnly) return [await this.content.input(options)];
    const files = new Map<CachedDocument, WorkInput>();
    for (const document of this.documents) files.set(document, await document.content.input(options));
    return pageRuns(this.parts).map(({ document, pageNumbers }) => {
      const { bytes, options } = files.get(document) as WorkInput;
      // Select no pages of a whole document: a selection would drop its flow, which formats such as DOCX
      // need.
      const isWhole = pageNumbers.length === document.pages.length;
      return { bytes, options: { ...options, pages: isWhole ? undefined : pageNumbers.join(",") } };
    });
  }
}

interface PageOf<Document> {
  document: Document;
  pageNumber: number;
}

/** Groups pages into runs of ascending pages from one document, so that each run needs only one pass. */
function pageRuns<Document>(
  pages: readonly PageOf<Document>[],
): { document: Document; pageNumbers: number[] }[] {
  const runs: { document: Document; pageNumbers: number[] }[] = [];
  for (const { document, pageNumber } of pages) {
    const run = runs.at(-1);
    if (run?.document === document && pageNumber > (run.pageNumbers.at(-1) ?? 0))
      run.pageNumbers.push(pageNumber);
    else runs.push({ document, pageNumbers: [pageNumber] });
  }
  return runs;
}

/** The bookmarks and links of some pages, renumbered. A link to a page that is not among them is left out. */
function structureOf(pages: readonly PageOf<{ structure: DocumentStructure }>[]): DocumentStructure {
  const structure: DocumentStructure = { bookmarks: [], links: [] };
  for (const [index, { document, pageNumber }] of pages.entries()) {
    const page = index + 1;
    const isHere = (entry: { page: number }) => entry.page === pageNumber;
    for (const bookmark of document.structure.bookmarks.filter(isHere))
      structure.bookmarks.push({ ...bookmark, page });
    for (const link of document.structure.links.filter(isHere)) {
      const targetPage =
        1 + pages.findIndex((other) => other.document === document && other.pageNumber === link.targetPage);
      if (link.target.kind === "url") structure.links.push({ ...link, page });
      else if (targetPage > 0) structure.links.push({ ...link, page, targetPage });
    }
  }
  return structure;
}
