export {
  OUTPUT_FORMATS,
  type OutputFormat,
  type OutputFormatName,
  outputFormat,
  type WriterOptions,
} from "./formats.js";
export type { DocumentFormatWriter, Output, PageFormatWriter, TextMode, WriterInput } from "./writer.js";
