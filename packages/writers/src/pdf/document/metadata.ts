import {
  element,
  type Markup,
  type MarkupValue,
  oneLine,
  xml,
  xmlDate,
} from "@platen/containers/internal-writing";
import { invalidOption, type Metadata } from "@platen/model/internal";
import { wellFormedTag } from "../../language.js";
import { type Dictionary, dateString, textString } from "../file/syntax.js";
import type { PdfOptions } from "../options.js";
import { invoiceFileName } from "./attachments.js";

/** An XMP extension schema, which PDF/A requires to be described in the file. */
interface Extension {
  name: string;
  prefix: keyof typeof NAMESPACES;
  category: "internal" | "external";
  properties: { name: string; type: "Text" | "Integer"; description: string; value: string }[];
}

const PRODUCER = "Platen";
const NAMESPACES = {
  dc: "http://purl.org/dc/elements/1.1/",
  xmp: "http://ns.adobe.com/xap/1.0/",
  pdf: "http://ns.adobe.com/pdf/1.3/",
  pdfaid: "http://www.aiim.org/pdfa/ns/id/",
  pdfuaid: "http://www.aiim.org/pdfua/ns/id/",
  fx: "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#",
  pdfaExtension: "http://www.aiim.org/pdfa/ns/extension/",
  pdfaSchema: "http://www.aiim.org/pdfa/ns/schema#",
  pdfaProperty: "http://www.aiim.org/pdfa/ns/property#",
};
const LONGEST_TEXT = 16_000;
const LAST_YEAR = 9999;
const ISO_DATE = /^\d{4}-\d\d-\d\d(T|$)/;

/**
 * Normalizes the metadata to values that both `Info` and XMP can hold, because PDF/A requires the two to
 * agree.
 */
export function normalizeMetadata(own: Metadata, options: PdfOptions, now: Date): Metadata {
  const given = options.metadata ?? {};
  const text = (name: keyof typeof given & Exclude<keyof Metadata, "created" | "modified">) => {
    const value = given[name] ?? own[name];
    return (value && oneLine(value.slice(0, LONGEST_TEXT))) || undefined;
  };
  const date = (value: Date | undefined) =>
    value && value.getUTCFullYear() > 0 && value.getUTCFullYear() <= LAST_YEAR ? value : undefined;
  const givenDate = (name: "created" | "modified") => {
    const written = given[name];
    if (written === undefined) return undefined;
    // A time without a zone would be read in the host's.
    const parsed =
      ISO_DATE.test(written) && date(new Date(/T[\d:.]+$/.test(written) ? `${written}Z` : written));
    if (!parsed) throw invalidOption(`pdf.metadata.${name}`, "a date in ISO 8601", written);
    return parsed;
  };
  const created = givenDate("created") ?? date(own.created) ?? date(own.modified) ?? now;
  return {
    title: text("title"),
    author: text("author"),
    subject: text("subject"),
    keywords: text("keywords"),
    creator: text("creator"),
    language: wellFormedTag(text("language")),
    created,
    modified: givenDate("modified") ?? date(own.modified) ?? created,
  };
}

function producerOf({ metadata }: PdfOptions): string {
  return oneLine(metadata?.producer?.slice(0, LONGEST_TEXT) ?? "") || PRODUCER;
}

export function infoDictionary(metadata: Metadata, options: PdfOptions): Dictionary {
  const custom = Object.entries(options.metadata?.custom ?? {}).map(([name, value]) => {
    if (!/^[ -~]{1,127}$/.test(name) || typeof value !== "string")
      throw invalidOption("pdf.metadata.custom", "texts under names of up to 127 ASCII characters", name);
    // This one entry holds a name and not a text (ISO 32000-1, table 317).
    const isName = name === "Trapped" && /^(True|False|Unknown)$/.test(value);
    return [name, isName ? value : textString(value.slice(0, LONGEST_TEXT))];
  });
  return {
    ...Object.fromEntries(custom),
    Title: textString(metadata.title),
    Author: textString(metadata.author),
    Subject: textString(metadata.subject),
    Keywords: textString(metadata.keywords),
    Creator: textString(metadata.creator),
    Producer: textString(producerOf(options)),
    CreationDate: metadata.created && dateString(metadata.created),
    ModDate: metadata.modified && dateString(metadata.modified),
  };
}

