import { basename } from "node:path";
import type { Progress } from "@platen/converter";
import { EXIT } from "../command.js";
import { count, errorLine, print, printError, warningLines } from "../terminal/print.js";
import { ProgressBar } from "../terminal/progress-bar.js";
import type { Task } from "./plan.js";
import type { Outcome } from "./task.js";
import type { BatchListener } from "./threads.js";

/** Reports a batch's progress and results: as text on standard error, or as JSON on standard output. */
export class Reporter implements BatchListener {
  private readonly bar = new ProgressBar(process.stderr);
  private finishedCount = 0;
  private failedCount = 0;

  constructor(
    private readonly taskCount: number,
    private readonly style: { quiet?: boolean; json?: boolean },
  ) {}

  get showsProgress(): boolean {
    return !this.style.quiet && Boolean(process.stderr.isTTY);
  }

  progress({ inputs }: Task, { page, pageCount }: Progress): void {
    if (!this.showsProgress) return;
    const label = `${basename(inputs[0] ?? "")}${page > 0 ? `, page ${page}` : ""}`;
    if (this.taskCount === 1) this.bar.show(label, pageCount && page / pageCount);
    else
      this.bar.show(`${this.finishedCount}/${this.taskCount} ${label}`, this.finishedCount / this.taskCount);
  }

  finished(task: Task, { outputs, pages, bates, separators, redactions, warnings, error }: Outcome): void {
    this.bar.clear();
    this.finishedCount++;
    if (error) {
      this.failedCount++;
      printError(errorLine(error));
    }
    if (this.style.json) {
      const input = task.inputs.length === 1 ? task.inputs[0] : task.inputs;
      const line = JSON.stringify({
        input,
        outputs,
        pages: pages ?? null,
        bates,
        separators,
        redactions,
        warnings,
        error: error ?? null,
      });
      (task.output === "-" ? printError : print)(line);
    } else if (!error && !this.style.quiet) {
      const more = outputs.length > 1 ? ` and ${count(outputs.length - 1, "more file")}` : "";
      printError(
        `${task.inputs.join(", ")} → ${outputs[0]}${more}${pages ? ` (${count(pages, "page")})` : ""}`,
      );
      for (const { page, value } of separators ?? [])
        printError(`  Separator on page ${page}: ${JSON.stringify(value)}`);
      for (const { input, first, last } of bates?.ranges ?? []) printError(`  ${first} to ${last}: ${input}`);
      for (const { page, matches, areas } of redactions ?? []) {
        const parts = [
          matches && `${matches} ${matches === 1 ? "match" : "matches"}`,
          areas && count(areas, "area"),
        ];
        printError(`  Redacted on page ${page}: ${parts.filter(Boolean).join(", ")}`);
      }
      for (const line of warningLines(warnings)) printError(`  ${line}`);
    }
  }

  /** Prints the summary, and returns the exit code. */
  end(skipped: readonly string[]): number {
    const converted = this.finishedCount - this.failedCount;
    if (!this.style.quiet && skipped.length > 0) {
      printError(`Skipped ${count(skipped.length, "file")} with no known extension, such as ${skipped[0]}.`);
    }
    if (!this.style.quiet && !this.style.json && this.taskCount > 1) {
      printError(`Converted ${converted} of ${count(this.taskCount, "file")}.`);
    }
    return converted === this.taskCount ? EXIT.done : EXIT.failed;
  }
}
