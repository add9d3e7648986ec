import { createHash } from "node:crypto";
import { PlatenError } from "@platen/model";
import type { Recent } from "../work/recent.js";
import type { PageWork, Survey, WorkHooks, WorkInput, WorkRunner } from "../work/work.js";
import type { DocumentRecord, DocumentRecords } from "./records.js";

/** A stored file, with its survey and its password. The password is kept only in memory. */
export class Content {
  survey?: Survey;
  private password?: string;

  constructor(
    readonly record: DocumentRecord,
    readonly records: DocumentRecords,
    readonly runner: WorkRunner,
    /** The surveys of encrypted files, which the cache must not hold, by their content and password. */
    private readonly unlockedSurveys: Recent<Survey>,
  ) {
    this.survey = record.survey;
  }

  get isLocked(): boolean {
    return this.record.isEncrypted === true && this.password === undefined;
  }

  /** Surveys the pages, or records that the file is encrypted. */
  async examine(bytes: Uint8Array, hooks?: WorkHooks): Promise<void> {
    try {
      const { name, encoding } = this.record;
      this.survey = await this.runner.run(
        { kind: "survey", input: { bytes, options: { name, encoding } } },
        hooks,
      );
      // Servers name a charset for any kind of file.
      if (this.survey.ignoresEncoding) this.record.encoding = undefined;
      Object.assign(this.record, { survey: this.survey, mimeType: this.survey.mimeType });
    } catch (error) {
      if (!(error instanceof PlatenError && error.code === "password-required")) throw error;
      Object.assign(this.record, { isEncrypted: true, encoding: undefined });
    }
  }

  async unlock(password: string): Promise<void> {
    const { name, content } = this.record;
    const key = createHash("sha256")
      .update(JSON.stringify([content?.id, password]))
      .digest("hex");
    let survey = this.unlockedSurveys.get(key);
    if (!survey) {
      const bytes = await (await this.records.data(this.record)).bytes();
      survey = await this.runner.run({ kind: "survey", input: { bytes, options: { name, password } } });
      this.unlockedSurveys.set(key, survey);
    }
    this.survey = structuredClone(survey);
    this.password = password;
  }

  lock(): void {
    this.password = undefined;
    this.survey = this.record.survey;
  }

  requireUnlocked(): void {
    if (this.isLocked) {
      throw new PlatenError("password-required", `Cannot open ${this.record.name}: it is encrypted.`, {
        hint: "Give its password.",
      });
    }
  }

  async page(pageNumber: number): Promise<PageWork> {
    // `input` throws for a document without content.
    return { input: await this.input(), contentId: this.record.content?.id as string, pageNumber };
  }

  /** The caller's own `encoding` outranks the one that the file's server named. */
  async input(given: { encoding?: string } = {}): Promise<WorkInput> {
    this.requireUnlocked();
    const bytes = await (await this.records.data(this.record)).bytes();
    const { name, encoding } = this.record;
    return {
      bytes,
      options: { name, password: this.password, ...(encoding && !given.encoding && { encoding }) },
    };
  }
}
