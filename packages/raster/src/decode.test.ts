import { readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "@platen/model";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { needs, run, scratchFile } from "#testing/judges.js";
import { decodeImage, imageFromBytes, loadImage, resizeImage } from "./index.js";
import { withChannels } from "./internal.js";
import { inSharp, same, samplePixels } from "./testing/pictures.js";

describe("PNG", () => {
  test.each([
    { adaptiveFiltering: true },
    { progressive: true, adaptiveFiltering: true },
    { palette: true },
    { palette: true, colours: 4, progressive: true },
  ])("with %o decodes as libpng does", async (options) => {
    const file = await inSharp(samplePixels(4)).png(options).toBuffer();
    const { bytes } = withChannels(await loadImage(file), 4);
    expect(same(bytes, await sharp(file).ensureAlpha().raw().toBuffer())).toBe(true);
  });

  test("in Display P3 comes out in sRGB", async () => {
    const red = {
      kind: "pixels",
      channels: 3,
      width: 1,
      height: 1,
      bytes: Uint8Array.of(200, 30, 30),
    } as const;
    const file = await inSharp(red).withIccProfile("p3").png().toBuffer();
    expect([...(await loadImage(file)).bytes]).toEqual(
      [200, 30, 30].map((value) => expect.closeTo(value, -0.7)),
    );
  });

  test("is refused past the pixel limit", async () => {
    const image = imageFromBytes(await inSharp().png().toBuffer());
    await expect(decodeImage(image, { ...DEFAULT_LIMITS, pixels: 100 })).rejects.toMatchObject({
      code: "limit-exceeded",
    });
  });
});

describe("BMP", () => {
  /** A file of two by two pixels. `table` is its palette or its masks. */
  function bmp(bits: number, compression: number, table: number[], data: number[], height = 2): Uint8Array {
    const dataOffset = 54 + 4 * table.length;
    const words = [0, 0, dataOffset, 40, 2, height, 1 | (bits << 16), compression, 0, 0, 0, 0, 0, ...table];
    return Buffer.concat([Buffer.from("BM"), Buffer.from(Int32Array.from(words).buffer), Buffer.from(data)]);
  }
  const [RED, BLUE] = [0xff0000, 0x0000ff];

  test.each([
    ["1 bit, from the bottom", bmp(1, 0, [RED, BLUE], [0xc0, 0, 0, 0, 0x40, 0, 0, 0])],
    ["4 bits, from the top", bmp(4, 0, [RED, BLUE], [0x01, 0, 0, 0, 0x11, 0, 0, 0], -2)],
    ["runs of 8 bits", bmp(8, 1, [RED, BLUE], [2, 1, 0, 0, 1, 0, 1, 1, 0, 1])],
    ["runs of 4 bits", bmp(4, 2, [RED, BLUE], [2, 0x11, 0, 0, 2, 0x01, 0, 1])],
    ["5-6-5 masks", bmp(16, 3, [0xf800, 0x07e0, 0x001f], [0x1f, 0, 0x1f, 0, 0, 0xf8, 0x1f, 0])],
  ])("of %s", async (_, file) => {
    expect([...(await loadImage(file)).bytes]).toEqual([255, 0, 0, 0, 0, 255, 0, 0, 255, 0, 0, 255]);
  });
});

test("a TIFF with each channel in tiles of its own", async (context) => {
  needs(context, "tiffcp");
  const plain = scratchFile("plain.tif", await inSharp().tiff({ compression: "none" }).toBuffer());
  run("tiffcp", "-p", "separate", "-t", "-w", "16", "-l", "16", plain, `${plain}.tiled`);
  expect(same((await loadImage(readFileSync(`${plain}.tiled`))).bytes, samplePixels(3).bytes)).toBe(true);
});

test("a lossless JPEG 2000 file", async (context) => {
  needs(context, "opj_compress");
  const png = scratchFile("plain.png", await inSharp().png().toBuffer());
  run("opj_compress", "-n", "2", "-i", png, "-o", `${png}.jp2`);
  expect(same((await loadImage(readFileSync(`${png}.jp2`))).bytes, samplePixels(3).bytes)).toBe(true);
});

test("shrinking takes no colour from transparent pixels", () => {
  const bytes = Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 0);
  const shrunk = resizeImage(
    { kind: "pixels", channels: 4, width: 2, height: 1, bytes },
    { width: 1, height: 1 },
  );
  expect([...shrunk.bytes]).toEqual([255, 0, 0, 128]);
});

test("a large JPEG 2000 picture is decoded on a thread, which an abort ends", async (context) => {
  needs(context, "opj_compress");
  const raw = { width: 1100, height: 1000, channels: 3 } as const;
  const pixels = Buffer.alloc(raw.width * raw.height * raw.channels, "abc");
  const png = scratchFile("large.png", await sharp(pixels, { raw }).png().toBuffer());
  run("opj_compress", "-i", png, "-o", `${png}.jp2`);
  const aborter = new AbortController();
  const decode = () =>
    decodeImage(imageFromBytes(readFileSync(`${png}.jp2`)), undefined, undefined, aborter.signal);
  expect(pixels.equals((await decode()).bytes)).toBe(true);
  setImmediate(() => aborter.abort());
  await expect(decode()).rejects.toMatchObject({ code: "aborted" });
});
