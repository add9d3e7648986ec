// For Platen's own packages, which pin each other exactly. Anything here may change in any release.

export { BATES_OPTIONS, FIT_OPTIONS, STAMP_OPTIONS } from "@platen/edit/internal-arrange";
export { checkDelivery, type Delivery, deliver } from "./documents/deliver.js";
export { DOWNLOAD_OPTIONS, type Download, type DownloadRequest, download } from "./documents/download.js";
export { JOB_CONVERTER_OPTIONS, JOB_DATA } from "./jobs/job-data.js";
export { hasDied, type Owner, thisProcess } from "./jobs/owner.js";
export { publicMessage, withoutPrivateCause } from "./jobs/public-cause.js";
export { PAGE_EDIT_OPTIONS } from "./options.js";
