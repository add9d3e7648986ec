export { decodeText, xmlEncodingOf } from "./encoding/index.js";
export { INPUT_FORMATS, type InputFormat } from "./formats.js";
export { type OpenedDocument, openDocument } from "./open.js";
export { READ_OPTIONS, type ReadOptions } from "./read-options.js";
export type { Reader } from "./reader.js";
