// Counters, their styles, and the text of the `content` property (CSS Lists 3, Counter Styles 3).

import { type Descriptors, splitAt, type Value, wordOf } from "@platen/containers/internal-css";
import { formatListNumber, remember, romanNumeral } from "@platen/model/internal";
import type { CascadedStyle } from "./longhands.js";

const LATIN = "abcdefghijklmnopqrstuvwxyz";
const ALPHABETS = new Map(
  Object.entries({
    "lower-alpha": LATIN,
    "lower-latin": LATIN,
    "upper-alpha": LATIN.toUpperCase(),
    "upper-latin": LATIN.toUpperCase(),
    "lower-greek": "αβγδεζηθικλμνξοπρστυφχψω",
    hiragana:
      "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん",
    katakana:
      "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
  }),
);
/** The code point of zero in each script whose digits are consecutive. */
const ZEROS = new Map(
  Object.entries({
    decimal: 0x30,
    "arabic-indic": 0x660,
    persian: 0x6f0,
    urdu: 0x6f0,
    devanagari: 0x966,
    bengali: 0x9e6,
    gurmukhi: 0xa66,
    gujarati: 0xae6,
    oriya: 0xb66,
    tamil: 0xbe6,
    telugu: 0xc66,
    kannada: 0xce6,
    malayalam: 0xd66,
    thai: 0xe50,
    lao: 0xed0,
    tibetan: 0xf20,
    myanmar: 0x1040,
    khmer: 0x17e0,
  }),
);
const OFFICE_FORMATS = new Map(
  Object.entries({
    "decimal-leading-zero": "decimalZero",
    hebrew: "hebrew1",
    "cjk-decimal": "ideographDigital",
    "cjk-ideographic": "taiwaneseCountingThousand",
    "trad-chinese-informal": "taiwaneseCountingThousand",
    "simp-chinese-informal": "chineseCountingThousand",
    "japanese-informal": "japaneseCounting",
  }),
);
const SYMBOLS = new Map(
  Object.entries({
    disc: "•",
    circle: "◦",
    square: "▪",
    "disclosure-closed": "▸",
    "disclosure-open": "▾",
    none: "",
  }),
);
const HIGHEST_ROMAN = 3999;
const LONGEST_LABEL = 120;
const QUOTES: [language: RegExp, marks: string][] = [
  [/^(de|cs|sk)\b/i, "„“‚‘"],
  [/^(fr)\b/i, "«»«»"],
  [/^(es|it|pt|el)\b/i, "«»“”"],
  [/^(ru|uk)\b/i, "«»„“"],
  [/^ja\b/i, "「」『』"],
  [/^/, "“”‘’"],
];

function positional(value: number, digits: readonly string[], isAlphabetic: boolean): string | undefined {
  if (digits.length < 2 || (isAlphabetic && value < 1)) return undefined;
  let text = "";
  for (let rest = Math.abs(value); rest > 0 || text === ""; rest = Math.floor(rest / digits.length)) {
    if (isAlphabetic) rest--;
    text = (digits[rest % digits.length] || " ") + text;
  }
  return value < 0 ? `-${text}` : text;
}

export class CounterStyles {
  constructor(
    private readonly defined: ReadonlyMap<string, Descriptors>,
    private readonly unsupported: (what: string) => void,
  ) {}

  format(value: number, name: string): string {
    const rule = this.defined.get(name);
    return (rule ? this.byRule(value, rule) : this.builtIn(value, name)) ?? String(value);
  }

  /** A list item's label, with its prefix and suffix. */
  label(value: number, name: string): string {
    const rule = this.defined.get(name);
    const isSymbol = SYMBOLS.has(rule ? wordOf(rule.get("system")?.[1]) : name);
    const suffix = isSymbol ? " " : /cjk|chinese|japanese|gana|kana/.test(name) ? "、" : ". ";
    return (
      (rule?.get("prefix")?.[0]?.raw ?? "") +
      this.format(value, name) +
      (rule?.get("suffix")?.[0]?.raw ?? suffix)
    );
  }

  private builtIn(value: number, name: string): string | undefined {
    const [alphabet, zero, format] = [ALPHABETS.get(name), ZEROS.get(name), OFFICE_FORMATS.get(name)];
    if (alphabet) return positional(value, [...alphabet], true);
    if (zero) return String(value).replace(/\d/g, (digit) => String.fromCharCode(zero + Number(digit)));
    if (format) return value >= 0 ? formatListNumber(value, format) : undefined;
    if (name === "lower-roman" || name === "upper-roman") {
      const numeral = value >= 1 && value <= HIGHEST_ROMAN ? romanNumeral(value) : undefined;
      return name === "lower-roman" ? numeral?.toLowerCase() : numeral?.toUpperCase();
    }
    if (!SYMBOLS.has(name)) this.unsupported(`The counter style ${name}`);
    return SYMBOLS.get(name);
  }

