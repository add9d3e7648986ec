import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { filesOf } from "../measure.mjs";

const TRIAL = fileURLToPath(new URL("trial.mjs", import.meta.url));
const MOST_GROWTH = 12;
const LEVEL = { conversions: 2000, distinctFiles: 40, mostGrowth: 1.15 };
const LONG_DOCUMENT_PAGES = 5000;

export const GROWTH_ROWS = {
  pages: tenfold("pages", 1000, "pages"),
  table: tenfold("table", 5000, "rows"),
  paragraph: tenfold("longParagraph", 100_000, "characters"),
  pictures: tenfold("pictures", 100, "pictures"),
  paths: tenfold("paths", 20_000, "SVG paths"),
  level,
  "first-page": firstPage,
};

function trial(...args) {
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", TRIAL, ...args.map(String)], { encoding: "utf8" }),
  );
}

function tenfold(kind, size, what) {
  return () => {
    const [small, large] = trial("tenfold", kind, size);
    const times = `${small.seconds.toFixed(2)} to ${large.seconds.toFixed(2)} s of processor time`;
    const detail = `${size} to ${size * 10} ${what}: ${times}, ${small.pageCount} to ${large.pageCount} pages`;
    return [{ figure: large.seconds / small.seconds, atMost: MOST_GROWTH, detail }];
  };
}

function level({ folder }) {
  const files = filesOf(folder, "docx").slice(0, LEVEL.distinctFiles);
  const mebibytes = trial("level", LEVEL.conversions, ...files);
  const detail = `memory after each quarter of ${LEVEL.conversions} conversions: ${mebibytes.map(Math.round).join(", ")} MiB`;
  return [{ figure: mebibytes.at(-1) / mebibytes[0], atMost: LEVEL.mostGrowth, detail }];
}

function firstPage() {
  const { seconds, firstPageSeconds, pageCount } = trial("firstPage", LONG_DOCUMENT_PAGES);
  const times = `${firstPageSeconds.toFixed(2)} of ${seconds.toFixed(2)} s of processor time`;
  return [
    {
      figure: firstPageSeconds / seconds,
      detail: `the first of ${pageCount} pages is written after ${times}`,
    },
  ];
}
