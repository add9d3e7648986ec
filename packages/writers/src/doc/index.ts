export { writeDoc } from "./write-doc.js";
