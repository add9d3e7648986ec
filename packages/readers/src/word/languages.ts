import languageIds from "./data/language-ids.json" with { type: "json" };

const TAGS = new Map(Object.entries(languageIds.tags).map(([id, tag]) => [Number.parseInt(id, 16), tag]));
const PRIMARY_LANGUAGE_MASK = 0x3ff;
const FIRST_REGION = 0x400;

/** The BCP 47 tag of a Windows language id. A region that is not listed gives the language alone. */
export function languageOfId(id: number): string | undefined {
  return TAGS.get(id) ?? TAGS.get(FIRST_REGION | (id & PRIMARY_LANGUAGE_MASK))?.split("-")[0];
}
