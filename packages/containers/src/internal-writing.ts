// For Platen's own packages, which pin each other exactly. Anything here may change in any release.

export { ByteWriter, colorNumber, longs } from "./binary/byte-writer.js";
export { writeCompoundFile } from "./compound-file/write-compound-file.js";
export { BYTE_ORDER_MARK, oneLine, printable, printableLines } from "./encoding/printable.js";
export { obfuscatedFont } from "./opc/font-obfuscation.js";
export {
  guidOf,
  OPEN_XML,
  OpenPackage,
  RELATIONSHIPS,
  Relationships,
} from "./opc/package-writer.js";
export {
  type Attributes,
  element,
  formatNumber,
  Markup,
  type MarkupValue,
  onLines,
  withLineBreaks,
  XML_DECLARATION,
  xml,
  xmlDate,
} from "./xml/write-xml.js";
export { type DeflateStream, ZipWriter } from "./zip/zip-writer.js";
