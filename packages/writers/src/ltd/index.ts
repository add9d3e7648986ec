export { writeLtd } from "./write-ltd.js";
