import { BYTE_ORDER_MARK, printableLines } from "@platen/containers/internal-writing";
import { type Context, runWithPauses, throwIfAborted } from "@platen/model/internal";
import { pageText } from "@platen/reflow";
import type { DocumentFormatWriter, WriterInput } from "../writer.js";
import { flowText } from "./flow-text.js";
import { warnOfMissingText, warnOfStampedScan } from "./missing-text.js";
import type { TextOptions } from "./options.js";
import { layoutText, readingText } from "./page-lines.js";

/** Writes plain text. It uses the flow document if there is one and no option needs pages. */
export const writeText: DocumentFormatWriter<TextOptions> = async (input, output, options, context) => {
  const { encoding, lineEnding, byteOrderMark = encoding?.startsWith("utf-16") } = options;
  const encoder = await openEncoder(options, context);
  const write = (text: string) =>
    output.write(encoder.encode(lineEnding === "crlf" ? text.replaceAll("\n", "\r\n") : text));

  await write(byteOrderMark && encoding !== "ansi" ? BYTE_ORDER_MARK : "");
  const needsPages = options.keepLayout || options.pageNumbers || options.pageBreaks;
  if (input.hasFlow && !needsPages)
    await write(printableLines(await runWithPauses(flowText(await input.flow(), context), context.signal)));
  else for await (const text of pageTexts(input, options, context)) await write(text);
  encoder.finish();
};

async function* pageTexts(input: WriterInput, options: TextOptions, context: Context): AsyncIterable<string> {
  let pageNumber = 0;
  for await (const page of input.pages()) {
    throwIfAborted(context.signal);
    const content = pageText(page);
    if (++pageNumber > 1) yield options.pageBreaks ? "\f" : "\n";
    if (options.pageNumbers) yield `Page ${pageNumber}\n\n`;
    if (content.blocks.length === 0) warnOfMissingText(page, pageNumber, context);
    else warnOfStampedScan(page, pageNumber, context);
    yield printableLines(options.keepLayout ? layoutText(content) : readingText(content));
  }
}

const MOST_NAMED_CHARACTERS = 10;

interface TextEncoder {
  encode(text: string): Uint8Array;
  /** Warns of the characters that the encoding could not hold. */
  finish(): void;
}

async function openEncoder(
  { encoding, codePage = 1252 }: TextOptions,
  context: Context,
): Promise<TextEncoder> {
  if (encoding === "ansi") return codePageEncoder(`windows-${codePage}`, context);
  return {
    encode(text) {
      if (!encoding?.startsWith("utf-16")) return Buffer.from(text);
      const bytes = Buffer.from(text, "utf16le");
      return encoding === "utf-16be" ? bytes.swap16() : bytes;
    },
    finish() {},
  };
}

async function codePageEncoder(name: string, context: Context): Promise<TextEncoder> {
  const { default: iconv } = await import("iconv-lite");
  const lost = new Set<string>();
  const holds = (text: string) => iconv.decode(iconv.encode(text, name), name) === text;
  const replacements = new Map<string, string>();
  const replacementFor = (character: string) => {
    if (holds(character)) return character;
    // Typographic spaces and ligatures have plain equivalents.
    const plain = character.normalize("NFKC");
    if (holds(plain)) return plain;
    lost.add(character);
    return "?";
  };
  return {
    encode(text) {
      const held = text.normalize("NFC").replace(/\P{ASCII}/gu, (character) => {
        const replacement = replacements.get(character) ?? replacementFor(character);
        replacements.set(character, replacement);
        return replacement;
      });
      return iconv.encode(held, name);
    },
    finish() {
      if (lost.size === 0) return;
      const named = [...lost].slice(0, MOST_NAMED_CHARACTERS).join(" ");
      const more = lost.size > MOST_NAMED_CHARACTERS ? ` and ${lost.size - MOST_NAMED_CHARACTERS} more` : "";
      context.warn({
        code: "unencodable-character",
        message: `The code page ${name} lacks ${named}${more}; each is written as "?". UTF-8 holds them all.`,
      });
    },
  };
}
