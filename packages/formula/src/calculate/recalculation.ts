import {
  type Context,
  checkLimit,
  eachWithPauses,
  remember,
  runWithPauses,
  type Steps,
} from "@platen/model/internal";
import {
  type CellRange,
  COLUMN_COUNT,
  type Expression,
  oneCell,
  type PlainValue,
  ROW_COUNT,
  UNKNOWN,
  type Workbook,
} from "@platen/model/internal-workbook";
import { loadFunctionsFor } from "../functions/table.js";
import { parseFormula } from "../parse.js";
import { narrowed } from "./apply.js";
import { Book } from "./book.js";
import { Budget } from "./budget.js";
import { storedValue, storeSpillRange, storeValue } from "./cells.js";
import { evaluate } from "./evaluate.js";
import { firstValue, Matrix, stretchedAt, toMatrix } from "./operands.js";
import { Awaits, type SheetFormula } from "./sheet-values.js";
import { CannotCalculate } from "./values.js";

/** The size of one dynamic array may depend on that of another. This many such links are followed. */
const MOST_SPILL_PASSES = 32;
/** The most cells that the array formulas of one workbook may fill when they are calculated. */
const MOST_ARRAY_CELLS = 2 ** 20;
const TOO_MANY_CELLS = new CannotCalculate("fills too many cells");
const CIRCULAR = "is part of a circular reference";
const BLOCKED_SPILL = new Matrix(1, 1, [{ error: "#SPILL!" }]);

/**
 * Calculates the `wanted` ones of a workbook's formulas, and stores their results in its cells. Returns those
 * that failed, each with the reason. Their cells are left as they were.
 */
export async function recalculate(
  workbook: Workbook,
  formulas: readonly SheetFormula[],
  wanted: ReadonlySet<SheetFormula>,
  context: Context,
): Promise<Map<SheetFormula, string>> {
  const expressions = new Map<string | undefined, Expression>();
  const budget = new Budget(context.signal);
  await eachWithPauses(wanted, context.signal, ({ text }) => {
    budget.addFormula();
    remember(expressions, text, () => (text ? parseFormula(text) : UNKNOWN));
  });
  await loadFunctionsFor(expressions.values(), workbook);
  const spilling = [...wanted].filter(({ spills }) => spills);

  // Which cells a dynamic array fills is known only from its result. When one turns out larger than it was
  // stored, formulas may have read those cells as empty, so the calculation starts again with the new range.
  for (let count = 1; ; count++) {
    const cellCount = formulas.reduce((total, { array }) => total + (array ? sizeOf(array) : 0), 0);
    checkLimit(context.limits, "cells", cellCount);
    const pass = new Pass(new Book(workbook, context, budget), expressions, count < MOST_SPILL_PASSES);
    pass.start(formulas, wanted);
    await runWithPauses(pass.settle(spilling), context.signal);
    if (pass.hasGrown) continue;
    await runWithPauses(pass.settle(wanted), context.signal);
    pass.store();
    return pass.failures;
  }
}

function sizeOf({ top, left, bottom, right }: CellRange): number {
  return (bottom - top + 1) * (right - left + 1);
}

function eachCell(
  { top, left, bottom, right }: CellRange,
  visit: (row: number, column: number) => void,
): void {
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) visit(row, column);
}

function rangeOf({ array, row, column }: SheetFormula): CellRange {
  return array ?? oneCell(row, column);
}

/** One run through the formulas, in dependency order. */
class Pass {
  readonly failures = new Map<SheetFormula, string>();
  /** A dynamic array needs more cells than this pass set aside for it. */
  hasGrown = false;
  private readonly settled = new Set<SheetFormula>();
  private arrayCells = 0;
  private readonly spilled: SheetFormula[] = [];

  constructor(
    private readonly book: Book,
    private readonly expressions: ReadonlyMap<string | undefined, Expression>,
    private readonly mayGrow: boolean,
  ) {}

  start(formulas: readonly SheetFormula[], wanted: ReadonlySet<SheetFormula>): void {
    for (const formula of formulas) {
      const values = this.book.valuesOf(formula.sheet);
      const isWanted = wanted.has(formula);
      const size = formula.array ? sizeOf(formula.array) : 0;
      if (this.arrayCells + size > MOST_ARRAY_CELLS) {
        if (isWanted) this.failures.set(formula, TOO_MANY_CELLS.reason);
        this.settled.add(formula);
        continue;
      }
      this.arrayCells += size;
      eachCell(rangeOf(formula), (row, column) => values.addFormula(formula, row, column, isWanted));
    }
  }

  *settle(formulas: Iterable<SheetFormula>): Steps {
    for (const formula of formulas) if (!this.settled.has(formula)) yield* this.settleChain(formula);
  }

  /**
   * Calculates a formula, after those that it reads. They are found by trying it, which also covers `INDIRECT`
   * and the untaken branch of an `IF`. The stack is explicit, so a chain of cells may have any length.
   */
  private *settleChain(first: SheetFormula): Steps {
    const stack = [first];
    /** The formulas that were tried and now wait, each for those above it on the stack. */
    const waiting = new Set<SheetFormula>();
    for (let formula = stack.at(-1); formula; formula = stack.at(-1)) {
      yield;
      const needed = this.settled.has(formula) ? undefined : this.attempt(formula);
      if (!needed) {
        waiting.delete(formula);
        stack.pop();
        continue;
      }
      waiting.add(formula);
      const looped = needed.find((each) => waiting.has(each));
      if (looped) this.failCycle(looped, stack, waiting);
      else for (const each of needed.toReversed()) stack.push(each);
    }
  }

