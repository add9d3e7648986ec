import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { XlsOptions } from "./options.js";

export const writeXls: DocumentFormatWriter<XlsOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
