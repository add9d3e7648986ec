import {
  type Block,
  type Context,
  groupBy,
  lastOf,
  maxOf,
  type NonEmpty,
  pause,
  runsOf,
  type Section,
  throwIfAborted,
} from "@platen/model/internal";
import { boundingBox, heightOf } from "../page/box.js";
import { phrasesIn, wordsText } from "../page/parts.js";
import { Pitches } from "../story/breaks.js";
import { Composer } from "../story/composer.js";
import { type PlacedBlock, thinParagraph, withGaps } from "../story/gaps.js";
import { runsOn } from "../story/line-ends.js";
import { type Area, type Entry, isLine } from "../story/lines.js";
import { Spelling } from "../story/wording.js";
import { continueGrid } from "../tables/continuation.js";
import { findFrames } from "./margins.js";
import { type PlannedBand, planFlowing, planFramed } from "./page-plan.js";
import { haveSameSize, pageRuns, type SourcePage } from "./page-runs.js";
import { columnsOf, framedBlocks, haveSameColumns, pageSetup } from "./sections.js";

/** A page was ended on purpose if this share of its height is blank, beyond what the next block needs. */
const BLANK_SHARE = 0.15;
/**
 * A column that is this share shorter than its neighbour ends in a column break. Otherwise the two would be
 * balanced.
 */
const UNBALANCED_SHARE = 0.4;

interface Band extends PlannedBand {
  source: SourcePage;
}

/** Joins the pages into one story: their lines and tables, in reading order. */
export async function planStory(sources: readonly SourcePage[], context: Context) {
  const { bands, margins } = await planPages(sources, context);
  markBreaks(bands, (source) => margins.get(source));
  const entries = joinTables(bands.flatMap((band) => band.entries));
  const lines = entries.filter(isLine);
  const cellText = phrasesIn(entries.flatMap((entry) => (isLine(entry) ? [] : entry.grid))).map(wordsText);
  const spelling = new Spelling([...lines.map(wordsText), ...cellText]);
  await pause(context.signal);
  return { bands, margins, entries, spelling, pitches: new Pitches(lines) };
}

/** Splits the story of some pages into sections. */
export async function makeSections(
  sources: readonly SourcePage[],
  { isAlternating, marksPages }: { isAlternating: boolean; marksPages: boolean },
  context: Context,
): Promise<Section[]> {
  const { bands, margins, entries, spelling, pitches } = await planStory(sources, context);
  const runs = pageRuns(sources, isAlternating);
  const composer = new Composer(spelling, pitches);
  const placed = await composer.placeBody(entries, marksPages, context.signal);

  const bandOf = new Map(bands.flatMap((band) => band.areas.map((area) => [area, band] as const)));
  const byBand = groupBy(placed, ({ area }) => bandOf.get(area));
  const bySource = groupBy(bands, ({ source }) => source);
  const placedIn = (some: readonly Band[]) => some.flatMap((band) => byBand.get(band) ?? []);

  return runs.flatMap((run) => {
    throwIfAborted(context.signal);
    const [first] = run.sources;
    const own = run.sources.flatMap((source) => bySource.get(source) ?? []);
    const setup = pageSetup(run, margins.get(first) ?? boundingBox([]), isAlternating, composer);
    if (first.isFramed) return { ...setup, blocks: framedBlocks(first, placedIn(own), composer) };
    const spaced = groupBy(withGaps(placedIn(own)), ({ area }) => bandOf.get(area));
    const stretches = runsOf(
      own.filter((band) => spaced.has(band)),
      ([start], { areas }) => haveSameColumns(start.areas, areas),
    );
    return stretches.map((stretch, index) =>
      sectionOf(
        setup,
        stretch,
        stretch.flatMap((band) => spaced.get(band) ?? []),
        index === 0,
      ),
    );
  });
}

