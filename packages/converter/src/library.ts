export { type Cache, type CachePolicy, openCache } from "@platen/cache";
export type { CachedDocument } from "./documents/document.js";
export type { DownloadOptions } from "./documents/download.js";
export { type CacheInfo, type DocumentData, DocumentFactory } from "./documents/factory.js";
export type {
  AccessOptions,
  DocumentFactoryOptions,
  NewDocumentOptions,
  VirtualDocumentOptions,
} from "./documents/options.js";
export type { DocumentPage, PageImageOptions, PageTextOptions } from "./documents/page.js";
export type { JobConverterOptions, JobData } from "./jobs/job-data.js";
export { type PreparedJob, StatusJobRunner, type StatusJobRunnerOptions } from "./jobs/runner.js";
export {
  abortJob,
  deleteJob,
  type JobState,
  type JobStatus,
  listJobs,
  queryJobStatus,
} from "./jobs/status.js";
export { inThisThread } from "./work/in-this-thread.js";
export type {
  DocumentStructure,
  PackedOutput,
  PageWords,
  PlainConvertOptions,
  RunnerSettings,
  StoredMetadata,
  WorkHooks,
  WorkRunner,
} from "./work/work.js";
