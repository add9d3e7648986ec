import { PlatenError } from "@platen/model";
import type { PageFormatWriter } from "../writer.js";
import type { SvgOptions } from "./options.js";

export const writeSvg: PageFormatWriter<SvgOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