export function xmpPacket(metadata: Metadata, options: PdfOptions): Uint8Array {
  const { title, author, subject, keywords, creator, created, modified } = metadata;
  const { pdfa } = options;
  const extensions = extensionsFor(options);
  const descriptions = [
    description("dc", {
      format: "application/pdf",
      title: title && inAnyLanguage(title),
      creator: author && element("rdf:Seq", {}, element("rdf:li", {}, author)),
      description: subject && inAnyLanguage(subject),
    }),
    description("xmp", { CreatorTool: creator, CreateDate: xmpDate(created), ModifyDate: xmpDate(modified) }),
    description("pdf", { Producer: producerOf(options), Keywords: keywords }),
    pdfa && description("pdfaid", { part: pdfa.charAt(0), conformance: pdfa.charAt(1).toUpperCase() }),
    pdfa && extensions.length > 0 && describeExtensions(extensions),
    extensions.map(({ prefix, properties }) =>
      description(prefix, Object.fromEntries(properties.map(({ name, value }) => [name, value]))),
    ),
  ];
  const packet = xml`<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
${descriptions}</rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>`;
  return Buffer.from(packet.source);
}

function extensionsFor({ pdfua, facturX }: PdfOptions): Extension[] {
  const extensions: Extension[] = [];
  if (pdfua) {
    extensions.push({
      name: "PDF/UA identification",
      prefix: "pdfuaid",
      category: "internal",
      properties: [{ name: "part", type: "Integer", description: "The part of ISO 14289", value: "1" }],
    });
  }
  if (facturX) {
    const { profile, documentType = "INVOICE", version = "1.0" } = facturX;
    extensions.push({
      name: "Factur-X PDFA Extension Schema",
      prefix: "fx",
      category: "external",
      properties: [
        { name: "DocumentFileName", type: "Text", description: "Its file", value: invoiceFileName(profile) },
        { name: "DocumentType", type: "Text", description: "The kind of document", value: documentType },
        { name: "Version", type: "Text", description: "The version of its schema", value: version },
        { name: "ConformanceLevel", type: "Text", description: "Its profile", value: profile },
      ],
    });
  }
  return extensions;
}

function describeExtensions(extensions: readonly Extension[]): Markup {
  const resource = (prefix: string, values: Record<string, MarkupValue>) =>
    element("rdf:li", { "rdf:parseType": "Resource" }, fields(prefix, values));
  const schemas = extensions.map(({ name: schema, prefix, category, properties }) => {
    const described = properties.map(({ name, type: valueType, description }) =>
      resource("pdfaProperty", { name, valueType, category, description }),
    );
    const property = element("rdf:Seq", {}, described);
    return resource("pdfaSchema", { schema, namespaceURI: NAMESPACES[prefix], prefix, property });
  });
  return description(
    "pdfaExtension",
    { schemas: element("rdf:Bag", {}, schemas) },
    "pdfaSchema",
    "pdfaProperty",
  );
}

function description(
  prefix: keyof typeof NAMESPACES,
  values: Record<string, MarkupValue>,
  ...others: (keyof typeof NAMESPACES)[]
): Markup {
  const namespaces = Object.fromEntries(
    [prefix, ...others].map((name) => [`xmlns:${name}`, NAMESPACES[name]]),
  );
  return xml`${element("rdf:Description", { "rdf:about": "", ...namespaces }, fields(prefix, values))}\n`;
}

function fields(prefix: string, values: Record<string, MarkupValue>): MarkupValue {
  return Object.entries(values).map(([name, value]) => value && element(`${prefix}:${name}`, {}, value));
}

function inAnyLanguage(text: string): Markup {
  return element("rdf:Alt", {}, element("rdf:li", { "xml:lang": "x-default" }, text));
}

function xmpDate(date: Date | undefined): string | undefined {
  return date && xmlDate(date).replace("Z", "+00:00");
}
