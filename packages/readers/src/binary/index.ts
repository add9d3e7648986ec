export { ByteCursor, hasSignature } from "./cursor.js";
export { inflate } from "./inflate.js";
