export { writeAlto } from "./write-alto.js";
