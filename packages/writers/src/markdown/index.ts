export { writeMarkdown } from "./write-markdown.js";
