import { PlatenError } from "@platen/model";
import type { PageFormatWriter } from "../writer.js";
import type { EmfOptions } from "./options.js";

export const writeEmf: PageFormatWriter<EmfOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
