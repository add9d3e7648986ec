import type { XmlElement } from "../../xml/index.js";
import type { Reading } from "../reading.js";

export function isDeletion({ name }: XmlElement): boolean {
  return name === "w:del" || name === "w:moveFrom";
}

/** How to read what a tracked change holds; nothing when it does not show. */
export function withinRevision(change: XmlElement, reading: Reading): Reading | undefined {
  const { markup } = reading.document;
  if (!markup) return isDeletion(change) ? undefined : reading;
  const format = markup.formatOf(
    isDeletion(change) ? "deleted" : "inserted",
    change.attributes["w:author"] ?? "",
  );
  return { ...reading, revision: { ...reading.revision, ...format } };
}
