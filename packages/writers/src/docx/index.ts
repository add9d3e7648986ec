import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { DocxOptions } from "./options.js";

export const writeDocx: DocumentFormatWriter<DocxOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
