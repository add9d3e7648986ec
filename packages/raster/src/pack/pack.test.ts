import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { DEFAULT_LIMITS } from "@platen/model";
import { runAtOnce } from "@platen/model/internal";
import { expect, test } from "vitest";
import { needs, run, scratchFile } from "#testing/judges.js";
import { encodeImage, imageFromBytes } from "../index.js";
import { type PackedImage, packImage, withChannels } from "../internal.js";
import { unfilter } from "../png/filters.js";
import { inSharp, samplePixels } from "../testing/pictures.js";

function samplesIn({ data, width, height }: PackedImage, pixelBytes: number): Uint8Array {
  return runAtOnce(unfilter(inflateSync(data), width * pixelBytes, height, pixelBytes));
}

test("a JPEG is packed as it is, with its profile", async () => {
  const file = await inSharp().withIccProfile("p3").jpeg().toBuffer();
  const packed = await packImage(imageFromBytes(file));
  expect(packed.data).toBe(file);
  expect(packed.iccProfile?.length).toBeGreaterThan(128);
});

test("a CMYK JPEG is marked inverted, or converted where CMYK is barred", async () => {
  const image = imageFromBytes(await inSharp().toColourspace("cmyk").jpeg().toBuffer());
  expect(await packImage(image)).toMatchObject({ colorSpace: "cmyk", inverted: true });
  expect(await packImage(image, DEFAULT_LIMITS, { cmyk: false })).toMatchObject({ colorSpace: "rgb" });
});

test("a PNG with alpha is split into colour and mask without loss", async () => {
  const { bytes } = samplePixels(4);
  const packed = await packImage(
    imageFromBytes(await inSharp(samplePixels(4)).png({ adaptiveFiltering: true }).toBuffer()),
  );
  expect(samplesIn(packed, 3)).toEqual(bytes.filter((_, at) => at % 4 !== 3));
  expect(packed.alpha && samplesIn(packed.alpha, 1)).toEqual(bytes.filter((_, at) => at % 4 === 3));
});

test.for([false, true])("a PNG of several bands is parted without loss (portable: %s)", async (portable) => {
  const size = { width: 701, height: 1600 };
  // Some rows repeat, and only the last pixel is not opaque.
  const bytes = new Uint8Array(size.width * size.height * 4).map((_, at) =>
    at % 4 === 3 ? 255 : (at % (size.width * 4)) * Math.floor(at / (size.width * 4 * 3)),
  );
  bytes[bytes.length - 1] = 7;
  const file = await encodeImage({ kind: "pixels", channels: 4, ...size, bytes }, "png", { portable });
  const packed = await packImage(imageFromBytes(file), DEFAULT_LIMITS, { portable });
  const plane = (isAlpha) => bytes.filter((_, at) => (at % 4 === 3) === isAlpha);
  expect(Buffer.compare(samplesIn(packed, 3), plane(false))).toBe(0);
  expect(Buffer.compare(samplesIn(packed.alpha, 1), plane(true))).toBe(0);
});

test("a fully opaque alpha channel is dropped", async () => {
  const file = await inSharp(withChannels(samplePixels(3), 4))
    .png()
    .toBuffer();
  expect((await packImage(imageFromBytes(file))).alpha).toBeUndefined();
});

test("a 16-bit TIFF keeps its depth", async () => {
  const file = await inSharp().toColourspace("rgb16").tiff({ compression: "lzw" }).toBuffer();
  const packed = await packImage(imageFromBytes(file));
  expect(packed.bitsPerComponent).toBe(16);
  expect(samplesIn(packed, 6).filter((_, at) => at % 2 === 0)).toEqual(samplePixels(3).bytes);
});

test("a fax page is packed as its own strip", async () => {
  const file = await encodeImage(samplePixels(1), "tiff", { bitsPerPixel: 1 });
  const { encoding, data } = await packImage(imageFromBytes(file));
  expect(encoding).toMatchObject({ kind: "ccitt" });
  expect(data.buffer).toBe(file.buffer);
});

test("a Group 3 fax is recoded as Group 4, which viewers cannot lose their place in", async (context) => {
  needs(context, "tiffcp");
  const group4 = await encodeImage(samplePixels(1), "tiff", { bitsPerPixel: 1 });
  const path = scratchFile("fax.tif", group4);
  run("tiffcp", "-c", "g3:2d:fill", "-f", "lsb2msb", path, `${path}.g3`);
  const { data } = await packImage(imageFromBytes(readFileSync(`${path}.g3`)));
  expect(Buffer.from(group4).includes(Buffer.from(data))).toBe(true);
});

test("grey pixels that are all black or white are packed at one bit each", async () => {
  const pixels = (...levels: number[]) =>
    ({ kind: "pixels", channels: 1, width: 2, height: 1, bytes: Uint8Array.from(levels) }) as const;
  expect(await packImage(pixels(0, 255))).toMatchObject({ bitsPerComponent: 1, encoding: { kind: "ccitt" } });
  expect(await packImage(pixels(0, 254))).toMatchObject({ bitsPerComponent: 8 });
});

test("an alpha that is all or nothing is packed at one bit a pixel", async () => {
  const bytes = Uint8Array.of(9, 9, 9, 255, 9, 9, 9, 0);
  const { alpha } = await packImage({ kind: "pixels", channels: 4, width: 2, height: 1, bytes });
  expect(alpha).toMatchObject({ bitsPerComponent: 1, encoding: { kind: "ccitt" } });
});

test("a PNG whose checksum is wrong is decoded, which finds out whether its pixels are damaged", async () => {
  const file = await inSharp(samplePixels(3)).png().toBuffer();
  const withFlipped = (at) => imageFromBytes(file.map((byte, index) => (index === at ? ~byte : byte)));
  const lastOfChecksum = file.indexOf("IEND") - 5;
  expect(samplesIn(await packImage(withFlipped(lastOfChecksum)), 3)).toEqual(samplePixels(3).bytes);
  await expect(packImage(withFlipped(file.indexOf("IDAT") + 40))).rejects.toThrow("damaged");
});
