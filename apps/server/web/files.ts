import { ServiceError } from "@platen/client";
import type { Annotation } from "@platen/viewer";
import type { Service } from "./service.js";
import { type FileEntry, type FileStage, readyFiles, type Store, withOffsets } from "./state.js";
import { explain, sizeText } from "./wording.js";

/** What the user does to the list of files. Each file uploads as soon as it is added. */
export class Files {
  private readonly uploads = new Map<number, AbortController>();
  private lastKey = 0;

  constructor(
    private readonly store: Store,
    private readonly service: Service,
  ) {}

  add(files: readonly File[]): void {
    const added = files.map(
      (file): FileEntry => ({ key: ++this.lastKey, file, stage: { kind: "uploading", share: 0 }, marks: [] }),
    );
    if (added.length === 0 || !this.store.edit({ files: [...this.entries, ...added] })) return;
    for (const entry of added) this.upload(entry);
  }

  remove(key: number): void {
    const stage = this.entryOf(key)?.stage;
    if (!this.store.edit({ files: this.entries.filter((entry) => entry.key !== key) })) return;
    this.uploads.get(key)?.abort();
    if (stage?.kind === "ready") this.service.discard(stage.document.id);
    if (stage?.kind === "locked") this.service.discard(stage.documentId);
  }

  move(key: number, index: number): void {
    const entry = this.entryOf(key);
    if (!entry || !this.entries[index] || this.entries[index] === entry) return;
    this.store.edit({ files: this.entries.filter((other) => other !== entry).toSpliced(index, 0, entry) });
  }

  retry(key: number): void {
    const entry = this.entryOf(key);
    if (entry && this.store.edit({})) this.upload(entry);
  }

  async unlock(key: number, password: string): Promise<void> {
    const stage = this.entryOf(key)?.stage;
    if (stage?.kind !== "locked" || !this.store.edit({})) return;
    try {
      const document = await this.service.client.documents.loadFromCache(stage.documentId, { password });
      this.setStage(key, { kind: "ready", document, password });
    } catch (error) {
      const isWrong = error instanceof ServiceError && error.code === "wrong-password";
      this.setStage(key, { ...stage, problem: isWrong ? "That is not its password." : explain(error) });
    }
  }

  /** Gives each file its share of the marks on the joined pages. */
  setMarks(joined: readonly Annotation[]): void {
    const marksByKey = new Map(
      withOffsets(readyFiles(this.store.state)).map(({ key, offset, document }) => [
        key,
        joined
          .map((mark) => ({ ...mark, page: mark.page - offset }))
          .filter(({ page }) => page >= 1 && page <= document.pages.length),
      ]),
    );
    this.store.edit({
      files: this.entries.map((entry) => ({ ...entry, marks: marksByKey.get(entry.key) ?? [] })),
    });
  }

  /** Replaces the files with the result, and clears the options, which the result already has in it. */
  continueWithResult(): void {
    const { run } = this.store.state;
    if (run.kind !== "done") return;
    for (const { key } of this.entries) this.remove(key);
    this.store.edit({ values: { format: "pdf" } });
    this.add([new File([run.result.file], run.result.name)]);
  }

  private get entries(): readonly FileEntry[] {
    return this.store.state.files;
  }

  private entryOf(key: number): FileEntry | undefined {
    return this.entries.find((entry) => entry.key === key);
  }

  private setStage(key: number, stage: FileStage): void {
    this.store.set({ files: this.entries.map((entry) => (entry.key === key ? { ...entry, stage } : entry)) });
  }

  private async upload({ key, file }: FileEntry): Promise<void> {
    const { maxUploadBytes } = this.store.state.abilities;
    if (file.size > maxUploadBytes) {
      const message = `It is larger than the ${sizeText(maxUploadBytes)} that this service takes.`;
      return this.setStage(key, { kind: "failed", message, canRetry: false });
    }
    const upload = new AbortController();
    this.uploads.set(key, upload);
    this.setStage(key, { kind: "uploading", share: 0 });
    try {
      const document = await this.service.client.documents.loadFromFile(file, {
        signal: upload.signal,
        onProgress: ({ sent, total }) => this.setStage(key, { kind: "uploading", share: sent / total }),
      });
      this.setStage(
        key,
        document.needsPassword ? { kind: "locked", documentId: document.id } : { kind: "ready", document },
      );
    } catch (error) {
      const isFilesFault = error instanceof ServiceError && [413, 415, 422].includes(error.status);
      this.setStage(key, { kind: "failed", message: explain(error), canRetry: !isFilesFault });
    } finally {
      this.uploads.delete(key);
    }
  }
}
