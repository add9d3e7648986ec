import type { Context } from "@platen/model";
import type { Source } from "../input/source.js";
import type { OutputOptions } from "../options.js";

/** The document, already cut to its wanted pages, with recognised text on its pages that have none. One that was typed needs none. */
export function recognizeText(
  source: Source,
  ocr: NonNullable<OutputOptions["ocr"]>,
  context: Context,
): Source {
  const options = typeof ocr === "boolean" ? {} : ocr;
  return {
    ...source,
    flow: options.force ? undefined : source.flow,
    async *pages() {
      const { recognizePages } = await import("@platen/ocr");
      yield* recognizePages(source.pages(), options, context);
    },
  };
}
