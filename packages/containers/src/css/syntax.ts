/// <reference path="./css-tree-tokenizer.d.ts" />
// CSS Syntax 3, on css-tree's tokenizer. Its parser is not used, because `var()` works on tokens and because
// it does not read nested rules that lack an ampersand.
import { checkLimit, DEFAULT_LIMITS, type Limits } from "@platen/model/internal";
import { tokenize, tokenTypes } from "css-tree/tokenizer";
import { resolveUrl } from "./urls.js";

/** A component value. All kinds have the same fields, which keeps the code that reads them fast. */
export interface Value {
  type:
    | "ident"
    | "function"
    | "at"
    | "hash"
    | "string"
    | "url"
    | "number"
    | "delim"
    | "("
    | "["
    | "{"
    | "bad";
  /** A name in lower case, a number's unit (`%` too), a delimiter, a string's content or a resolved URL. */
  text: string;
  /** A name in its own case, or a number as it was written. */
  raw: string;
  number: number;
  /** The content of a function or a block. */
  items: Value[];
  /** White space comes before it. */
  isSpaced: boolean;
}

export interface Declaration {
  name: string;
  values: Value[];
  isImportant: boolean;
}

export interface Rule {
  /** The name of an at-rule, or "" for a style rule. */
  at: string;
  prelude: Value[];
  block: Value[] | undefined;
}

const NO_ITEMS: Value[] = [];
const NUMBER = /^[+-]?(?:\d*\.\d+|\d+)(?:e[+-]?\d+)?/i;
const ESCAPE = /\\(?:([0-9a-f]{1,6})(?:\r\n|\s)?|\r\n|([\s\S])|$)/gi;
const CLOSERS: Record<string, string> = { function: ")", "(": ")", "[": "]", "{": "}" };
const HIGHEST_CODE_POINT = 0x10ffff;

function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (_, hex: string | undefined, character = "") => {
    if (!hex) return /[\n\r\f]/.test(character) ? "" : character;
    const code = Number.parseInt(hex, 16);
    const isValid = code > 0 && code <= HIGHEST_CODE_POINT && (code < 0xd800 || code > 0xdfff);
    return isValid ? String.fromCodePoint(code) : "\ufffd";
  });
}

function token(type: Value["type"], text: string, raw = text, number = 0): Value {
  return { type, text, raw, number, items: NO_ITEMS, isSpaced: false };
}

function named(type: Value["type"], source: string): Value {
  const raw = unescaped(source);
  return token(type, raw.toLowerCase(), raw);
}

function tokenOf(type: number, source: string, base: string): Value {
  switch (type) {
    case tokenTypes.Ident:
      return named("ident", source);
    case tokenTypes.Function:
      return named("function", source.slice(0, -1));
    case tokenTypes.AtKeyword:
      return named("at", source.slice(1));
    case tokenTypes.Hash:
      return named("hash", source.slice(1));
    case tokenTypes.String:
      return token("string", unescaped(source.slice(1, source.endsWith(source.charAt(0)) ? -1 : undefined)));
    case tokenTypes.Url:
      return token("url", resolveUrl(unescaped(source.slice(4).replace(/\)$/, "").trim()), base));
    case tokenTypes.Number:
    case tokenTypes.Percentage:
    case tokenTypes.Dimension: {
      const digits = NUMBER.exec(source)?.[0] ?? "";
      return token("number", source.slice(digits.length).toLowerCase(), source, Number(digits));
    }
    case tokenTypes.BadString:
    case tokenTypes.BadUrl:
      return token("bad", source);
    default:
      return token(source === "(" || source === "[" || source === "{" ? source : "delim", source);
  }
}

