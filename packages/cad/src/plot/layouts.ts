/** Chooses the layouts that become pages, and places each on its paper. */

import {
  A4,
  type Context,
  compose,
  inflateRect,
  intersectRect,
  invalidOption,
  itemsBounds,
  type Matrix,
  meanScale,
  type Page,
  type PageItem,
  POINTS_PER_MILLIMETRE,
  type Rect,
  runWithPauses,
  type Size,
  scaling,
  translation,
  unionRect,
} from "@platen/model/internal";
import { type Drawing, keyOf, type Layout, MODEL_SPACE, PAPER_SPACE } from "../drawing.js";
import { chain, raise, viewFrom, WORLD } from "../geometry/space.js";
import { drawEntities } from "./entities.js";
import { checkExpansion } from "./expansion.js";
import { joinStrokes, type Plot, type Scope } from "./pen.js";

const MODEL: Layout = { name: "Model", block: MODEL_SPACE, order: 0 };
/** Before AutoCAD 2000 there is one paper space, with no page setup. */
const SOLE_LAYOUT: Layout = { name: "Layout1", block: PAPER_SPACE, order: 1 };
const MARGIN = 10 * POINTS_PER_MILLIMETRE;
/**
 * A layout's limits are taken as the paper's edges only if the two aspect ratios differ by less than this fraction.
 */
const SHAPE_TOLERANCE = 0.02;

export function chooseLayouts(drawing: Drawing, wanted: readonly string[] | undefined): Layout[] {
  const stored = drawing.layouts
    .filter(({ block }) => block !== MODEL_SPACE)
    .sort((a, b) => a.order - b.order);
  const layouts = stored.length > 0 ? stored : [SOLE_LAYOUT];
  if (wanted?.length) {
    const all = [MODEL, ...layouts];
    return wanted.map((name) => {
      const found = all.find((layout) => keyOf(layout.name) === keyOf(name)) ?? layouts[Number(name) - 1];
      if (!found)
        throw invalidOption("sheets", `one of ${all.map((layout) => layout.name).join(", ")}`, name);
      return found;
    });
  }
  const figuresOf = ({ block }: Layout) =>
    drawing.blocks.get(block)?.entities.flatMap(({ figures }) => figures) ?? [];
  const showsModel = (layout: Layout) => figuresOf(layout).some(({ kind }) => kind === "viewport");
  // AutoCAD adds a viewport to a layout when it is first opened, so one viewport alone does not mean that it is used.
  const used = layouts.filter((layout) => {
    const isOpen = drawing.savedOnLayout && layout.block === PAPER_SPACE;
    return figuresOf(layout).length > (showsModel(layout) && !isOpen ? 1 : 0);
  });
  const needsModel = used.length === 0 || (!used.some(showsModel) && figuresOf(MODEL).length > 0);
  return needsModel ? [MODEL, ...used] : used;
}

export async function plotLayout(
  layout: Layout,
  paper: Size | undefined,
  sources: Pick<Plot, "drawing" | "context" | "pictures">,
): Promise<Page> {
  const { drawing, context } = sources;
  const { blocks, modelView } = drawing;
  checkExpansion(layout.block, drawing, context);
  warnOfPlotSettings(layout, sources);
  const view =
    layout === MODEL && modelView ? viewFrom(modelView.direction, modelView.target, modelView.twist) : WORLD;
  const draw = (scope: Omit<Scope, "plot" | "space">) => {
    const plot = { ...sources, hatchLines: 0 };
    const entities = blocks.get(layout.block)?.entities ?? [];
    return runWithPauses(drawEntities(entities, { ...scope, plot, space: layout.block }), context.signal);
  };

  const boxes: Rect[] = [];
  const measure = (item: PageItem) => {
    const bounds = itemsBounds([item]);
    if (bounds && Number.isFinite(bounds.width + bounds.height)) boxes.push(bounds);
  };
  await draw({ toPage: view, dashScale: 1, emit: measure });

  const { size, window, toPage } = placeOnPaper(layout, extentsOf(boxes, context), paper);
  const items: PageItem[] = [];
  await draw({
    toPage: chain(raise(toPage), view),
    window,
    dashScale: meanScale(toPage),
    emit: (item) => items.push(item),
  });
  return { ...size, items: joinStrokes(items) };
}

