import type { Warning } from "./warnings.js";

/** Every code that a `PlatenError` can have. */
export const ERROR_CODES = [
  "file-not-found",
  "empty-input",
  "unknown-format",
  "damaged-input",
  "unsupported",
  "password-required",
  "wrong-password",
  "limit-exceeded",
  "invalid-option",
  "invalid-state",
  "not-conformant",
  "not-redacted",
  "failed-on-warning",
  "missing-dependency",
  "io-error",
  "aborted",
  "timed-out",
  "not-found",
  "access-denied",
  "conflict",
  "download-failed",
  "queue-full",
  "unavailable",
  "internal",
] as const;

/** The kind of a failure, for programs. */
export type ErrorCode = (typeof ERROR_CODES)[number];

/** What an error may carry beside its code and message. */
export interface ErrorDetails {
  /** What the user can do about it, as a sentence. */
  hint?: string;
  /** One line for each fault, when there are several. */
  violations?: readonly string[];
  /** The warnings that `strict` or `failOn` forbade. */
  warnings?: readonly Warning[];
  cause?: unknown;
}

/** An error as plain data, which can cross threads and go into JSON. */
export interface ErrorData extends Omit<ErrorDetails, "cause"> {
  code: ErrorCode;
  message: string;
}

/** Every failure that Platen reports. The message gives the cause in the user's words. */
export class PlatenError extends Error {
  override readonly name = "PlatenError";
  readonly code: ErrorCode;
  readonly hint?: string;
  readonly violations?: readonly string[];
  readonly warnings?: readonly Warning[];

  constructor(code: ErrorCode, message: string, { hint, violations, warnings, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.hint = hint;
    this.violations = violations;
    this.warnings = warnings;
  }

  /** Rebuilds an error from the result of `toJSON`. */
  static fromJSON(data: ErrorData): PlatenError {
    return new PlatenError(data.code, data.message, data);
  }

  /** Omits the stack and the cause, which may contain a path or a secret. */
  toJSON(): ErrorData {
    const { code, message, hint, violations, warnings } = this;
    return { code, message, hint, violations, warnings };
  }
}

/** Whether a part of Platen itself is missing. Code that recovers from damage must let such an error pass. */
export function isMissingDependency(error: unknown): error is PlatenError & { code: "missing-dependency" } {
  return error instanceof PlatenError && error.code === "missing-dependency";
}

/**
 * The error for a broken file. `reason` completes "Cannot open NAME: …", as in "it is cut short". If the cause
 * is a missing dependency, the file is not at fault, so that error is returned instead.
 */
export function damaged(reason: string, cause?: unknown): PlatenError {
  if (isMissingDependency(cause)) return cause;
  return new PlatenError("damaged-input", reason, { cause });
}

/** The error for an encrypted file, given the password that was tried, if any. */
export function passwordError(tried: string | undefined): PlatenError {
  return tried
    ? new PlatenError("wrong-password", "the password is wrong")
    : new PlatenError("password-required", "it is encrypted", { hint: "Give its password with --password." });
}

/**
 * Throws unless stored data has version 1. `what` is the message's subject, such as "A cache entry", or "it"
 * when the message completes "Cannot open NAME: …".
 */
export function checkVersion(what: string, version: unknown): void {
  if (version === 1) return;
  if (!Number.isInteger(version) || Number(version) < 1) throw damaged(`${what} has no valid version.`);
  throw new PlatenError("unsupported", `${what} is version ${version}, and this Platen reads version 1.`, {
    hint: "It was written by a newer Platen; upgrade this one.",
  });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortOf(signal);
}

/** The error for work that this signal has aborted. */
export function abortOf({ reason }: AbortSignal): PlatenError {
  return new PlatenError("aborted", "The work was aborted.", { cause: reason });
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
