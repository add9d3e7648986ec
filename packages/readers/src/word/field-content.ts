import {
  type FormField,
  formatListNumber,
  type Inline,
  type RunStyle,
  type TextRun,
} from "@platen/model/internal";
import { type FieldInstruction, numberFormatOfField, switchValue } from "./field-instruction.js";

/** The state of a legacy form field. */
export interface FormData {
  /** The name by which the `data` option fills it. */
  name?: string;
  checked?: boolean;
  boxSize?: number;
  /** The chosen entry of a drop-down list. */
  choice?: string;
  choices?: readonly string[];
  /** What only matters to a field that stays fillable. */
  input?: Pick<FormField, "label" | "maxLength" | "isReadOnly" | "datePicture">;
}

export interface BareField {
  code: string;
  instruction: FieldInstruction;
  style: RunStyle;
  form?: FormData;
}

/** The start of the private-use range, U+F000 to U+F0FF, where symbol fonts map their glyphs. */
export const SYMBOL_AREA = 0xf000;
const SYMBOL_FONTS = /^(symbol|wingdings|webdings|zapf ?dingbats|monotype sorts|mt extra)/i;

/** The character that a symbol font has at a code. */
export function symbolCharacter(code: number, family: string): string {
  return String.fromCharCode(code < 0x100 && SYMBOL_FONTS.test(family) ? SYMBOL_AREA + code : code);
}

const textRun = (text: string, style: RunStyle): TextRun => ({ kind: "text", text, style });

function symbolOf({ instruction, style }: BareField): Inline {
  const font = switchValue(instruction, "f") || style.font;
  const size = Number(switchValue(instruction, "s")) || style.size;
  const character = symbolCharacter(Number(instruction.arguments[0]) || 0x20, font);
  return textRun(character, { ...style, font, highAnsiFont: font, size });
}

const PHONETIC_GUIDE = /\\o(?:\\a\w)?\s*\(\s*\\s\\up\s*(\d+)\s*\((.*)\)\s*[,;](.*)\)/s;

/**
 * Converts an EQ field. Word 97 to 2003 store furigana this way. Any other equation is reduced to its text.
 */
function equationOf({ code, style }: BareField): Inline {
  const [, raise, guide, base] = PHONETIC_GUIDE.exec(code) ?? [];
  if (guide === undefined || base === undefined) {
    const text = code
      .replace(/^\s*EQ|\\\*\s*("[^"]*"|\S+)/gi, "")
      .replace(/\\f\s*\(([^,;()]*)[,;]([^()]*)\)/gi, "$1/$2")
      .replace(/\\[a-z]+\s*-?\d*/gi, "");
    return textRun(text.trim(), style);
  }
  const size = Number(/hps(\d+)/.exec(code)?.[1]) / 2 || style.size / 2;
  const guideRun = textRun(guide, { ...style, size });
  return { kind: "ruby", style, base: [textRun(base, style)], guide: [guideRun], raise: Number(raise) };
}

/** The content of a field that has no stored result. `nextNumber` returns the next AUTONUM number. */
export function contentOfBareField(field: BareField, nextNumber: () => number): Inline | undefined {
  const { code, instruction, style, form = {} } = field;
  switch (instruction.name) {
    case "FORMCHECKBOX":
      return { kind: "check-box", style, checked: form.checked ?? false, size: form.boxSize };
    case "FORMDROPDOWN":
      return textRun(form.choice ?? "", style);
    case "SYMBOL":
      return symbolOf(field);
    case "EQ":
      return equationOf(field);
    case "MACROBUTTON":
    case "GOTOBUTTON":
      return textRun(code.replace(/^\s*\S+\s+\S+\s*/, ""), style);
    case "AUTONUM":
    case "AUTONUMLGL":
    case "AUTONUMOUT":
      return textRun(
        `${formatListNumber(nextNumber(), numberFormatOfField(instruction) ?? "decimal")}.`,
        style,
      );
    default:
      return undefined;
  }
}

/** In DOC and RTF files, this result means that a form field has its default value. */
const UNCHANGED = 25;

export function formValue(result = UNCHANGED, fallback = 0): number {
  return result === UNCHANGED ? fallback : result;
}
