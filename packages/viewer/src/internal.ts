export { html } from "./dom.js";
export { type DocumentSource, type DocumentView, serviceSource } from "./source.js";