/** Parses text into component values. URLs are resolved against `base`. */
export function parseValues(text: string, base = "", limits: Limits = DEFAULT_LIMITS): Value[] {
  const top: Value[] = [];
  const open: Value[] = [];
  let items = top;
  let isSpaced = false;
  let count = 0;
  tokenize(text, (type, start, end) => {
    if (type === tokenTypes.Comment) return;
    if (type === tokenTypes.WhiteSpace || type === tokenTypes.CDO || type === tokenTypes.CDC) {
      isSpaced = true;
      return;
    }
    const source = text.slice(start, end);
    const parent = open.at(-1);
    if (parent && source === CLOSERS[parent.type]) {
      const [argument] = parent.items;
      if (parent.text === "url" && argument?.type === "string")
        Object.assign(parent, { type: "url", text: resolveUrl(argument.text, base), items: NO_ITEMS });
      open.pop();
      items = open.at(-1)?.items ?? top;
    } else {
      const value = tokenOf(type, source, base);
      value.isSpaced = isSpaced;
      items.push(value);
      checkLimit(limits, "elements", ++count);
      if (value.type in CLOSERS) {
        items = value.items = [];
        checkLimit(limits, "nestingDepth", open.push(value));
      }
    }
    isSpaced = false;
  });
  return top;
}

export function isDelim(value: Value | undefined, delimiter: string): boolean {
  return value?.type === "delim" && value.text === delimiter;
}

/** The name of an identifier in lower case, or "" for any other value. */
export function wordOf(value: Value | undefined): string {
  return value?.type === "ident" ? value.text : "";
}

/** The keyword that is the whole of a value, or "". */
export function keywordOf(values: readonly Value[]): string {
  return values.length === 1 ? wordOf(values[0]) : "";
}

export function splitAt(values: readonly Value[], delimiter: string): Value[][] {
  const parts: Value[][] = [[]];
  for (const value of values) {
    if (isDelim(value, delimiter)) parts.push([]);
    else parts.at(-1)?.push(value);
  }
  return parts;
}

/** Maps each entry, and fails as a whole if one of them fails. */
export function mapAll<Entry, Result>(
  entries: readonly Entry[],
  read: (entry: Entry, index: number) => Result | undefined,
): Result[] | undefined {
  const results = entries.map(read);
  return results.includes(undefined) ? undefined : (results as Result[]);
}

/** Splits the content of a sheet or of a block into its declarations and rules, in order. */
export function parseContents(values: readonly Value[], isSheet = false): (Declaration | Rule)[] {
  const contents: (Declaration | Rule)[] = [];
  for (let start = 0, end = 0; start < values.length; start = end + 1) {
    const first = values[start] as Value;
    const isCustom = !isSheet && first.type === "ident" && first.text.startsWith("--");
    const endsAtSemicolon = !isSheet || first.type === "at";
    for (end = start; end < values.length; end++) {
      if (values[end]?.type === "{" ? !isCustom : endsAtSemicolon && isDelim(values[end], ";")) break;
    }
    const block = values[end]?.type === "{" ? values[end]?.items : undefined;
    if (first.type === "at") contents.push({ at: first.text, prelude: values.slice(start + 1, end), block });
    else if (block) contents.push({ at: "", prelude: values.slice(start, end), block });
    else if (!isSheet && first.type === "ident" && isDelim(values[start + 1], ":")) {
      const isImportant = wordOf(values[end - 1]) === "important" && isDelim(values[end - 2], "!");
      const name = isCustom ? first.raw : first.text;
      contents.push({ name, values: values.slice(start + 2, isImportant ? end - 2 : end), isImportant });
    }
  }
  return contents;
}

export function declarationsIn(values: readonly Value[]): Declaration[] {
  return parseContents(values).filter((content) => "name" in content);
}

/** Writes values as CSS again. */
export function serialize(values: readonly Value[]): string {
  return values.map((value, index) => (index > 0 && value.isSpaced ? " " : "") + sourceOf(value)).join("");
}

function sourceOf({ type, text, raw, items }: Value): string {
  if (type === "string") return JSON.stringify(text);
  if (type === "url") return `url(${JSON.stringify(text)})`;
  if (type === "hash") return `#${raw}`;
  if (type === "function") return `${raw}(${serialize(items)})`;
  return type in CLOSERS ? type + serialize(items) + CLOSERS[type] : raw;
}
