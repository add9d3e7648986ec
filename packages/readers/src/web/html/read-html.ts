import { standalone } from "@platen/fonts/internal";
import {
  type Context,
  LETTER,
  parsePaper,
  type ReadOptions,
  type SourceDocument,
  type StandaloneReader,
} from "@platen/model/internal";
import { openWebDocuments } from "../open-web.js";
import { type PageSource, readStyledDocument } from "./read-styled.js";

/** Reads an HTML or XHTML page, which is laid out as a browser prints it. */
export const readHtml: StandaloneReader = standalone<SourceDocument>(
  (bytes, options: ReadOptions, context) => {
    const { encoding, name = "", web } = options;
    return openPage(bytes, { encoding, isXml: /\.xht(ml)?$/i.test(name), base: web?.url }, options, context);
  },
);

/** Opens a page from a file or from an archive, with the user's page setup. */
export async function openPage(
  bytes: Uint8Array,
  source: PageSource,
  { paper: given, landscape, web = {} }: ReadOptions,
  context: Context,
): Promise<SourceDocument> {
  const { width, height } = given ? parsePaper(given) : LETTER;
  const size = landscape && width < height ? { width: height, height: width } : { width, height };
  const paper = `${size.width}x${size.height}pt`;
  const document = await readStyledDocument(bytes, { ...source, paper, web }, context);
  const opened = openWebDocuments([document], context);
  if (!web.header && !web.footer && !web.keepPaper) return opened;
  const { printedPages } = await import("./printed-pages.js");
  return { ...opened, pages: () => printedPages(document, size, web, context) };
}
