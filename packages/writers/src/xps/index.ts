export { writeXps } from "./write-xps.js";
