export { safeUrl } from "./url.js";
export * from "./xml.js";
