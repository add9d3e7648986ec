import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { XlsxOptions } from "./options.js";

export const writeXlsx: DocumentFormatWriter<XlsxOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
