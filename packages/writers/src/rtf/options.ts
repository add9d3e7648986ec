export { WORD_OPTIONS as RTF_OPTIONS, type WordOptions as RtfOptions } from "../word/options.js";
