import type { FormulaResults } from "@platen/formula/internal";
import type { Cell, CellValue, Sheet, Workbook } from "@platen/model/internal-workbook";
import type { DrawingSource } from "../../drawing/drawingml/source.js";
import type { CellCount } from "../cell-count.js";
import type { Styles } from "./styles.js";

/** A cell that may stand for a picture: by the index of its value metadata, or by the name in DISPIMG. */
interface PictureCell {
  sheet: Sheet;
  row: number;
  cell: Cell;
  source: number | string;
}

/** What the parts of one workbook share. `partName` is the part that is being read. */
export interface Reading extends DrawingSource {
  workbook: Workbook;
  styles: Styles;
  strings: CellValue[];
  /** The indices of the strings that have phonetic guides. */
  phoneticStrings: Set<number>;
  pictureCells: PictureCell[];
  results: FormulaResults;
  cellCount: CellCount;
  /** The option `commentAnnotations`. */
  annotatesNotes?: boolean;
}
