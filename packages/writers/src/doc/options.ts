export { WORD_OPTIONS as DOC_OPTIONS, type WordOptions as DocOptions } from "../word/options.js";
