export { writeJpeg, writePng, writeTiff, writeWebp } from "./write-image.js";