function warnOfPlotSettings(
  { block }: Layout,
  { drawing, context }: Pick<Plot, "drawing" | "context">,
): void {
  const { plotStyles, hidesLines } = drawing.layouts.find((layout) => layout.block === block) ?? {};
  const warn = (message: string) => context.warn({ code: "approximated-content", message });
  if (plotStyles) warn(`The plot style table ${plotStyles} is not applied.`);
  if (hidesLines) warn("Hidden lines are drawn, though the page setup asks to remove them.");
}

function ownPaper({ paper, isTurned }: Layout): Size | undefined {
  if (!paper || !(paper.width > 0 && paper.height > 0)) return undefined;
  const [width, height] = [paper.width * POINTS_PER_MILLIMETRE, paper.height * POINTS_PER_MILLIMETRE];
  return isTurned ? { width: height, height: width } : { width, height };
}

function placeOnPaper(
  layout: Layout,
  extents: Rect,
  paper = A4,
): { size: Size; window: Rect; toPage: Matrix } {
  const own = ownPaper(layout);
  const [short, long] = [Math.min(paper.width, paper.height), Math.max(paper.width, paper.height)];
  const size =
    own ??
    (extents.width >= extents.height ? { width: long, height: short } : { width: short, height: long });
  const page = { x: 0, y: 0, ...size };
  if (own && layout.paperEdges && limitsFit(layout.paperEdges, own, extents))
    return { size, window: page, toPage: fit(layout.paperEdges, page) };
  const window = inflateRect(page, -Math.min(MARGIN, size.width / 10, size.height / 10));
  return { size, window: inflateRect(window, 1), toPage: fit(extents, window) };
}

/**
 * Whether a layout's limits match its paper and hold most of its content. Programs other than AutoCAD leave stale
 * limits, which would cut the drawing off.
 */
function limitsFit(limits: Rect, paper: Size, extents: Rect): boolean {
  const shown = intersectRect(limits, extents);
  const hasShape =
    Math.abs(limits.width / limits.height / (paper.width / paper.height) - 1) < SHAPE_TOLERANCE;
  return hasShape && shown !== undefined && 2 * shown.width * shown.height >= extents.width * extents.height;
}

/** Centres an area of the drawing in an area of the page, as large as it fits. */
function fit(from: Rect, to: Rect): Matrix {
  const largest = Math.min(to.width / from.width, to.height / from.height);
  const scale = Number.isFinite(largest) ? largest : 1;
  return compose(
    translation(to.x + to.width / 2, to.y + to.height / 2),
    scaling(scale, -scale),
    translation(-from.x - from.width / 2, -from.y - from.height / 2),
  );
}

/** The fraction of a drawing's items, on each side, that may be outliers. */
const OUTLIER_FRACTION = 0.02;
/** An item is an outlier when its distance from the rest is this many times their size. */
const OUTLIER_DISTANCE = 50;

function coreRange(starts: number[], ends: number[]): [start: number, length: number] {
  const skipped = Math.floor(starts.length * OUTLIER_FRACTION);
  const start = Float64Array.from(starts).sort().at(skipped) ?? 0;
  const end =
    Float64Array.from(ends)
      .sort()
      .at(-1 - skipped) ?? 0;
  return [start, end - start];
}

/** The bounding box of all items, without the few outliers that would shrink the drawing to a speck. */
function extentsOf(boxes: readonly Rect[], context: Context): Rect {
  const [x, width] = coreRange(
    boxes.map((box) => box.x),
    boxes.map((box) => box.x + box.width),
  );
  const [y, height] = coreRange(
    boxes.map((box) => box.y),
    boxes.map((box) => box.y + box.height),
  );
  const core = { x, y, width, height };
  const reach = inflateRect(core, OUTLIER_DISTANCE * Math.max(width, height));
  const near = reach.width > 0 ? boxes.filter((box) => intersectRect(box, reach)) : boxes;
  if (near.length < boxes.length) {
    context.warn({
      code: "approximated-content",
      message: "A few stray items lie far from the drawing, and are off the page.",
    });
  }
  return near.reduce((all, box) => unionRect(all, box), core);
}
