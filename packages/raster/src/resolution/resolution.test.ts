import sharp from "sharp";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  fixResolution,
  getResolutionDefaults,
  imageInfo,
  loadImage,
  type ResolutionOptions,
  rewriteResolution,
  setResolutionDefaults,
} from "../index.js";
import { inSharp, same, samplePixels } from "../testing/pictures.js";

function fixed(width: number, height: number, dpi?: number, options?: ResolutionOptions): number | undefined {
  return fixResolution({ width, height, resolution: dpi ? { x: dpi, y: dpi } : undefined }, options)
    .resolution?.x;
}

describe("resolution fixing", () => {
  test.each([
    ["a photo", 3000, 4000, 72, 364],
    ["another photo", 3042, 4032, 72, 367],
    ["a photo that fits sideways", 4000, 3000, 72, 364],
    ["a scan tagged 1 dpi", 2550, 3300, 1, 300],
    ["a photo with no tag", 3000, 4000, undefined, 364],
    ["a large scan that is believed", 9000, 9000, 300, 300],
    ["a small picture, never enlarged", 100, 100, 72, 72],
  ])("%s: %i by %i at %s gets %i", (_, width, height, dpi, expected) => {
    expect(fixed(width, height, dpi)).toBe(expected);
  });

  test("leaves a fax that is fine along one axis", () => {
    expect(
      fixResolution({ width: 9000, height: 9000, resolution: { x: 204, y: 90 } }).isCorrectedResolution,
    ).toBe(false);
  });

  test("takes a page in millimetres, and is off at a minimum of 0", () => {
    expect(fixed(3000, 4000, 72, { pageWidth: 210, pageHeight: 297, unit: "millimetre" })).toBe(363);
    expect(fixed(3000, 4000, 72, { unit: "millimetre" })).toBe(364);
    expect(fixed(3000, 4000, 72, { minResolution: 0 })).toBe(72);
  });

  test("follows the global defaults, which an operation's own options outrank", () => {
    const before = getResolutionDefaults();
    onTestFinished(() => setResolutionDefaults(before));
    setResolutionDefaults({ pageWidth: 3, pageHeight: 4 });
    expect([fixed(3000, 4000, 72), fixed(3000, 4000, 72, { pageHeight: 2 })]).toEqual([1000, 1500]);
  });

  test("is off in information and in loading until asked for", async () => {
    const file = await inSharp(samplePixels(1, 1100, 10))
      .withMetadata({ density: 72 })
      .jpeg()
      .toBuffer();
    const corrected = { resolution: { x: 100, y: 100 }, isCorrectedResolution: true };
    expect(imageInfo(file)).toMatchObject({ resolution: { x: 72, y: 72 }, isCorrectedResolution: false });
    expect(imageInfo(file, { fixResolution: true })).toMatchObject(corrected);
    expect(await loadImage(file, { fixResolution: true })).toMatchObject({ ...corrected, width: 1100 });
  });
});

describe.each(["jpeg", "png", "tiff"] as const)("rewriting the resolution of a %s", (format) => {
  test.each([true, false])("changes no pixel (with EXIF: %s)", async (hasExif) => {
    const file = await (hasExif ? inSharp().withMetadata({ density: 72 }) : inSharp())
      .toFormat(format)
      .toBuffer();
    const rewritten = rewriteResolution(file, { x: 364, y: 364 });
    expect((await sharp(rewritten).metadata()).density).toBe(364);
    expect(same(await sharp(rewritten).raw().toBuffer(), await sharp(file).raw().toBuffer())).toBe(true);
    expect(imageInfo(file).resolution?.x).not.toBe(364);
  });
});
