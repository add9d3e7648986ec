import {
  type Border,
  type Color,
  type GroupItem,
  IDENTITY,
  intersectRect,
  itemsBounds,
  type LeafItem,
  type Matrix,
  meanScale,
  mixColors,
  multiply,
  type PageItem,
  type Path,
  type PathItem,
  type Point,
  pathBounds,
  type Rect,
  runsOf,
  type Tag,
  transformPoint,
  transformRect,
  WHITE,
} from "@platen/model/internal";
import {
  type Box,
  boundingBox,
  boxOf,
  centreOf,
  contains,
  heightOf,
  isNear,
  middleOf,
  widthOf,
} from "./box.js";
import type { Mark, Rule } from "./parts.js";

/** A filled rectangle up to this many points thick is a rule. */
const THICKEST_RULE = 3.2;
const THINNEST_BORDER = 0.25;
const STRAIGHTNESS = 0.3;
const NEARLY_WHITE = 250;

interface Place {
  groups: readonly GroupItem[];
  toPage: Matrix;
  window: Rect;
  tag?: Tag;
}

/** Collects everything that a page paints inside `window`, in painting order. */
export function collectMarks(items: readonly PageItem[], window: Rect): Mark[] {
  const marks: Mark[] = [];
  const add = (item: LeafItem, place: Place, kind: Mark["kind"]) => {
    const bounds = itemsBounds([item]);
    const shown = bounds && intersectRect(transformRect(place.toPage, bounds), place.window);
    if (!shown) return;
    const { groups, tag } = place;
    const mark: Mark = { ...boxOf(shown), kind, item, groups, tag, order: marks.length, rules: [] };
    if (kind === "box" && item.kind === "path") describeBox(mark, item, place.toPage);
    marks.push(mark);
  };
  const visit = (item: PageItem, place: Place): void => {
    if (item.kind === "tag" || item.kind === "group") {
      const inner = item.kind === "tag" ? { ...place, tag: item.tag } : enter(item, place);
      if (inner) for (const child of item.items) visit(child, inner);
    } else if (item.kind === "path") {
      const boxes = plainBoxes(item, place);
      if (boxes) for (const path of boxes) add({ ...item, path }, place, "box");
      else add(item, place, "shape");
    } else if (item.kind !== "link") add(item, place, item.kind);
  };
  for (const item of items) visit(item, { groups: [], toPage: IDENTITY, window });
  return marks;
}

function enter(group: GroupItem, place: Place): Place | undefined {
  const toPage = group.transform ? multiply(place.toPage, group.transform) : place.toPage;
  const clip = group.clip && pathBounds(group.clip.path);
  const window = clip ? intersectRect(place.window, transformRect(toPage, clip)) : place.window;
  // A mark may be kept until the document ends, and must not keep the rest of its group with it.
  const emptied = { ...group, items: [] };
  return window && { groups: [...place.groups, emptied], toPage, window, tag: place.tag };
}

function cornersOf(path: Path, toPage: Matrix): Point[] {
  return path.flatMap((command) =>
    command.op === "close" ? [] : transformPoint(toPage, command.x, command.y),
  );
}

function boxAround(corners: readonly Point[]): Box {
  return boundingBox(corners.map(({ x, y }) => ({ left: x, right: x, top: y, bottom: y })));
}

/** Returns the subpaths, if each is an axis-aligned rectangle or straight line in a solid colour. */
function plainBoxes({ path, fill, stroke }: PathItem, { toPage, groups }: Place): Path[] | undefined {
  const isPlain = [fill, stroke?.paint].every((paint) => !paint || paint.kind === "solid");
  if (!isPlain || groups.some(({ mask }) => mask) || path.some(({ op }) => op === "cubic")) return undefined;
  const subpaths = runsOf(path, (_, { op }) => op !== "move").filter((subpath) => subpath.length > 1);
  let previous: Box | undefined;
  for (const subpath of subpaths) {
    const corners = cornersOf(subpath, toPage);
    const box = boxAround(corners);
    const isHole =
      fill && previous && (contains(previous, box, -STRAIGHTNESS) || contains(box, previous, -STRAIGHTNESS));
    // Borders with mitred ends are thin trapezia.
    const isMitred =
      fill && corners.length <= 5 && isThin(box) && Math.max(widthOf(box), heightOf(box)) > 4 * THICKEST_RULE;
    if (isHole || !(isMitred || followsEdges(corners, box, !!fill))) return undefined;
    previous = box;
  }
  return subpaths;
}

