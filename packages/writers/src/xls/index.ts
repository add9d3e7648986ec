export { writeXls } from "./write-xls.js";
