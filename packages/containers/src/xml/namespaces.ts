import { remember } from "@platen/model/internal";

const TRANSITIONAL = "http://schemas.openxmlformats.org";
const STRICT = "http://purl.oclc.org/ooxml";
const OFFICE = "http://schemas.microsoft.com/office";

/** ECMA-376's namespaces, as prefix, folder and name. Transitional URIs have `2006` between the last two. */
const OFFICE_OPEN_XML = [
  ["w", "wordprocessingml", "main"],
  ["p", "presentationml", "main"],
  ["", "spreadsheetml", "main"],
  ["a", "drawingml", "main"],
  ["c", "drawingml", "chart"],
  ["cdr", "drawingml", "chartDrawing"],
  ["dgm", "drawingml", "diagram"],
  ["lc", "drawingml", "lockedCanvas"],
  ["pic", "drawingml", "picture"],
  ["wp", "drawingml", "wordprocessingDrawing"],
  ["xdr", "drawingml", "spreadsheetDrawing"],
  ["m", "officeDocument", "math"],
  ["r", "officeDocument", "relationships"],
] as const;

const OPEN_DOCUMENT = "urn:oasis:names:tc:opendocument:xmlns";

/** OpenDocument's namespaces, by prefix. */
const OPEN_DOCUMENT_NAMES = {
  office: "office",
  meta: "meta",
  config: "config",
  manifest: "manifest",
  style: "style",
  text: "text",
  table: "table",
  draw: "drawing",
  dr3d: "dr3d",
  chart: "chart",
  form: "form",
  presentation: "presentation",
  number: "datastyle",
  fo: "xsl-fo-compatible",
  svg: "svg-compatible",
};

/** The canonical prefix of each namespace. SpreadsheetML, SVG and package parts have none. */
export const CANONICAL_PREFIXES: ReadonlyMap<string, string> = new Map([
  ...OFFICE_OPEN_XML.flatMap(([prefix, folder, name]): [string, string][] => [
    [`${TRANSITIONAL}/${folder}/2006/${name}`, prefix],
    [`${STRICT}/${folder}/${name}`, prefix],
  ]),
  ...Object.entries(OPEN_DOCUMENT_NAMES).map(([prefix, name]): [string, string] => [
    `${OPEN_DOCUMENT}:${name}:1.0`,
    prefix,
  ]),
  ["urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0", "loext"],
  ["urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0", "calcext"],
  [`${TRANSITIONAL}/markup-compatibility/2006`, "mc"],
  [`${TRANSITIONAL}/package/2006/content-types`, ""],
  [`${TRANSITIONAL}/package/2006/relationships`, ""],
  [`${TRANSITIONAL}/package/2006/metadata/core-properties`, "cp"],
  [`${OFFICE}/2006/xmlPackage`, "pkg"],
  [`${OFFICE}/word/2003/wordml`, "w"],
  [`${OFFICE}/word/2003/auxHint`, "wx"],
  [`${OFFICE}/word/2010/wordml`, "w14"],
  [`${OFFICE}/word/2012/wordml`, "w15"],
  [`${OFFICE}/word/2010/wordprocessingCanvas`, "wpc"],
  [`${OFFICE}/word/2010/wordprocessingDrawing`, "wp14"],
  [`${OFFICE}/word/2010/wordprocessingGroup`, "wpg"],
  [`${OFFICE}/word/2010/wordprocessingShape`, "wps"],
  [`${OFFICE}/drawing/2007/8/2/chart`, "c14"],
  [`${OFFICE}/drawing/2008/diagram`, "dsp"],
  [`${OFFICE}/drawing/2010/main`, "a14"],
  [`${OFFICE}/drawing/2012/chart`, "c15"],
  [`${OFFICE}/drawing/2014/chartex`, "cx"],
  [`${OFFICE}/drawing/2015/9/8/chartex`, "cx1"],
  [`${OFFICE}/drawing/2015/10/21/chartex`, "cx2"],
  [`${OFFICE}/drawing/2016/SVG/main`, "asvg"],
  [`${OFFICE}/drawing/2018/hyperlinkcolor`, "ahyp"],
  [`${OFFICE}/powerpoint/2010/main`, "p14"],
  [`${OFFICE}/spreadsheetml/2009/9/main`, "x14"],
  [`${OFFICE}/spreadsheetml/2010/11/ac`, "x15ac"],
  [`${OFFICE}/spreadsheetml/2014/revision`, "xr"],
  [`${OFFICE}/spreadsheetml/2022/featurepropertybag`, "xfpb"],
  [`${OFFICE}/excel/2006/main`, "xm"],
  ["urn:schemas-microsoft-com:vml", "v"],
  ["urn:schemas-microsoft-com:office:office", "o"],
  ["urn:schemas-microsoft-com:office:word", "w10"],
  ["urn:schemas-microsoft-com:office:excel", "xvml"],
  ["http://purl.org/dc/elements/1.1/", "dc"],
  ["http://purl.org/dc/terms/", "dcterms"],
  ["http://www.w3.org/2000/svg", ""],
  ["http://www.w3.org/1999/xlink", "xlink"],
  ["http://www.w3.org/1999/xhtml", "html"],
]);