function followsEdges(corners: readonly Point[], box: Box, isFilled: boolean): boolean {
  const isOn = (value: number, ...edges: number[]) => edges.some((edge) => isNear(value, edge, STRAIGHTNESS));
  return corners.every(({ x, y }, index) => {
    const next = corners[index + 1] ?? (isFilled ? corners[0] : undefined) ?? { x, y };
    return (
      isOn(x, box.left, box.right) && isOn(y, box.top, box.bottom) && (isOn(x, next.x) || isOn(y, next.y))
    );
  });
}

function isThin(box: Box): boolean {
  return Math.min(widthOf(box), heightOf(box)) <= THICKEST_RULE;
}

function onPaper(color: Color): Color {
  return color.a < 1 ? mixColors(WHITE, { ...color, a: 1 }, color.a) : color;
}

function describeBox(mark: Mark, { path, fill, stroke }: PathItem, toPage: Matrix): void {
  const paint = stroke?.paint ?? fill;
  if (paint?.kind !== "solid") return;
  const border = (width: number): Border => ({
    style: stroke?.dash?.length ? "dashed" : "single",
    width: Math.max(THINNEST_BORDER, Math.round(width * 4) / 4),
    color: onPaper(paint.color),
    space: 0,
  });
  if (isThin(mark)) {
    mark.rules = [ruleThrough(mark, border(Math.min(widthOf(mark), heightOf(mark))))];
    return;
  }
  const corners = cornersOf(path, toPage);
  if (fill?.kind === "solid" && corners.length > 2) mark.fill = onPaper(fill.color);
  if (!stroke) return;
  if (path.at(-1)?.op === "close") corners.push(...corners.slice(0, 1));
  mark.rules = corners
    .slice(1)
    .map((corner, index) => boxAround([corner, corners[index] ?? corner]))
    .map((side) => ruleThrough(side, border(stroke.width * meanScale(toPage))));
}

function ruleThrough(box: Box, border?: Border): Rule {
  return widthOf(box) >= heightOf(box)
    ? { isHorizontal: true, at: middleOf(box), from: box.left, to: box.right, border }
    : { isHorizontal: false, at: centreOf(box), from: box.top, to: box.bottom, border };
}

/** Returns the mark's rule, if the mark is just one horizontal line. */
export function horizontalRuleOf({ rules, fill }: Mark): Rule | undefined {
  const [rule] = rules;
  return rules.length === 1 && !fill && rule?.isHorizontal ? rule : undefined;
}

export function isWhite(color: Color | undefined): boolean {
  return !color || Math.min(color.r, color.g, color.b) >= NEARLY_WHITE;
}

/** Whether a mark is invisible on white paper. */
export function isBlank({ kind, fill, rules }: Mark): boolean {
  return kind === "box" && isWhite(fill) && rules.every(({ border }) => isWhite(border?.color));
}

/** Converts marks back to page items, nested in their original groups. */
export function itemsOf(marks: readonly Mark[], depth = 0): PageItem[] {
  return runsOf(marks, ([first], mark) => first.groups[depth] === mark.groups[depth]).flatMap(
    (run): PageItem[] => {
      const group = run[0].groups[depth];
      return group ? [{ ...group, items: itemsOf(run, depth + 1) }] : run.map(({ item }) => item);
    },
  );
}
