import { checkFitsInString } from "@platen/containers/internal";
import { checkLimit, damaged, type Limits, type Steps } from "@platen/model/internal";

export interface ControlWord {
  name: string;
  value: number | undefined;
}

export interface Group {
  /** Its first control word, which says what it holds. */
  name: string;
  /** It opens with `\*`: a reader that does not know it must skip it. */
  optional: boolean;
  items: Item[];
}

/** Text is a string of bytes, since its code page depends on the font. `\bin` gives an array. */
export type Item = Group | ControlWord | string | Uint8Array;

export const isGroup = (item: Item | undefined): item is Group => typeof item === "object" && "items" in item;
export const isWord = (item: Item | undefined): item is ControlWord =>
  typeof item === "object" && "value" in item;

const TOKEN = /\\([a-zA-Z]+)(-?\d+)? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}\r\n]+)/gs;
/**
 * Matches a control word with text after it. Padding, extra braces and a final `\par` are common after the
 * document's end, and ignoring them loses nothing.
 */
const MORE_RTF = /\\[a-z]{1,32}-?\d{0,10} [^\\{}\s\0]/;
const [GROUP_START, BACKSLASH, HEX_MARK] = Buffer.from("{\\'");
/**
 * This many control words count as one element, because RTF repeats a run's whole format where XML names a
 * style.
 */
const WORDS_PER_ELEMENT = 4;

/** A token takes less time than a look at the clock. */
export const TOKENS_PER_STEP = 1024;

/**
 * Parses a file into its outermost group. `ending` is "never" when that group stays open, and "early" when
 * more RTF follows it.
 */
export function* parseRtf(
  bytes: Uint8Array,
  limits: Limits,
): Steps<{ root: Group; ending?: "early" | "never" }> {
  checkFitsInString(bytes);
  checkElementCount(bytes, limits);
  const source = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = source.indexOf("{\\rt") + 1;
  if (tokens.lastIndex === 0) throw damaged("it does not begin as RTF does");

  const root: Group = { name: "", optional: false, items: [] };
  const open: Group[] = [];
  let group = root;
  let count = 0;
  for (let token = tokens.exec(source); token; token = tokens.exec(source)) {
    if (++count % TOKENS_PER_STEP === 0) yield;
    const [, word, number, hex, symbol, brace, text] = token;
    if (brace === "{") {
      checkLimit(limits, "nestingDepth", open.push(group));
      const inner: Group = { name: "", optional: false, items: [] };
      group.items.push(inner);
      group = inner;
    } else if (brace) {
      const outer = open.pop();
      if (!outer)
        return { root, ending: MORE_RTF.test(source.slice(tokens.lastIndex)) ? "early" : undefined };
      group = outer;
    } else if (word === "bin") {
      const start = tokens.lastIndex;
      tokens.lastIndex += Math.max(0, Number(number ?? 0));
      group.items.push(bytes.subarray(start, tokens.lastIndex));
    } else if (word) addWord(group, word, number === undefined ? undefined : Number(number));
    else if (symbol) addSymbol(group, symbol);
    else addText(group, text ?? String.fromCharCode(Number.parseInt(hex ?? "", 16)));
  }
  return { root, ending: "never" };
}

/** Enforces the element limit before parsing, so that a huge file cannot exhaust memory. */
function checkElementCount(bytes: Uint8Array, limits: Limits): void {
  if (bytes.length <= limits.elements) return;
  let count = 0;
  for (let index = 0; index < bytes.length && count <= limits.elements; index++) {
    if (bytes[index] === GROUP_START) count++;
    else if (bytes[index] === BACKSLASH && bytes[index + 1] !== HEX_MARK) count += 1 / WORDS_PER_ELEMENT;
  }
  checkLimit(limits, "elements", Math.ceil(count));
}

function addWord(group: Group, name: string, value?: number): void {
  if (group.items.length === 0) group.name = name;
  group.items.push({ name, value });
}

function addSymbol(group: Group, symbol: string): void {
  if (symbol === "*") group.optional ||= group.items.length === 0;
  else if (symbol === "\r" || symbol === "\n") addWord(group, "par");
  else if ("\\{}\t".includes(symbol)) addText(group, symbol);
  else addWord(group, symbol);
}

/** Joins adjacent text, because one double-byte character may span two tokens. */
function addText({ items }: Group, text: string): void {
  const last = items.at(-1);
  if (typeof last === "string") items[items.length - 1] = last + text;
  else items.push(text);
}

export function groupsOf(parent: Group | undefined, name?: string): Group[] {
  return parent?.items.filter(isGroup).filter((group) => name === undefined || group.name === name) ?? [];
}

export function groupOf(parent: Group | undefined, name: string): Group | undefined {
  return parent?.items.find((item): item is Group => isGroup(item) && item.name === name);
}

/** Whether a group, or one within it, holds text other than spaces, numbers and hexadecimal data. */
export function holdsText({ items }: Group): boolean {
  return items.some((item) => {
    if (isGroup(item)) return holdsText(item);
    if (typeof item === "string") return /[^\s\d;,.-]/.test(item) && !/^[\da-f\s]{8,}$/i.test(item);
    return isWord(item) && item.name === "u";
  });
}

export type Words = ReadonlyMap<string, number>;

/** A group's own control words, with the last value of each. A word with no number counts as 1. */
export function wordsOf(group: Group | undefined): Words {
  const words = new Map<string, number>();
  for (const item of group?.items ?? []) if (isWord(item)) words.set(item.name, item.value ?? 1);
  return words;
}

/** Returns the table's value for the last of its keys that is among the control words. */
export function chosenBy<Value>(words: Words, table: Readonly<Record<string, Value>>): Value | undefined {
  return Object.entries(table).findLast(([name]) => words.has(name))?.[1];
}
