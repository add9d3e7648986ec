export { type BlockLayout, type BlockOptions, drawGraphics, layoutBlocks } from "./layout-blocks.js";
export { paginate } from "./paginate.js";
export type { LineRule } from "./typesetter.js";
