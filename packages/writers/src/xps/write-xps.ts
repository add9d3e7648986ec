import { element, type Markup, OpenPackage, Relationships } from "@platen/containers/internal-writing";
import { type Bookmark, type Page, throwIfAborted } from "@platen/model/internal";
import { portableCompression } from "../compression.js";
import { languageTag } from "../language.js";
import type { DocumentFormatWriter } from "../writer.js";
import { DOCUMENT_PART, PageWriter, pageSize, type Target, targetName, XPS_NAMESPACE } from "./fixed-page.js";
import { EFFECT_DPI, type XpsOptions } from "./options.js";
import { Resources } from "./resources.js";

const SEQUENCE_PART = "FixedDocumentSequence.fdseq";
const STRUCTURE_PART = "Documents/1/Structure/Document.struct";

const CONTENT_TYPES = {
  fdseq: "application/vnd.ms-package.xps-fixeddocumentsequence+xml",
  fdoc: "application/vnd.ms-package.xps-fixeddocument+xml",
  fpage: "application/vnd.ms-package.xps-fixedpage+xml",
  struct: "application/vnd.ms-package.xps-documentstructure+xml",
  odttf: "application/vnd.ms-package.obfuscated-opentype",
  png: "image/png",
  jpg: "image/jpeg",
};

type OutlineEntry = Bookmark & { target: string };

/** Writes XPS 1.0, a page at a time. */
export const writeXps: DocumentFormatWriter<XpsOptions> = async (input, output, options, context) => {
  const archive = new OpenPackage(output, (await portableCompression(context))?.DeflateStream);
  const main = { path: `/${SEQUENCE_PART}`, relation: `${XPS_NAMESPACE}/fixedrepresentation` };
  await archive.start(main, CONTENT_TYPES, input.metadata, context.date);
  const reference = element("DocumentReference", { Source: `/${DOCUMENT_PART}` });
  await archive.add(SEQUENCE_PART, element("FixedDocumentSequence", { xmlns: XPS_NAMESPACE }, reference));

  const language = languageTag(input.metadata.language) ?? "und";
  const resources = new Resources(archive, context);
  const writer = new PageWriter(resources, options.effectDpi ?? EFFECT_DPI, context);
  const contents: Markup[] = [];
  const outline: OutlineEntry[] = [];
  for await (const page of input.pages()) {
    throwIfAborted(context.signal);
    const part = `Documents/1/Pages/${contents.length + 1}.fpage`;
    const targets = targetsOf(page, outline);
    const markup = await writer.page(page, targets, language);
    const required = new Relationships();
    for (const uri of resources.takeUsed()) required.add(`${XPS_NAMESPACE}/required-resource`, uri);
    await archive.add(part, markup, required);
    const names = targets.map(({ name }) => element("LinkTarget", { Name: name }));
    const declared = names.length > 0 && element("PageContent.LinkTargets", {}, names);
    contents.push(element("PageContent", { Source: `/${part}`, ...pageSize(page) }, declared));
  }

  const structure = new Relationships();
  if (outline.length > 0) {
    await archive.add(STRUCTURE_PART, documentStructure(outline, language));
    structure.add(`${XPS_NAMESPACE}/documentstructure`, `/${STRUCTURE_PART}`);
  }
  await archive.add(DOCUMENT_PART, element("FixedDocument", { xmlns: XPS_NAMESPACE }, contents), structure);
  await resources.writeFonts();
  await archive.finish();
};

/** Converts a page's anchors and bookmarks to named link targets, and adds the bookmarks to `outline`. */
function targetsOf({ anchors = [], bookmarks = [] }: Page, outline: OutlineEntry[]): Target[] {
  const targets = new Map(
    anchors.map((anchor) => [anchor.name, { ...anchor, name: targetName(anchor.name) }]),
  );
  const headings = bookmarks.map((bookmark) => {
    const name = `bookmark_${outline.length + 1}`;
    outline.push({ order: outline.length, ...bookmark, target: name });
    return { name, x: 0, y: bookmark.y };
  });
  return [...targets.values(), ...headings];
}

function documentStructure(outline: readonly OutlineEntry[], language: string): Markup {
  const entries = outline
    .toSorted((one, other) => (one.order ?? 0) - (other.order ?? 0))
    .map(({ title, level, target }) =>
      element("OutlineEntry", {
        OutlineLevel: level,
        Description: title,
        OutlineTarget: `/${DOCUMENT_PART}#${target}`,
      }),
    );
  return element(
    "DocumentStructure",
    { xmlns: `${XPS_NAMESPACE}/documentstructure` },
    element("DocumentStructure.Outline", {}, element("DocumentOutline", { "xml:lang": language }, entries)),
  );
}
