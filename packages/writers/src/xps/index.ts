import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { XpsOptions } from "./options.js";

export const writeXps: DocumentFormatWriter<XpsOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
