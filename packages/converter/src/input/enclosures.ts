// What a mail message carries. Its messages always follow it, and its files do if `mailAttachments` says so.
import {
  type Context,
  type Enclosure,
  PlatenError,
  type ReadOptions,
  type SourceDocument,
} from "@platen/model/internal";
import { openDocument } from "@platen/readers";
import type { EmbeddedFile } from "../pipeline/embed-files.js";
import { joinSources } from "../pipeline/join.js";
import type { Source } from "./source.js";

/** How deep messages may nest, and how many messages and files are opened for one input. */
const MOST = { depth: 10, opened: 500 };
/** These failures lie with the attachment. Any other, such as an abort or a limit, ends the conversion. */
const UNREADABLE =
  /^(empty-input|unknown-format|damaged-input|unsupported|password-required|wrong-password)$/;

/** Makes a source of a document. */
type Adapter = (document: SourceDocument, context: Context, name: string) => Source;

/** A message with what it carries, and the files that are to be embedded in the output. */
export async function withEnclosures(
  message: Source,
  enclosures: readonly Enclosure[],
  { mailAttachments, paper, locale, password }: ReadOptions,
  context: Context,
  sourceOf: Adapter,
): Promise<Source & { embeddedFiles: EmbeddedFile[] }> {
  const sources = [message];
  const embeddedFiles: EmbeddedFile[] = [];
  let opened = 0;

  async function add({ name, mimeType, bytes, open }: Enclosure, depth: number): Promise<void> {
    if (bytes && mailAttachments === "embed")
      embeddedFiles.push({ name, mimeType, bytes, relationship: "Supplement" });
    if (!open && mailAttachments !== "append") return;
    const leaveOut = (reason: string) =>
      context.warn({
        code: "unsupported-content",
        message: `The attachment "${name}" is left out: ${reason}.`,
        details: { name },
      });
    const excuse = (error: unknown) => {
      if (!(error instanceof PlatenError && UNREADABLE.test(error.code))) throw error;
      leaveOut(error.message.replace(/\.$/, ""));
    };
    if (depth > MOST.depth) return leaveOut(`messages are nested over ${MOST.depth} deep`);
    if (++opened > MOST.opened) return leaveOut(`only the first ${MOST.opened} are opened`);
    // An attachment has no folder of its own, and a page number in its warnings would be taken for the message's.
    const own: Context = {
      ...context,
      readResource: async () => undefined,
      warn: ({ page, ...warning }) =>
        context.warn(
          warning.code === "font-substitution"
            ? warning
            : { ...warning, message: `In "${name}": ${warning.message}` },
        ),
    };
    const opening =
      open?.(own) ?? openDocument(bytes ?? new Uint8Array(), { name, paper, locale, password }, own);
    const document = await opening.catch(excuse);
    if (!document) return;
    const source = sourceOf(document, own, name);
    sources.push({
      ...source,
      pageCount: undefined,
      async *pages(selection) {
        try {
          yield* source.pages(selection);
        } catch (error) {
          excuse(error);
        }
      },
    });
    for (const inner of document.enclosures ?? []) await add(inner, depth + 1);
  }

  try {
    for (const enclosure of enclosures) await add(enclosure, 1);
  } catch (error) {
    await Promise.all(sources.map((source) => source.dispose()));
    throw error;
  }
  const entries = sources.map((input) => ({ input }));
  return { ...joinSources(sources, entries), name: message.name, embeddedFiles };
}
