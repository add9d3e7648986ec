// For Platen's own packages, which pin each other exactly. Anything here may change in any release.

export { ByteCursor, bitsOf, hasSignature } from "./binary/cursor.js";
export { gunzipped, inflate } from "./binary/inflate.js";
export { CompoundFile, isCompoundFile } from "./compound-file/compound-file.js";
export { readPropertySets, readSummaryInformation } from "./compound-file/summary-information.js";
export {
  codePageOfCharset,
  decodeCodePage,
  decoderNamed,
  isKnownCodePage,
  WESTERN_CODE_PAGE,
} from "./encoding/code-pages.js";
export { decodeDataUrl } from "./encoding/data-url.js";
export {
  checkFitsInString,
  countBytes,
  decodeText,
  markedEncoding,
  xmlEncodingOf,
} from "./encoding/detect.js";
export { asPrinted } from "./encoding/printable.js";
export { obfuscatedFont } from "./opc/font-obfuscation.js";
export {
  OpcPackage,
  type PackageContext,
  percentDecoded,
  type Relationship,
  readDate,
} from "./opc/opc-package.js";
export {
  booleanAttribute,
  child,
  children,
  descendant,
  descendants,
  localName,
  numberAttribute,
  textContent,
  type XmlElement,
  xmlElement,
} from "./xml/element.js";
export { type OpenTree, parseXml, parseXmlInSteps, type XmlOptions } from "./xml/parse.js";
export { ZipArchive } from "./zip/zip-archive.js";
