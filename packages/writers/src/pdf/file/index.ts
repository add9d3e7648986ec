export { type Appearance, AppearanceWriter } from "../content/appearance-writer.js";
export { filterOf } from "../content/image-store.js";
export { repairOf } from "../copy/content-state.js";
export { writeAttachment } from "../document/attachments.js";
export { FIELD_FLAG, OFF } from "../document/field-terms.js";
export type { PdfOptions } from "../options.js";
export { encryptionFor } from "./encryption.js";
export { type FileSettings, fingerprint, PdfFile } from "./pdf-file.js";
export {
  type Dictionary,
  dateString,
  isDictionary,
  isList,
  latin1,
  numerals,
  Ref,
  serialize,
  textString,
  unescapeName,
  type Value,
} from "./syntax.js";
