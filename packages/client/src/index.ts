export { PlatenClient } from "./client.js";
export { type CallOptions, type ClientOptions, ServiceError } from "./connection.js";
export type { Documents, UploadOptions } from "./documents.js";
export type { Jobs } from "./jobs.js";
export type * from "./types.js";
