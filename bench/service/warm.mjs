// One request to a running service, beside one conversion in a running LibreOffice, which needs Debian's python3-uno:
//   node bench/service/warm.mjs FILE.docx...
// Every other file warms both sides up, and the rest are timed, so neither side has seen a file that is timed.
// LibreOffice is spared HTTP, and the start of the script that Gotenberg runs for each request.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { conclude, scratch, start, startPlaten } from "./rig.mjs";

const LEAST_RATIO = 5;
const SCRIPT = fileURLToPath(new URL("warm-libreoffice.py", import.meta.url));

const files = process.argv.slice(2).map((path) => resolve(path));
const service = await startPlaten(
  ["serve", "--port", "0", "--cache", scratch, "--quiet"],
  /http:\/\/[\d.]+:\d+/,
);
const office = await start("/usr/bin/python3", [SCRIPT, scratch], /ready/);

async function inPlaten(path) {
  const body = readFileSync(path);
  const started = performance.now();
  const response = await fetch(`${service.match[0]}/convert?to=pdf`, { method: "POST", body });
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`Platen answered ${response.status} for ${path}`);
  return performance.now() - started;
}

async function inLibreOffice(path) {
  office.stdin.write(`${path}\n`);
  return Number(String(await once(office.stdout, "data")));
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
