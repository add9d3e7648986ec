// For Platen's own packages, which pin each other exactly. Anything here may change in any release.
export { decodeText, xmlEncodingOf } from "@platen/containers/internal";
export { READ_OPTIONS } from "@platen/model/internal";
export { type IdleOption, idleReadOptions } from "./read-options.js";
export { joinWorkbooks } from "./sheet/join-workbooks.js";
export { markdownToHtml } from "./word/markdown/to-html.js";