async function planPages(sources: readonly SourcePage[], context: Context) {
  const bands: Band[] = [];
  const margins = new Map<SourcePage, Area>();
  for (const alike of runsOf(sources, ([first], { page }) => haveSameSize(first.page, page))) {
    const { shared, frames } = findFrames(
      alike[0].page,
      alike.map(({ parts }) => parts),
    );
    for (const [index, source] of alike.entries()) {
      await pause(context.signal);
      const { page, parts, isFramed } = source;
      const planned = isFramed ? planFramed(page, parts) : planFlowing(page, parts, frames[index] ?? shared);
      bands.push(...planned.map((band) => ({ ...band, source })));
      margins.set(source, shared);
    }
  }
  return { bands, margins };
}

/** Marks the pages and columns that start at a manual break, and not because the previous one was full. */
function markBreaks(bands: readonly Band[], marginsOf: (source: SourcePage) => Area | undefined): void {
  const pages = runsOf(bands, ([first], { source }) => first.source === source);
  for (const [index, [band]] of pages.entries()) {
    const before = pages[index - 1];
    const [area] = band.areas;
    const frame = before && marginsOf(before[0].source);
    if (!before || !area || !frame) continue;
    const isOtherKind = before[0].source.isFramed || !haveSameSize(before[0].source.page, band.source.page);
    if (isOtherKind || endsEarly(lastOf(before).entries, band.entries[0], frame)) area.opens = "page";
  }
  for (const [place, { areas, entries, source }] of bands.entries()) {
    // Columns are balanced only when more content follows on the page. The last band fills down to the
    // margin.
    const floor = bands[place + 1]?.source === source ? undefined : marginsOf(source);
    const byArea = groupBy(entries, ({ area }) => area);
    for (const [index, area] of areas.entries()) {
      const before = areas[index - 1];
      if (!before) continue;
      const own = byArea.get(area) ?? [];
      const isUnbalanced =
        !floor && area.bottom - maxOf(own, ({ bottom }) => bottom) > UNBALANCED_SHARE * heightOf(area);
      if (isUnbalanced || endsEarly(byArea.get(before) ?? [], own[0], floor ?? before)) area.opens = "column";
    }
  }
}

function endsEarly(entries: readonly Entry[], next: Entry | undefined, frame: Area): boolean {
  const last = entries.at(-1);
  if (!last || !next) return true;
  if (
    isLine(last) &&
    isLine(next) &&
    (runsOn(last, next) || (last.tag?.role === "P" && last.tag.id === next.tag?.id))
  )
    return false;
  // A table row or picture that did not fit also leaves blank space, so allow for its height.
  const needed = isLine(next) ? heightOf(next) : maxOf(next.grid.rows.slice(0, 2), ({ height }) => height);
  return frame.bottom - maxOf(entries, ({ bottom }) => bottom) > needed + BLANK_SHARE * heightOf(frame);
}

function joinTables(entries: readonly Entry[]): Entry[] {
  const joined: Entry[] = [];
  for (const entry of entries) {
    const last = joined.at(-1);
    const goesOn =
      last?.kind === "table" && entry.kind === "table" && last.lastArea !== entry.area && !entry.area.opens;
    if (goesOn && continueGrid(last.grid, entry.grid))
      Object.assign(last, { lastArea: entry.area, bottom: entry.bottom });
    else joined.push(entry);
  }
  return joined;
}

function sectionOf(
  setup: Section,
  bands: NonEmpty<Band>,
  placed: readonly PlacedBlock[],
  isFirst: boolean,
): Section {
  const [{ areas }] = bands;
  const blocks = placed.flatMap(({ block, area }, index): Block[] => {
    const before = placed[index - 1];
    if (!before || before.lastArea === area || !area.opens) return [block];
    const opener = block.kind === "paragraph" ? block : thinParagraph();
    if (area.opens === "page") opener.style.pageBreakBefore = true;
    else opener.inlines.unshift({ kind: "break", type: "column", style: opener.markStyle });
    return opener === block ? [block] : [opener, block];
  });
  const section = { ...setup, blocks, columns: columnsOf(areas) };
  if ((areas[0]?.left ?? 0) > (areas[1]?.left ?? Number.POSITIVE_INFINITY)) section.rightToLeft = true;
  if (isFirst) return section;
  const start = areas[0]?.opens === "page" ? "next-page" : "continuous";
  return {
    ...section,
    start,
    hasTitlePage: undefined,
    pageNumbers: setup.pageNumbers && { format: setup.pageNumbers.format },
  };
}
