// The sources of linked files other than a folder: the caller's own bytes, and the web if the caller allows it.
import {
  type Context,
  checkOptions,
  invalidOption,
  type OptionSchema,
  PlatenError,
} from "@platen/model/internal";
import { DOWNLOAD_OPTIONS, type DownloadOptions, download } from "../documents/download.js";
import type { ResourceOptions } from "../options.js";

/** One input may cause no more downloads than this. */
const MOST_DOWNLOADS = 200;

const RESOURCE_OPTIONS: OptionSchema<ResourceOptions> = {
  folder: { type: "string", description: "The folder of linked files" },
  files: { type: "deferred", description: "Linked files by name" },
  remote: { type: "deferred", description: "Whether to download linked files" },
};

function filesOf(given: ResourceOptions["files"] = {}): Map<string, Uint8Array> {
  const entries = given instanceof Map ? [...given] : Object.entries(given ?? {});
  if (typeof given !== "object" || entries.some(([, bytes]) => !(bytes instanceof Uint8Array)))
    throw invalidOption("options.resources.files", "a map of names to bytes", given);
  return new Map(entries.map(([name, bytes]) => [name.replace(/^\.\//, ""), bytes]));
}

function decoded(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}

/** A given file, by a reference that may be percent-encoded or have a query. */
export function fileNamed(reference: string, files: ReadonlyMap<string, Uint8Array>): Uint8Array | undefined {
  return files.get(reference) ?? files.get(decoded(reference.replace(/^\.\/|[?#].*/gs, "")));
}

/** Checks the options, and returns a context that tries the given files, then the folder, then the web. */
export function withLinkedFiles(
  given: unknown,
  context: Context,
  inFolder: (folder: string | undefined) => Context["readResource"],
): Context {
  const {
    folder,
    files,
    remote = false,
  } = checkOptions<ResourceOptions>(RESOURCE_OPTIONS, given, "options.resources");
  const byName = filesOf(files);
  const limits =
    remote !== false &&
    checkOptions<DownloadOptions>(
      DOWNLOAD_OPTIONS,
      remote === true ? {} : remote,
      "options.resources.remote",
    );
  const fromFolder = inFolder(folder);
  let [downloads, downloaded] = [0, 0];
  const failed = new Set<unknown>();
  const readResource: Context["readResource"] = async (reference) => {
    const own = fileNamed(reference, byName);
    if (own || !/^https?:/i.test(reference)) return own ?? fromFolder(reference);
    if (!limits || ++downloads > MOST_DOWNLOADS || downloaded > context.limits.inputBytes) return undefined;
    try {
      const { bytes, mimeType, charset } = await download(reference, limits, context.signal);
      downloaded += bytes.length;
      // The reader gets only bytes, so a byte order mark tells it what the server's charset did.
      return mimeType === "text/css" && charset
        ? Buffer.from(`\ufeff${new TextDecoder(charset).decode(bytes)}`)
        : bytes;
    } catch (error) {
      if (!(error instanceof PlatenError) || error.code === "aborted") throw error;
      context.warn({ code: "missing-resource", message: error.message });
      failed.add(reference);
      return undefined;
    }
  };
  // The reader reports a failed download again, without knowing its cause.
  const warn: Context["warn"] = (warning) => {
    if (warning.code !== "missing-resource" || !failed.has(warning.details?.url)) context.warn(warning);
  };
  return { ...context, readResource, warn };
}
