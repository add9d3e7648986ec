// What the service benchmarks share: their own Redis, worker processes and documents, all on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const PLATEN = fileURLToPath(new URL("../../apps/cli/bin/platen.js", import.meta.url));
const children = new Set();

export const scratch = mkdtempSync(join(tmpdir(), "platen-bench-"));
export const REPORT = readFileSync(new URL("../../examples/report.docx", import.meta.url));

process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

/** The example report, with its body this many times over. */
export function longReport(copies) {
  const parts = unzipSync(REPORT);
  const xml = strFromU8(parts["word/document.xml"]);
  parts["word/document.xml"] = strToU8(
    xml.replace(/(?<=<w:body>).*(?=<w:sectPr>)/s, (body) => body.repeat(copies)),
  );
  return zipSync(parts);
}

/** Starts a process, and gives it with the match once it has printed `ready`. */
export function start(command, args, ready) {
  const child = spawn(command, args);
  children.add(child);
  return new Promise((resolve, reject) => {
    const hear = (data) => ready.test(data) && resolve(Object.assign(child, { match: ready.exec(data) }));
    child.stdout.on("data", hear);
    child.stderr.on("data", hear);
    child.on("error", reject).on("exit", () => {
      children.delete(child);
      reject(new Error(`${command} ended before it was ready.`));
    });
  });
}

export function startPlaten(args, ready) {
  return start(process.execPath, [PLATEN, ...args], ready);
}

export function startWorker(redisUrl, ...flags) {
  return startPlaten(
    ["worker", "--queue", redisUrl, "--cache", redisUrl, "--jobs", "1", ...flags],
    /Waiting for jobs/,
  );
}

export async function kill(child) {
  if (child.kill("SIGKILL")) await once(child, "exit");
}

export async function startRedis(...flags) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const args = ["--port", String(port), "--bind", "127.0.0.1", "--dir", scratch, "--save", "", ...flags];
  const launch = () => start("redis-server", args, /Ready to accept/);
  let server = await launch();
  return {
    url: `redis://127.0.0.1:${port}`,
    async restart() {
      await kill(server);
      server = await launch();
    },
  };
}

/** Prints the figures, and exits with 1 unless every condition holds. */
export function conclude(figures, conditions) {
  for (const [name, value] of Object.entries(figures)) console.log(`${name}: ${value}`);
  const unmet = Object.keys(conditions).filter((name) => !conditions[name]);
  console.log(unmet.length === 0 ? "All conditions hold." : `Not met: ${unmet.join("; ")}.`);
  process.exit(unmet.length === 0 ? 0 : 1);
}
