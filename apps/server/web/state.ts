// The page's one state. Events change it, and `draw/` makes the page show it; nothing is read back from the page.
import type { Converted, DocumentDescription, Format, Warning } from "@platen/client";
import type { Annotation } from "@platen/viewer";

/** A document on the service, with what opens it. */
export interface Opened {
  document: DocumentDescription;
  password?: string;
}

export type FileStage =
  | { kind: "uploading"; share: number }
  | { kind: "locked"; documentId: string; problem?: string }
  | ({ kind: "ready" } & Opened)
  | { kind: "failed"; message: string; canRetry: boolean };

export interface FileEntry {
  key: number;
  file: File;
  stage: FileStage;
  /** Their pages count within this file, so they follow it when the files are reordered. */
  marks: readonly Annotation[];
}

export interface Result extends Pick<Converted, "file" | "name"> {
  documentId: string;
  /** What was done to it, such as `PDF/A-2b`. */
  facts: readonly string[];
  warnings: readonly Warning[];
  /** It has none if the service cannot read it back, as with a ZIP. */
  preview?: Opened;
}

export type Run =
  | { kind: "idle"; message?: string }
  | { kind: "running"; message: string; share?: number }
  | { kind: "failed"; message: string; option?: string }
  | { kind: "done"; result: Result };

/** What the service can do. */
export interface Abilities {
  formats: readonly Format[];
  maxUploadBytes: number;
  canSign: boolean;
}

export type Connection =
  | { kind: "connecting" }
  | { kind: "needs-key"; wasWrong: boolean }
  | { kind: "failed"; message: string }
  | { kind: "ready" };

export interface State {
  connection: Connection;
  abilities: Abilities;
  files: readonly FileEntry[];
  /** The options by name. A switch that is on has the value `on`. */
  values: Readonly<Record<string, string>>;
  run: Run;
  /** Which pages the viewer shows while there is a result. */
  tab: "files" | "result";
}

export class Store {
  state: State = {
    connection: { kind: "connecting" },
    abilities: { formats: [], maxUploadBytes: 0, canSign: false },
    files: [],
    values: { format: "pdf" },
    run: { kind: "idle" },
    tab: "files",
  };
  private readonly listeners = new Set<(state: State, before: State) => void>();

  /** Returns a function that stops listening. */
  listen(listener: (state: State, before: State) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  set(changes: Partial<State>): void {
    const before = this.state;
    this.state = { ...before, ...changes };
    for (const listener of this.listeners) listener(this.state, before);
  }

  /**
   * The only way for the user to change files, marks or options. It is refused during a conversion, and it drops
   * the last result, so a result is always of what the page shows. Returns whether the change was made.
   */
  edit(changes: Partial<Pick<State, "files" | "values">>): boolean {
    const isLocked = this.state.run.kind === "running";
    this.set(isLocked ? {} : { ...changes, run: { kind: "idle" } });
    return !isLocked;
  }
}

export type ReadyFile = Opened & Pick<FileEntry, "key" | "marks">;

export function readyFiles({ files }: State): ReadyFile[] {
  return files.flatMap(({ key, stage, marks }) => (stage.kind === "ready" ? { ...stage, key, marks } : []));
}

export function pageCountOf(files: readonly Opened[]): number {
  return files.reduce((count, { document }) => count + document.pages.length, 0);
}

/** Each file with the number of pages that come before it. */
export function withOffsets<Part extends Opened>(files: readonly Part[]): (Part & { offset: number })[] {
  return files.map((file, index) => ({ ...file, offset: pageCountOf(files.slice(0, index)) }));
}

/** The marks of all the files, with their pages counted through the joined document. */
export function joinedMarks(files: readonly (Opened & Partial<ReadyFile>)[]): Annotation[] {
  return withOffsets(files).flatMap(({ marks = [], offset }) =>
    marks.map((mark) => ({ ...mark, page: mark.page + offset })),
  );
}
