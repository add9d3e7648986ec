import {
  type Context,
  type FlowDocument,
  LETTER,
  type Metadata,
  type Page,
  type Paragraph,
  PLAIN_PARAGRAPH,
  plainSection,
} from "@platen/model";
import { pageText } from "./text/page-text.js";
import type { TextBlock } from "./text/types.js";

export interface ReflowOptions {
  textMode?: "flowing" | "framed" | "auto";
  metadata?: Metadata;
}

/** Rebuilds an editable document from printed pages. */
export async function reflow(
  pages: AsyncIterable<Page> | Iterable<Page>,
  { metadata = {} }: ReflowOptions,
  context: Context,
): Promise<FlowDocument> {
  const sections = [];
  for await (const page of pages) {
    context.signal?.throwIfAborted();
    const { width, height } = page;
    sections.push(plainSection(pageText(page).blocks.map(paragraphOf), { width, height }));
  }
  return { metadata, sections: sections.length > 0 ? sections : [plainSection([], LETTER)] };
}

function paragraphOf({ lines }: TextBlock): Paragraph {
  const { family = "Times New Roman", size = 12, bold, italic } = lines[0]?.words[0]?.style ?? {};
  const style = { font: family, size, bold, italic };
  const text = lines.map((line) => line.text).join(" ");
  return {
    kind: "paragraph",
    style: PLAIN_PARAGRAPH,
    markStyle: style,
    inlines: [{ kind: "text", text, style }],
  };
}
