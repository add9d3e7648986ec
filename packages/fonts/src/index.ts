export { openFonts } from "./open-fonts.js";
