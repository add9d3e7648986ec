import { PlatenError } from "@platen/model";
import type { DocumentFormatWriter, PageFormatWriter } from "../writer.js";
import type { JpegOptions, PngOptions, TiffOptions, WebpOptions } from "./options.js";

export const writePng: PageFormatWriter<PngOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};

export const writeJpeg: PageFormatWriter<JpegOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};

export const writeWebp: PageFormatWriter<WebpOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};

export const writeTiff: DocumentFormatWriter<TiffOptions> = async () => {
  throw new PlatenError("unsupported", "This format cannot be written yet.");
};
