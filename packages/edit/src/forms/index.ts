export { type PdfProperties, readProperties } from "../objects/properties.js";
export { editForm, listFields } from "./edit-form.js";
export type { FieldInfo } from "./fields.js";
