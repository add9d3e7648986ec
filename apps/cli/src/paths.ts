// What the paths on a command line mean.
import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { Input } from "@platen/converter";
import { explain } from "@platen/converter/internal";
import { messageOf } from "@platen/model/internal";
import { usageError } from "./command.js";

const FAILED_ACTION = /^Cannot [^:]*: /;

/** `-` is standard input. */
export function inputNamed(operand: string): Input {
  return operand === "-" ? process.stdin : operand;
}

export function isStandardOutput(path: string): boolean {
  return path === "-" || path === "/dev/stdout";
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function checkFlagFolder(flag: string, path: string): void {
  if (!isFolder(path)) throw usageError(`Cannot use ${flag} ${path}: there is no such folder.`);
}

/** Reads and parses the file that a flag names. Any failure becomes a usage error that names the flag. */
export async function readFlagFile<Result>(
  flag: string,
  path: string,
  parse: (bytes: Uint8Array) => Result | Promise<Result>,
): Promise<Result> {
  const action = `use ${flag} ${path}`;
  const bytes = await readFile(path).catch((error) => {
    throw usageError(explain(error, action).message);
  });
  try {
    return await parse(bytes);
  } catch (error) {
    const reason = messageOf(error).replace(FAILED_ACTION, "").replace(/\s+/g, " ");
    throw usageError(`Cannot ${action}: ${reason.replace(/\.$/, "")}.`);
  }
}

/** Windows PowerShell saves text as UTF-16, with a byte order mark. */
export function textOfFlagFile(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8", {
    fatal: true,
  }).decode(bytes);
}
