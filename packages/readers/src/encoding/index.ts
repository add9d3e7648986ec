export { codePageOfCharset, decodeCodePage } from "./code-pages.js";
export { decodeText, markedEncoding, xmlEncodingOf } from "./detect.js";
