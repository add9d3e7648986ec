import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { EpubOptions } from "./options.js";

export const writeEpub: DocumentFormatWriter<EpubOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
