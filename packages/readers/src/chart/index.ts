export { drawChartPart } from "./chart-part.js";
