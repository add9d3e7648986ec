import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { AltoOptions } from "./options.js";

export const writeAlto: DocumentFormatWriter<AltoOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
