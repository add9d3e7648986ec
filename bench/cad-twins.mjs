// Compares the first page of a drawing with that of the same drawing saved in other formats.
// Usage: node bench/cad-twins.mjs plan.dxf plan.dwg [more.dwg ...]
import { basename } from "node:path";
import { convert } from "../packages/converter/dist/index.js";
import { DEFAULT_LIMITS } from "../packages/model/dist/index.js";
import { decodeImage, imageFromBytes } from "../packages/raster/dist/index.js";

const DPI = 300;
/** Of 255, in any channel. */
const NOTICEABLE = 32;

async function pixelsOf(file) {
  const { bytes } = await convert(file, { to: "png", writerOptions: { dpi: DPI }, pages: "1" });
  return decodeImage(imageFromBytes(bytes), DEFAULT_LIMITS);
}

/** The share of pixels that differ, among those that have ink in either picture. */
function difference(first, second) {
  if (first.width !== second.width || first.height !== second.height) return 1;
  const { channels } = first;
  let inked = 0;
  let differing = 0;
  for (let start = 0; start < first.bytes.length; start += channels) {
    let darkest = 255;
    let widestGap = 0;
    for (let index = start; index < start + channels; index++) {
      darkest = Math.min(darkest, first.bytes[index], second.bytes[index]);
      widestGap = Math.max(widestGap, Math.abs(first.bytes[index] - second.bytes[index]));
    }
    if (darkest < 255 - NOTICEABLE) inked++;
    if (widestGap > NOTICEABLE) differing++;
  }
  return differing / inked;
}

const [original, ...twins] = process.argv.slice(2);
const reference = await pixelsOf(original);
for (const twin of twins) {
  const share = difference(reference, await pixelsOf(twin));
  console.log(`${basename(twin)}: ${(share * 100).toFixed(2)}% of inked pixels differ`);
}
