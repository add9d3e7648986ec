// For Platen's own packages, which pin each other exactly. Anything here may change in any release.
export { checkConvertOptions } from "./convert.js";
export { explain } from "./failures.js";
export { fileIdentity } from "./output/file-identity.js";
export { removeDrafts } from "./output/file-target.js";
export { readAnnotations } from "./pipeline/annotate.js";
export { timedOut } from "./time-limit.js";
export { adoptSettings, captureSettings, checkSigner, type ThreadSettings } from "./work/thread-settings.js";
export type { ResultOf, Work } from "./work/work.js";
