export * from "./element.js";
export { parseXml, type XmlOptions } from "./parse.js";
