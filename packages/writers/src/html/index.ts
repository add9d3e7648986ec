import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { HtmlOptions } from "./options.js";

export const writeHtml: DocumentFormatWriter<HtmlOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
