import { decodeDataUrl } from "@platen/containers/internal";
import type { Context } from "@platen/model";

/** Loads a `data:` URL or a file among the resources. Remote URLs are never fetched. */
export async function loadLinked(reference: string, context: Context): Promise<Uint8Array | undefined> {
  const isRemote = /^(?:https?:|ftp:|\/\/)/i.test(reference);
  const bytes = decodeDataUrl(reference) ?? (isRemote ? undefined : await context.readResource(reference));
  if (!bytes) {
    const reason = isRemote ? "URLs are never fetched" : "it is not in the resources folder";
    const message = `The linked file "${reference.slice(0, 200)}" was left out: ${reason}.`;
    context.warn({ code: "missing-resource", message });
  }
  return bytes;
}
