// Shows that a DocumentWriter's memory stays level: node bench/writer-memory.mjs [FORMAT]
// Each size runs in a process of its own. It fails if 10,000 pages peak at over twice the memory of 1,000.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DocumentWriter } from "../packages/converter/dist/index.js";

const PAGE_COUNTS = [1000, 10_000];
const LINES_PER_PAGE = 30;
const MOST_GROWTH = 2;

const [format = "pdf", pageCount] = process.argv.slice(2);
if (pageCount) console.log(JSON.stringify(await measure(Number(pageCount))));
else compare();

function compare() {
  const script = fileURLToPath(import.meta.url);
  const rows = PAGE_COUNTS.map((count) =>
    JSON.parse(execFileSync(process.execPath, [script, format, String(count)], { encoding: "utf8" })),
  );
  const growth = rows[1].peakMebibytes / rows[0].peakMebibytes;
  console.table(rows);
  console.log(`Peak memory grew ${growth.toFixed(2)} times.`);
  if (growth > MOST_GROWTH) process.exitCode = 1;
}

async function measure(pages) {
  const folder = mkdtempSync(join(tmpdir(), "platen-bench-"));
  try {
    const writer = new DocumentWriter();
    await writer.beginDocument(join(folder, `out.${format}`));
    for (let number = 1; number <= pages; number++)
      await writer.addPage({ kind: "svg", source: page(number) });
    const { outputs } = await writer.endDocument();
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    return {
      pages,
      peakMebibytes: Math.round(maxRSS / 1024),
      cpuSeconds: Math.round((userCPUTime + systemCPUTime) / 1e5) / 10,
      fileKibibytes: Math.round(statSync(outputs[0]).size / 1024),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A statement whose every line differs from all others. */
function page(number) {
  const lines = Array.from({ length: LINES_PER_PAGE }, (_, line) => {
    const entry = number * LINES_PER_PAGE + line;
    return `<text x="60" y="${120 + 28 * line}">Entry ${entry}: transfer of ${(entry * 7.31).toFixed(2)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="816" height="1056" font-family="Arial">
    <rect x="50" y="50" width="716" height="40" fill="#dde"/>${lines.join("")}</svg>`;
}
