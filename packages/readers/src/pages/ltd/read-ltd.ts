import { standalone } from "@platen/fonts/internal";
import { LtdDocument } from "@platen/ltd";
import {
  LETTER,
  runWithPauses,
  type SourceDocument,
  type StandaloneReader,
  throwIfAborted,
} from "@platen/model/internal";

/** Opens Platen's temporary document. */
export const readLtd: StandaloneReader = standalone<SourceDocument>(async (bytes, _options, context) => {
  const document = new LtdDocument(bytes, context);
  return {
    metadata: document.metadata,
    pageCount: document.pageCount,
    async *pages(selection) {
      for (let index = 0; index < document.pageCount; index++) {
        throwIfAborted(context.signal);
        yield (selection?.wants?.(index + 1) ?? true)
          ? await runWithPauses(document.pageInSteps(index), context.signal)
          : { ...LETTER, items: [] };
      }
    },
  };
});
