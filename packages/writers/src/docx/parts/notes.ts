import { type Block, PLAIN_PARAGRAPH } from "@platen/model";
import { runAtOnce } from "@platen/model/internal";
import { blocksMarkup, paragraphMarkup } from "../content/blocks.js";
import { w } from "../format/elements.js";
import type { DocumentWriting, NoteType, Writing } from "../writing.js";

const SEPARATOR_IDS = { separator: -1, continuationSeparator: 0 };
const NOTICE_ID = 1;

/** The ids of the separators and the continuation notice, which are stored as notes. */
export function specialNoteIds(type: NoteType, { plan }: DocumentWriting): number[] {
  const hasNotice = type === "footnote" && plan.flow.noteSeparators?.footnoteNotice;
  return [...Object.values(SEPARATOR_IDS), ...(hasNotice ? [NOTICE_ID] : [])];
}

/** Adds the part for one type of note, if the text has any. */
export function addNotes(type: NoteType, document: DocumentWriting): void {
  const { plan, archive } = document;
  const { entries, relationships } = document.notes[type];
  if (entries.length === 0) return;

  const writing: Writing = { ...document, story: "note", relationships };
  const separator = (role: keyof typeof SEPARATOR_IDS, blocks: Block[] | undefined) => {
    const paragraph = blocks?.find((block) => block.kind === "paragraph") ?? {
      kind: "paragraph",
      style: PLAIN_PARAGRAPH,
      markStyle: plan.styles.normal.run,
      inlines: [],
    };
    const rule = paragraphMarkup(paragraph, writing, { content: w("r", {}, w(role)) });
    return w(type, { type: role, id: SEPARATOR_IDS[role] }, rule);
  };
  const stored = plan.flow.noteSeparators ?? {};
  const separators = [
    separator("separator", stored[type]),
    separator("continuationSeparator", type === "footnote" ? stored.footnoteContinuation : undefined),
  ];
  const notice = type === "footnote" && stored.footnoteNotice;
  if (notice)
    separators.push(
      w(type, { type: "continuationNotice", id: NOTICE_ID }, runAtOnce(blocksMarkup(notice, writing))),
    );
  archive.addPart(`${type}s`, `${type}s`, `${type}s`, [separators, entries], relationships);
}
