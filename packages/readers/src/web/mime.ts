// MIME (RFC 2045 to 2047), which both mail and web archives are stored in.
import {
  decodeCodePage,
  decoderNamed,
  decodeText,
  markedEncoding,
  WESTERN_CODE_PAGE,
} from "@platen/containers/internal";
import {
  type Context,
  damaged,
  isTurnDue,
  messageOf,
  PlatenError,
  pause,
  throwIfAborted,
} from "@platen/model/internal";
import PostalMime, { decodeWords } from "postal-mime";

export interface MimePart {
  /** Its media type in lower case. */
  type: string;
  parameters: Readonly<Record<string, string | undefined>>;
  /** The values of a header, unfolded but with their encoded words. `name` is in lower case. */
  headers(name: string): string[];
  fileName?: string;
  isAttachment: boolean;
  /** Its `Content-ID`, without the angle brackets. */
  id?: string;
  /** Its `Content-Location`. */
  location?: string;
  /** Its content, with the transfer encoding undone. */
  bytes: Uint8Array;
  children: MimePart[];
  /** Its content as text, with `format=flowed` undone. */
  text(): Promise<string>;
}

interface StructuredHeader {
  parsed: { value: string; params: Record<string, string> };
}

/**
 * A node of postal-mime's tree. Its public result joins all text parts and drops `Content-Location`, so the
 * tree is read instead. The tree is not part of its API, which is why its version is pinned.
 */
interface ParsedNode {
  headers: { key: string; value: string }[];
  contentType: StructuredHeader;
  contentDisposition: StructuredHeader;
  content?: ArrayBuffer | null;
  childNodes: ParsedNode[];
  getTextContent(): string;
}

export async function parseMime(bytes: Uint8Array, context: Context): Promise<MimePart> {
  // An editor may have saved the file again, with a byte order mark or as UTF-16.
  const marked = markedEncoding(bytes);
  const plain = marked ? Buffer.from(new TextDecoder(marked).decode(bytes)) : bytes;
  const start = plain.findIndex((byte) => byte > " ".charCodeAt(0));
  const parser = new PostalMime({ forceRfc822Attachments: true });
  pauseBetweenLines(parser, context.signal);
  try {
    await parser.parse(plain.subarray(Math.max(0, start)));
  } catch (error) {
    throwIfAborted(context.signal);
    const isLimit = String((error as { code?: string }).code).startsWith("EMAX");
    if (!isLimit) throw damaged(`its MIME structure is damaged (${messageOf(error)})`, error);
    throw new PlatenError("limit-exceeded", `its MIME structure is too large (${messageOf(error)})`);
  }
  return partOf((parser as unknown as { root: ParsedNode }).root, context);
}

/** postal-mime awaits this private method for each line, but never lets the event loop turn. */
function pauseBetweenLines(parser: PostalMime, signal: AbortSignal | undefined): void {
  const original: (...line: unknown[]) => Promise<void> = Reflect.get(parser, "processLine");
  Reflect.set(parser, "processLine", (...line: unknown[]) =>
    isTurnDue() ? pause(signal).then(() => original.apply(parser, line)) : original.apply(parser, line),
  );
}

function partOf(node: ParsedNode, context: Context): MimePart {
  const { value: type, params: parameters } = node.contentType.parsed;
  const disposition = node.contentDisposition.parsed;
  const headers = (name: string) => node.headers.filter(({ key }) => key === name).map(({ value }) => value);
  const fileName = disposition.params.filename ?? parameters.name;
  const bytes = new Uint8Array(node.content ?? new ArrayBuffer(0));
  const { charset } = parameters;
  // Mail programs call text ASCII or leave its charset out, whatever it is in. Its bytes then decide.
  const isLabelled = charset && !/ascii$/i.test(charset) && decoderNamed(charset);
  const isGuessed = () => !isLabelled && type === "text/plain" && bytes.some((byte) => byte > 0x7f);
  return {
    type,
    parameters,
    headers,
    fileName: fileName && decodeHeader(fileName),
    isAttachment: disposition.value === "attachment",
    id: headers("content-id")[0]?.replace(/^<|>$/g, ""),
    location: headers("content-location").map(decodeWords)[0],
    bytes,
    children: node.childNodes.map((child) => partOf(child, context)),
    text: async () =>
      isGuessed() ? decodeText(bytes, undefined, context) : asWindowsText(node.getTextContent()),
  };
}

/** Some Node versions decode Windows-1252 as Latin-1, which turns € and curly quotes into control characters. */
export function asWindowsText(text: string): string {
  return text.replace(/[\u0080-\u009f]/g, (control) =>
    decodeCodePage(Buffer.from(control, "latin1"), WESTERN_CODE_PAGE),
  );
}

export function decodeHeader(value: string): string {
  return asWindowsText(decodeWords(value));
}

/** The parts that have content, in order. */
export function leavesOf(part: MimePart): MimePart[] {
  return part.type.startsWith("multipart/") ? part.children.flatMap(leavesOf) : [part];
}

/** The main part of a `multipart/related`: the one that `start` names, or else the first (RFC 2387). */
export function startOf({ children, parameters: { start } }: MimePart): MimePart | undefined {
  return children.find(({ id }) => id && `<${id}>` === start) ?? children[0];
}
