// Web documents to pages: the root's layout, shrinking to fit, and each page with its margins.
import {
  type Context,
  checkLimit,
  compose,
  type Page,
  type PageItem,
  PlatenError,
  POINTS_PER_CSS_PIXEL,
  pause,
  type Rect,
  rectPath,
  runWithPauses,
  scaling,
  throwIfAborted,
  transformRect,
  translation,
} from "@platen/model/internal";
import type { StyledElement, WebDocument } from "@platen/model/internal-web";
import { type Box, BoxBuilder, createBox } from "../box.js";
import { Engine, loadExtras } from "../engine.js";
import { createFragment, EPSILON, type Fragment, moveTo } from "../fragment.js";
import { edgeBox, Pager } from "../pager.js";
import { Painter } from "../paint/painter.js";
import { Positioner, transformOf } from "../positioned.js";
import { autoMarginOffset, edgesOf, edgesOfStyle, widthOf } from "../sizing.js";
import { clipsOverflow, measureReach, sliceOf } from "../slice.js";
import { layOutMarginBoxes } from "./margin-boxes.js";
import { type PageSlot, PageStrip } from "./page-strip.js";
import { Tagger } from "./tags.js";

/** Chromium shrinks content that is wider than the page by at most this factor, and cuts off the rest. */
const MOST_SHRINKING = 1.5;
/** The share of the page limit that may go to pages on which no box or line starts. */
const SHARE_OF_EMPTY_PAGES = 0.01;

export interface LaidOutDocument {
  engine: Engine;
  strip: PageStrip;
  root: Fragment;
  fixed: Fragment[];
  extent: ReturnType<typeof extentOf>;
}

/** Lays documents out one after another. Each starts on a new page. `onCount` is called before the first page. */
export async function* layOutWebDocuments(
  documents: readonly WebDocument[],
  context: Context,
  onCount?: (pageCount: number) => void,
): AsyncGenerator<Page> {
  const tagger = new Tagger();
  const laidOut: { document: LaidOutDocument; count: number }[] = [];
  let total = 0;
  for (const document of documents) {
    const result = await layOutDocument(document, context, tagger);
    await pause(context.signal);
    const bottom = Math.max(0, result.extent.bottom - 2 * EPSILON);
    if (document.continuous?.grows) result.strip.lengthenFirst(bottom);
    const count = document.continuous ? 1 : result.strip.indexAt(bottom) + 1;
    laidOut.push({ document: result, count });
    total += count;
    checkLimit(context.limits, "pages", total);
    checkEmptyPages(result.root, count, context);
  }
  onCount?.(total);
  let number = 0;
  for (const { document, count } of laidOut) {
    for (const [index, slot] of document.strip.pages.slice(0, count).entries()) {
      throwIfAborted(context.signal);
      const range = {
        from: index === 0 ? -Infinity : slot.top,
        to: index === count - 1 ? Infinity : slot.bottom,
      };
      const page = paintPage(document, slot, range, slot.box.marginBoxes(++number, total), tagger);
      const { engine, root, fixed, strip } = document;
      const { selection } = engine.document;
      yield selection
        ? (await import("./selection.js")).selectedPart(page, [root, ...fixed], strip, selection)
        : page;
    }
  }
}

/** One huge length would otherwise make tens of thousands of pages from a few bytes, and stay within the limit. */
function checkEmptyPages(root: Fragment, pageCount: number, { limits }: Context): void {
  const excess = pageCount - Math.ceil(limits.pages * SHARE_OF_EMPTY_PAGES);
  const sizeOf = ({ children }: Fragment): number => children.reduce((sum, child) => sum + sizeOf(child), 1);
  if (excess <= 0 || excess <= sizeOf(root)) return;
  throw new PlatenError("limit-exceeded", `its sizes are so large that a few boxes fill ${pageCount} pages`, {
    hint: "Look for a huge height, border or font size. If it is meant, raise limits.pages.",
  });
}

