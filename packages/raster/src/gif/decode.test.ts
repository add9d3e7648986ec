import sharp from "sharp";
import { expect, test } from "vitest";
import { inSharp, same, samplePixels } from "../testing/pictures.js";
import { decodeSimpleGif } from "./decode.js";

test.for([
  { channels: 3, colours: 2, progressive: false, width: 9 },
  { channels: 3, colours: 256, progressive: true, width: 400 },
  { channels: 4, colours: 16, progressive: false, width: 400 },
  { channels: 4, colours: 256, progressive: true, width: 37 },
] as const)("a GIF of %o decodes as in sharp", async ({ channels, width, ...options }) => {
  const file = await inSharp(samplePixels(channels, width, 131))
    .gif({ ...options, effort: 1 })
    .toBuffer();
  const ours = decodeSimpleGif(file);
  expect(ours).toMatchObject({ width, height: 131 });
  expect(same(ours?.bytes ?? new Uint8Array(), await sharp(file).raw().toBuffer())).toBe(true);
});

test("a GIF that is cut short is left to sharp", async () => {
  const file = await inSharp().gif().toBuffer();
  expect(decodeSimpleGif(file.subarray(0, -20))).toBeUndefined();
});
