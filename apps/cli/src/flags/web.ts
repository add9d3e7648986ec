import type { WebOptions } from "@platen/converter";
import { checkOptions, optionsFromText, READ_OPTIONS } from "@platen/model/internal";
import type { Flags, FlagValues } from "../command.js";
import { readFlagFile, textOfFlagFile } from "../paths.js";

export const WEB_FLAGS = {
  web: { value: "NAME=VALUE", multiple: true, help: "A setting for HTML, such as margins=2cm or scale=0.8" },
  "header-html": { value: "FILE", help: "HTML for the top of each page of a web page" },
  "footer-html": { value: "FILE", help: "HTML for the bottom of each page of a web page" },
} as const satisfies Flags;

export async function webOptionsFrom(flags: FlagValues<typeof WEB_FLAGS>): Promise<WebOptions | undefined> {
  const pairs = (flags.web ?? []).map((assignment): [string, string] => {
    const [name, ...value] = assignment.split("=");
    return [`web.${name}`, value.join("=")];
  });
  for (const edge of ["header", "footer"] as const) {
    const path = flags[`${edge}-html`];
    if (path !== undefined)
      pairs.push([`web.${edge}`, await readFlagFile(`--${edge}-html`, path, textOfFlagFile)]);
  }
  return checkOptions(READ_OPTIONS, optionsFromText(READ_OPTIONS, pairs), "options").web;
}