  store(): void {
    const { workbook } = this.book;
    for (const sheet of workbook.sheets)
      this.book.valuesOf(sheet).eachResult((value, row, column) => {
        const formula = this.book.valuesOf(sheet).formulaAt(row, column);
        if (!formula || !this.failures.has(formula)) storeValue(workbook, sheet, row, column, value);
      });
    for (const formula of this.spilled) storeSpillRange(formula.sheet, rangeOf(formula));
  }

  /** Returns the formulas that must be calculated first, if there are any. */
  private attempt(formula: SheetFormula): readonly SheetFormula[] | undefined {
    try {
      this.book.budget.run(() => this.calculate(formula));
      this.settled.add(formula);
    } catch (thrown) {
      if (thrown instanceof Awaits) return thrown.formulas;
      if (!(thrown instanceof CannotCalculate)) throw thrown;
      this.fail(formula, thrown.reason);
    }
    return undefined;
  }

  private calculate(formula: SheetFormula): void {
    const { book } = this;
    const range = rangeOf(formula);
    const [height, width] = formula.spills
      ? [1, 1]
      : [range.bottom - range.top + 1, range.right - range.left + 1];
    const site = {
      book,
      place: formula,
      isArray: Boolean(formula.array),
      run: { evaluate, depth: 0, draws: 0, height, width },
    };
    const result = evaluate(this.expressions.get(formula.text), site);
    const values = book.valuesOf(formula.sheet);
    if (!formula.array) {
      const value = shown(firstValue(narrowed(result, site)));
      book.budget.keep(value);
      values.settle(formula.row, formula.column, value);
      return;
    }
    const whole = toMatrix(result);
    whole.each((value) => book.budget.keep(value));
    const matrix = formula.spills ? this.spill(formula, whole) : whole;
    eachCell(range, (row, column) => {
      const [down, across] = [row - range.top, column - range.left];
      const isVacated = formula.spills && (down >= matrix.height || across >= matrix.width);
      values.settle(row, column, isVacated ? undefined : shown(stretchedAt(matrix, down, across)));
    });
  }

  /** Gives a dynamic array the range that its result needs, or returns `#SPILL!` if something is in the way. */
  private spill(formula: SheetFormula, result: Matrix): Matrix {
    const { sheet, row: top, column: left } = formula;
    const values = this.book.valuesOf(sheet);
    const range = { top, left, bottom: top + result.height - 1, right: left + result.width - 1 };
    let isBlocked =
      range.bottom >= ROW_COUNT ||
      range.right >= COLUMN_COUNT ||
      (sizeOf(range) > 1 && sheet.merges.some((merge) => overlap(merge, range)));
    const added: [row: number, column: number][] = [];
    if (!isBlocked && this.arrayCells + sizeOf(range) - sizeOf(rangeOf(formula)) > MOST_ARRAY_CELLS)
      throw TOO_MANY_CELLS;
    this.book.spend(sizeOf(range));
    if (!isBlocked)
      eachCell(range, (row, column) => {
        const owner = values.formulaAt(row, column);
        if (owner === formula) return;
        isBlocked ||= owner !== undefined || storedValue(sheet, row, column) !== undefined;
        added.push([row, column]);
      });
    if (!isBlocked && added.length > 0) {
      if (!this.mayGrow) throw new CannotCalculate("spills into a range whose size does not settle");
      this.hasGrown = true;
      this.arrayCells += added.length;
      for (const [row, column] of added) values.addFormula(formula, row, column, false);
    }
    const before = rangeOf(formula);
    formula.array = isBlocked ? oneCell(top, left) : range;
    // The cells that it no longer fills are emptied now, since the next pass would take them for typed values.
    eachCell(before, (row, column) => {
      if (!overlap(rangeOf(formula), oneCell(row, column)))
        storeValue(this.book.workbook, sheet, row, column, undefined);
    });
    this.spilled.push(formula);
    return isBlocked ? BLOCKED_SPILL : result;
  }

  private failCycle(
    start: SheetFormula,
    stack: readonly SheetFormula[],
    waiting: ReadonlySet<SheetFormula>,
  ): void {
    for (const formula of stack.slice(stack.lastIndexOf(start)))
      if (waiting.has(formula) && !this.settled.has(formula)) this.fail(formula, CIRCULAR);
  }

  /** Other formulas go on with its stored result, unless that may be a placeholder. */
  private fail(formula: SheetFormula, reason: string): void {
    const { sheet } = formula;
    const values = this.book.valuesOf(sheet);
    const hasResult = Boolean(storedValue(sheet, formula.row, formula.column));
    eachCell(rangeOf(formula), (row, column) => {
      if (hasResult) values.settle(row, column, storedValue(sheet, row, column));
      else values.giveUp(row, column);
    });
    this.failures.set(formula, reason);
    this.settled.add(formula);
  }
}

/** A formula that gives an empty cell shows 0. */
function shown(value: PlainValue): PlainValue {
  return typeof value === "number" && !Number.isFinite(value) ? { error: "#NUM!" } : (value ?? 0);
}

function overlap(first: CellRange, second: CellRange): boolean {
  return (
    first.top <= second.bottom &&
    second.top <= first.bottom &&
    first.left <= second.right &&
    second.left <= first.right
  );
}
