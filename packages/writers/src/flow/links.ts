import type { Context } from "@platen/model";
import { safeUrl } from "../markup/index.js";

const WEB_SCHEMES = new Set(["http:", "https:", "ftp:", "mailto:", "tel:"]);
/** What RFC 3986 forbids and the URL standard lets through. */
const FORBIDDEN = /[\s"<>[\\\]^`{|}]|%(?![0-9a-f]{2})|(?<=#[^#]*)#/gi;

/** A strictly well-formed absolute URL, for files that travel without their neighbours. */
export function portableUrl(address: string, context: Context): string | undefined {
  const safe = safeUrl(address, context);
  if (safe === undefined) return undefined;
  const url = URL.canParse(safe) ? new URL(safe) : undefined;
  const isWhole = url && url.href !== url.protocol && url.hostname.split(".").every(isHostLabel);
  if (isWhole && WEB_SCHEMES.has(url.protocol)) return url.href.replace(FORBIDDEN, encodeURIComponent);
  context.warn({
    code: "unsupported-content",
    message: "A link to a local file or a malformed address is left out; its text is kept.",
  });
  return undefined;
}

function isHostLabel(label: string): boolean {
  return /^[a-z\d-]*$/.test(label) && !label.startsWith("-") && !label.endsWith("-");
}
