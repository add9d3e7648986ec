// Errors of storage name the server's folders and hosts. Its users are told the cause without them.
import type { ErrorCode } from "@platen/model";
import type { JobStatus } from "./status.js";

/** The first that matches a message gives its cause. */
const CAUSES: readonly [RegExp, string][] = [
  [/the disk is full|disk quota is used up/, "its disk is full"],
  [/larger than the system allows/, "a file is larger than its system allows"],
  [/its memory is full/, "the memory of its Redis is full"],
  [/EROFS|read-only|READONLY/, "its storage is read-only"],
  [
    /EACCES|EPERM|permission is denied|WRONGPASS|NOAUTH|NOPERM|answered 40[13]/,
    "its storage denies it access",
  ],
  [/^Cannot use Redis/, "its Redis does not answer"],
  [/S3 bucket/, "its S3 bucket does not answer as it should"],
  [/^Cannot use the (default )?cache/, "it cannot use its cache folder"],
];

/** The queues' own messages name nothing private. */
const IS_PUBLIC = /^The (job|queue|process|job's process) /;

export function publicMessage(code: ErrorCode | undefined, message: string): string {
  if ((code !== "io-error" && code !== "unavailable") || IS_PUBLIC.test(message)) return message;
  const cause =
    CAUSES.find(([pattern]) => pattern.test(message))?.[1] ??
    (code === "io-error" ? "it cannot read or write a file" : "something that it depends on does not answer");
  return `The service cannot do this at the moment: ${cause}.`;
}

export function withoutPrivateCause(status: JobStatus): JobStatus {
  const message = publicMessage(status.errorCode, status.message);
  return message === status.message ? status : { ...status, message, errorMessages: [message] };
}
