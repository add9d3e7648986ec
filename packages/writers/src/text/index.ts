export { writeText } from "./write-text.js";
