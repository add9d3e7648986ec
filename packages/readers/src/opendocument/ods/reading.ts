import type { FormulaResults } from "@platen/formula/internal";
import { openAddressesIn, parseOpenAddress } from "@platen/formula/internal-open-formula";
import type { Context } from "@platen/model/internal";
import { type CellRange, parseRange, type Workbook } from "@platen/model/internal-workbook";
import type { Repeats } from "../../repeats.js";
import type { CellCount } from "../../sheet/cell-count.js";
import { odfLedger } from "../audit.js";
import type { OdfDocument } from "../document.js";
import type { CellFormats } from "./cell-styles.js";
import ledgerData from "./data/ledger.json" with { type: "json" };

export const ledger = odfLedger(ledgerData);

/** What the sheets of one file are read with. */
export interface Reading {
  odf: OdfDocument;
  context: Context;
  locale: string | undefined;
  /** The option `commentAnnotations`. */
  annotatesNotes?: boolean;
  workbook: Workbook & { digitWidth: number };
  formats: CellFormats;
  results: FormulaResults;
  cellCount: CellCount;
  repeats: Repeats;
}

/** The ranges in a list of addresses such as `Totals.A1:Totals.B2 Totals.D4`. */
export function rangesIn(addresses: string | undefined): CellRange[] {
  return openAddressesIn(addresses).flatMap((address) => parseRange(parseOpenAddress(address)?.range) ?? []);
}
