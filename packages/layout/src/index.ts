export * from "./paginate/index.js";
export * from "./reflow/index.js";
