import type loadCodec from "@cornerstonejs/codec-openjpeg/decodewasmjs";
import { damaged } from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import type { OnDamage } from "../damage.js";
import { asBuffer } from "../header/field-reader.js";
import { COMPONENTS } from "../header/header.js";
import { readJpeg2000Header } from "../header/jpeg2000.js";
import type { Samples } from "../pixels/samples.js";

const assets = assetsOf("@platen/raster", import.meta.url, "images");

export async function decodeJpeg2000(file: Uint8Array, onDamage: OnDamage): Promise<Samples> {
  const binary = assets.path("@cornerstonejs/codec-openjpeg/dist/openjpegwasm_decode.wasm");
  const load = assets.load<typeof loadCodec>("@cornerstonejs/codec-openjpeg/decodewasmjs");
  // Each picture gets a new WebAssembly instance, so that its memory is freed afterwards.
  const print = (line: string) => /\[ERROR\]/.test(line) && onDamage();
  const { J2KDecoder } = await load({ print, printErr: print, locateFile: () => binary });
  const decoder = new J2KDecoder();
  try {
    decoder.getEncodedBuffer(file.length).set(file);
    decoder.decode();
  } catch (error) {
    throw damaged("the JPEG 2000 picture cannot be decoded", error);
  }
  const { width, height, bitsPerSample, componentCount } = decoder.getFrameInfo();
  const decoded = asBuffer(decoder.getDecodedBuffer());
  if (decoded.length === 0) throw damaged("the JPEG 2000 picture cannot be decoded");

  const scale = 255 / (2 ** bitsPerSample - 1);
  const bytes = new Uint8Array(width * height * componentCount);
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = Math.round((bitsPerSample > 8 ? decoded.readUInt16LE(2 * at) : (decoded[at] ?? 0)) * scale);
  }
  const { colorSpace } = readJpeg2000Header(file);
  return {
    width,
    height,
    colorSpace,
    hasAlpha: componentCount > COMPONENTS[colorSpace],
    bitsPerComponent: 8,
    bytes,
  };
}
