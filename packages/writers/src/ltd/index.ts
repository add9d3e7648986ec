import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { LtdOptions } from "./options.js";

export const writeLtd: DocumentFormatWriter<LtdOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
