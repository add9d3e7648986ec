// The only file that knows zxing-wasm.

import type { PixelImage, Point } from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import { withChannels } from "@platen/raster/internal";
import type { ReadInputBarcodeFormat } from "zxing-wasm/reader";
import type { BarcodeKind } from "./barcode.js";

/** A barcode in a picture. */
export interface Sighting {
  value: string;
  kind: BarcodeKind;
  corners: Point[];
}

/** The symbologies that are searched for. Each includes its variants, such as Micro QR Code. */
const SYMBOLOGIES: Partial<Record<ReadInputBarcodeFormat, BarcodeKind>> = {
  Aztec: "aztec",
  Codabar: "codabar",
  Code39: "code-39",
  Code93: "code-93",
  Code128: "code-128",
  DataMatrix: "data-matrix",
  DataBar: "databar",
  EANUPC: "ean-13",
  ITF: "itf",
  PDF417: "pdf417",
  QRCode: "qr-code",
};
const VARIANTS: Partial<Record<string, BarcodeKind>> = { EAN8: "ean-8", UPCE: "upc-e" };

/** A 1-D code must read the same on this many scan lines. With zxing's 2, text and noise are taken for codes. */
const LEAST_SCAN_LINES = 4;

let loaded: Promise<typeof import("zxing-wasm/reader")> | undefined;

async function load() {
  const assets = assetsOf("@platen/ocr", import.meta.url, "barcodes");
  // Unless it is given its binary, the package downloads it.
  const wasmBinary = new Uint8Array(assets.read("zxing-wasm/dist/reader/zxing_reader.wasm")).buffer;
  const zxing = assets.load<typeof import("zxing-wasm/reader")>("zxing-wasm/reader");
  await zxing.prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
  return zxing;
}

/** Finds the 2-D codes at any angle, and the 1-D codes that lie roughly along either side of the picture. */
export async function decode(gray: PixelImage): Promise<Sighting[]> {
  loaded ??= load();
  const { readBarcodes } = await loaded;
  const { width, height, bytes } = withChannels(gray, 4);
  const data = new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, bytes.length);
  const results = await readBarcodes({ width, height, data } as Parameters<typeof readBarcodes>[0], {
    formats: Object.keys(SYMBOLOGIES) as ReadInputBarcodeFormat[],
    minLineCount: LEAST_SCAN_LINES,
    textMode: "Plain",
  });
  return results.flatMap(({ text, format, symbology, position }) => {
    const kind = VARIANTS[format] ?? SYMBOLOGIES[symbology];
    return kind ? { value: text, kind, corners: Object.values(position) } : [];
  });
}
