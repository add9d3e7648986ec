import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { RtfOptions } from "./options.js";

export const writeRtf: DocumentFormatWriter<RtfOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
