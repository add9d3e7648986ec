import type { Color } from "@platen/model";
import { WESTERN_CODE_PAGE } from "../word/legacy-text.js";
import { chosenBy, type Group, groupOf, type Words, wordsOf } from "./syntax.js";
import { readColorTable } from "./tables/colors.js";
import { type RtfFont, readFontTable } from "./tables/fonts.js";

/** What formatting words refer to by number, and the document's own settings. */
export interface Resources {
  codePage: number;
  fonts: ReadonlyMap<number, RtfFont>;
  colors: readonly (Color | null)[];
  documentWords: Words;
}

const CHARACTER_SETS = { mac: 10_000, pc: 437, pca: 850 };

export function readResources(root: Group): Resources {
  const documentWords = wordsOf(root);
  const codePage =
    documentWords.get("ansicpg") || (chosenBy(documentWords, CHARACTER_SETS) ?? WESTERN_CODE_PAGE);
  const fonts = readFontTable(groupOf(root, "fonttbl"), codePage);
  return { codePage, fonts, colors: readColorTable(groupOf(root, "colortbl")), documentWords };
}
