export { writeRtf } from "./write-rtf.js";
