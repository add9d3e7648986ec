// The comments that become annotations.
import { bitsOf } from "@platen/containers/internal";
import type { Block, BookmarkStart } from "@platen/model/internal";
import { isShown, textOf } from "./fields/content.js";

/** A marker for the place that a comment is about. An annotation holds only plain text. */
export function commentMarker(blocks: readonly Block[], author: string, modified?: string): BookmarkStart {
  const comment = { author: author || undefined, contents: linesOf(blocks).join("\n").trim(), modified };
  return { kind: "bookmark", name: "", comment };
}

function linesOf(blocks: readonly Block[]): string[] {
  return blocks.flatMap((block) =>
    block.kind === "paragraph"
      ? (block.list ? `${block.list.label} ` : "") + textOf(block.inlines.filter(isShown))
      : block.rows.map(({ cells }) => cells.flatMap((cell) => linesOf(cell.blocks)).join("\t")),
  );
}

/** Converts a DTTM, the packed date of DOC and RTF files, to ISO 8601. Zero means that there is no date. */
export function packedDate(packed: number | undefined): string | undefined {
  if (!packed) return undefined;
  const field = (first: number, count: number) => String(bitsOf(packed, first, count)).padStart(2, "0");
  return `${1900 + bitsOf(packed, 20, 9)}-${field(16, 4)}-${field(11, 5)}T${field(6, 5)}:${field(0, 6)}:00`;
}
