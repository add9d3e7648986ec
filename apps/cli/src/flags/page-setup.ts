import type { PageSetupOptions } from "@platen/converter";
import { checkOptions, optionsFromText, PAGE_SETUP_OPTIONS } from "@platen/model/internal";
import type { Flags, FlagValues } from "../command.js";
import { readFlagFile } from "../paths.js";

export const PAGE_SETUP_FLAGS = {
  landscape: { help: "Lay text, sheets and HTML out on pages that are turned on their side" },
  "skip-blank-pages": { help: "Leave out the blank page that Word adds before an odd or even section" },
  "single-page-sheets": { help: "Print each sheet on one page that is as large as it needs" },
  "update-indexes": { help: "Rebuild only the tables of contents" },
  web: { value: "NAME=VALUE", multiple: true, help: "A setting for HTML, such as margins=2cm or scale=0.8" },
  "header-html": { value: "FILE", help: "HTML for the top of each page of a web page" },
  "footer-html": { value: "FILE", help: "HTML for the bottom of each page of a web page" },
} as const satisfies Flags;

export async function pageSetupFrom(flags: FlagValues<typeof PAGE_SETUP_FLAGS>): Promise<PageSetupOptions> {
  const pairs = (flags.web ?? []).map((assignment): [string, string] => {
    const [name, ...value] = assignment.split("=");
    return [`web.${name}`, value.join("=")];
  });
  for (const edge of ["header", "footer"] as const) {
    const path = flags[`${edge}-html`];
    if (path !== undefined) pairs.push([`web.${edge}`, await readFlagFile(`--${edge}-html`, path, textOf)]);
  }
  return {
    ...checkOptions(PAGE_SETUP_OPTIONS, optionsFromText(PAGE_SETUP_OPTIONS, pairs), "options"),
    landscape: flags.landscape,
    skipBlankPages: flags["skip-blank-pages"],
    singlePageSheets: flags["single-page-sheets"],
    updateIndexes: flags["update-indexes"],
  };
}

/** Windows PowerShell saves text as UTF-16, with a byte order mark. */
function textOf(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8", {
    fatal: true,
  }).decode(bytes);
}
