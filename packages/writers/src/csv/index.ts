import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { CsvOptions } from "./options.js";

export const writeCsv: DocumentFormatWriter<CsvOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
