// For Platen's own packages, which pin each other exactly. Anything here may change in any release.
export { isLocalQueue } from "./jobs/job-queue.js";
export { WEBHOOK_OPTIONS } from "./jobs/webhook.js";
