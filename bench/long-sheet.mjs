// Shows that a long sheet converts in linear time and under 1 GB: node bench/long-sheet.mjs [xlsx|csv]
// Each size runs in a process of its own. It fails past 1 GB, or if a row of the longer sheet takes 1.5 times as long.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { convert } from "../packages/converter/dist/index.js";

const ROW_COUNTS = [50_000, 200_000];
const MOST_MEBIBYTES = 1024;
const MOST_SLOWDOWN = 1.5;
const REGIONS = ["North", "South", "East", "West"];
const SCHEMAS = "http://schemas.openxmlformats.org";

const [format = "xlsx", input] = process.argv.slice(2);
if (input) console.log(JSON.stringify(await measure(input)));
else compare();

function compare() {
  const folder = mkdtempSync(join(tmpdir(), "platen-bench-"));
  try {
    const results = ROW_COUNTS.map((rows) => {
      const file = join(folder, `rows-${rows}.${format}`);
      const records = Array.from({ length: rows }, (_, index) => record(index));
      writeFileSync(
        file,
        format === "csv" ? records.map((fields) => fields.join(",")).join("\n") : xlsx(records),
      );
      const printed = execFileSync(process.execPath, [fileURLToPath(import.meta.url), format, file], {
        encoding: "utf8",
      });
      return { rows, ...JSON.parse(printed) };
    });
    const [short, long] = results;
    const slowdown = long.cpuSeconds / long.rows / (short.cpuSeconds / short.rows);
    console.table(results);
    console.log(`A row of the longer sheet took ${slowdown.toFixed(2)} times as long.`);
    if (slowdown > MOST_SLOWDOWN || long.peakMebibytes > MOST_MEBIBYTES) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function measure(file) {
  const { pageCount } = await convert(file, `${file}.pdf`);
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  return {
    pages: pageCount,
    peakMebibytes: Math.round(maxRSS / 1024),
    cpuSeconds: Math.round((userCPUTime + systemCPUTime) / 1e5) / 10,
  };
}

function record(index) {
  const price = ((index * 7919) % 100_000) / 100;
  return [
    index + 1,
    `C-${(index * 31) % 50_000}`,
    REGIONS[index % REGIONS.length],
    index % 97,
    price,
    price * 2,
    index % 12,
    "Open",
  ];
}

function xlsx(records) {
  const { zipSync } = createRequire(new URL("../packages/readers/", import.meta.url))("fflate");
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = records.map((fields) => `<row>${fields.map(cell).join("")}</row>`).join("");
  const relate = (type, target) =>
    `<Relationships><Relationship Id="a" Type="${SCHEMAS}/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    "[Content_Types].xml": `<Types><Override PartName="/book.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>`,
    "_rels/.rels": relate("officeDocument", "book.xml"),
    "_rels/book.xml.rels": relate("worksheet", "sheet.xml"),
    "book.xml": `<workbook xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"><sheets><sheet name="Orders" r:id="a"/></sheets></workbook>`,
    "sheet.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])), {
    level: 1,
  });
}
