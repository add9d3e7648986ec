import {
  type Context,
  checkLimit,
  type FlowDocument,
  LETTER,
  type Metadata,
  mapWithPauses,
  type Page,
  plainSection,
  sumOf,
  throwIfAborted,
} from "@platen/model/internal";
import { makeSections } from "./document/body.js";
import { nestParts } from "./document/page-plan.js";
import { alternates, type SourcePage } from "./document/page-runs.js";
import { defineStyles } from "./document/styles.js";
import { analysePage } from "./page/analyse-page.js";
import { areaOf, holdsCentre } from "./page/box.js";
import { takeDecorations } from "./page/decorations.js";
import { dropGlyphsUnlessLabels, takeFigures } from "./page/figures.js";
import { takeFootnotes } from "./page/footnotes.js";
import { takeFieldBoxes } from "./page/form-fields.js";
import { type AnalysedPage, type Footnote, letterCount } from "./page/parts.js";
import { takeRunning } from "./page/running.js";
import { thinParagraph } from "./story/gaps.js";
import { takeLinedGrids } from "./tables/lined.js";
import { takeRuledGrids } from "./tables/ruled.js";

/** Options for `reflow`. */
export interface ReflowOptions {
  /**
   * `flowing` makes ordinary paragraphs, and `framed` fixes every block at its position. The default, `auto`,
   * uses frames only for pages whose text lies on graphics, such as slides and posters.
   */
  textMode?: "flowing" | "framed" | "auto";
  metadata?: Metadata;
  /** @internal Put a bookmark before the first word of each page. */
  marksPages?: boolean;
}

/**
 * A page is a design, such as a slide, when background graphics cover more than `coverage` of it, more than
 * `text` of its letters lie on them, and it has fewer than `mostLetters` letters.
 */
const DESIGN = { coverage: 0.4, text: 0.6, mostLetters: 1200 };

/** Rebuilds an editable document from printed pages: paragraphs, headings, lists, tables, notes and pictures. */
export async function reflow(
  pages: AsyncIterable<Page> | Iterable<Page>,
  options: ReflowOptions,
  context: Context,
): Promise<FlowDocument> {
  const { textMode = "auto", metadata = {}, marksPages = false } = options;
  const analysed: AnalysedPage[] = [];
  for await (const printed of pages) {
    throwIfAborted(context.signal);
    checkLimit(context.limits, "pages", analysed.length + 1);
    const page = analysePage(printed, analysed.length + 1, context);
    takeDrawnParts(page);
    analysed.push(page);
  }
  const sources = await recogniseParts(analysed, textMode, context);
  const evenAndOddHeaders = alternates(sources);
  const sections = await makeSections(sources, { isAlternating: evenAndOddHeaders, marksPages }, context);
  if (sections.length === 0) sections.push(plainSection([thinParagraph()], LETTER));
  return { metadata, sections, styles: defineStyles(sections), settings: { evenAndOddHeaders } };
}

/** Finds what one page's rules and fills show: underlines, shading, fields and tables. */
export function takeDrawnParts(page: AnalysedPage): void {
  takeDecorations(page);
  takeFieldBoxes(page);
  takeRuledGrids(page);
  takeLinedGrids(page);
  dropGlyphsUnlessLabels(page);
}

/** Finds the running text, footnotes and figures of consecutive pages, after `takeDrawnParts`. */
export function recogniseParts(
  analysed: AnalysedPage[],
  textMode: NonNullable<ReflowOptions["textMode"]>,
  context: Context,
): Promise<SourcePage[]> {
  dropUnusedAnchors(analysed);

  let unfinished: Footnote | undefined;
  return mapWithPauses(takeRunning(analysed), context.signal, ({ page, running }): SourcePage => {
    if (textMode !== "framed") unfinished = takeFootnotes(page, unfinished);
    takeFigures(page);
    for (const figure of page.figures) figure.page = page.number;
    const isFramed = textMode === "auto" ? isDesign(page) : textMode === "framed";
    return { page, running, isFramed, parts: nestParts(page) };
  });
}

function dropUnusedAnchors(pages: readonly AnalysedPage[]): void {
  const targets = pages.flatMap(({ links }) => links.map(({ target }) => target));
  const used = new Set(targets.flatMap((target) => (target.kind === "anchor" ? target.name : [])));
  for (const page of pages) page.anchors = page.anchors.filter(({ name }) => used.has(name));
}

function isDesign({ figures, phrases, width, height }: AnalysedPage): boolean {
  const backdrops = figures.filter(({ isBackdrop, graphics }) => isBackdrop && graphics.length > 0);
  const letters = sumOf(phrases, letterCount);
  const onArt = sumOf(
    phrases.filter((phrase) => backdrops.some((figure) => holdsCentre(figure, phrase))),
    letterCount,
  );
  return (
    sumOf(backdrops, areaOf) > DESIGN.coverage * width * height &&
    onArt > DESIGN.text * letters &&
    letters < DESIGN.mostLetters
  );
}
