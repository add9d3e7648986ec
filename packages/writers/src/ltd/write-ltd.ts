import { LtdEncoder } from "@platen/ltd";
import { runWithPauses, throwIfAborted } from "@platen/model/internal";
import { portableCompression } from "../compression.js";
import type { DocumentFormatWriter } from "../writer.js";
import type { LtdOptions } from "./options.js";

/** Writes pages as Platen's temporary document. */
export const writeLtd: DocumentFormatWriter<LtdOptions> = async (input, output, _options, context) => {
  const encoder = new LtdEncoder((await portableCompression(context))?.deflate);
  await output.write(encoder.start(input.metadata));
  for await (const page of input.pages()) {
    throwIfAborted(context.signal);
    await output.write(await runWithPauses(encoder.pageInSteps(page), context.signal));
  }
};
