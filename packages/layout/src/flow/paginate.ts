import {
  type Context,
  checkLimit,
  type Field,
  type FlowDocument,
  type Page,
  throwIfAborted,
} from "@platen/model/internal";
import { DEFAULT_LANGUAGE, loadHyphenators } from "../inline/segmenting/hyphenation.js";
import { forEachParagraph, type PlacedLine } from "./column/fragment.js";
import { createTypesetter } from "./create-typesetter.js";
import { footnotesIn } from "./notes/footnote-area.js";
import { forEachInline, NoteNumbers } from "./notes/note-numbers.js";
import { warnOfApproximations, warnOfStaleFields, warnOfTablesOffPage } from "./page/approximations.js";
import { preparePageMaster } from "./page/page-master.js";
import { PageNumbers } from "./page/page-numbers.js";
import { type ComposedPage, composePages } from "./page/page-sequence.js";
import { Story } from "./page/story.js";
import { PagePainter } from "./paint/page-painter.js";

/**
 * Lays a document out on pages as Word does. Each page comes as soon as it is full, unless one of its
 * fields has to wait for a later page.
 */
export async function* paginate(flow: FlowDocument, context: Context): AsyncIterable<Page> {
  for await (const { paint } of settledPages(flow, context)) yield paint();
}

/**
 * Lays a document out only to store the values of its stale page fields, for an output that has no pages. The
 * pages are not shown, so what layout approximates is no loss.
 */
export async function storePageFields(flow: FlowDocument, context: Context): Promise<void> {
  const warn: Context["warn"] = (warning) => warning.code === "stale-content" && context.warn(warning);
  const values = new Map<Field, string>();
  for await (const { fields, textOf } of settledPages(flow, { ...context, warn }))
    for (const field of fields) if (field.isStale && !values.has(field)) values.set(field, textOf(field));
  for (const [field, text] of values) field.text = text;
}

/** A page whose fields are all known. Use it before asking for the next one. */
interface SettledPage {
  fields: readonly Field[];
  textOf(field: Field): string;
  paint(): Page;
}

async function* settledPages(flow: FlowDocument, context: Context): AsyncIterable<SettledPage> {
  checkLimit(context.limits, "pages", forcedPageCount(flow));
  const pageNumbers = new PageNumbers(flow);
  const noteNumbers = new NoteNumbers();
  const setter = createTypesetter(context, {
    settings: flow.settings,
    gridFontSize: gridFontSizeOf(flow),
    hyphenators: await loadHyphenators(hyphenatedLanguages(flow), context),
    fieldPartsOf: flow.settings?.hasFormFields
      ? (await import("./paint/field-parts.js")).fieldPartsOf
      : undefined,
    fonts: flow.fonts?.length ? context.fonts.withDocumentFonts(flow.fonts) : context.fonts,
    textOf: (inline) => (inline.kind === "field" ? pageNumbers.valueOf(inline) : noteNumbers.labelOf(inline)),
  });
  const painter = new PagePainter(setter, flow.background);
  const waiting: { page: ComposedPage; fields: Field[] }[] = [];

  function* readyPages(): Generator<SettledPage> {
    for (let first = waiting[0]; first; first = waiting[0]) {
      const { page, fields } = first;
      if (!fields.every((field) => pageNumbers.isKnown(field, page.master))) return;
      throwIfAborted(context.signal);
      waiting.shift();
      pageNumbers.current = page.master;
      warnOfStaleFields(fields, pageNumbers, context);
      // A quoted heading or the text of an IF can be of any length, so the header and footer are set again.
      const quotes = fields.some(({ field }) => field === "style-text" || field === "formula");
      const paint = () =>
        painter.paint(quotes ? { ...page, master: preparePageMaster(setter, page.master) } : page);
      yield { fields, textOf: (field) => pageNumbers.valueOf(field), paint };
    }
  }

  let count = 0;
  for (const page of composePages(setter, new Story(flow, noteNumbers), pageNumbers)) {
    throwIfAborted(context.signal);
    checkLimit(context.limits, "pages", ++count);
    const { master, body } = page;
    const text = body.bands.flatMap((band) => band.columns).flatMap((column) => column.fragments);
    if (master.section.footnotes?.restart === "page") {
      const lines: PlacedLine[] = [];
      forEachParagraph(text, (part) => lines.push(...part.lines));
      noteNumbers.countPage(footnotesIn(lines), master.section.footnotes);
    }
    const fields = pageNumbers.record(master, [...(body.floats ?? []), ...text, ...body.footnotes]);
    warnOfApproximations(text, setter);
    if (!master.section.direction) warnOfTablesOffPage(text, master.section.pageSize, context);
    waiting.push({ page, fields });
    yield* readyPages();
  }
  pageNumbers.complete();
  yield* readyPages();
}

/** Readers resolve the named styles on first use, so they are only asked for where text snaps to a grid. */
function gridFontSizeOf(flow: FlowDocument): number | undefined {
  if (!flow.sections.some(({ grid }) => grid?.type === "snap-to-characters")) return undefined;
  return flow.styles?.find(({ type, isDefault }) => type === "paragraph" && isDefault)?.run?.size;
}

/** The languages of a document's text, if it is hyphenated automatically. */
function hyphenatedLanguages({ settings, sections }: FlowDocument): Set<string> {
  const languages = new Set<string>();
  for (const { blocks } of settings?.hyphenation ? sections : []) {
    forEachInline(blocks, (inline, { style }) => {
      if (inline.kind === "text" && !style.suppressHyphenation)
        languages.add(inline.style.language ?? DEFAULT_LANGUAGE);
    });
  }
  return languages;
}

/** The fewest pages that the author's own breaks make. It is known at once, without setting any text. */
function forcedPageCount({ sections }: FlowDocument): number {
  let [starts, breaks] = [0, 0];
  for (const { start, blocks } of sections) {
    if (start === "next-page") starts++;
    for (const block of blocks) {
      if (block.kind !== "paragraph" || block.style.frame) continue;
      if (block.style.pageBreakBefore && block !== blocks[0]) starts++;
      for (const inline of block.inlines) {
        if (inline.kind === "break" && inline.type === "page" && !inline.style.hidden) breaks++;
      }
    }
  }
  // A start that follows a break adds no page.
  return Math.max(starts, breaks);
}
