// For the command, whose start must stay small. Anything here may change in any release.
export { containerQuota, poolSize } from "./pool/size.js";
