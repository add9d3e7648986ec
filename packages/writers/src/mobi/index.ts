import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { MobiOptions } from "./options.js";

export const writeMobi: DocumentFormatWriter<MobiOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
