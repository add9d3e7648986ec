import type { Context } from "@platen/model";

const SCRIPT_SCHEMES = /^(javascript|vbscript|livescript|data|blob):/i;

/** A link's URL, or nothing, with a warning, when following it would run script. */
export function safeUrl(url: string, context: Pick<Context, "warn">): string | undefined {
  // Browsers skip spaces and control characters inside a scheme.
  if (!SCRIPT_SCHEMES.test(url.replace(/[\s\p{Cc}]/gu, ""))) return url.trim();
  context.warn({
    code: "unsafe-link",
    message: "A link that would run script was left out; its text is kept.",
  });
  return undefined;
}
