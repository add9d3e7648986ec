export { callbackKey, checkValidity, type SigningKey } from "./key.js";
export { listSignatures, type SignatureInfo } from "./list-signatures.js";
export { openPkcs12 } from "./pkcs12.js";
export type { Authority } from "./sign-pdf.js";
export { canSignInPlace, signPdf } from "./sign-pdf.js";
