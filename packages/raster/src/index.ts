export { decodeImage, type LoadedImage, loadImage } from "./decode.js";
export { type EncodeOptions, encodeImage, encodeTiffPages } from "./encode.js";
export { imageFormatOf } from "./format.js";
export type { ColorSpace, Resolution } from "./header/header.js";
export {
  fixResolution,
  type ImageInfo,
  imageFromBytes,
  imageInfo,
  type LoadOptions,
  printedSize,
} from "./info.js";
export { type Orientation, orientationMatrix } from "./orientation.js";
export { packImage } from "./pack/pack.js";
export type { PackedEncoding, PackedImage, PackOptions } from "./pack/packed-image.js";
export { withChannels } from "./pixels/channels.js";
export { resizeImage } from "./pixels/resize.js";
export { getResolutionDefaults, type ResolutionOptions, setResolutionDefaults } from "./resolution/fix.js";
export { rewriteResolution } from "./resolution/rewrite.js";
export { verifyImage } from "./verify.js";
export { toWebImage } from "./web-image.js";
