export { appendLtd } from "./append-ltd.js";
export { DocumentWriter, type DocumentWriterResult } from "./document-writer.js";
export { type LoadPagesOptions, loadPages, loadSvg } from "./load-pages.js";
export type { DocumentWriterOptions, WriterProgress } from "./open-document.js";
export type { WriterPage } from "./writer-page.js";
