export { writeEpub } from "./write-epub.js";
