export { drawShape, drawShapes } from "./draw-shape.js";
export type { Frame } from "./geometry/frame.js";
export type { Geometry } from "./geometry/geometry.js";
export { readGraphic } from "./graphic.js";
export { readColor } from "./read/color.js";
export { readShapes } from "./read/shape-tree.js";
export type { DrawingSource } from "./read/source.js";
export { readTheme, type Theme } from "./read/theme.js";
export type { Fill, Line, Shape } from "./shape.js";
