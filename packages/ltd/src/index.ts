export { type AppendPlan, planAppend } from "./append.js";
export { LtdDocument } from "./document.js";
export { LtdEncoder } from "./encoder.js";
export type { ByteSource } from "./records.js";
