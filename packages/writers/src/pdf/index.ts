import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { PdfOptions } from "./options.js";

export const writePdf: DocumentFormatWriter<PdfOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
