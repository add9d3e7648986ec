// Measures how many of a document's words an outside reader finds again in Platen's output.
//   node bench/words-kept.mjs SOURCES OUTPUTS
// SOURCES holds DOCX or PDF files, and OUTPUTS what Platen made of them: XLS or XLSX (read by
// LibreOffice), MOBI (by mobitool), HTML or Markdown. The truth is a DOCX's own XML, or pdftotext.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";

/** Tabs, UTF-8, cells as shown, and a file for each sheet. */
const CSV_FILTER = "csv:Text - txt - csv (StarCalc):9,34,76,1,,0,false,true,true,false,false,-1";
/** Scripts without spaces count by character. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[[\p{L}\p{N}\p{M}]--[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]]+/gv;
const INLINE_TAGS = /<\/?(span|strong|em|b|i|u|s|a|mark|big|small|strike|del|code|tt|tspan)\b[^>]*>/g;
const WORST_SHOWN = 8;

const [sources, outputs] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), "words-kept-"));
const run = (program, ...args) =>
  execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
const wordsOf = (text) =>
  text
    .normalize("NFKC")
    .replace(/&#?\w+;/g, " ")
    .replaceAll("\u00AD", "")
    .match(WORD) ?? [];
const withoutTags = (markup) =>
  markup
    .replace(/<style.*?<\/style>/gs, "")
    .replace(INLINE_TAGS, "")
    .replace(/<[^>]*>/g, " ");

function sourceText(path) {
  if (path.endsWith(".pdf")) return run("pdftotext", path, "-");
  const filter = ({ name }) => /^word\/(document\d*|footnotes|endnotes)\.xml$/.test(name);
  const markup = Object.values(unzipSync(readFileSync(path), { filter })).map((bytes) => strFromU8(bytes));
  const pieces = markup
    .join("")
    .replace(/<mc:Fallback.*?<\/mc:Fallback>/gs, "")
    .matchAll(/<w:t(?: [^>]*)?>([^<]*)|<\/?w:(?:p|tab|br|noBreakHyphen)\b/g);
  return [...pieces].map(([, text = " "]) => text).join("");
}

function outputText(file) {
  const { name, ext } = parse(file);
  if (ext === ".html") return withoutTags(readFileSync(join(outputs, file), "utf8"));
  if (ext === ".md")
    return withoutTags(
      readFileSync(join(outputs, file), "utf8")
        .replace(/\\.|\(data:[^)]*\)/g, " ")
        .replaceAll("*", ""),
    );
  if (ext === ".mobi") {
    run("mobitool", "-d", "-o", scratch, join(outputs, file));
    return withoutTags(readFileSync(join(scratch, `${name}.rawml`), "utf8"));
  }
  const sheets = readdirSync(scratch).filter((sheet) => sheet.startsWith(`${name}-Sheet`));
  return sheets.map((sheet) => readFileSync(join(scratch, sheet), "utf8")).join("\n");
}

function missingWords(wanted, found) {
  const counts = new Map();
  for (const word of found) counts.set(word, (counts.get(word) ?? 0) + 1);
  return wanted.filter((word) => counts.set(word, (counts.get(word) ?? 0) - 1).get(word) < 0);
}

const files = readdirSync(outputs);
const workbooks = files.filter((file) => /\.xlsx?$/.test(file)).map((file) => join(outputs, file));
if (workbooks.length > 0) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(scratch, "profile"))}`;
  run("soffice", profile, "--convert-to", CSV_FILTER, "--outdir", scratch, ...workbooks);
}

const sourceFiles = readdirSync(sources).sort();
const results = files.map((file) => {
  const source = sourceFiles.find(
    (other) => /\.(docx|pdf)$/.test(other) && parse(other).name === parse(file).name,
  );
  const wanted = wordsOf(sourceText(join(sources, source)));
  const missing = missingWords(wanted, wordsOf(outputText(file)));
  return {
    file,
    count: wanted.length,
    missing,
    kept: wanted.length ? 1 - missing.length / wanted.length : 1,
  };
});
rmSync(scratch, { recursive: true });

const total = (measure) => results.reduce((sum, result) => sum + measure(result), 0);
const percent = (share) => `${(share * 100).toFixed(2)}%`;
for (const { file, kept, count, missing } of results.sort((a, b) => a.kept - b.kept).slice(0, WORST_SHOWN))
  console.log(`${percent(kept)} of ${count}\t${file}\t${missing.slice(0, WORST_SHOWN).join(" ")}`);
const kept = 1 - total(({ missing }) => missing.length) / total(({ count }) => count);
console.log(
  `${results.length} files: ${percent(kept)} of all words, ${percent(total((result) => result.kept) / results.length)} in the mean file`,
);
