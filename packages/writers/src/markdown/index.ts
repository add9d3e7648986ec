import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter } from "../writer.js";
import type { MarkdownOptions } from "./options.js";

export const writeMarkdown: DocumentFormatWriter<MarkdownOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
