import { BLACK, type PageItem, placeRuns, type Section, shapedWidth, solid } from "@platen/model/internal";
import type { ParagraphFragment } from "../column/fragment.js";
import type { Band } from "../page/fill-page.js";

const DEFAULT_DISTANCE = 18;

/** Counts the lines of the text, outside tables and frames, and numbers them in the margin. */
export class LineNumbers {
  /** The number of the next line. */
  private next: number | undefined;
  private section: Section | undefined;
  private format: ParagraphFragment["source"]["measured"]["mark"] | undefined;

  itemsFor({ section, columns }: Band, startsPage: boolean, shift: number): PageItem[] {
    const numbering = section.lineNumbers;
    if (!numbering) return [];
    const { restart, every, start, distance = DEFAULT_DISTANCE } = numbering;
    if ((restart === "page" && startsPage) || (restart === "section" && section !== this.section))
      this.next = start;
    // Continuous numbering carries on from the section before, whatever its own start.
    this.next ??= start;
    this.section = section;
    const items: PageItem[] = [];
    for (const fragment of columns.flatMap((column) => column.fragments)) {
      if (fragment.kind !== "paragraph" || fragment.source.paragraph.style.suppressLineNumbers) continue;
      if (!this.format || !fragment.source.paragraph.style.headingLevel)
        this.format = fragment.source.measured.mark;
      const { font, size, style } = numbering.style
        ? fragment.source.setter.formats.of(numbering.style)
        : this.format;
      const fill = solid((numbering.style && style.color) || BLACK);
      for (const line of fragment.lines) {
        const number = this.next++;
        if (number % Math.max(1, every) !== 0) continue;
        const runs = font.shape(String(number));
        const x = fragment.x - distance - shapedWidth(runs, size);
        items.push(...placeRuns(runs, { x, y: line.baseline + shift }, size, fill));
      }
    }
    return items;
  }
}
