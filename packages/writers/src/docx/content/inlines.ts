import { type Markup, type MarkupValue, xml } from "@platen/containers/internal-writing";
import type { CheckBox, Inline, NoteReference, Ruby, RunStyle, Tab, TextRun } from "@platen/model";
import { runAtOnce } from "@platen/model/internal";
import { asUri } from "../../markup/url.js";
import { linkSpans, pageFieldCode } from "../../word/fields.js";
import type { StyleSheet, WordStyle } from "../../word/style-sheet.js";
import { fontSize, halfPoints } from "../../word/units.js";
import { camelCase, holding, setting, w } from "../format/elements.js";
import { RUN_PROPERTIES } from "../format/run-properties.js";
import { FIRST_NOTE_ID, type Writing } from "../writing.js";
import { drawingMarkup } from "./drawing.js";
import { equationMarkup } from "./math.js";

/** Makes a run in a style. */
type Run = (style: RunStyle, ...content: MarkupValue[]) => Markup;

export function runProperties(style: RunStyle, within: WordStyle, styles: StyleSheet): Markup {
  const named = setting("rStyle", styles.find(style.styleId, "character")?.id) ?? "";
  return holding("rPr", named + styles.runChanges(RUN_PROPERTIES, style, within));
}

export function inlinesMarkup(inlines: readonly Inline[], within: WordStyle, writing: Writing): MarkupValue {
  const { plan, relationships } = writing;
  const run: Run = (style, ...content) =>
    xml`<w:r>${runProperties(style, within, plan.styles)}${content}</w:r>`;
  return linkSpans(inlines).map(([target, members]) => {
    for (const inline of members) if (inline.kind === "equation") writing.equations.push(inline);
    const content = members.map((inline) =>
      inline.kind === "equation"
        ? equationMarkup(inline, (style) => runProperties(style, within, plan.styles))
        : inlineMarkup(inline, run, writing),
    );
    const link = plan.linkOf(target);
    if (!link) return content;
    const id = link.url && relationships.add("hyperlink", asUri(link.url));
    return w("hyperlink", { "r:id": id, anchor: link.anchor }, content);
  });
}

function inlineMarkup(
  inline: Exclude<Inline, { kind: "equation" }>,
  run: Run,
  writing: Writing,
): MarkupValue {
  const { bookmarks } = writing.plan;
  switch (inline.kind) {
    case "text":
      return run(inline.style, text(inline.text));
    case "tab":
      return run(inline.style, tab(inline));
    case "break":
      return run(
        inline.style,
        w("br", { type: inline.type === "line" ? undefined : inline.type, clear: inline.clear }),
      );
    case "field":
      return [
        run(inline.style, fieldCharacter("begin")),
        pageFieldCode(inline, bookmarks).map((part) =>
          typeof part === "string" ? run(inline.style, instruction(part)) : inlineMarkup(part, run, writing),
        ),
        run(inline.style, fieldCharacter("separate")),
        run(inline.style, text(inline.text)),
        run(inline.style, fieldCharacter("end")),
      ];
    case "note":
      return run(inline.style, noteReference(inline, writing));
    case "note-mark":
      return (
        writing.note &&
        run(inline.style, writing.note.mark ? text(writing.note.mark) : w(`${writing.note.type}Ref`))
      );
    case "bookmark": {
      const place = bookmarks.place(inline.name);
      return (
        place && [w("bookmarkStart", { id: place.id, name: place.name }), w("bookmarkEnd", { id: place.id })]
      );
    }
    case "drawing":
      return run(inline.style, drawingMarkup(inline.drawing, writing));
    case "ruby":
      return run(inline.style, ruby(inline, run));
    case "check-box":
      return [
        run(inline.style, fieldCharacter("begin", checkBoxData(inline))),
        run(inline.style, instruction(" FORMCHECKBOX ")),
        run(inline.style, fieldCharacter("end")),
      ];
  }
}

function text(characters: string): MarkupValue {
  return characters.split(/([\u00ad\u2011])/).map((part) => {
    if (part === "\u00ad") return w("softHyphen");
    if (part === "\u2011") return w("noBreakHyphen");
    return part && xml`<w:t xml:space="preserve">${part}</w:t>`;
  });
}

const instruction = (code: string) => xml`<w:instrText xml:space="preserve">${code}</w:instrText>`;

const fieldCharacter = (fldCharType: string, ...data: Markup[]) => w("fldChar", { fldCharType }, ...data);

function tab({ absolute }: Tab): Markup {
  if (!absolute) return w("tab");
  const { align, relativeTo, leader = "none" } = absolute;
  return w("ptab", {
    relativeTo,
    alignment: align,
    leader: leader === "heavy" ? "underscore" : camelCase(leader),
  });
}

function checkBoxData({ checked, size }: CheckBox): Markup {
  const box = w(
    "checkBox",
    {},
    size ? setting("size", fontSize(size)) : w("sizeAuto"),
    setting("default", Number(checked)),
  );
  return w("ffData", {}, w("enabled"), box);
}

function noteReference({ type, mark, blocks }: NoteReference, writing: Writing): MarkupValue {
  if (!writing.plan.holdsNotes(writing.story)) return undefined;
  const { entries, relationships } = writing.notes[type];
  const id = FIRST_NOTE_ID + entries.length;
  const inside: Writing = { ...writing, story: "note", relationships, note: { type, mark } };
  entries.push(w(type, { id }, runAtOnce(writing.blocksMarkup(blocks, inside))));
  return [
    w(`${type}Reference`, { customMarkFollows: mark === undefined ? undefined : 1, id }),
    text(mark ?? ""),
  ];
}

const RUBY_ALIGNMENTS = {
  left: "left",
  center: "center",
  right: "right",
  spread: "distributeLetter",
  "spread-inside": "distributeSpace",
};

function ruby({ base, guide, raise, style, align }: Ruby, run: Run): Markup {
  const runs = (members: TextRun[]) => members.map((member) => run(member.style, text(member.text)));
  const baseSize = base[0]?.style.size ?? style.size;
  const properties = [
    setting("rubyAlign", RUBY_ALIGNMENTS[align ?? "center"]),
    setting("hps", fontSize(guide[0]?.style.size ?? baseSize / 2)),
    setting("hpsRaise", halfPoints(raise ?? baseSize)),
    setting("hpsBaseText", fontSize(baseSize)),
    setting("lid", style.eastAsianLanguage ?? "ja-JP"),
  ];
  return w("ruby", {}, w("rubyPr", {}, properties), w("rt", {}, runs(guide)), w("rubyBase", {}, runs(base)));
}
