import { gunzipped } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import {
  type Context,
  checkLimit,
  damaged,
  type Limits,
  PlatenError,
  type ReadOptions,
  type SourceDocument,
  type StandaloneReader,
} from "@platen/model/internal";
import { INPUT_FORMATS, type InputFormat, READERS, type ReaderRow } from "./formats.js";
import { Probe } from "./probe.js";

/**
 * Word and Excel open plain text that has these formats' extensions, and many programs export it that way.
 */
const NAMES_THAT_MAY_HOLD_TEXT = new Set(["text", "csv", "markdown", "doc", "rtf", "xls"]);

/** A document, with the format that its content was recognised as. */
export interface OpenedDocument extends SourceDocument {
  format: InputFormat;
}

/** Recognises an input by its content, and opens it with the reader of its format. */
export const openDocument: StandaloneReader<OpenedDocument> = standalone(open);

async function open(bytes: Uint8Array, options: ReadOptions, context: Context): Promise<OpenedDocument> {
  const locale = options.locale && (await import("@platen/formula/internal")).checkLocale(options.locale);
  checkLimit(context.limits, "inputBytes", bytes.length);
  let probe = probeOf(gunzipped(bytes, context.limits), options.name, context.limits);
  const isEncryptedPackage = probe.compound?.has("EncryptedPackage");
  if (probe.compound && isEncryptedPackage) {
    const { decryptPackage } = await import("@platen/containers/internal-encryption");
    const content = await decryptPackage(probe.compound, options.password, context.limits, context.signal);
    probe = probeOf(content, options.name, context.limits);
  }
  const row = await recognise(probe, options);
  const read = await row.load();
  const document = await read(probe.bytes, { ...options, locale }, context);
  const { flow } = document;
  if ((options.landscape || options.skipBlankPages) && flow && !document.pages) {
    const { withPageSetup } = await import("./word/page-setup.js");
    document.flow = async () => withPageSetup(await flow.call(document), options);
  }
  if (isEncryptedPackage) document.encrypted = true;
  return Object.assign(document, { format: INPUT_FORMATS[READERS.indexOf(row)] as InputFormat });
}

function probeOf(bytes: Uint8Array, name: string | undefined, limits: Limits): Probe {
  if (bytes.length === 0) throw new PlatenError("empty-input", "it is empty");
  return new Probe(bytes, name, limits);
}

async function recognise(probe: Probe, { readAs, web }: ReadOptions): Promise<ReaderRow> {
  const rowNamed = (name: string) => READERS.find((row) => row.name === name) as ReaderRow;
  const found = READERS.find((row) => row.sniff(probe));
  if (readAs && probe.isText && found?.name !== "pdf") return rowNamed(readAs);
  // Whoever gives a browser's settings means a web page, even if it is a bare fragment or Office saved it.
  if (web && /^html?$/.test(probe.extension) && /^(text|csv|word-html|excel-html)$/.test(found?.name ?? ""))
    return rowNamed("html");
  // Markdown is only ever chosen by name, and it may hold HTML.
  if (found && found.name !== "text" && found.name !== "csv") return found;

  const named = READERS.find((row) => row.extensions.includes(probe.extension));
  const { foreignFormat, readerOfMarkup } = await import("./foreign-formats.js");
  const foreign = foreignFormat(probe);
  if (foreign && found && named?.name === "text") return named;
  const markup = readerOfMarkup(foreign, probe.extension);
  if (markup) return rowNamed(markup);
  if (foreign) {
    const hint = found && "To print its source as text, name it .txt or give --read-as text.";
    throw new PlatenError("unsupported", `it is ${foreign}, which Platen does not read`, { hint });
  }
  if (found && (found.name === "csv" || !named || NAMES_THAT_MAY_HOLD_TEXT.has(named.name))) return found;
  if (found) {
    throw new PlatenError(
      "unknown-format",
      `it holds plain text, not the ${named?.description} that its name promises`,
      { hint: "To convert it as text, name it .txt." },
    );
  }
  if (probe.compound && named) throw damaged("it is cut short or damaged: its main stream is missing");
  throw new PlatenError("unknown-format", "its format is not recognised", {
    hint: "`platen formats` lists what can be read.",
  });
}
