import type { Context } from "@platen/model";
import type { Cell, Workbook } from "../workbook.js";
import { Calculator, type PendingFormula } from "./calculator.js";

/** Collects the formulas of a workbook whose stored results cannot be trusted. */
export class FormulaResults {
  private readonly pending = new Map<Cell, PendingFormula>();
  private doubted = 0;

  /** `recalculates` says that the file asks for the formula to be worked out when it is opened. */
  note(cell: Cell, recalculates: boolean, formula: () => PendingFormula): void {
    // Programs that cannot calculate store 0, and ask Excel to do it.
    if (cell.value === undefined || (recalculates && !cell.value)) this.pending.set(cell, formula());
    else if (recalculates) this.doubted++;
  }

  /** Works out the missing results, and warns. */
  settle(workbook: Workbook, context: Context): void {
    const { doubted } = this;
    const missing = this.pending.size;
    if (missing + doubted === 0) return;
    const unsettled = new Calculator(workbook, context.date, this.pending).settleAll();
    const sentences = [
      missing > 0 && `The workbook stores no result for ${missing} of its formulas.`,
      missing > 0 &&
        (unsettled === 0
          ? "All were worked out here."
          : `${unsettled} could not be worked out here, and may show as blank or 0.`),
      doubted > 0 && `The workbook asks to be recalculated; ${doubted} stored results are shown as they are.`,
    ];
    context.warn({
      code: "formula-without-result",
      message: sentences.filter(Boolean).join(" "),
      details: { missing, unsettled, doubted },
    });
  }
}
