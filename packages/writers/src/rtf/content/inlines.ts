import type { CheckBox, NoteReference } from "@platen/model";
import { runAtOnce } from "@platen/model/internal";
import { CLEARED_SIDE_CODES } from "../../word/codes.js";
import type { CodedField, LegacyInline } from "../../word/legacy/inlines.js";
import type { WordStyle } from "../../word/style-sheet.js";
import { fontSize } from "../../word/units.js";
import { escapeText, words } from "../syntax.js";
import type { Writing } from "../writing.js";
import { drawingRtf } from "./drawing.js";

const BREAKS = { line: "\\line", page: "\\page", column: "\\column" };

export function inlinesRtf(inlines: readonly LegacyInline[], within: WordStyle, writing: Writing): string {
  return inlines
    .map((inline) => {
      if (inline.kind === "bookmark") return bookmark(inline.name, writing);
      const format = writing.formatter.run(inline.style, within);
      if (inline.kind === "coded-field") return field(inline, format, within, writing);
      return `{${format} ${content(inline, writing)}}`;
    })
    .join("");
}

function content(
  inline: Exclude<LegacyInline, { kind: "bookmark" | "coded-field" }>,
  writing: Writing,
): string {
  switch (inline.kind) {
    case "text":
      return escapeText(inline.text);
    case "tab":
      return "\\tab";
    case "break":
      return words({ lbr: inline.clear && CLEARED_SIDE_CODES[inline.clear] }) + BREAKS[inline.type];
    case "note":
      return note(inline, writing);
    case "note-mark":
      return noteMark(writing.noteMark);
    case "drawing":
      return drawingRtf(inline.drawing, writing);
  }
}

function bookmark(original: string, { plan }: Writing): string {
  const name = escapeText(plan.bookmarks.place(original)?.name ?? "");
  return name && `{\\*\\bkmkstart ${name}}{\\*\\bkmkend ${name}}`;
}

function field(
  { code, result = [], checkBox }: CodedField,
  format: string,
  within: WordStyle,
  writing: Writing,
): string {
  const pieces = code.map((piece) =>
    typeof piece === "string" ? escapeText(piece) : inlinesRtf([piece], within, writing),
  );
  const instruction = `{\\*\\fldinst{${format} ${pieces.join("")}${checkBox ? formField(checkBox) : ""}}}`;
  return `{\\field${instruction}{\\fldrslt${inlinesRtf(result, within, writing)}}}`;
}

function formField({ checked, size }: CheckBox): string {
  const state = {
    fftype: 1,
    ffres: Number(checked),
    ffdefres: Number(checked),
    ffsize: size && 1,
    ffhps: size && fontSize(size),
  };
  return `{\\*\\formfield{${words(state)}}}`;
}

const noteMark = (mark: string | undefined) => (mark === undefined ? "\\chftn" : escapeText(mark));

function note({ type, mark, blocks }: NoteReference, writing: Writing): string {
  if (!writing.plan.holdsNotes(writing.story)) return "";
  // The group's end closes the last paragraph.
  const text = runAtOnce(
    writing.blocksRtf(blocks, { ...writing, story: "note", depth: 0, noteMark: mark }, ""),
  );
  return `${noteMark(mark)}{\\footnote${type === "endnote" ? "\\ftnalt" : ""}${text}}`;
}
