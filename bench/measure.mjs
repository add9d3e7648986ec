import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../scripts/workspace.js";

export const PLATEN = join(ROOT, "apps/cli/bin/platen.js");

/** Why a row cannot run here. */
export class Skipped extends Error {}

export function need(...tools) {
  const missing = tools.find((tool) => spawnSync(tool, ["--version"]).error);
  if (missing) throw new Skipped(`${missing} is not installed`);
}

/** Runs a command under GNU time, which also counts the processes that it starts. */
export function measure(command, { oneCore = false } = {}) {
  const pinned = oneCore ? ["taskset", "-c", firstCore(), ...command] : command;
  need("time");
  const started = performance.now();
  const { status, stderr } = spawnSync("time", ["-f", "%U %S %M", ...pinned], {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - started) / 1000;
  const lines = stderr.trim().split("\n");
  if (status !== 0) throw new Error(`${command[0]} failed: ${lines[0]}`);
  const [user, system, kibibytes] = lines.at(-1).split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, mebibytes: kibibytes / 1024 };
}

function firstCore() {
  return /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
}

/** The files of a kind, smallest first: those in the subfolder named for it, or else in the folder itself. */
export function filesOf(folder, kind, pattern = new RegExp(`\\.${kind}$`, "i")) {
  const home = existsSync(join(folder, kind)) ? join(folder, kind) : folder;
  const names = existsSync(home) ? readdirSync(home, { recursive: true }) : [];
  const files = names.filter((name) => pattern.test(name)).map((name) => join(home, name));
  if (files.length === 0) throw new Skipped(`${folder} has no ${kind} files`);
  return files.sort().sort((a, b) => sizeOf(a) - sizeOf(b));
}

export function sizeOf(path) {
  return statSync(path).size;
}

export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}
