export { writeEmf } from "./write-emf.js";
