import { posix } from "node:path";
import {
  child,
  children,
  hasSignature,
  parseXml,
  parseXmlInSteps,
  percentDecoded,
  type XmlElement,
  type XmlOptions,
  ZipArchive,
} from "@platen/containers/internal";
import {
  type Context,
  checkUnpacking,
  damaged,
  runAtOnce,
  type Steps,
  throwIfAborted,
  unlessDamaged,
} from "@platen/model/internal";

const MANIFEST = "META-INF/manifest.xml";
const CONTENT = "content.xml";
/** The one part of a file that is encrypted whole. It holds the real package. */
const WHOLE_PACKAGE = "encrypted-package";
/** Parts that only the editor uses. Each would cost a key derivation. */
const UNREAD_PARTS = /^(Thumbnails|Configurations2|Basic|Dialogs|Scripts)\/|\.rdf$|^layout-cache$/;

/** A file defines many more common styles than it uses, so each is parsed only when it is first read. */
const RARELY_ALL_USED = new Set(["style:style", "text:list-style"]);

/** The root elements of a document's parts. In a flat file, all four are its one root. */
export interface Roots {
  content: XmlElement;
  styles?: XmlElement;
  meta?: XmlElement;
  settings?: XmlElement;
}

/** The files of a document, or of an object that is embedded in one: a folder of a ZIP archive, or flat XML. */
export class OdfPackage {
  private readonly files = new Map<string, Uint8Array | undefined>();

  constructor(
    private readonly source: { read(part: string): Uint8Array | undefined; has(part: string): boolean },
    private readonly context: Context,
    /** Set for a flat file, and for an object that is written inline. */
    private readonly flat?: Uint8Array | XmlElement,
    private readonly folder = "",
    readonly isEncrypted = false,
  ) {}

  /** Parses the main part, which for a flat file is all of it. The result is not cached. */
  *content(options?: XmlOptions): Steps<XmlElement> {
    const { flat, context } = this;
    if (flat)
      return flat instanceof Uint8Array
        ? yield* parseXmlInSteps(flat, context.limits, { signal: context.signal, ...options })
        : flat;
    const content = yield* this.xml(CONTENT, options);
    if (!content) throw damaged("its main part is missing");
    return content;
  }

  /** Parses the document's parts. The content may be given. The result is not cached. */
  roots(content = runAtOnce(this.content())): Roots {
    const { flat, context } = this;
    if (flat) return { content, styles: content, meta: content, settings: content };
    const guarded = <Result>(read: () => Result) =>
      unlessDamaged("Some content or formatting", context, read);
    const optional = (part: string) =>
      guarded(() => runAtOnce(this.xml(part, { deferred: RARELY_ALL_USED, guardDeferred: guarded })));
    return {
      content,
      styles: optional("styles.xml"),
      meta: optional("meta.xml"),
      settings: optional("settings.xml"),
    };
  }

  get isFlat(): boolean {
    return this.flat !== undefined;
  }

  has(href: string): boolean {
    return this.source.has(this.partAt(href));
  }

  /** The file that an `xlink:href` names within the package. It is the same array each time. It warns if it is lost. */
  file(href: string): Uint8Array | undefined {
    const part = this.partAt(href);
    if (!this.files.has(part)) {
      if (!this.source.has(part))
        this.context.warn({ code: "damaged-part", message: `The part ${part} is missing.` });
      this.files.set(
        part,
        unlessDamaged("Some content", this.context, () => this.source.read(part)),
      );
    }
    return this.files.get(part);
  }

  /** The document in a `draw:object`, such as a chart or a formula, if it is in the package. */
  object(element: XmlElement): OdfPackage | undefined {
    const { source, context, folder } = this;
    const [inline] = element.children.filter(({ name }) => /^office:document$|(^|:)math$/.test(name));
    if (inline) return new OdfPackage(source, context, inline, folder);
    const href = element.attributes["xlink:href"];
    if (!href || !this.has(`${href}/${CONTENT}`)) return undefined;
    return new OdfPackage(source, context, undefined, posix.dirname(this.partAt(`${href}/${CONTENT}`)));
  }

  private *xml(name: string, options?: XmlOptions): Steps<XmlElement | undefined> {
    const part = this.partAt(name);
    const bytes = this.source.read(part);
    const { limits, signal } = this.context;
    return (
      bytes && (yield* parseXmlInSteps(bytes, limits, { label: `its part ${part}`, signal, ...options }))
    );
  }

  private partAt(href: string): string {
    // OpenOffice.org 1 and 2 start a reference into the package with `#`.
    const part = posix.join(this.folder, href.replace(/^#/, ""));
    return this.source.has(part) ? part : percentDecoded(part);
  }
}

/** Opens a ZIP package or a flat XML file, and decrypts it if needed. */
export async function openPackage(
  bytes: Uint8Array,
  password: string | undefined,
  context: Context,
): Promise<OdfPackage> {
  if (!hasSignature(bytes, "PK"))
    return new OdfPackage({ read: () => undefined, has: () => false }, context, bytes);
  const { limits } = context;
  const zip = new ZipArchive(bytes, limits);
  const manifest = zip.read(MANIFEST);
  // The manifest adds nothing to the archive's own directory, unless parts are encrypted.
  if (!manifest || !Buffer.from(manifest).includes("encryption-data")) return new OdfPackage(zip, context);

  const { OpenDocumentKeys } = await import("@platen/containers/internal-encryption");
  const keys = new OpenDocumentKeys(password, limits);
  const pathOf = (entry: XmlElement) => entry.attributes["manifest:full-path"] ?? "";
  const entries = children(parseXml(manifest, limits, { label: `its part ${MANIFEST}` }))
    .filter((entry) => child(entry, "manifest:encryption-data") && !UNREAD_PARTS.test(pathOf(entry)))
    .sort((a, b) => Number(pathOf(b) === CONTENT) - Number(pathOf(a) === CONTENT));
  const size = entries.reduce(
    (sum, entry) => sum + Math.max(0, Number(entry.attributes["manifest:size"]) || 0),
    0,
  );
  checkUnpacking(limits, bytes.length, size);

  const decrypted = new Map<string, Uint8Array>();
  for (const entry of entries) {
    throwIfAborted(context.signal);
    const stored = decrypted.has(pathOf(entry)) ? undefined : zip.read(pathOf(entry));
    if (stored) decrypted.set(pathOf(entry), await keys.decrypt(stored, entry));
  }
  const whole = decrypted.get(WHOLE_PACKAGE);
  const source = whole
    ? new ZipArchive(whole, limits)
    : { read: (part: string) => decrypted.get(part) ?? zip.read(part), has: (part: string) => zip.has(part) };
  return new OdfPackage(source, context, undefined, "", decrypted.size > 0);
}
