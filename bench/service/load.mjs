// 4,000 mixed requests from 20 clients to a service of its own, a tenth of them bad files.
import { setTimeout as sleep } from "node:timers/promises";
import { PlatenClient } from "../../packages/client/dist/index.js";
import { conclude, REPORT, scratch, startPlaten } from "./rig.mjs";

/** The threads' heaps grow to their working size during the first 1,500 or so, which would hide a slow leak. */
const REQUESTS = 4000;
const CLIENTS = 20;
const LEVEL_MEMORY = 1.05;

const server = await startPlaten(
  ["serve", "--port", "0", "--cache", scratch, "--quiet"],
  /listening on (\S+)/,
);
const url = server.match[1];
let serverErrors = 0;
const counting = async (...request) => {
  const response = await fetch(...request);
  if (response.status >= 500) serverErrors++;
  return response;
};
const client = new PlatenClient({ url, userToken: "load", fetch: counting });

const docx = new File([REPORT], "report.docx");
const [pdf, png, svg] = await Promise.all(
  ["pdf", "png", "svg"].map(async (to) => (await client.convert(docx, { to, pages: "1" })).file),
);
const holds = async (blob, mark) => (await blob.text()).includes(mark);
const direct = (file, query, mark) => async () => holds((await client.convert(file, query)).file, mark);

const GOOD = [
  direct(docx, { to: "pdf" }, "%%EOF"),
  direct(docx, { to: "pdf", pdfa: "2b" }, "%%EOF"),
  direct(docx, { to: "png", pages: "1", dpi: 72 }, "IEND"),
  direct(pdf, { to: "txt" }, "apples"),
  direct(png, { to: "pdf" }, "%%EOF"),
  direct(svg, { to: "pdf" }, "%%EOF"),
  direct([docx, pdf], { to: "pdf" }, "%%EOF"),
  async () =>
    holds(await client.documents.getPageThumbnail((await client.documents.loadFromFile(docx)).id, 1), "IEND"),
  async () => {
    const { id } = await client.documents.loadFromFile(docx);
    const { jobToken } = await client.jobs.submit({ inputDocumentId: id, to: "pdf" });
    await client.jobs.wait(jobToken);
    return holds((await client.jobs.result(jobToken)).file, "%%EOF");
  },
];
const BAD = [
  new Blob([]),
  docx.slice(0, 2000),
  new Blob([new Uint8Array(500)]),
  png.slice(0, 20),
  pdf.slice(0, 20),
];

const tally = { started: 0, converted: 0, refused: 0, healthChecks: 0, healthFailures: 0, slowestHealth: 0 };
const memory = [];

async function runClient() {
  while (tally.started < REQUESTS) {
    const number = tally.started++;
    const kind = GOOD[number % 10];
    if (kind) {
      if (await kind().catch((error) => console.error(error.message))) tally.converted++;
    } else {
      const error = await client
        .convert(BAD[Math.floor(number / 10) % BAD.length], { to: "pdf" })
        .catch((refusal) => refusal);
      if (error.status >= 400 && error.status < 500) tally.refused++;
    }
  }
}

async function watch() {
  while (tally.started < REQUESTS) {
    const asked = performance.now();
    const health = await fetch(`${url}/health`, { signal: AbortSignal.timeout(5000) }).catch(() => undefined);
    await health?.text();
    tally.healthChecks++;
    if (!health?.ok) tally.healthFailures++;
    tally.slowestHealth = Math.max(tally.slowestHealth, performance.now() - asked);
    const metrics = await (await fetch(`${url}/metrics`)).text();
    memory.push({
      at: tally.started,
      bytes: Number(/^process_resident_memory_bytes (\d+)/m.exec(metrics)[1]),
    });
    await sleep(200);
  }
}

function megabytesInQuarter(quarter) {
  const samples = memory.filter(({ at }) => Math.ceil((4 * at) / REQUESTS) === quarter);
  return Math.round(samples.reduce((sum, { bytes }) => sum + bytes, 0) / samples.length / 2 ** 20);
}

await Promise.all([watch(), ...Array.from({ length: CLIENTS }, runClient)]);
const quarters = [1, 2, 3, 4].map(megabytesInQuarter);
conclude(
  {
    converted: tally.converted,
    refused: tally.refused,
    "5xx answers": serverErrors,
    "health checks": `${tally.healthChecks}, the slowest ${Math.round(tally.slowestHealth)} ms`,
    "mean memory by quarter, MB": quarters.join(", "),
  },
  {
    "no 5xx": serverErrors === 0,
    "every good file converts": tally.converted === REQUESTS * 0.9,
    "every bad file is refused": tally.refused === REQUESTS * 0.1,
    "/health always answers": tally.healthFailures === 0,
    "memory is level over the second half": quarters[3] <= quarters[2] * LEVEL_MEMORY,
  },
);
