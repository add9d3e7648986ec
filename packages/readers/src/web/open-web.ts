import { layOutWebDocuments } from "@platen/layout/internal-css";
import type { Context, FlowDocument, Page, SourceDocument } from "@platen/model/internal";
import type { WebDocument } from "@platen/model/internal-web";

/**
 * Styled documents as one source. Each starts on a new page, and the first gives the metadata. `onCount` is called with the
 * number of pages before the first is given.
 */
export function openWebDocuments(
  documents: readonly WebDocument[],
  context: Context,
  onCount?: (pageCount: number) => void,
) {
  return {
    metadata: documents[0]?.metadata ?? {},
    pages: () => layOutWebDocuments(documents, context, onCount),
    flow: async () => (await import("./flow/to-flow.js")).flowOf(documents, context),
  } satisfies SourceDocument;
}

/** The pages of a flow that is set beside web content, as the RTF body of a mail is. */
export async function* pagesOfFlow(flow: FlowDocument, context: Context): AsyncIterable<Page> {
  yield* (await import("@platen/layout/paginate")).paginate(flow, context);
}
