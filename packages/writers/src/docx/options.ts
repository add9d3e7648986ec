export { WORD_OPTIONS as DOCX_OPTIONS, type WordOptions as DocxOptions } from "../word/options.js";
