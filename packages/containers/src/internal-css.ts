// CSS for the HTML and SVG readers. Anything here may change in any release.

export * from "./css/conditions.js";
export * from "./css/element.js";
export * from "./css/numbers.js";
export * from "./css/rules.js";
export * from "./css/selectors.js";
export * from "./css/style-sheets.js";
export * from "./css/syntax.js";
export * from "./css/urls.js";
export * from "./css/variables.js";
