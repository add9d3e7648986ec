import { runAtOnce, type Steps } from "@platen/model/internal";
import { decodeLegacyText } from "../legacy-formats.js";
import { type ControlWord, type Group, type Item, isGroup, isWord, TOKENS_PER_STEP } from "./syntax.js";

const SPECIAL_CHARACTERS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "~": "\u00a0",
    "-": "\u00ad",
    _: "\u2011",
    emdash: "—",
    endash: "–",
    emspace: "\u2003",
    enspace: "\u2002",
    qmspace: "\u2005",
    bullet: "•",
    lquote: "‘",
    rquote: "’",
    ldblquote: "“",
    rdblquote: "”",
    ltrmark: "\u200e",
    rtlmark: "\u200f",
    zwj: "\u200d",
    zwnj: "\u200c",
    zwbo: "\u200b",
    zwnbo: "\u2060",
    tab: "\t",
  }),
);

export interface TextVisitor {
  /** How many fallback characters follow each `\u`, for readers that lack Unicode. */
  fallbackLength: number;
  /** Returns the code page for undecoded text, which has one character for each byte. */
  codePage(bytes: string): number;
  text(text: string): void;
  word?(word: ControlWord): void;
  group?(group: Group): void;
}

/** Walks a group's items with its text decoded. */
export function* visitItems(items: readonly Item[], visitor: TextVisitor): Steps {
  let toSkip = 0;
  let count = 0;
  for (const item of items) {
    if (++count % TOKENS_PER_STEP === 0) yield;
    if (typeof item === "string") {
      const bytes = item.slice(toSkip);
      if (bytes) visitor.text(decodeLegacyText(Buffer.from(bytes, "latin1"), visitor.codePage(bytes)));
      toSkip = Math.max(0, toSkip - item.length);
    } else if (isGroup(item)) {
      toSkip = 0;
      visitor.group?.(item);
    } else if (isWord(item)) {
      const character = SPECIAL_CHARACTERS.get(item.name);
      const isFallback = toSkip > 0 && character !== undefined;
      toSkip = isFallback ? toSkip - 1 : 0;
      if (item.name === "u") {
        visitor.text(String.fromCharCode(item.value ?? 0));
        toSkip = visitor.fallbackLength;
      } else if (item.name === "uc") visitor.fallbackLength = item.value ?? 1;
      else if (character === undefined) visitor.word?.(item);
      else if (!isFallback) visitor.text(character);
    }
  }
}

/** The text of a group, without its optional groups. */
export function plainText(group: Group | undefined, codePage: number, fallbackLength = 1): string {
  let text = "";
  const visitor: TextVisitor = {
    fallbackLength,
    codePage: () => codePage,
    text: (segment) => {
      text += segment;
    },
    group: (inner) => {
      if (!inner.optional) text += plainText(inner, codePage, visitor.fallbackLength);
    },
  };
  runAtOnce(visitItems(group?.items ?? [], visitor));
  return text;
}
