import type { DocumentSource } from "../source.js";
import type { Annotation } from "./annotation.js";

/** Typing changes the annotations with each key, and some stores take only one write a second. */
const PAUSE_MILLISECONDS = 1000;

/** Saves one document's annotations soon after they change. Saves never overlap, so the newest always wins. */
export class Saver {
  private unsaved?: readonly Annotation[];
  private last: Promise<void> = Promise.resolve();
  private timer?: number;

  constructor(
    private readonly source: DocumentSource,
    private readonly onEnd: (error?: Error) => void,
  ) {}

  change(annotations: readonly Annotation[]): void {
    if (!this.source.save) return;
    this.unsaved = annotations;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.saveQuietly(), PAUSE_MILLISECONDS);
  }

  /** Resolves when the service has every change so far. After a failure, the changes wait for the next call. */
  save(): Promise<void> {
    clearTimeout(this.timer);
    this.last = this.last.catch(() => undefined).then(() => this.send());
    return this.last;
  }

  /** For callers that leave a failure to `onEnd`. */
  saveQuietly(): void {
    this.save().catch(() => undefined);
  }

  private async send(): Promise<void> {
    const sent = this.unsaved;
    if (!sent) return;
    try {
      await this.source.save?.(sent);
    } catch (error) {
      this.onEnd(error as Error);
      throw error;
    }
    if (this.unsaved === sent) this.unsaved = undefined;
    this.onEnd();
  }
}
