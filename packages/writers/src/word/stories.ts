import type { Block, Drawing, FlowDocument, Inline, Paragraph, TextBox } from "@platen/model";

/** A story is an independent flow of text: the body, a header, a note or a text box. */
export type StoryKind = "body" | "header" | "note" | "text-box";

export function textBoxesOf({ graphics }: Drawing): TextBox[] {
  return graphics.filter((graphic) => graphic.kind === "text-box");
}

export function drawingsOf({ inlines }: Paragraph): Drawing[] {
  return inlines.flatMap((inline) => (inline.kind === "drawing" ? inline.drawing : []));
}

export function paragraphsIn(blocks: readonly Block[], found: Paragraph[] = []): Paragraph[] {
  for (const block of blocks) {
    if (block.kind === "paragraph") found.push(block);
    else for (const row of block.rows) for (const cell of row.cells) paragraphsIn(cell.blocks, found);
  }
  return found;
}

function storiesIn(inline: Inline): Block[][] {
  if (inline.kind === "note") return [inline.blocks];
  return inline.kind === "drawing" ? textBoxesOf(inline.drawing).map((box) => box.blocks) : [];
}

/** The paragraphs of each story of a document, the body first. */
export function storiesOf({ sections }: FlowDocument): Paragraph[][] {
  const found = new Set<Block[]>([
    sections.flatMap((section) => section.blocks),
    ...sections.flatMap(({ headers, footers }) => [...Object.values(headers), ...Object.values(footers)]),
  ]);
  const stories: Paragraph[][] = [];
  // The set grows while it is walked.
  for (const blocks of found) {
    const paragraphs = paragraphsIn(blocks ?? []);
    stories.push(paragraphs);
    for (const { inlines } of paragraphs)
      for (const inline of inlines) for (const inner of storiesIn(inline)) found.add(inner);
  }
  return stories;
}
