// The HTML and MHTML that Word and Excel write, or that programs write for them.
import { markedEncoding } from "@platen/containers/internal";
import { initialUnits, pixelsOf, resolveUrl, type Value } from "@platen/containers/internal-css";
import { type Context, POINTS_PER_CSS_PIXEL, type ReadOptions } from "@platen/model/internal";
import type { Style, WebDocument } from "@platen/model/internal-web";
import type { CascadedStyle } from "./css/longhands.js";
import { decodeHtml, readStyledDocument } from "./html/read-styled.js";

/** A page's text, with the context that finds its linked files. */
export interface OfficePage {
  text: string;
  base: string;
  context: Context;
}

const MIME_HEADER =
  /^\s*[!-9;=-~]+:.*\r?\n(?:.+\r?\n){0,64}?content-type:\s*(multipart|text)\/|^\s*content-type:\s*multipart\//i;
const HEAD_BYTES = 4096;
const STYLES_AND_TAGS = /<style[^<>]*>[^<]*(?:<!--[^<]*)?|<[a-z][^<>]*>/gi;
/** The `mso-` properties that need the cascade. They are renamed to custom properties, which it keeps. */
const CASCADED =
  /(?<![\w-])mso-(?=(?:number-format|page-orientation|columns|title-page|(?:(?:first-|even-)?(?:header|footer))(?:-margin|-data)?)\s*:)/gi;

export async function openOfficePage(
  bytes: Uint8Array,
  { encoding }: ReadOptions,
  context: Context,
): Promise<OfficePage> {
  const head = new TextDecoder(markedEncoding(bytes)).decode(bytes.subarray(0, HEAD_BYTES));
  if (!MIME_HEADER.test(head)) return { text: await decodeHtml(bytes, encoding, context), base: "", context };
  const page = await (await import("./mhtml.js")).openArchive(bytes, context);
  return { ...page, text: await decodeHtml(page.bytes, encoding ?? page.encoding, context) };
}

/** Another page of the same document, such as a sheet or the file of headers. */
export async function linkedPage(
  { base, context }: OfficePage,
  reference: string,
): Promise<OfficePage | undefined> {
  const url = resolveUrl(reference, base);
  const bytes = await context.readResource(url);
  if (bytes) return { text: await decodeHtml(bytes, undefined, context), base: url, context };
  context.warn({
    code: "missing-resource",
    message: `The linked file "${reference}" was left out: it is missing.`,
  });
  return undefined;
}

export function styleOfficePage(
  { text, base, context }: OfficePage,
  styleSheet: string,
  paper?: string,
): Promise<WebDocument> {
  const renamed = text.replace(STYLES_AND_TAGS, (markup) => markup.replace(CASCADED, "--mso-"));
  return readStyledDocument(renamed, { base, styleSheet, paper }, context);
}

/** The value of one of the `mso-` properties above. */
export function officeValues(style: Style, name: string): Value[] {
  return (style as CascadedStyle).variables.get(`--mso-${name}`) ?? [];
}

export function officePoints(value: Value | undefined): number | undefined {
  const pixels = pixelsOf(value, initialUnits({ width: 0, height: 0 }));
  return pixels !== undefined && pixels >= 0 ? pixels * POINTS_PER_CSS_PIXEL : undefined;
}
