export { writeMobi } from "./write-mobi.js";
