// Hands each box to the algorithm for its kind, and keeps the results that are asked for again.
import {
  asSteps,
  type Context,
  checkLimit,
  remember,
  runAtOnce,
  type Steps,
  throwIfAborted,
} from "@platen/model/internal";
import type { Style, StyledElement, WebDocument } from "@platen/model/internal-web";
import { type Hyphenator, loadHyphenators } from "../inline/segmenting/hyphenation.js";
import { columnWidths, layOutColumns } from "./block/columns.js";
import { blockWidths, hasColumns, layOutBlock } from "./block/flow.js";
import type { Box } from "./box.js";
import type { setEquation } from "./equation.js";
import { flexWidths, layOutFlex } from "./flex.js";
import type { Drawn, Fragment, Layout, Space, Widths } from "./fragment.js";
import { gridWidths, layOutGrid } from "./grid/grid.js";
import { type Paragraph, type TextTools, writeParagraph } from "./inline/paragraph.js";
import { Shaper } from "./inline/shaper.js";
import { layOutReplaced, replacedWidths } from "./replaced.js";
import { tableWidths } from "./table/column-widths.js";
import { layOutTable } from "./table/table.js";

type Algorithm = [
  layOut: (layout: Layout, box: Box, space: Space) => Fragment | Steps<Fragment>,
  widths: (layout: Layout, box: Box) => Widths,
];

const BLOCK: Algorithm = [layOutBlock, blockWidths];
const COLUMNS: Algorithm = [layOutColumns, columnWidths];
const ALGORITHMS: Partial<Record<Box["kind"], Algorithm>> = {
  flex: [layOutFlex, flexWidths],
  grid: [layOutGrid, gridWidths],
  table: [layOutTable, tableWidths],
  replaced: [layOutReplaced, replacedWidths],
};
const MOST_CACHED_LAYOUTS = 6;
const USUAL_SETTINGS = 64;
/** `prepare` asks for the text of a cell to shape it, and again to measure it. */
const USES_BEFORE_LAYOUT = 2;
const BOXES_PER_STEP = 16;
/** A look at the signal reads the clock, so it is taken only after this many small pieces of work. */
const STEPS_BETWEEN_LOOKS = 64;

const algorithmOf = (box: Box) => ALGORITHMS[box.kind] ?? (hasColumns(box) ? COLUMNS : BLOCK);

function isSameSpace(a: Space, b: Space): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.isIndefinite === b.isIndefinite &&
    a.containing.width === b.containing.width &&
    a.containing.height === b.containing.height
  );
}

/** The parts that are loaded only if a document needs them. */
interface Extras {
  hyphenators: ReadonlyMap<string, Hyphenator>;
  setEquation: typeof setEquation | undefined;
}

export async function loadExtras(root: StyledElement, context: Context): Promise<Extras> {
  const languages = new Set<string>();
  let hasMath = false;
  const visit = ({ style, replaced, children }: StyledElement) => {
    if (style.hyphens === "auto" && style.language) languages.add(style.language);
    hasMath ||= replaced?.kind === "math";
    for (const child of children) if (typeof child !== "string") visit(child);
  };
  visit(root);
  return {
    hyphenators: await loadHyphenators(languages, context),
    setEquation: hasMath ? (await import("./equation.js")).setEquation : undefined,
  };
}

interface RunningLayout {
  steps: Steps<Fragment>;
  result?: Fragment;
}

export class Engine implements Layout, TextTools {
  private readonly layouts = new Map<Box, { space: Space; fragment: Fragment }[]>();
  private readonly widths = new Map<Box, Widths>();
  private readonly paragraphs = new Map<Box, { paragraph: Paragraph | undefined; uses: number }>();
  private readonly shapers = new Map<Style, Shaper>();
  private readonly running: RunningLayout[] = [];
  private retries = 0;
  private steps = 0;

  constructor(
    readonly document: WebDocument,
    readonly context: Context,
    private readonly extras: Extras,
  ) {}

