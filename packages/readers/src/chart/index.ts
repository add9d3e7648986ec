export { drawChartPart } from "./chart-part.js";
export { drawChart } from "./draw-chart.js";
export type * from "./model.js";
