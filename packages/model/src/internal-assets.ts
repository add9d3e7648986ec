export {
  ASSETS_FOLDER,
  ASSETS_MANIFEST,
  type Assets,
  assetsOf,
  BUILD,
  findPackage,
} from "./operation/assets.js";
export { askThread } from "./operation/side-threads.js";
