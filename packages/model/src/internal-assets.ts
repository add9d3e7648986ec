export { ASSETS_FOLDER, type Assets, assetsOf, findPackage, VENDOR_FOLDER } from "./operation/assets.js";