export async function layOutDocument(
  document: WebDocument,
  context: Context,
  tagger = new Tagger(),
): Promise<LaidOutDocument> {
  const extras = await loadExtras(document.root, context);
  const { signal } = context;
  const layOutAt = async (zoom: number, tree: StyledElement): Promise<LaidOutDocument> => {
    const engine = new Engine(document, context, extras);
    const box = await runWithPauses(new BoxBuilder(document, tagger, context).rootInSteps(tree), signal);
    // The body gives the page its direction (CSS Writing Modes 3, 8).
    box.style = { ...box.style, direction: directionOf(box) };
    await runWithPauses(engine.prepare(box), signal);
    const strip = new PageStrip(document, context.limits, zoom, edgeBox(box, 0).style.page);
    const first = strip.at(0);
    const area = { x: 0, y: 0, width: Math.round(first.area.width * zoom), height: first.bottom };
    const edges = edgesOf(box, area.width);
    const { margin } = edges;
    const width = widthOf(engine, box, edges, area, area.width, true);
    const pager = document.continuous ? undefined : new Pager(strip);
    const space = { width, containing: area, pager: pager?.from(margin.top) };
    const root = await runWithPauses(engine.run(engine.layOutInSteps(box, space)), signal);
    const free = area.width - width - margin.left - margin.right;
    moveTo(
      root,
      margin.left +
        (autoMarginOffset(box.style.margin.left, box.style.margin.right, free) ??
          (box.style.direction === "rtl" ? free : 0)),
      margin.top,
    );
    await pause(signal);
    const positioner = new Positioner(engine, area, pager);
    positioner.run(root);
    await pause(signal);
    measureReach(root);
    await pause(signal);
    return { engine, strip, root, fixed: positioner.fixed, extent: extentOf(root) };
  };
  const ownZoom = 1 / (document.scale ?? 1);
  const plain = await layOutAt(ownZoom, document.root);
  if (document.continuous?.shrinks === false) return plain;
  const { left, right } = plain.extent;
  const { width } = plain.strip.at(0).area;
  const widest = plain.strip.pages.reduce((most, { area }) => Math.max(most, area.width), width);
  const needed = Math.round(directionOf(plain.root.box) === "rtl" ? width * ownZoom - left : right);
  const zoom = Math.min(needed / widest, MOST_SHRINKING * ownZoom);
  if (needed <= Math.round(widest * ownZoom) || document.root.style.overflow.x === "clip") return plain;
  const shrunk = await layOutAt(zoom, (await document.restyled?.(zoom)) ?? document.root);
  if (zoom === MOST_SHRINKING * ownZoom && cutsOffText(shrunk.root, width * zoom, widest * zoom))
    context.warn({
      code: "unsupported-content",
      message:
        "The content is too wide for the page even when shrunk, and the text beyond the edge is cut off.",
    });
  return shrunk;
}

/** Text that is moved past the starting edge, or that a box clips, is hidden on purpose and does not count. */
function cutsOffText(root: Fragment, firstWidth: number, widest: number): boolean {
  const isRightToLeft = directionOf(root.box) === "rtl";
  const isCut = (fragment: Fragment, origin: number): boolean => {
    const x = origin + fragment.x;
    const { opacity, visibility } = fragment.box.style;
    if (opacity === 0 || clipsOverflow(fragment) || transformOf(fragment)) return false;
    if (fragment.role !== "text") return fragment.children.some((child) => isCut(child, x));
    return visibility === "visible" && (isRightToLeft ? firstWidth - x : x + fragment.width) > widest + 1;
  };
  return isCut(root, 0);
}

const bodyOf = (root: Box) => root.children.find(({ element }) => element?.name === "body");
const directionOf = (root: Box) => (bodyOf(root) ?? root).style.direction;

