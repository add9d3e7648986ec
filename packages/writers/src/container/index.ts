export { ByteWriter } from "./byte-writer.js";
export { writeCompoundFile } from "./compound-file.js";
export { ZipWriter } from "./zip-writer.js";
