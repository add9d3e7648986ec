import { DEFAULT_LIMITS } from "@platen/model";
import { encodeImage, imageFromBytes } from "@platen/raster";
import { expect, test } from "vitest";
import { context } from "../testing/pdf.js";
import { packPicture } from "./pack-picture.js";

async function logo(identity) {
  const bytes = Uint8Array.from({ length: 64 * 64 * 4 }, (_, index) => (index * index) % 251);
  const file = await encodeImage({ kind: "pixels", channels: 4, width: 64, height: 64, bytes }, "png");
  return { image: imageFromBytes(file), identity };
}

test("a picture that recurs is packed alike, whatever became of the first result", async () => {
  const picture = await logo("recurring");
  const first = await packPicture(picture, {}, context);
  const expected = [[...first.data], [...first.alpha.data]];
  for (let use = 0; use < 2; use++) {
    const { data, alpha } = use === 0 ? first : await packPicture(picture, {}, context);
    data.fill(0);
    alpha.data.fill(0);
  }
  const last = await packPicture(picture, {}, context);
  expect([[...last.data], [...last.alpha.data]]).toEqual(expected);
});

test("a picture that recurs still obeys each document's PDF/A level and limits", async () => {
  const picture = await logo("obedient");
  expect((await packPicture(picture, {}, context)).alpha).toBeDefined();
  expect((await packPicture(picture, { pdfa: "1b" }, context)).alpha).toBeUndefined();
  const strict = { ...context, limits: { ...DEFAULT_LIMITS, pixels: 100 } };
  await expect(packPicture(picture, {}, strict)).rejects.toMatchObject({ code: "limit-exceeded" });
});

test("a damaged picture warns in every document", async () => {
  const picture = await logo("damaged");
  const { bytes } = picture.image;
  // This is the last byte of the pixel data's checksum.
  bytes[bytes.length - 13] ^= 1;
  const codes = [];
  const watching = { ...context, warn: ({ code }) => codes.push(code) };
  for (let use = 0; use < 2; use++) await packPicture(picture, {}, watching);
  expect(codes).toEqual(["damaged-image", "damaged-image"]);
});
