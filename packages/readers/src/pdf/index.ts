import { PlatenError } from "@platen/model";
import type { Reader } from "../reader.js";

export const readPdf: Reader = async () => {
  throw new PlatenError("unsupported", "this format cannot be read yet");
};