  private byRule(value: number, rule: Descriptors): string | undefined {
    const [system, argument] = rule.get("system") ?? [];
    const symbols = rule.get("symbols")?.map(({ raw }) => raw) ?? [];
    const kind = wordOf(system) || "symbolic";
    const cyclic = symbols.at((value - 1) % symbols.length);
    let text: string | undefined;
    if (kind === "extends") text = this.builtIn(value, wordOf(argument));
    else if (kind === "cyclic") text = cyclic;
    else if (kind === "fixed") text = symbols[value - (argument?.number ?? 1)];
    else if (kind === "symbolic")
      text =
        value >= 1 && value <= LONGEST_LABEL ? cyclic?.repeat(Math.ceil(value / symbols.length)) : undefined;
    else if (kind === "additive") text = additive(value, splitAt(rule.get("additive-symbols") ?? [], ","));
    else text = positional(value, symbols, kind === "alphabetic");
    const [length, filler] = rule.get("pad") ?? [];
    return text?.padStart(Math.min(length?.number ?? 0, LONGEST_LABEL), filler?.raw);
  }
}

function additive(value: number, weights: Value[][]): string | undefined {
  let [rest, text] = [value, ""];
  for (const [weight, symbol] of weights) {
    const times = weight && weight.number > 0 ? Math.floor(rest / weight.number) : 0;
    if (times < 0 || times > LONGEST_LABEL) return undefined;
    text += symbol?.raw.repeat(times) ?? "";
    rest -= times * (weight?.number ?? 0);
  }
  return rest === 0 && text ? text : undefined;
}

/** The counters that are in scope while a tree is walked in order. */
export class Counters {
  private readonly byName = new Map<string, { value: number; depth: number }[]>();
  /** The names of the counters that the elements at each depth have made. */
  private readonly made: string[][] = [];
  private quoteDepth = 0;

  constructor(readonly styles: CounterStyles) {}

  reset(name: string, value: number, depth: number): void {
    const stack = remember(this.byName, name, () => []);
    if (stack.at(-1)?.depth === depth) stack.pop();
    else this.made[depth] = [...(this.made[depth] ?? []), name];
    stack.push({ value, depth });
  }

  /** Applies an element's counter properties. A list item also counts `list-item` by `step`. */
  enter({ generated, display }: CascadedStyle, depth: number, step = 1): void {
    for (const [name, value] of generated.reset) this.reset(name, value, depth);
    for (const [name, value] of generated.increment) this.innermost(name, depth).value += value;
    if (display === "list-item" && !generated.increment.some(([name]) => name === "list-item"))
      this.innermost("list-item", depth).value += step;
    for (const [name, value] of generated.set) this.innermost(name, depth).value = value;
  }

  /** Ends the scope of the counters that an element's children have made. */
  leave(depth: number): void {
    for (const name of this.made[depth + 1]?.splice(0) ?? []) this.byName.get(name)?.pop();
  }

  current(name: string): number {
    return this.byName.get(name)?.at(-1)?.value ?? 0;
  }

  /** The text of one part of `content`. */
  textOf(
    { type, text, items }: Value,
    style: CascadedStyle,
    attributes: Readonly<Record<string, string>>,
  ): string {
    if (type === "string") return text;
    if (type === "ident") return this.quote(text, style);
    const [name, second, third] = splitAt(items, ",").map(([value]) => value);
    if (text === "attr")
      return attributes[name?.text ?? ""] ?? (second?.type === "string" ? second.text : "");
    if (text === "counter")
      return this.styles.format(this.current(name?.raw ?? ""), wordOf(second) || "decimal");
    const stack = this.byName.get(name?.raw ?? "");
    return (stack?.length ? stack : [{ value: 0 }])
      .map(({ value }) => this.styles.format(value, wordOf(third) || "decimal"))
      .join(second?.text ?? "");
  }

  private innermost(name: string, depth: number): { value: number } {
    if (!this.byName.get(name)?.length) this.reset(name, 0, depth);
    return this.byName.get(name)?.at(-1) ?? { value: 0 };
  }

  private quote(keyword: string, { quotes, language }: CascadedStyle): string {
    const marks =
      quotes === "auto" ? [...(QUOTES.find(([pattern]) => pattern.test(language))?.[1] ?? "")] : quotes;
    const opens = keyword.includes("open");
    if (!opens && this.quoteDepth === 0) return "";
    const level = opens ? this.quoteDepth++ : --this.quoteDepth;
    return keyword.startsWith("no-")
      ? ""
      : (marks[Math.min(level * 2, marks.length - 2) + (opens ? 0 : 1)] ?? "");
  }
}
