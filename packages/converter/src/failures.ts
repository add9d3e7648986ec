import { messageOf, PlatenError } from "@platen/model/internal";

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is larger than the system allows",
  ENAMETOOLONG: "its name is too long",
};

const MISSING_PACKAGE = /^Cannot find (?:package|module) '((?:@[\w.-]+\/)?\w[\w.-]*)['/]/;

/**
 * Readers and limits throw only a reason, which starts in lower case. Other messages are already whole
 * sentences.
 */
const IS_REASON = /^[a-z]/;

/** Converts any error to a `PlatenError` with a message of the form "Cannot ACTION: reason." */
export function explain(error: unknown, action: string): PlatenError {
  if (error instanceof PlatenError) {
    if (!IS_REASON.test(error.message)) return error;
    const { code, message, hint, violations, warnings } = error;
    return new PlatenError(code, sentence(action, message), { hint, violations, warnings, cause: error });
  }
  const missing = MISSING_PACKAGE.exec(messageOf(error))?.[1];
  if (missing) {
    return new PlatenError(
      "missing-dependency",
      sentence(action, `it needs the package ${missing}, which is missing`),
      {
        hint: "Install Platen again.",
        cause: error,
      },
    );
  }
  const { code = "", syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall) {
    const reason = SYSTEM_REASONS[code] ?? messageOf(error);
    return new PlatenError(code === "ENOENT" ? "file-not-found" : "io-error", sentence(action, reason), {
      cause: error,
    });
  }
  return new PlatenError("internal", sentence(action, `Platen failed unexpectedly (${messageOf(error)})`), {
    hint: "Please report this, with the file if you can share it.",
    cause: error,
  });
}

function sentence(action: string, reason: string): string {
  return `Cannot ${action}: ${reason.replace(/\.$/, "")}.`;
}

/** Runs a step, and explains its failure. */
export async function attempt<Result>(action: string, step: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw explain(error, action);
  }
}
