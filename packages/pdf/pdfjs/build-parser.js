// Builds the package's private copy of pdf.js's parser, from the pinned pdfjs-dist and parser.patch.
// The build and `npm run fuzz` run this file, and Vitest calls its default export, so the source runs without a build.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { applyPatch, parsePatch } from "diff";

const require = createRequire(import.meta.url);
const PATCH = new URL("parser.patch", import.meta.url);
const OUTPUT = new URL("../dist/pdfjs-parser.cjs", import.meta.url);

/** Built-in functions that Node 20 lacks, and the private ones that the patch defines. They have dozens of callers. */
const RENAMED = [
  ["Math.sumPrecise(", "sumPrecise("],
  ["Promise.withResolvers(", "withResolvers("],
  ["URL.parse(", "parseUrl("],
];

/** The modules from this one on are the worker's message loop, and its code to edit PDFs. The reader uses neither. */
const WORKER_START = ";// ./src/shared/message_handler.js";
const WORKER_END = ";// ./src/pdf.worker.js";

/** Built-ins that are newer than Node 20. A new version of pdf.js may use more, so check its release notes. */
const TOO_NEW = new RegExp(
  [
    /\.(getOrInsert\w*|transfer(ToFixedLength)?|(to|from|setFrom)(Hex|Base64))\(/,
    /\.(union|intersection|difference|symmetricDifference|is(Subset|Superset)Of|isDisjointFrom)\(/,
    /\.(keys|values|entries)\(\)\.(?!next\b)\w+\(/,
    /\b(Promise\.try|(Object|Map)\.groupBy|Array\.fromAsync|RegExp\.escape|Error\.isError|Iterator\.\w+)\(/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** Gives the parser's code for the text of pdf.worker.mjs. It throws if that text is not as the patch expects. */
export function amend(worker) {
  const [patch] = parsePatch(readFileSync(PATCH, "utf8").replaceAll("\r\n", "\n"));
  let code = applyPatch(worker, patch);
  if (code === false) {
    const hunk = patch.hunks.find((each) => applyPatch(worker, { ...patch, hunks: [each] }) === false);
    throw new Error(`parser.patch does not apply to pdfjs-dist: see the hunk for line ${hunk?.oldStart}.`);
  }

  const [start, end] = [code.indexOf(WORKER_START), code.indexOf(WORKER_END)];
  if (start < 0 || end < start) throw new Error("The worker's modules in pdfjs-dist have moved.");
  code = code.slice(0, start) + code.slice(end).replace(/^\/\/# sourceMappingURL.*/m, "");

  for (const [builtIn, replacement] of RENAMED) code = code.replaceAll(builtIn, replacement);
  const [tooNew] = TOO_NEW.exec(code) ?? [];
  if (tooNew) throw new Error(`pdf.js calls ${tooNew}), which Node 20 lacks. Replace it in parser.patch.`);
  return code;
}

export default function buildParser() {
  const worker = readFileSync(require.resolve("pdfjs-dist/build/pdf.worker.mjs"), "utf8");
  const code = amend(worker);
  // Another process may be reading the file, so it is written only when it changes.
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8") === code) return;
  mkdirSync(new URL(".", OUTPUT), { recursive: true });
  writeFileSync(OUTPUT, code);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildParser();
