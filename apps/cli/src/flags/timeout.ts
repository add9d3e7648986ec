import { invalidOption } from "@platen/model/internal";
import type { Flags, FlagValues } from "../command.js";

export const TIMEOUT_FLAG = {
  timeout: { value: "SECONDS", help: "Give up on an input that takes longer" },
} as const satisfies Flags;

/** The time limit in milliseconds. */
export function timeoutFrom({ timeout }: FlagValues<typeof TIMEOUT_FLAG>): number | undefined {
  if (timeout === undefined) return undefined;
  if (!(Number(timeout) > 0 && Number(timeout) <= 1e6))
    throw invalidOption("--timeout", "a number of seconds, above 0 and up to a million", timeout);
  return Math.ceil(Number(timeout) * 1000);
}
