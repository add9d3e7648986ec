import { builtInFormat, NumberFormatter } from "@platen/formula/internal";
import {
  type Context,
  checkLimit,
  mapInSteps,
  type Page,
  type PageItem,
  type PageSelection,
  runWithPauses,
  throwIfAborted,
} from "@platen/model/internal";
import { emptySheet, type Sheet, serialOf, sheetAnchor } from "@platen/model/internal-workbook";
import { Tagger, tagged } from "../../shape/tagger.js";
import type { Viewing } from "../sheet-view.js";
import { endNotesOf } from "./end-notes.js";
import type { Grid } from "./grid.js";
import { drawHeaderOrFooter } from "./header-footer.js";
import { type PrintOptions, paperOf, planPages } from "./page-plan.js";
import { SheetPrinter } from "./sheet-printer.js";

const SHORT_DATE_FORMAT = 14;
const SHORT_TIME_FORMAT = 18;

/** Prints the sheets in order. All page breaks are computed first, and each page is then drawn on demand. */
export async function* printWorkbook(
  grids: readonly Grid[],
  { context }: Viewing,
  options: PrintOptions & { name?: string },
  selection: PageSelection = {},
): AsyncGenerator<Page> {
  const planning = mapInSteps(grids, function* (fullSize) {
    const cells = { ...(yield* planPages(fullSize, options)), fullSize, startsSheet: true };
    const frame = cells.pages[0]?.frame;
    if (!frame || !fullSize.view.sheet.endNotes?.length) return [cells];
    const notes = endNotesOf(fullSize, frame);
    return [cells, { ...(yield* planPages(notes, options)), fullSize: notes, startsSheet: false }];
  });
  const plans = (await runWithPauses(planning, context.signal)).flat();
  const count = plans.reduce((total, { pages }) => total + pages.length, 0);
  checkLimit(context.limits, "pages", count);
  if (count === 0) {
    context.warn({ code: "no-text", message: "No sheet has anything to print, so the page is blank." });
    yield { ...paperOf((grids[0]?.view.sheet ?? emptySheet("")).setup, options.paper), items: [] };
  }

  const now = (id: number) =>
    new NumberFormatter(options).text(builtInFormat(id, options.locale), serialOf(context.date));
  const fixed = {
    "page-count": () => count,
    date: () => now(SHORT_DATE_FORMAT),
    time: () => now(SHORT_TIME_FORMAT),
    file: () => options.name?.split(/[\\/]/).at(-1) ?? "",
  };
  const root = new Tagger();
  let [position, number] = [0, 0];
  for (const { grid, pages, fullSize, startsSheet } of plans) {
    const { name, setup } = grid.view.sheet;
    warnOfUnapplied(grid.view.sheet, context);
    const printer = new SheetPrinter(grid, root.open("Sect"));
    if (setup.firstPageNumber !== undefined) number = setup.firstPageNumber - 1;
    for (const [index, plan] of pages.entries()) {
      throwIfAborted(context.signal);
      const page = ++number;
      const values = { ...fixed, page: () => page, sheet: () => name };
      const { first, even, odd } = setup.running;
      const running = (index === 0 ? first : undefined) ?? (number % 2 === 0 ? even : undefined) ?? odd;
      const edge = async (kind: "header" | "footer") =>
        tagged(await drawHeaderOrFooter(fullSize, plan, running, kind, values), root, "Artifact", {
          running: kind,
        });
      position++;
      const isWanted = selection.wants?.(position) ?? true;
      const items: PageItem[] = isWanted
        ? [...(await edge("header")), ...(await printer.draw(plan)), ...(await edge("footer"))]
        : [];
      const start = {
        anchors: [{ name: sheetAnchor(name), x: 0, y: 0 }],
        bookmarks: grids.length > 1 ? [{ title: name, level: 1, y: 0 }] : undefined,
      };
      const annotations = printer.annotations(plan, position);
      yield {
        ...plan.size,
        items,
        ...(annotations && { annotations }),
        ...(index === 0 && startsSheet && start),
      };
    }
  }
}

function warnOfUnapplied({ name, setup }: Sheet, context: Context): void {
  if (!setup.unapplied?.draft) return;
  const message = `The sheet "${name}" asks to be printed as a draft, which is not done.`;
  context.warn({ code: "approximated-content", message });
}
