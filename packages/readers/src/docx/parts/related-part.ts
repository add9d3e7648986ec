import { type Context, PlatenError } from "@platen/model";
import type { OpcPackage } from "../../package/index.js";
import type { XmlElement } from "../../xml/index.js";
import { WORD_PART } from "../format/read-once.js";

export interface RelatedPart {
  name: string;
  root: XmlElement | undefined;
}

/** Parses a part that the document can do without. Damage to it costs only that part. */
export function readOptionalPart(
  archive: OpcPackage,
  name: string | undefined,
  context: Context,
): RelatedPart {
  try {
    return { name: name ?? "", root: archive.xml(name, WORD_PART) };
  } catch (error) {
    if (!(error instanceof PlatenError) || error.code !== "damaged-input") throw error;
    context.warn({ code: "damaged-part", message: `The part ${name} is damaged, and is left out.` });
    return { name: name ?? "", root: undefined };
  }
}
