import type * as ChildProcess from "node:child_process";
import { loadModule } from "../package-files.js";

const TIMEOUT_MS = 5000;

/** The family that the system's fontconfig would use, or nothing where it is not installed. */
export function askFontconfig(family: string): string | undefined {
  const { spawnSync }: typeof ChildProcess = loadModule("node:child_process");
  // In a pattern these characters would start a size, a property or another family.
  const pattern = family.replace(/\p{Cc}/gu, "").replace(/[\\:,-]/g, "\\$&");
  const { stdout } = spawnSync("fc-match", ["--format=%{family[0]}", "--", pattern], {
    encoding: "utf8",
    timeout: TIMEOUT_MS,
  });
  return stdout?.trim() || undefined;
}
