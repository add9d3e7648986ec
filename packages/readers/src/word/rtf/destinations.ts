import type { Drawing } from "@platen/model";
import { commentMarker, packedDate } from "../comments.js";
import { type FormData, formValue } from "../field-content.js";
import { readDrawingObject } from "./drawings/drawing-object.js";
import { readInlinePicture } from "./drawings/picture.js";
import { readShape } from "./drawings/shape.js";
import { emptyRow } from "./format/row-words.js";
import { applyFormatWord, codePageOf, copyOf, type State } from "./format/state.js";
import { DESTINATION_LEDGER } from "./ledgers.js";
import type { DocumentReading } from "./reading.js";
import type { StoryReader } from "./story-reader.js";
import { type Group, groupOf, groupsOf, holdsText, isGroup, isWord, wordsOf } from "./syntax.js";
import { plainText } from "./text.js";

type Destination = (group: Group, state: State, reader: StoryReader, parent: Group) => void;

const textOf = (group: Group | undefined, state: State) =>
  plainText(group, codePageOf(state), state.fallbackLength);
const readContent: Destination = (group, state, reader) => void reader.readGroup(group, state);

/** Reads a `\upr` group, which has the same content twice: in a code page, and then in Unicode. */
const readBothEncodings: Destination = (group, state, reader) =>
  void reader.readGroup(groupOf(group, "ud") ?? group, state);

const readObject: Destination = (group, state, reader) => {
  const result = groupOf(group, "result");
  // The first item is the word `\result` itself.
  if (result && result.items.length > 1) reader.readGroup(result, state);
  else reader.account("object", state, DESTINATION_LEDGER);
};

const runningContent =
  (place: "headers" | "footers", pages: "default" | "even" | "first"): Destination =>
  (group, _state, { section, document }) => {
    section[place][pages] = document.readStory(group);
  };

const drawing =
  (read: (group: Group, document: DocumentReading) => Drawing | undefined): Destination =>
  (group, state, reader) => {
    const style = reader.styleAt(state);
    const drawn = style && read(group, reader.document);
    if (drawn) reader.story.add({ kind: "drawing", drawing: drawn, style });
  };

const readField: Destination = (group, state, reader) => {
  const style = reader.styleAt(state);
  if (!style) return;
  reader.story.beginField(style, undefined, { isLocked: wordsOf(group).has("fldlock") });
  reader.readGroup(group, state);
  reader.story.endField();
};

function formDataOf(form: Group, state: State): FormData {
  const settings = groupsOf(form).find((inner) => wordsOf(inner).has("fftype")) ?? form;
  const words = wordsOf(settings);
  const value = formValue(words.get("ffres"), words.get("ffdefres"));
  const choices = groupsOf(settings, "ffl").map((entry) => textOf(entry, state));
  return {
    name: textOf(groupOf(settings, "ffname"), state).trim(),
    choices,
    checked: value !== 0,
    boxSize: words.get("ffsize") ? (words.get("ffhps") ?? 0) / 2 || undefined : undefined,
    choice: choices[value],
  };
}

const readNote: Destination = (group, state, reader) => {
  const style = reader.styleAt(state);
  const type = wordsOf(group).has("ftnalt") ? "endnote" : "footnote";
  // A custom mark is stored as ordinary text before the note, so the reference itself shows nothing.
  const mark = reader.awaitsNote ? undefined : "";
  reader.awaitsNote = false;
  if (style) reader.story.add({ kind: "note", type, style, mark, blocks: reader.document.readStory(group) });
};

const readComment: Destination = (group, state, reader) => {
  const { document, commenter, story } = reader;
  const style = reader.styleAt({ ...state, run: {} });
  const { commentAnnotations } = document.fields.options;
  if (style && (document.markup || commentAnnotations)) {
    const blocks = document.readStory(group);
    const date = packedDate(Number(textOf(groupOf(group, "atndate"), state)));
    if (commentAnnotations) story.addMarker(commentMarker(blocks, commenter.name, date));
    if (document.markup)
      story.add(document.markup.comment(blocks, commenter.name, commenter.initials, style));
  } else reader.account("annotation", { ...state, run: {} }, DESTINATION_LEDGER);
};

/** Word stores a picture beside each equation. */
const readEquation: Destination = (group, state, reader) => {
  const [picture] = groupsOf(group, "mmathPict");
  if (picture) reader.readGroup(picture, state);
  else reader.account("mmath", state, DESTINATION_LEDGER);
};

const readLabel: Destination = (group, outer, reader) => {
  const state = copyOf(outer);
  for (const word of group.items.filter(isWord)) applyFormatWord(state, word);
  const style = reader.styleAt(state);
  const text = textOf(group, state);
  reader.label = style && text.trim() ? { text, style } : undefined;
};

const DESTINATIONS: ReadonlyMap<string, Destination> = new Map(
  Object.entries<Destination>({
    header: runningContent("headers", "default"),
    headerr: runningContent("headers", "default"),
    headerl: runningContent("headers", "even"),
    headerf: runningContent("headers", "first"),
    footer: runningContent("footers", "default"),
    footerr: runningContent("footers", "default"),
    footerl: runningContent("footers", "even"),
    footerf: runningContent("footers", "first"),
    footnote: readNote,
    field: readField,
    fldinst: readContent,
    fldrslt: (group, state, reader) => {
      reader.story.beginFieldResult();
      reader.readGroup(group, state);
    },
    formfield: (group, state, { story }) => story.describeFormField(formDataOf(group, state)),
    bkmkstart: (group, state, { story }) => story.addBookmark(textOf(group, state).trim()),
    bkmkend: (group, state, { story }) => story.endBookmark(textOf(group, state).trim()),
    listtext: readLabel,
    pntext: readLabel,
    pn: (group, _state, reader) => {
      const words = wordsOf(group);
      reader.awaitsLabel = ["pnlvl", "pnlvlblt", "pnlvlbody"].some((word) => words.get(word));
    },
    nesttableprops: (group, state, reader) => {
      const outerRow = reader.row;
      reader.row = emptyRow();
      reader.readGroup(group, state);
      reader.row = outerRow;
    },
    upr: readBothEncodings,
    object: readObject,
    mmath: readEquation,
    pict: drawing(readInlinePicture),
    shp: drawing(readShape),
    shpgrp: drawing(readShape),
    do: drawing(readDrawingObject),
    shppict: readContent,
    nonshppict: (group, state, reader, { items }) => {
      const before = items.slice(0, items.indexOf(group)).findLast(isGroup);
      if (before?.name !== "shppict") reader.readGroup(group, state);
    },
    annotation: readComment,
    atnauthor: (group, state, { commenter }) => Object.assign(commenter, { name: textOf(group, state) }),
    atnid: (group, state, { commenter }) => Object.assign(commenter, { initials: textOf(group, state) }),
    atrfstart: (_group, _state, reader) => reader.commentedRanges++,
    atrfend: (_group, _state, reader) => reader.commentedRanges--,
  }),
);

/** Reads a group according to its destination, which is its first control word. */
export function readDestination(group: Group, parent: Group, state: State, reader: StoryReader): void {
  const { name } = group;
  const destination = DESTINATIONS.get(name);
  if (destination) destination(group, state, reader, parent);
  // Producers do not always mark a destination as optional.
  else if (DESTINATION_LEDGER.lists(name)) reader.account(name, state, DESTINATION_LEDGER);
  else if (!group.optional || name === "cs") reader.readGroup(group, state);
  else if (holdsText(group)) reader.account(name, state, DESTINATION_LEDGER);
}
