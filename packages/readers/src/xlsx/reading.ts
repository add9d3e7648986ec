import type { DrawingSource } from "../drawingml/index.js";
import type { PendingFormula } from "../sheet/formula/calculator.js";
import type { Cell, CellValue, Workbook } from "../sheet/workbook.js";
import type { Styles } from "./styles.js";

/** What the parts of one workbook share. `partName` is the part that is being read. */
export interface Reading extends DrawingSource {
  workbook: Workbook;
  styles: Styles;
  strings: CellValue[];
  /** The file asks for its formulas to be worked out when it is opened. */
  recalculates: boolean;
  /** The cells whose formulas have no result that can be trusted. */
  pending: Map<Cell, PendingFormula>;
}
