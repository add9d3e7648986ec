export { type SvgSettings, svgElement } from "./svg-element.js";
export { writeSvg } from "./write-svg.js";
