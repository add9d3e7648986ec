import { decodeText } from "@platen/containers/internal";
import type { Context } from "@platen/model/internal";

/** A Markdown file as a fragment of HTML, for a page whose own CSS is to style it. */
export async function markdownToHtml(bytes: Uint8Array, context: Context): Promise<string> {
  const { renderMarkdown } = await import("./tree.js");
  return renderMarkdown(await decodeText(bytes, undefined, context), context);
}
