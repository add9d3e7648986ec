import type { Context, DocumentFont } from "@platen/model";
import { ByteCursor } from "../binary/index.js";
import { warnOfDamage } from "../drawingml/read/source.js";
import type { OpcPackage } from "../package/index.js";
import { child, children, type XmlElement } from "../xml/index.js";

const STYLES = [
  { name: "p:regular", bold: false, italic: false },
  { name: "p:bold", bold: true, italic: false },
  { name: "p:italic", bold: false, italic: true },
  { name: "p:boldItalic", bold: true, italic: true },
];
const COMPRESSED = 0x4;
const SCRAMBLED = 0x1000_0000;
const SCRAMBLING_KEY = 0x50;

/** The fonts that came inside a presentation. Those that cannot be unpacked are substituted like any other. */
export function readEmbeddedFonts(root: XmlElement, archive: OpcPackage, context: Context): DocumentFont[] {
  const relationships = archive.relationships(archive.mainPart);
  return children(child(root, "p:embeddedFontLst")).map((font) => ({
    family: child(font, "p:font")?.attributes.typeface ?? "",
    embedded: STYLES.flatMap(({ name, bold, italic }) => {
      const partName = relationships.get(child(font, name)?.attributes["r:id"] ?? "")?.target;
      try {
        const bytes = partName && unwrapFont(archive.read(partName));
        return bytes ? [{ bytes, bold, italic }] : [];
      } catch (error) {
        return warnOfDamage(error, "An embedded font", context) ?? [];
      }
    }),
  }));
}

/** The TrueType file at the end of an Embedded OpenType file, unless it is compressed with MicroType Express. */
function unwrapFont(wrapped: Uint8Array | undefined): Uint8Array | undefined {
  if (!wrapped) return undefined;
  const header = new ByteCursor(wrapped);
  const [fileSize, fontSize, , flags] = [header.u32(), header.u32(), header.u32(), header.u32()];
  if (flags & COMPRESSED) return undefined;
  const bytes = header.seek(fileSize - fontSize).bytes(fontSize);
  return flags & SCRAMBLED ? bytes.map((byte) => byte ^ SCRAMBLING_KEY) : bytes;
}
