import type { Annotation, JobStatus } from "@platen/client";
import { SCANS } from "./options.js";
import { Objection, type Plan, planOf } from "./plan.js";
import type { Service } from "./service.js";
import type { Result, Run, Store } from "./state.js";
import { counted, explain, reword, sizeText } from "./wording.js";

/** Runs the page's conversions as jobs, one at a time. */
export class Conversion {
  private running?: AbortController;

  constructor(
    private readonly store: Store,
    private readonly service: Service,
  ) {
    store.listen(({ run }, { run: before }) => {
      if (before.kind === "done" && run !== before) service.discard(before.result.documentId);
    });
  }

  async start(): Promise<void> {
    if (this.store.state.run.kind === "running") return;
    this.running = new AbortController();
    const { signal } = this.running;
    // A cancelled conversion may still hear from the service, and must not touch the state then.
    const report = (run: Run) => signal.aborted || this.store.set({ run, tab: "result" });
    try {
      report({ kind: "running", message: "Waiting for the files…" });
      await this.uploadsEnded();
      signal.throwIfAborted();
      report({ kind: "running", message: "Starting…" });
      const result = await this.convert(planOf(this.store.state), report, signal);
      if (signal.aborted) this.service.discard(result.documentId);
      report({ kind: "done", result });
    } catch (error) {
      const { message, option } =
        error instanceof Objection ? error : { message: explain(error), option: undefined };
      report({ kind: "failed", message, option });
    }
  }

  /** The page is free at once, even if the service cannot be reached. */
  cancel(): void {
    if (this.store.state.run.kind !== "running") return;
    this.running?.abort();
    this.store.set({ run: { kind: "idle", message: "Cancelled." } });
  }

  private uploadsEnded(): Promise<void> {
    return new Promise((resolve) => {
      const check = () => {
        if (this.store.state.files.some(({ stage }) => stage.kind === "uploading")) return;
        stop();
        resolve();
      };
      const stop = this.store.listen(check);
      check();
    });
  }

  private async convert(plan: Plan, report: (run: Run) => void, signal: AbortSignal): Promise<Result> {
    const { documents, jobs } = this.service.client;
    // Each job gets a virtual document of its own, so that its marks never stay on an uploaded file.
    const parts = plan.files.map(({ document, password }) => ({ documentId: document.id, password }));
    const input = await documents.create(parts, { name: plan.files[0]?.document.name });
    let jobToken: string | undefined;
    try {
      if (plan.marks.length > 0)
        await documents.saveToCache(input.id, { annotations: plan.marks as Annotation[] });
      signal.throwIfAborted();
      ({ jobToken } = await jobs.submit({ ...plan.request, inputDocumentId: input.id }));
      const status = await jobs.wait(jobToken, {
        signal,
        onStatus: (each) => report(progressOf(each, plan)),
      });
      const { outputDocumentId: documentId, warnings } = status;
      if (!documentId) throw failureOf(status);

      const { file, name } = await jobs.result(jobToken, { signal });
      const { password } = plan.chosen;
      const document = await documents.loadFromCache(documentId, { password, signal }).catch(() => undefined);
      const preview = document?.pages.length ? { document, password } : undefined;
      return { file, name, documentId, warnings, preview, facts: factsOf(plan, status, file) };
    } finally {
      // Deleting a job also stops it, and leaves its output.
      if (jobToken) jobs.delete(jobToken).catch(() => undefined);
      this.service.discard(input.id);
    }
  }
}

function progressOf({ state, isCompleted, pageNumber, pageCount }: JobStatus, plan: Plan): Run {
  const total = pageCount ?? plan.pageCount;
  if (state === "queued") return { kind: "running", message: "Waiting for its turn…" };
  if (isCompleted) return { kind: "running", message: "Finishing…", share: 1 };
  if (pageNumber === 0) return { kind: "running", message: "Converting…" };
  const message = `Converted page ${pageNumber}${total ? ` of ${total}` : ""}`;
  return { kind: "running", message, share: total && pageNumber / total };
}

function failureOf({ message }: JobStatus): Objection {
  const option = /metadata\.(title|language)/.exec(message)?.[1];
  return new Objection(reword(message), option);
}

/** The service refuses a job that it cannot do as asked, so what was asked of a finished job is true of its file. */
function factsOf({ chosen, request, marks, files }: Plan, status: JobStatus, file: Blob): string[] {
  const { pageCount, redactions, bates } = status;
  const standards = [chosen.pdfa && `PDF/A-${chosen.pdfa}`, chosen.pdfua && "PDF/UA"].filter(Boolean);
  const removed = redactions?.reduce((sum, { matches, areas }) => sum + matches + areas, 0);
  const isPicture = files.some(({ document }) => SCANS.test(document.mimeType));
  const drawn = marks.filter(({ kind }) => kind !== "redact").length;
  const facts = [
    pageCount && counted(pageCount, "page"),
    sizeText(file.size),
    ...standards,
    request.to === "pdf" && !chosen.pdfa && "Not PDF/A",
    chosen.ocr ? ocrFact(status) : isPicture && "No OCR",
    removed !== undefined && `${counted(removed, "place")} redacted`,
    drawn > 0 && !chosen.pages && request.to === "pdf" && counted(drawn, "annotation"),
    bates && `${bates.ranges[0]?.first} to ${bates.ranges.at(-1)?.last}`,
    chosen.password && "Encrypted",
    chosen.sign && "Signed",
  ];
  return facts.filter((fact): fact is string => typeof fact === "string");
}

function ocrFact({ warnings, pageCount }: JobStatus): string {
  const skipped = warnings.find(({ code }) => code === "ocr-skipped");
  if (!skipped) return pageCount ? `OCR ran on ${counted(pageCount, "page")}` : "OCR ran";
  // A warning that has no count is about the whole document.
  const read = Number(skipped.details?.recognizedPages ?? 0);
  return read > 0 ? `OCR ran on ${counted(read, "page")}` : "OCR was not needed";
}