const MOST_KEPT_SCOPES = 16;

/** Maps the prefixes that are in scope at an element to their canonical ones. */
export class NamespaceScope {
  private readonly renamed = new Map<string, string>();
  /** Whether any prefix differs from its canonical one. In most files none does, so renaming is skipped. */
  readonly renames: boolean;
  /** How many names this scope and those that it keeps have cached. */
  nameCount = 0;
  /** The outermost scope keeps the first few within it, because all the parts of one producer declare the same. */
  private readonly kept = new Map<string, NamespaceScope>();

  constructor(
    private readonly prefixes: ReadonlyMap<string, string> = new Map(),
    /** The scope that keeps this one. */
    readonly keeper?: NamespaceScope,
  ) {
    this.renames = [...prefixes].some(([written, canonical]) => written !== canonical);
  }

  /** The scope inside an element that declares these prefixes. */
  declare(declarations: readonly (readonly [prefix: string, uri: string])[]): NamespaceScope {
    const changes = declarations
      .map(([prefix, uri]) => [prefix, CANONICAL_PREFIXES.get(uri) ?? prefix] as const)
      .filter(([prefix, canonical]) => this.canonicalPrefix(prefix) !== canonical)
      .map(([prefix, canonical]) => [interned(prefix), canonical] as const);
    if (changes.length === 0) return this;
    const prefixes = new Map([...this.prefixes, ...changes]);
    if (this.prefixes.size > 0) return new NamespaceScope(prefixes);
    const key = changes.join(" ");
    const hasRoom = this.kept.size < MOST_KEPT_SCOPES || this.kept.has(key);
    return hasRoom
      ? remember(this.kept, key, () => new NamespaceScope(prefixes, this))
      : new NamespaceScope(prefixes);
  }

  canonicalPrefix(written: string): string {
    return this.prefixes.get(written) ?? written;
  }

  elementName(written: string): string {
    let name = this.renamed.get(written);
    if (name === undefined) {
      const colon = written.indexOf(":");
      const prefix = this.canonicalPrefix(colon < 0 ? "" : written.slice(0, colon));
      const local = written.slice(colon + 1);
      name = interned(prefix ? `${prefix}:${local}` : local);
      this.renamed.set(interned(written), name);
      (this.keeper ?? this).nameCount++;
    }
    return name;
  }

  /** An attribute with no prefix is in no namespace, whatever the default is. */
  attributeName(written: string): string {
    return written.includes(":") ? this.elementName(written) : written;
  }
}

/**
 * Interns a string. V8 keeps one copy of each property name, so comparing the result with a literal only
 * compares two pointers.
 */
function interned(name: string): string {
  return Object.keys({ __proto__: null, [name]: true })[0] ?? name;
}
