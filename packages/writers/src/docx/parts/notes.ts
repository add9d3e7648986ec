import { type Block, PLAIN_PARAGRAPH } from "@platen/model";
import { paragraphMarkup } from "../content/blocks.js";
import { w } from "../format/elements.js";
import type { DocumentWriting, NoteType } from "../writing.js";

export const SEPARATOR_IDS = { separator: -1, continuationSeparator: 0 };

/** Adds the part for one type of note, if the text has any. */
export function addNotes(type: NoteType, document: DocumentWriting): void {
  const { plan, archive } = document;
  const { entries, relationships } = document.notes[type];
  if (entries.length === 0) return;

  const separator = (role: keyof typeof SEPARATOR_IDS, blocks: Block[] | undefined) => {
    const paragraph = blocks?.find((block) => block.kind === "paragraph") ?? {
      kind: "paragraph",
      style: PLAIN_PARAGRAPH,
      markStyle: plan.styles.normal.run,
      inlines: [],
    };
    const rule = paragraphMarkup(
      paragraph,
      { ...document, story: "note", relationships },
      { content: w("r", {}, w(role)) },
    );
    return w(type, { type: role, id: SEPARATOR_IDS[role] }, rule);
  };
  const stored = plan.flow.noteSeparators ?? {};
  const separators = [
    separator("separator", stored[type]),
    separator("continuationSeparator", type === "footnote" ? stored.footnoteContinuation : undefined),
  ];
  archive.addPart(`${type}s`, `${type}s`, `${type}s`, [separators, entries], relationships);
}
