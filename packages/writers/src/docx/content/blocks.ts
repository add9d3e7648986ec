import type { Markup, MarkupValue } from "@platen/containers/internal-writing";
import type { Block, Paragraph } from "@platen/model";
import type { Steps } from "@platen/model/internal";
import { holding, setting, w } from "../format/elements.js";
import { paragraphChanges } from "../format/paragraph-properties.js";
import type { Writing } from "../writing.js";
import { inlinesMarkup, runProperties } from "./inlines.js";
import { tableMarkup } from "./table.js";

/** Writes blocks, and puts `sectionEnd` in the properties of the last paragraph. */
export function* blocksMarkup(
  blocks: readonly Block[],
  writing: Writing,
  sectionEnd?: Markup,
): Steps<Markup[]> {
  const writable = writing.plan.writable(blocks, writing.story !== "text-box");
  const written: Markup[] = [];
  for (const [index, block] of writable.entries()) {
    const ending = { sectionEnd: index === writable.length - 1 ? sectionEnd : undefined };
    written.push(
      block.kind === "table" ? yield* tableMarkup(block, writing) : paragraphMarkup(block, writing, ending),
    );
    yield;
  }
  return written;
}

export function paragraphMarkup(
  paragraph: Paragraph,
  writing: Writing,
  { sectionEnd, content }: { sectionEnd?: Markup; content?: MarkupValue },
): Markup {
  const { styles, lists } = writing.plan;
  const named = styles.ofParagraph(paragraph.style);
  const properties = [
    named === styles.normal ? undefined : setting("pStyle", named.id),
    paragraphChanges(paragraph.style, named.paragraph, lists.placeOf(paragraph)),
    runProperties(paragraph.markStyle, named, styles),
    sectionEnd,
  ];
  return w(
    "p",
    {},
    holding("pPr", properties.join("")),
    content ?? inlinesMarkup(paragraph.inlines, named, writing),
  );
}
