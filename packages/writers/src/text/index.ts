import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { TextOptions } from "./options.js";

export const writeText: DocumentFormatWriter<TextOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
