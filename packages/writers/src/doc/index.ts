import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { DocOptions } from "./options.js";

export const writeDoc: DocumentFormatWriter<DocOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
