// One request to a running service, beside one conversion in a running LibreOffice, which needs Debian's python3-uno:
//   node bench/service/warm.mjs FILE.docx...
// Every other file warms both sides up, and the rest are timed, so neither side has seen a file that is timed.
// LibreOffice is spared HTTP, and the start of the script that Gotenberg runs for each request.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { finished } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { conclude, scratch, startPlaten } from "./rig.mjs";

const LEAST_RATIO = 5;
const SCRIPT = fileURLToPath(new URL("warm-libreoffice.py", import.meta.url));

const files = process.argv.slice(2).map((path) => resolve(path));
if (files.length < 2) throw new Error("Name at least two files: node bench/service/warm.mjs FILE.docx...");
const service = await startPlaten(
  ["serve", "--port", "0", "--cache", scratch, "--quiet"],
  /http:\/\/[\d.]+:\d+/,
);
// The script closes LibreOffice when its input ends. If the rig killed it, LibreOffice would be left running.
const office = spawn("/usr/bin/python3", [SCRIPT, scratch], { stdio: ["pipe", "pipe", "inherit"] });
const officeLines = createInterface(office.stdout)[Symbol.asyncIterator]();
await nextOfficeLine();

async function nextOfficeLine() {
  const { value, done } = await officeLines.next();
  if (done) throw new Error("LibreOffice has stopped.");
  return value;
}

/** `fetch` would add more of the client's own time. */
async function inPlaten(path) {
  const body = readFileSync(path);
  const started = performance.now();
  const sent = request(`${service.match[0]}/convert?to=pdf`, { method: "POST" }).end(body);
  const [response] = await once(sent, "response");
  await finished(response.resume());
  if (response.statusCode !== 200) throw new Error(`Platen answered ${response.statusCode} for ${path}`);
  return performance.now() - started;
}

async function inLibreOffice(path) {
  office.stdin.write(`${path}\n`);
  return Number(await nextOfficeLine());
}

const [ours, theirs] = [[], []];
for (const path of files.filter((_, index) => index % 2 === 0))
  await inPlaten(path).then(() => inLibreOffice(path));
for (const path of files.filter((_, index) => index % 2 === 1)) {
  ours.push(await inPlaten(path));
  theirs.push(await inLibreOffice(path));
}
office.stdin.end();
await once(office, "exit");

const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
const ratioAt = (share) => percentile(theirs, share) / percentile(ours, share);
const row = (share) =>
  `${percentile(ours, share).toFixed(0)} ms against ${percentile(theirs, share).toFixed(0)} ms, ${ratioAt(share).toFixed(2)} times as fast`;
conclude(
  { "timed files": ours.length, median: row(0.5), "95th percentile": row(0.95) },
  { [`the median is ${LEAST_RATIO} times as fast`]: ratioAt(0.5) >= LEAST_RATIO },
);
