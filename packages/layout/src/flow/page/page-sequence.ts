import type { Section } from "@platen/model";
import { followsWriter } from "../../inline/rules/writer.js";
import { START } from "../column/column.js";
import type { Typesetter } from "../typesetter.js";
import { fillPage, type PageBody, type StoryPosition } from "./fill-page.js";
import { type PageIdentity, type PageMaster, preparePageMaster } from "./page-master.js";
import type { PageNumbers } from "./page-numbers.js";
import type { Story } from "./story.js";

/** A page that has been laid out but not yet painted. */
export interface ComposedPage {
  master: PageMaster;
  body: Omit<PageBody, "next">;
}

/** Lays the story out, one page at a time. */
export function* composePages(
  setter: Typesetter,
  story: Story,
  numbers: PageNumbers,
): Generator<ComposedPage> {
  const { sections } = story.flow;
  let position: StoryPosition = { section: 0, cursor: START, spentGap: 0, notes: [] };
  let last: PageIdentity | undefined;
  let lastNumber = 0;
  while (position.section < sections.length || position.notes.length > 0 || position.floats?.length) {
    const section = sections[position.section] ?? last?.section;
    if (!section) return;
    const startsSection = position.cursor === START && section !== last?.section;
    let number = (startsSection ? section.pageNumbers?.start : undefined) ?? lastNumber + 1;
    if (startsSection && last && needsBlankPage(section, lastNumber, setter)) {
      // Writer counts such a page, but leaves it out of a PDF.
      if (!followsWriter(setter) && !setter.settings.skipsBlankPages)
        yield blankPage(setter, { ...last, number: lastNumber + 1, startsSection: false });
      if (section.pageNumbers?.start === undefined) number++;
    }
    last = { section, number, startsSection };
    numbers.current = last;
    const master = preparePageMaster(setter, last);
    const body = fillPage(setter, story, master, position);
    position = body.next;
    // A section that restarts its numbers in mid-page counts that page as its first.
    const restart = body.bands
      .slice(1)
      .findLast((band) => band.section.pageNumbers?.start !== undefined && band.bottom > band.top);
    lastNumber = restart?.section.pageNumbers?.start ?? number;
    yield { master, body };
  }
}

/** A section that must start on an odd or an even page gets a blank page before it where needed. */
function needsBlankPage(
  { start, pageNumbers }: Section,
  lastNumber: number,
  { settings }: Typesetter,
): boolean {
  const restart = pageNumbers?.start;
  const hasFacingPages = settings.evenAndOddHeaders || settings.mirrorMargins;
  // A section that restarts its page numbers needs a blank page only in a document with facing pages.
  if (restart !== undefined) return Boolean(hasFacingPages) && restart % 2 === lastNumber % 2;
  if (start === "odd-page") return lastNumber % 2 === 1;
  return start === "even-page" && lastNumber % 2 === 0;
}

function blankPage(setter: Typesetter, identity: PageIdentity): ComposedPage {
  const section = { ...identity.section, headers: {}, footers: {}, pageBorders: undefined };
  return { master: preparePageMaster(setter, { ...identity, section }), body: { bands: [], footnotes: [] } };
}
