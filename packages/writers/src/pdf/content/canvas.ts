import {
  IDENTITY,
  intersectRect,
  invert,
  type Matrix,
  meanScale,
  multiply,
  type Path,
  type Rect,
  transformRect,
} from "@platen/model/internal";
import { type Dictionary, numeral, numerals, type Ref } from "../file/syntax.js";
import { ContentBytes } from "./content-bytes.js";

/** The operators last written for each part of the graphics state, so that redundant ones can be skipped. */
export type Settings = Partial<Record<Setting, string>>;
type Setting = "fill" | "stroke" | "alpha" | "width" | "line" | "font" | "textMode" | "rise";
type ResourceKind = "Font" | "XObject" | "ExtGState" | "Pattern";

interface State {
  /** From the current space to the one that this content stream began in. */
  matrix: Matrix;
  /** Coordinates are rounded to 1 / `steps`. */
  steps: number;
  settings: Settings;
}

/** Every state has all the keys from the start, so that V8 sees one shape of object. */
const NOTHING_SET: Record<Setting, undefined> = {
  fill: undefined,
  stroke: undefined,
  alpha: undefined,
  width: undefined,
  line: undefined,
  font: undefined,
  textMode: undefined,
  rise: undefined,
};
const STEPS_PER_POINT = 1000;
const FINEST_STEPS = 1e12;

/** One content stream: that of a page, a form or a pattern's tile. */
export class Canvas {
  /** Whether the stream uses any transparency. */
  isTransparent = false;
  private readonly content = new ContentBytes();
  private state: State;
  private readonly saved: State[] = [];
  private readonly used: Partial<Record<ResourceKind, Dictionary>> = {};
  private isInText = false;
  /** How each font was last selected. */
  private readonly fonts = new Map<Ref, { name: string; size: number; operators: string }>();

  constructor(
    /** The visible area, in the stream's initial space. */
    readonly area: Rect,
    /** Maps the stream's initial space to the page. */
    private readonly placement: Matrix = IDENTITY,
    settings: Settings = {},
  ) {
    this.state = { matrix: IDENTITY, steps: stepsFor(placement), settings: { ...NOTHING_SET, ...settings } };
  }

  get matrix(): Matrix {
    return this.state.matrix;
  }

  /** From the current space to the page. */
  get toPage(): Matrix {
    return multiply(this.placement, this.state.matrix);
  }

  get depth(): number {
    return this.saved.length;
  }

  get resources(): Dictionary {
    return this.used;
  }

  /** The visible part of `bounds`, in the current space. */
  visiblePart(bounds: Rect | undefined): Rect | undefined {
    const inverse = invert(this.state.matrix);
    return bounds && inverse && intersectRect(bounds, transformRect(inverse, this.area));
  }

  /** Adds a resource to the resource dictionary, and returns its name. */
  use(kind: ResourceKind, ref: Ref): string {
    const name = `${kind.charAt(0)}${ref.number}`;
    this.used[kind] ??= {};
    this.used[kind][name] = ref;
    return `/${name}`;
  }

  /** Writes operators that belong outside a text object. */
  draw(operators: string): void {
    this.outsideText().text(operators).text("\n");
  }

  /**
   * Opens a text object if needed, and returns the buffer to write to. The object stays open for the next
   * run.
   */
  insideText(): ContentBytes {
    if (!this.isInText) this.content.text("BT\n");
    this.isInText = true;
    return this.content;
  }

  set(setting: Setting, operators: string): void {
    if (this.state.settings[setting] === operators) return;
    this.state.settings[setting] = operators;
    if (operators) this.content.text(operators).text("\n");
  }

  setFont(ref: Ref, size: number): void {
    let font = this.fonts.get(ref);
    if (font?.size !== size) {
      const name = font?.name ?? this.use("Font", ref);
      font = { name, size, operators: `${name} ${numeral(size)} Tf` };
      this.fonts.set(ref, font);
    }
    this.set("font", font.operators);
  }

  current(setting: Setting): string | undefined {
    return this.state.settings[setting];
  }

  save(): void {
    this.saved.push(this.state);
    const { matrix, steps, settings } = this.state;
    this.state = { matrix, steps, settings: { ...settings } };
    this.draw("q");
  }

  restore(): void {
    this.state = this.saved.pop() ?? this.state;
    this.draw("Q");
  }

  transform(matrix: Matrix): void {
    this.state.matrix = multiply(this.state.matrix, matrix);
    this.state.steps = stepsFor(this.toPage);
    this.draw(`${numerals(matrix)} cm`);
  }

  /** Formats a length or coordinate, with the precision that the current scale needs. */
  length(value: number): string {
    return numeral(value, this.state.steps);
  }

  /** Writes two coordinates, and then `after`. */
  drawPoint(x: number, y: number, after: string): void {
    const { steps } = this.state;
    this.content.number(x, steps).text(" ").number(y, steps).text(after);
  }

  /** Writes a path, then the operator that paints it or clips to it. */
  drawPath(path: Path, operator: string): void {
    this.outsideText();
    if (!this.drawRectangle(path)) this.drawSegments(path);
    this.draw(operator);
  }

  toBytes(): Uint8Array {
    return this.outsideText().toBytes();
  }

  private outsideText(): ContentBytes {
    if (this.isInText) this.content.text("ET\n");
    this.isInText = false;
    return this.content;
  }

  private drawSegments(path: Path): void {
    let hasBegun = false;
    for (const command of path) {
      if (command.op === "close") {
        if (hasBegun) this.content.text("h\n");
      } else if (command.op === "move" || !hasBegun) {
        this.drawPoint(command.x, command.y, " m\n");
        hasBegun = true;
      } else if (command.op === "line") {
        this.drawPoint(command.x, command.y, " l\n");
      } else {
        this.drawPoint(command.x1, command.y1, " ");
        this.drawPoint(command.x2, command.y2, " ");
        this.drawPoint(command.x, command.y, " c\n");
      }
    }
    if (!hasBegun) this.content.text("0 0 0 0 re ");
  }

  /**
   * Writes the path as `re` if it is an axis-aligned rectangle. Otherwise it writes nothing and returns
   * false.
   */
  private drawRectangle(path: Path): boolean {
    if (path.length !== 5) return false;
    // Destructuring by index spares an iterator.
    const { 0: start, 1: across, 2: opposite, 3: back, 4: end } = path;
    if (start?.op !== "move" || end?.op !== "close") return false;
    if (across?.op !== "line" || opposite?.op !== "line" || back?.op !== "line") return false;
    const isUpright =
      across.y === start.y && across.x === opposite.x && back.y === opposite.y && back.x === start.x;
    if (!isUpright) return false;
    this.drawPoint(start.x, start.y, " ");
    this.drawPoint(opposite.x - start.x, opposite.y - start.y, " re ");
    return true;
  }
}

function stepsFor(toPage: Matrix): number {
  const scale = meanScale(toPage) / 2;
  return scale > 1
    ? Math.min(FINEST_STEPS, STEPS_PER_POINT * 10 ** Math.ceil(Math.log10(scale)))
    : STEPS_PER_POINT;
}
