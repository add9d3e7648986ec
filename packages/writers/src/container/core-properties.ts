import type { Metadata } from "@platen/model";
import { element, type Markup } from "../markup/index.js";

const NAMESPACES = {
  "xmlns:cp": "http://schemas.openxmlformats.org/package/2006/metadata/core-properties",
  "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  "xmlns:dcterms": "http://purl.org/dc/terms/",
  "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
};

export function corePropertiesMarkup(metadata: Metadata, now: Date): Markup {
  const text = (name: string, value: string | undefined) => value && element(name, {}, value);
  const date = (name: string, value = now) =>
    element(name, { "xsi:type": "dcterms:W3CDTF" }, value.toISOString().replace(/\.\d+/, ""));
  return element(
    "cp:coreProperties",
    NAMESPACES,
    text("dc:title", metadata.title),
    text("dc:subject", metadata.subject),
    text("dc:creator", metadata.author),
    text("cp:keywords", metadata.keywords),
    text("dc:language", metadata.language),
    date("dcterms:created", metadata.created),
    date("dcterms:modified", metadata.modified),
  );
}