  /** Flex, grid and floats cannot pause, so the work that does not depend on the room is done before it: shaping and measuring text. */
  *prepare(root: Box): Steps {
    // Children follow their parents here, so in reverse each cell finds the tables inside it measured.
    const boxes = [root];
    for (const box of boxes) for (const child of box.children) if (child.kind !== "text") boxes.push(child);
    for (let box = boxes.pop(); box; box = boxes.pop()) {
      if (box.hasLines) this.paragraphOf(box);
      if (box.kind === "cell") this.contentWidths(box);
      if (boxes.length % BOXES_PER_STEP === 0) yield;
    }
  }

  layOut(box: Box, space: Space): Fragment {
    return runAtOnce(this.run(this.stepsOf(box, space)));
  }

  /**
   * The layouts that are under way wait on a stack of their own, because generators
   * that are nested hundreds deep are slow to resume, and overflow the call stack.
   */
  *run(steps: Steps<Fragment>): Steps<Fragment> {
    const { running } = this;
    const root: RunningLayout = { steps };
    running.push(root);
    while (!root.result) {
      const innermost = running.at(-1) as RunningLayout;
      const step = innermost.steps.next();
      if (step.done) {
        innermost.result = step.value;
        running.pop();
      } else yield;
    }
    return root.result;
  }

  *layOutInSteps(box: Box, space: Space): Steps<Fragment> {
    const inner: RunningLayout = { steps: this.stepsOf(box, space) };
    this.running.push(inner);
    // `run` comes back here only when the inner layout has ended.
    yield;
    return inner.result as Fragment;
  }

  private *stepsOf(box: Box, space: Space): Steps<Fragment> {
    const layOut = algorithmOf(box)[0];
    this.checkAborted();
    if (box.kind === "cell" && this.paragraphs.get(box)?.uses === USES_BEFORE_LAYOUT) {
      // Nearly every cell is laid out once, and the text of a long table is much of its memory.
      const fragment = yield* asSteps(layOut(this, box, space));
      this.paragraphs.set(box, { paragraph: undefined, uses: USES_BEFORE_LAYOUT + 1 });
      return fragment;
    }
    // A cell is kept as part of its table.
    if (space.pager || box.kind === "cell") return yield* asSteps(layOut(this, box, space));
    // Flex and grid measure an item before they place it, which would double the work at each level of nesting.
    const known = remember(this.layouts, box, () => []);
    let entry = known.find((other) => isSameSpace(other.space, space));
    if (!entry) {
      entry = { space: { ...space }, fragment: yield* asSteps(layOut(this, box, space)) };
      if (known.push(entry) > MOST_CACHED_LAYOUTS) {
        known.shift();
        this.countRetry();
      }
    }
    return { ...entry.fragment };
  }

  contentWidths(box: Box): Widths {
    return this.widths.get(box) ?? remember(this.widths, box, () => algorithmOf(box)[1](this, box));
  }

  paragraphOf(box: Box): Paragraph {
    this.checkAborted();
    const entry = remember(this.paragraphs, box, () => ({ paragraph: undefined, uses: 0 }));
    entry.paragraph ??= writeParagraph(box, this);
    // Nested columns multiply the times that text is set, so beyond some point it counts by its length.
    if (++entry.uses > USUAL_SETTINGS) this.countRetry(entry.paragraph.segments.length);
    return entry.paragraph;
  }

  shaperOf(style: Style): Shaper {
    return remember(this.shapers, style, () => new Shaper(this.document, style));
  }

  hyphenatorOf({ language }: Style): Hyphenator | undefined {
    return this.extras.hyphenators.get(language);
  }

  equationOf({ element, style }: Box): Drawn | undefined {
    const math = element?.replaced;
    return math?.kind === "math"
      ? this.extras.setEquation?.(math.nodes, math.isDisplay, style, this.context.fonts)
      : undefined;
  }

  checkAborted(): void {
    if (++this.steps % STEPS_BETWEEN_LOOKS === 0) throwIfAborted(this.context.signal);
  }

  countRetry(cost = 1): void {
    this.retries += cost;
    checkLimit(this.context.limits, "expandedItems", this.retries);
  }
}
