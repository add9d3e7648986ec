import { standalone } from "@platen/fonts/internal";
import {
  LETTER,
  type PageSetupOptions,
  parsePaper,
  type ReadOptions,
  type SourceDocument,
  type StandaloneReader,
} from "@platen/model/internal";
import { openWebDocuments } from "../open-web.js";
import { readStyledDocument } from "./read-styled.js";

/** Reads an HTML or XHTML page, which is laid out as a browser prints it. */
export const readHtml: StandaloneReader = standalone<SourceDocument>(
  async (
    bytes,
    { encoding, paper: given, landscape, name, web = {} }: ReadOptions & PageSetupOptions,
    context,
  ) => {
    const isXml = /\.xht(ml)?$/i.test(name ?? "");
    const { width, height } = given ? parsePaper(given) : LETTER;
    const size = landscape && width < height ? { width: height, height: width } : { width, height };
    const paper = `${size.width}x${size.height}pt`;
    const document = await readStyledDocument(bytes, { encoding, paper, isXml, base: web.url, web }, context);
    const opened = openWebDocuments([document], context);
    if (!web.header && !web.footer && !web.keepPaper) return opened;
    const { printedPages } = await import("./printed-pages.js");
    return { ...opened, pages: () => printedPages(document, size, web, context) };
  },
);