/** How far a fragment and its visible overflow reach, in its parent's space. */
function extentOf(fragment: Fragment): { left: number; right: number; bottom: number } {
  const { x, y, width, height, box } = fragment;
  let left = 0;
  let right = width;
  let bottom = fragment.shown?.bottom ?? height;
  const clips = clipsOverflow(fragment);
  for (const child of fragment.children) {
    const escapes = child.box.placement === "absolute" && box.style.position === "static";
    if (
      (clips && !escapes) ||
      child.role === "rule" ||
      (child.children.length === 0 && child.width * child.height === 0)
    )
      continue;
    const inner = extentOf(child);
    left = Math.min(left, inner.left);
    right = Math.max(right, inner.right);
    if (child.role !== "text" && child.box.kind !== "inline") bottom = Math.max(bottom, inner.bottom);
  }
  const matrix = transformOf(fragment);
  if (!matrix) return { left: x + left, right: x + right, bottom: y + bottom };
  const bounds = transformRect(matrix, { x: left, y: 0, width: right - left, height: bottom });
  return { left: x + bounds.x, right: x + bounds.x + bounds.width, bottom: y + bounds.y + bounds.height };
}

const hasBackground = ({ style }: Box) =>
  style.backgroundColor.a > 0 || style.background.image.some((image) => image !== "none");

function paintPage(
  { engine, strip, root, fixed }: LaidOutDocument,
  slot: PageSlot,
  { from, to }: { from: number; to: number },
  marginBoxes: Map<string, StyledElement>,
  tagger: Tagger,
): Page {
  const { box: page, area } = slot;
  const { document, context } = engine;
  // The root's background, or else the body's, covers the whole page area.
  const canvas = hasBackground(root.box) ? root.box : (bodyOf(root.box) ?? root.box);
  const painter = new Painter(engine, canvas);
  const view: Rect = { x: 0, y: 0, width: area.width * strip.zoom, height: slot.bottom - slot.top };
  const slice = { ...sliceOf(root, from - root.y, to - root.y), y: root.y - slot.top };
  slice.children = [
    ...slice.children,
    ...fixed.map((fragment) => ({ ...fragment, x: fragment.x - slice.x, y: fragment.y - slice.y })),
  ];
  const content = [...painter.paintCanvas(slice, view), ...painter.paint(slice)];
  const toSheet = compose(translation(area.x, area.y), scaling(1 / strip.zoom));

  const marginPainter = new Painter(engine, undefined);
  const { margin } = page;
  const frame = createFragment(
    "box",
    createBox("block", page.style, "block", undefined),
    page.width - margin.left - margin.right,
    page.height - margin.top - margin.bottom,
    edgesOfStyle(page.style, page.width),
  );
  const builder = new BoxBuilder(document, tagger, context);
  const boxes = new Map(
    [...marginBoxes].map(([name, element]) => [
      name,
      builder.root(element, tagger.running(name.includes("bottom") ? "footer" : "header")),
    ]),
  );
  const items: PageItem[] = [
    ...marginPainter.paintSheet(moveTo(frame, margin.left, margin.top), {
      x: 0,
      y: 0,
      width: page.width,
      height: page.height,
    }),
    { kind: "group", transform: toSheet, clip: { path: rectPath(view) }, items: content },
    ...layOutMarginBoxes(engine, page, boxes).flatMap((fragment) => marginPainter.paint(fragment)),
  ];
  const toPoints = (offset: number, length: number) =>
    (offset + Math.max(0, length) / strip.zoom) * POINTS_PER_CSS_PIXEL;
  return {
    width: page.width * POINTS_PER_CSS_PIXEL,
    height: page.height * POINTS_PER_CSS_PIXEL,
    items: [{ kind: "group", transform: scaling(POINTS_PER_CSS_PIXEL), items }],
    anchors: painter.anchors.map(({ name, x, y }) => ({
      name,
      x: toPoints(area.x, x),
      y: toPoints(area.y, y),
    })),
    bookmarks: painter.bookmarks.map((bookmark) => ({ ...bookmark, y: toPoints(area.y, bookmark.y) })),
  };
}
