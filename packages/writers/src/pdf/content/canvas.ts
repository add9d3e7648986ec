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
} from "@platen/model";
import { type Dictionary, latin1, numeral, numerals, type Ref } from "../file/syntax.js";

/** The operators last written for each part of the graphics state, so that repeats are left out. */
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

const STEPS_PER_POINT = 1000;
const FINEST_STEPS = 1e12;

/** One content stream: that of a page, a form or a pattern's tile. */
export class Canvas {
  /** Whether anything in it is painted less than opaquely. */
  isTransparent = false;
  private text = "";
  private state: State;
  private readonly saved: State[] = [];
  private readonly used: Partial<Record<ResourceKind, Dictionary>> = {};
  private isInText = false;

  constructor(
    /** What can show, in the space that the stream begins in. */
    readonly area: Rect,
    /** From that space to the page. */
    private readonly placement: Matrix = IDENTITY,
    settings: Settings = {},
  ) {
    this.state = { matrix: IDENTITY, steps: stepsFor(placement), settings: { ...settings } };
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

  /** The part of `bounds` that can show, in the current space. */
  visiblePart(bounds: Rect | undefined): Rect | undefined {
    const inverse = invert(this.state.matrix);
    return bounds && inverse && intersectRect(bounds, transformRect(inverse, this.area));
  }

  /** Lists a resource, and gives the name to call it by. */
  use(kind: ResourceKind, ref: Ref): string {
    const name = `${kind.charAt(0)}${ref.number}`;
    this.used[kind] ??= {};
    this.used[kind][name] = ref;
    return `/${name}`;
  }

  /** Writes operators that belong outside a text object. */
  draw(operators: string): void {
    if (this.isInText) this.text += "ET\n";
    this.isInText = false;
    this.text += `${operators}\n`;
  }

  /** Writes operators inside a text object, which stays open for the next run. */
  drawText(operators: string): void {
    if (!this.isInText) this.text += "BT\n";
    this.isInText = true;
    this.text += `${operators}\n`;
  }

  set(setting: Setting, operators: string): void {
    if (this.state.settings[setting] === operators) return;
    this.state.settings[setting] = operators;
    if (operators) this.text += `${operators}\n`;
  }

  current(setting: Setting): string | undefined {
    return this.state.settings[setting];
  }

  save(): void {
    this.saved.push(this.state);
    this.state = { ...this.state, settings: { ...this.state.settings } };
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

  /** A length or coordinate, as precise as the current scale needs. */
  length(value: number): string {
    return numeral(value, this.state.steps);
  }

  point(x: number, y: number): string {
    return `${this.length(x)} ${this.length(y)}`;
  }

  /** Writes a path, then the operator that paints it or clips to it. */
  drawPath(path: Path, operator: string): void {
    this.draw(`${this.rectangle(path) ?? this.segments(path)}${operator}`);
  }

  toBytes(): Uint8Array {
    return latin1(this.isInText ? `${this.text}ET\n` : this.text);
  }

  private segments(path: Path): string {
    let text = "";
    for (const command of path) {
      if (command.op === "close") {
        if (text) text += "h\n";
      } else if (command.op === "move" || !text) {
        text += `${this.point(command.x, command.y)} m\n`;
      } else if (command.op === "line") {
        text += `${this.point(command.x, command.y)} l\n`;
      } else {
        const handles = `${this.point(command.x1, command.y1)} ${this.point(command.x2, command.y2)}`;
        text += `${handles} ${this.point(command.x, command.y)} c\n`;
      }
    }
    return text || "0 0 0 0 re ";
  }

  private rectangle(path: Path): string | undefined {
    const [start, across, opposite, back, end] = path;
    if (path.length !== 5 || start?.op !== "move" || end?.op !== "close") return undefined;
    if (across?.op !== "line" || opposite?.op !== "line" || back?.op !== "line") return undefined;
    const isUpright =
      across.y === start.y && across.x === opposite.x && back.y === opposite.y && back.x === start.x;
    if (!isUpright) return undefined;
    return `${this.point(start.x, start.y)} ${this.point(opposite.x - start.x, opposite.y - start.y)} re `;
  }
}

function stepsFor(toPage: Matrix): number {
  const enlargement = 10 ** Math.ceil(Math.log10(Math.max(1, meanScale(toPage) / 2)));
  return Math.min(FINEST_STEPS, STEPS_PER_POINT * (enlargement || 1));
}

/** A rectangle as PDF lists it: two opposite corners. */
export function corners({ x, y, width, height }: Rect): number[] {
  return [x, y, x + width, y + height];
}
