import type { MessagePort } from "node:worker_threads";
import type { ResultOf, Work } from "@platen/converter/library";
import type { PlatenError } from "@platen/model";

export interface Request {
  work: Work;
  progressPort: MessagePort;
}

/** An error would lose its code on the way between threads, so it travels as data. */
export type Reply =
  { result: ResultOf<Work> } | { error: Pick<PlatenError, "code" | "message" | "hint" | "violations"> };
