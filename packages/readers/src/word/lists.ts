import {
  type Context,
  type Drawing,
  formatListNumber,
  type ListItem,
  type NumberFormat,
  type RunStyle,
  remember,
  WORD_NUMBER_FORMATS,
} from "@platen/model/internal";
import { numberInLanguage } from "./number-words.js";
import type { ParagraphFormat } from "./paragraph-format.js";
import type { RunFormat } from "./run-format.js";

export const LIST_LEVELS = 9;
export const LEVEL_INDEXES = Array.from({ length: LIST_LEVELS }, (_, index) => index);

export interface ListLevel {
  start: number;
  format: NumberFormat;
  /** The label's template, such as `%1.%2.` */
  pattern: string;
  align?: ListItem["labelAlign"];
  suffix: ListItem["suffix"];
  labelRoom?: ListItem["labelRoom"];
  /** Every number in the label is written in digits. */
  isLegal?: boolean;
  /** Only this many of the top levels restart this level. By default, all higher levels do. */
  restartedBy?: number;
  /** The paragraph style that is linked to this level. */
  styleId?: string;
  paragraph: ParagraphFormat;
  run: RunFormat;
  picture?: ListItem["picture"];
  /** The level has a picture bullet that could not be read. */
  lacksPicture?: boolean;
  /** Where a DOC or RTF file keeps that picture. */
  pictureId?: number;
}

/** A list instance, which paragraphs refer to by its id. */
export interface List {
  /** Lists with the same definition share one numbering sequence. */
  definitionId: number;
  /** A function, so that a reader can leave out the work for levels that are never used. */
  levelAt(index: number): ListLevel | undefined;
  /** Start overrides by level. Numbering restarts at this value when the list first uses that level. */
  restarts: ReadonlyMap<number, number>;
}

export type Lists = ReadonlyMap<number, List>;

export type CountedItem = Omit<ListItem, "labelStyle">;

/** Numbers the list paragraphs of a story, in reading order. */
export class ListCounter {
  /** The last number on each level, for each list definition. */
  private readonly values = new Map<number, (number | undefined)[]>();
  private readonly usedLevels = new Map<List, Set<number>>();

  next(list: List, levelIndex: number, language?: string): CountedItem | undefined {
    const level = list.levelAt(levelIndex);
    if (!level) return undefined;
    const values = this.values.get(list.definitionId) ?? [];
    this.values.set(list.definitionId, values);

    const startOf = (index: number) => list.restarts.get(index) ?? list.levelAt(index)?.start ?? 1;
    const last =
      this.isFirstUse(list, levelIndex) && list.restarts.has(levelIndex) ? undefined : values[levelIndex];
    const value = last === undefined ? startOf(levelIndex) : last + 1;
    for (let index = 0; index < LIST_LEVELS; index++) {
      // A list that starts at "1.1" has used its "1.", so the next top-level item is "2.".
      if (index < levelIndex) values[index] ??= startOf(index);
      else if (index === levelIndex) values[index] = value;
      else if (values[index] !== undefined && levelIndex < (list.levelAt(index)?.restartedBy ?? index))
        values[index] = undefined;
    }

    return {
      listId: list.definitionId,
      level: levelIndex,
      format: level.format,
      value,
      pattern: level.pattern,
      label: labelOf(list, level, values, language),
      suffix: level.suffix,
      ...(level.align && { labelAlign: level.align }),
      ...(level.labelRoom && { labelRoom: level.labelRoom }),
      ...(level.picture && { picture: level.picture }),
    };
  }

  private isFirstUse(list: List, levelIndex: number): boolean {
    const used = this.usedLevels.get(list) ?? new Set();
    const isFirst = !used.has(levelIndex);
    this.usedLevels.set(list, used.add(levelIndex));
    return isFirst;
  }
}

function labelOf(
  list: List,
  level: ListLevel,
  values: readonly (number | undefined)[],
  language: string | undefined,
): string {
  return level.pattern.replace(/%([1-9])/g, (_, digit: string) => {
    const index = Number(digit) - 1;
    const format = list.levelAt(index)?.format ?? "decimal";
    const value = values[index];
    if (value === undefined) return "";
    const shown = level.isLegal && format !== "decimalZero" ? "decimal" : format;
    return numberInLanguage(value, shown, language) ?? formatListNumber(value, shown);
  });
}

const NO_NUMBER = 255;

export function numberFormatOfCode(code: number): NumberFormat {
  return code === NO_NUMBER ? "none" : (WORD_NUMBER_FORMATS[code] ?? "decimal");
}

/** By their numbers in DOC and RTF files. */
export const LABEL_ALIGNMENTS = [undefined, "center", "right"] as const;
export const LABEL_SUFFIXES = ["tab", "space", "nothing"] as const;

/** In DOC and RTF files, the characters 0 to 8 of a label stand for the levels' numbers. */
export function patternOfLevelText(text: string): string {
  return [...text]
    .map((character) => (character < "\t" ? `%${character.charCodeAt(0) + 1}` : character))
    .join("");
}

/** This id is higher than those of all the lists that a file defines. */
const WRITTEN_LIST_ID = 1_000_000;

/** An item of Word 95's simple lists, for which only the finished label is known. */
export function writtenListItem(text: string, labelStyle: RunStyle): ListItem {
  const label = text.trim();
  const digits = /\d+(?=\D*$)/.exec(label)?.[0];
  return {
    listId: WRITTEN_LIST_ID + (digits ? 1 : 0),
    level: 0,
    format: digits ? "decimal" : "bullet",
    value: Number(digits ?? 1),
    pattern: label.replace(/\d+(?=\D*$)/, "%1"),
    label,
    labelStyle,
    suffix: text.endsWith("\t") ? "tab" : "space",
  };
}

/** Gives the levels of a DOC or RTF file their picture bullets. `read` returns a picture that has loaded. */
export async function loadBulletPictures(
  lists: Lists,
  read: (id: number) => Promise<Drawing | undefined>,
): Promise<void> {
  const drawings = new Map<number, Promise<Drawing | undefined>>();
  for (const level of [...lists.values()].flatMap((list) => LEVEL_INDEXES.map(list.levelAt))) {
    if (!level?.lacksPicture) continue;
    const id = level.pictureId ?? 0;
    const drawing = await remember(drawings, id, () => read(id));
    const graphic = drawing?.graphics.find((each) => each.kind === "picture");
    if (!drawing || !graphic) continue;
    level.picture = { image: graphic.image, width: drawing.width, height: drawing.height };
    level.lacksPicture = false;
  }
}

export function warnOfBulletPicture(item: { list: List; level: number } | undefined, context: Context): void {
  if (item?.list.levelAt(item.level)?.lacksPicture)
    context.warn({ code: "approximated-content", message: "A picture bullet is shown as a character." });
}
