import {
  child,
  children,
  readDate,
  textContent,
  type XmlElement,
  type XmlOptions,
  xmlElement,
} from "@platen/containers/internal";
import {
  type Context,
  type DocumentFont,
  damaged,
  type Metadata,
  type ReadOptions,
  runWithPauses,
} from "@platen/model/internal";
import type { Ledger } from "../ledger.js";
import { auditProperties } from "./audit.js";
import { readFonts } from "./fonts.js";
import { type OdfPackage, openPackage, type Roots } from "./package.js";
import { Styles } from "./styles.js";

/** What every kind of OpenDocument file holds. */
export interface OdfDocument {
  package: OdfPackage;
  roots: Roots;
  /** The child of `office:body`, such as `office:text` or `office:chart`. */
  body: XmlElement;
  /** The styles that the body can name. */
  styles: Styles;
  /** The styles that master pages can name. Their automatic styles may have the same names as the body's. */
  masterStyles: Styles;
  /** The common styles, for listing them all without the warnings that their use would raise. */
  unauditedStyles(): Styles;
  /** The `style:master-page` elements by name, in the file's order. */
  masterPages: ReadonlyMap<string, XmlElement>;
  /** The application's settings by name, such as `AddParaTableSpacing`. Those of single views are not included. */
  settings: ReadonlyMap<string, string>;
  metadata: Metadata;
  /** The program that saved the file, such as `LibreOffice/25.2.3.2$Linux_X86_64`. */
  generator: string;
  /** The option that it was opened with, which holds for its embedded objects too. */
  keepFontMetrics?: boolean;
  /** Reads the declared fonts, with the files of the embedded ones. */
  fonts(): DocumentFont[];
}

interface DocumentOptions extends Pick<ReadOptions, "keepFontMetrics"> {
  /** Each style is checked against it when it is first used. */
  ledger?: Ledger;
  /** The application's own styles. Each one applies unless the file defines a style of that name. */
  builtInStyles?: readonly XmlElement[];
  /** How the content part is parsed. */
  xml?: XmlOptions;
  /** The content part, if the reader has parsed it itself. */
  content?: XmlElement;
}

/** Opens a package or a flat file, and reads the parts that all formats share. */
export async function openOdf(
  bytes: Uint8Array,
  { password, keepFontMetrics }: ReadOptions,
  context: Context,
  options?: DocumentOptions,
): Promise<OdfDocument> {
  const files = await openPackage(bytes, password, context);
  const content = await runWithPauses(files.content(options?.xml), context.signal);
  return readOdf(files, context, { ...options, content, keepFontMetrics });
}

/** Like `openOdf`, for a package that is open already, such as an embedded chart. */
export function readOdf(
  files: OdfPackage,
  context: Context,
  { ledger, builtInStyles = [], content, keepFontMetrics }: DocumentOptions = {},
): OdfDocument {
  const roots = files.roots(content);
  const body = child(roots.content, "office:body")?.children[0];
  if (!body) throw damaged("its main part has no body");
  const faces = [...new Set([roots.styles, roots.content])].flatMap((root) =>
    children(child(root, "office:font-face-decls")),
  );
  const defined = children(child(roots.styles, "office:styles") ?? child(roots.content, "office:styles"));
  const names = new Set(defined.map(({ attributes }) => attributes["style:name"]));
  const supplied = builtInStyles.filter(({ attributes }) => !names.has(attributes["style:name"]));
  const shared = {
    common: xmlElement("office:styles", {}, [...defined, ...supplied]),
    fontFaces: new Map(faces.map(({ attributes }) => [attributes["style:name"], attributes])),
    // An editable output names the author's fonts, so whatever is measured for it must be measured in them.
    keepsFontMetrics: keepFontMetrics || context.editableOutput,
    isInTwips: body.name === "office:text" || body.name === "office:spreadsheet",
    onUse: ledger && ((definition: XmlElement) => auditProperties(ledger, definition, context)),
  };
  const stylesOf = (root?: XmlElement) =>
    new Styles({ ...shared, automatic: child(root, "office:automatic-styles") });
  const styles = stylesOf(roots.content);
  const masterPages = children(child(roots.styles, "office:master-styles"), "style:master-page");
  const meta = child(roots.meta, "office:meta");
  return {
    package: files,
    roots,
    body,
    styles,
    masterStyles: roots.styles === roots.content ? styles : stylesOf(roots.styles),
    unauditedStyles: () => new Styles({ ...shared, automatic: undefined, onUse: undefined }),
    masterPages: new Map(masterPages.map((page) => [page.attributes["style:name"] ?? "", page])),
    settings: readSettings(child(roots.settings, "office:settings")),
    metadata: readMetadata(meta),
    generator: textContent(child(meta, "meta:generator")),
    keepFontMetrics,
    fonts: () => readFonts(faces, files),
  };
}

function readSettings(settings: XmlElement | undefined): Map<string, string> {
  const items = children(settings).flatMap((set) => children(set, "config:config-item"));
  return new Map(items.map(({ attributes, text }) => [attributes["config:name"] ?? "", text.trim()]));
}

function readMetadata(meta: XmlElement | undefined): Metadata {
  const text = (name: string) => child(meta, name)?.text.trim() || undefined;
  const keywords = children(meta, "meta:keyword").map((keyword) => keyword.text.trim());
  return {
    title: text("dc:title"),
    // In OpenDocument, `dc:creator` is whoever saved the file last.
    author: text("meta:initial-creator") ?? text("dc:creator"),
    subject: text("dc:subject"),
    keywords: keywords.filter(Boolean).join(", ") || undefined,
    language: text("dc:language"),
    created: readDate(text("meta:creation-date")),
    modified: readDate(text("dc:date")),
  };
}
