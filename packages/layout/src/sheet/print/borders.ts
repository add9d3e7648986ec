import {
  BLACK,
  colorToHex,
  linePath,
  type PageItem,
  type PathCommand,
  type Rect,
  remember,
  type Stroke,
  solid,
} from "@platen/model/internal";
import { type CellBorder, type CellBorders, LINE_STYLES } from "@platen/model/internal-workbook";

/** Its ends are in steps, as are the keys of `Lines`. */
interface Segment {
  from: number;
  to: number;
  border: CellBorder;
}

/** The segments on each grid line, by the line's position and then by where they start. */
type Lines = Map<number, Map<number, Segment>>;

const DOUBLE_GAP = 0.96;
/** Positions are matched to a hundredth of a point. Whole numbers also make faster keys than fractions do. */
const STEPS_PER_POINT = 100;
const inSteps = (position: number) => Math.round(position * STEPS_PER_POINT);
const weightOf = ({ style, width }: CellBorder) =>
  width ?? LINE_STYLES[style].width + (style === "double" ? 2 * DOUBLE_GAP : 0);

const keys = new WeakMap<CellBorder, string>();
/** Equal borders have the same key. */
const keyOf = (border: CellBorder) =>
  keys.get(border) ??
  remember(keys, border, () => `${border.style} ${border.width} ${colorToHex(border.color)}`);

/** Collects the borders of a block of cells, and joins adjacent equal borders into one line. */
export class BorderPainter {
  private readonly horizontal: Lines = new Map();
  private readonly vertical: Lines = new Map();
  private readonly paths = new Map<string, { border: CellBorder; path: PathCommand[] }>();

  constructor(
    private readonly mirrored = false,
    private readonly isBlack = false,
  ) {}

  add({ x, y, width, height }: Rect, borders: CellBorders): void {
    const left = inSteps(x);
    const right = inSteps(x + width);
    const top = inSteps(y);
    const bottom = inSteps(y + height);
    put(this.horizontal, top, left, right, borders.top);
    put(this.horizontal, bottom, left, right, borders.bottom);
    put(this.vertical, left, top, bottom, this.mirrored ? borders.right : borders.left);
    put(this.vertical, right, top, bottom, this.mirrored ? borders.left : borders.right);
    if (borders.diagonalDown)
      this.pathOf(borders.diagonalDown).push(...linePath(x, y, x + width, y + height));
    if (borders.diagonalUp) this.pathOf(borders.diagonalUp).push(...linePath(x, y + height, x + width, y));
  }

  /** Removes the vertical lines that cross a part of one row. */
  eraseWithin({ x, y, width }: Rect): void {
    const [left, right, top] = [inSteps(x), inSteps(x + width), inSteps(y)];
    this.vertical.forEach((segments, at) => {
      if (at > left && at < right) segments.delete(top);
    });
  }

  draw(): PageItem[] {
    this.trace(this.horizontal, (at, from, to) => linePath(from, at, to, at));
    this.trace(this.vertical, (at, from, to) => linePath(at, from, at, to));
    return [...this.paths.values()]
      .sort((first, second) => weightOf(first.border) - weightOf(second.border))
      .map(({ border, path }) => ({
        kind: "path",
        path,
        stroke: strokeOf(this.isBlack ? { ...border, color: BLACK } : border),
      }));
  }

  private trace(
    lines: Lines,
    lineAt: (at: number, from: number, to: number) => readonly PathCommand[],
  ): void {
    for (const [at, segments] of lines) {
      for (const { from, to, border } of joined(segments.values())) {
        const gap = border.width === undefined ? DOUBLE_GAP : border.width / 3;
        const offsets = border.style === "double" ? [-gap, gap] : [0];
        const path = this.pathOf(border);
        for (const offset of offsets)
          path.push(...lineAt(at / STEPS_PER_POINT + offset, from / STEPS_PER_POINT, to / STEPS_PER_POINT));
      }
    }
  }

  private pathOf(border: CellBorder): PathCommand[] {
    return remember(this.paths, keyOf(border), () => ({ border, path: [] })).path;
  }
}

/** Where two cells both draw the edge between them, the heavier line shows. */
function put(lines: Lines, at: number, from: number, to: number, border: CellBorder | undefined): void {
  if (!border) return;
  const segments = lines.get(at) ?? remember(lines, at, () => new Map<number, Segment>());
  const other = segments.get(from)?.border;
  if (!other || other === border || weightOf(border) >= weightOf(other))
    segments.set(from, { from, to, border });
}

function joined(segments: Iterable<Segment>): Segment[] {
  const all: Segment[] = [];
  for (const segment of [...segments].sort((first, second) => first.from - second.from)) {
    const last = all.at(-1);
    const continues =
      last?.to === segment.from &&
      (last.border === segment.border || keyOf(last.border) === keyOf(segment.border));
    if (last && continues) last.to = segment.to;
    else all.push(segment);
  }
  return all;
}

function strokeOf({ style, color, width }: CellBorder): Stroke {
  const line: { width: number; dash?: number[] } = LINE_STYLES[style];
  const own = width !== undefined && { width: style === "double" ? width / 3 : width };
  return { paint: solid(color), ...line, ...own, cap: line.dash ? "butt" : "square" };
}
