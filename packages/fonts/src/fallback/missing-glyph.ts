import type { Warning } from "@platen/model";
import { hex } from "../ranges.js";
import { codePointOf } from "../shaping/clusters.js";
import { fallbackNames, rulesFor, rulesOf } from "./fallback-table.js";

/** The warning for a cluster that no font can draw. It says what to install. */
export function missingGlyph(cluster: string): Warning {
  const codePoints = [...cluster].map((character) => `U+${hex(codePointOf(character))}`).join(" ");
  return {
    code: "missing-glyph",
    message: `No font has "${cluster}" (${codePoints}). ${advice(cluster)}`,
    details: { character: cluster, codePoints },
  };
}

function advice(cluster: string): string {
  if (/^\p{Co}/u.test(cluster))
    return "It is a private-use character: install the font that the document names.";
  if (/^[\u2e80-\u9fff\uac00-\ud7af\uff00-\uffef]/.test(cluster)) {
    return "Add the pack cjk, which is the package @platen/shadow-fonts-cjk, or a Noto Sans CJK font.";
  }
  const [noto] = fallbackNames(rulesFor(rulesOf("noto"), ""), codePointOf(cluster));
  return noto ? `Install a font that has it, such as ${noto}.` : "Install the Noto font for its script.";
}
