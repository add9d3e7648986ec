export { addUserFont, clearUserFonts } from "@platen/fonts";
export { type DrawEngineOptions, getOptions, setOptions } from "./options.js";
export { type RenderedPage, type RenderOptions, renderPage } from "./render.js";
