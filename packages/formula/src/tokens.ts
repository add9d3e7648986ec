import { remember } from "@platen/model/internal";
import {
  type CellFormula,
  COLUMN_COUNT,
  columnName,
  columnOf,
  ROW_COUNT,
} from "@platen/model/internal-workbook";

/** One token of a formula's text. Joining `prefix` and `text` of all tokens gives the formula back. */
export interface FormulaToken {
  /** A `function` includes its opening bracket. A `table` is a structured reference, such as `Sales[Amount]`. */
  kind: "string" | "error" | "reference" | "number" | "function" | "table" | "name" | "space" | "sign";
  /** The sheet or workbook before it, as it is written, with its `!`. */
  prefix: string;
  text: string;
}

const WORD = String.raw`[\p{L}\p{M}\p{N}_.\\?]`;
// The patterns that can fail after a long scan have bounds, so that no formula takes quadratic time.
const PREFIX = String.raw`(?:'(?:[^']|''){1,300}'|(?:\[\d+\])?${WORD}{0,64}(?::${WORD}{1,64})?)!`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const RANGE = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const IN_BRACKETS = String.raw`'.|[^[\]']`;
/** They are tried in this order. */
const PATTERNS: Record<FormulaToken["kind"], string> = {
  string: '"(?:[^"]|"")*"',
  error: "#(?:N/A|[A-Z/0_]+[!?])",
  reference: `(?:${RANGE})(?!${WORD}|[(![])`,
  number: String.raw`(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?`,
  function: String.raw`${WORD}{1,255}\(`,
  table: String.raw`${WORD}{0,255}\[(?:${IN_BRACKETS}|\[(?:${IN_BRACKETS}){0,255}\]){0,255}\]`,
  name: `${WORD}+`,
  space: String.raw`\s+`,
  sign: "<>|<=|>=|.",
};
const KINDS = Object.keys(PATTERNS) as FormulaToken["kind"][];
/** Excel allows 8,192 characters as they are shown. The stored form is longer, because of its prefixes. */
export const LONGEST_FORMULA = 16_384;

/** A pattern with Unicode's classes takes milliseconds to compile, and most formulas need none of them. */
const ASCII_WORD = String.raw`[\w.\\?]`;
const BEYOND_ASCII = /[\u0080-\uffff]/;
const tokenPatterns = new Map<string, RegExp>();

function tokenPatternFor(formula: string): RegExp {
  const word = BEYOND_ASCII.test(formula) ? WORD : ASCII_WORD;
  return remember(tokenPatterns, word, () => {
    // In `A1:Totals!B2`, what looks like a span of sheets starts with a cell.
    const source = `((?!${CELL}:)${PREFIX})?(?:${KINDS.map((kind) => `(${PATTERNS[kind]})`).join("|")})`;
    return new RegExp(source.replaceAll(WORD, word), word === WORD ? "gisu" : "gis");
  });
}

/** Splits a formula in A1 notation, without its `=`, into tokens. */
export function tokenize(formula: string): FormulaToken[] {
  return Array.from(formula.matchAll(tokenPatternFor(formula)), (match) => {
    const prefix = match[1] ?? "";
    const kind = KINDS.find((_, index) => match[index + 2] !== undefined) ?? "sign";
    return { kind, prefix, text: match[0].slice(prefix.length) };
  });
}

export function joinTokens(tokens: readonly FormulaToken[]): string {
  return tokens.map(({ prefix, text }) => prefix + text).join("");
}

/** The sheet that a token names, or the first and last of a span. A sheet of another workbook includes `[`. */
export function sheetsOf({ prefix }: FormulaToken): string[] {
  const written = prefix.slice(0, -1);
  if (!written) return [];
  return (written.startsWith("'") ? written.slice(1, -1).replaceAll("''", "'") : written).split(":");
}

/** The prefix for a sheet or a span of sheets, in quotes where Excel needs them. */
export function sheetPrefix(...names: string[]): string {
  const isPlain = (name: string) =>
    /^[\p{L}_][\p{L}\d_.]*$/u.test(name) && !/^([A-Z]{1,3}\d+|R\d*C?\d*|C\d*|TRUE|FALSE)$/i.test(name);
  const span = names.join(":");
  return names.every(isPlain) ? `${span}!` : `'${span.replaceAll("'", "''")}'!`;
}

/** The name of the table in a structured reference. It is empty inside the table itself. */
export function tableNameOf({ text }: FormulaToken): string {
  return text.slice(0, text.indexOf("["));
}

/** A value wrapped into the range from 0 up to `count`, as Excel wraps a relative reference at the grid's edge. */
export function wrapped(value: number, count: number): number {
  return ((value % count) + count) % count;
}

const sharedTokens = new WeakMap<CellFormula, FormulaToken[]>();

/** A formula's text in one of the cells that share it. */
export function formulaAt(formula: CellFormula, row: number, column: number): string {
  const { text, origin } = formula;
  if (!origin) return text;
  const tokens = sharedTokens.get(formula) ?? tokenize(text);
  sharedTokens.set(formula, tokens);
  const move = (part: string) => {
    if (part.startsWith("$")) return part;
    return /\d/.test(part)
      ? String(wrapped(Number(part) - 1 + row - origin.row, ROW_COUNT) + 1)
      : columnName(wrapped(columnOf(part) + column - origin.column, COLUMN_COUNT));
  };
  let moved = "";
  for (const token of tokens)
    moved +=
      token.prefix +
      (token.kind === "reference" ? token.text.replace(/\$?([A-Z]+|\d+)/gi, move) : token.text);
  return moved;
}
