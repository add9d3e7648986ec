// Web archives (MHTML, RFC 2557): a page and the files that it links to, as one MIME message.
import { decoderNamed } from "@platen/containers/internal";
import { decodePercents, resolveUrl } from "@platen/containers/internal-css";
import { type Context, damaged, type Reader } from "@platen/model/internal";
import { openPage } from "./html/read-html.js";
import { plainLink } from "./html/styled-tree.js";
import { leavesOf, type MimePart, parseMime, startOf } from "./mime.js";

/** A page's bytes, with the context that finds its linked files. */
export interface PageFile {
  bytes: Uint8Array;
  /** Its own address. */
  base: string;
  encoding?: string;
  context: Context;
}

export const readMhtml: Reader = async (bytes, options, context) => {
  const page = await openArchive(bytes, context);
  // A browser saves every link with its full address, even one within the page.
  const own = `${page.base.replace(/#.*/s, "")}#`;
  const linkTo = (url: string) => plainLink(url.startsWith(own) ? url.slice(own.length - 1) : url);
  const source = { base: page.base, encoding: options.encoding ?? page.encoding, linkTo };
  return openPage(page.bytes, source, options, page.context);
};

/** Word writes `file:///C:/…` with either kind of slash, and not always in the same case. */
const keyOf = (url: string) => decodePercents(url).replaceAll("\\", "/").toLowerCase();

/** The archive's page. Its linked files come from the archive alone. */
export async function openArchive(bytes: Uint8Array, context: Context): Promise<PageFile> {
  const root = await parseMime(bytes, context);
  const parts = leavesOf(root);
  const start = startOf(root);
  const isPage = ({ type }: MimePart) => type === "text/html" || type === "application/xhtml+xml";
  const page = [...(start ? leavesOf(start) : []), ...parts].find(isPage);
  if (!page) throw damaged("it is a web archive (MHTML) with no page in it");
  const stored = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const lastDelimiter = stored.lastIndexOf(`--${root.parameters.boundary}`);
  if (lastDelimiter >= 0 && !stored.includes(`--${root.parameters.boundary}--`, lastDelimiter))
    context.warn({ code: "damaged-part", message: "The web archive is cut short, so its end is missing." });
  const base = page.location ?? root.location ?? "";
  const files = new Map<string, Uint8Array>();
  for (const { id, location, bytes: content } of parts.toReversed()) {
    if (id) files.set(keyOf(`cid:${id}`), content);
    if (location) files.set(keyOf(resolveUrl(location, base)), content);
  }
  const { charset } = page.parameters;
  return {
    bytes: page.bytes,
    base,
    encoding: charset && !/ascii$/i.test(charset) && decoderNamed(charset) ? charset : undefined,
    context: {
      ...context,
      readResource: async (url) => files.get(keyOf(resolveUrl(url, base))) ?? files.get(keyOf(url)),
    },
  };
}
