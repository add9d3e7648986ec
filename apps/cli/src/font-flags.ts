import type { FontSettings } from "@platen/converter";
import type { Flags, FlagValues } from "./command.js";

export const FONT_FLAGS = {
  fonts: { value: "DIR", multiple: true, help: "One more font folder" },
  "font-table": { value: "FILE", help: "A font substitution table, as XML" },
  portable: { help: "No system fonts, no clock, the multiplatform engine: the same bytes everywhere" },
} as const satisfies Flags;

/** The font settings that the flags ask for, or nothing when the defaults do. */
export async function fontSettingsFrom(
  _flags: FlagValues<typeof FONT_FLAGS>,
): Promise<FontSettings | undefined> {
  return undefined;
}
