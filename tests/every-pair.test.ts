import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { convert, OUTPUT_FORMATS } from "../packages/converter/src/index.js";
import { DEFAULT_LIMITS } from "../packages/model/src/index.js";
import { decodeImage, imageFromBytes } from "../packages/raster/src/index.js";
import { PICTURE_SAMPLES, TEXT_SAMPLES, WORD } from "./samples.js";

const PICTURES = ["png", "jpeg", "webp", "tiff"];
const READ_AS_THEY_ARE = ["html", "markdown", "text", "csv", "alto", "mobi"];

/** The outside judges have their own tests; here each output is read the quickest way that shows its words. */
async function textIn(format, bytes) {
  if (READ_AS_THEY_ARE.includes(format)) return strFromU8(bytes);
  if (format === "epub" || format === "xps")
    return Object.values(unzipSync(bytes))
      .map((part) => strFromU8(part))
      .join("");
  return strFromU8((await convert(bytes, { to: "text" })).bytes);
}

async function hasInk(bytes) {
  const pixels = await decodeImage(imageFromBytes(bytes), DEFAULT_LIMITS);
  return pixels.bytes.some((value) => value < 200) && pixels.bytes.some((value) => value > 200);
}

const write = (input, name, to) =>
  convert(input, { name, to, writerOptions: PICTURES.includes(to) ? { dpi: 72 } : {} });

test.for(Object.keys(TEXT_SAMPLES))("the words of %s arrive in every format", async (extension) => {
  const input = await TEXT_SAMPLES[extension]();
  const lost = [];
  for (const { name } of OUTPUT_FORMATS) {
    const { bytes } = await write(input, `sample.${extension}`, name);
    const arrived = PICTURES.includes(name)
      ? await hasInk(bytes)
      : (await textIn(name, bytes)).includes(WORD);
    if (!arrived) lost.push(name);
  }
  expect(lost).toEqual([]);
});

test.for(Object.keys(PICTURE_SAMPLES))(
  "a picture in %s shows in every format that can be read back",
  async (extension) => {
    const input = await PICTURE_SAMPLES[extension]();
    const lost = [];
    for (const { name } of OUTPUT_FORMATS) {
      const { bytes } = await write(input, `sample.${extension}`, name);
      const showsPictures = [...PICTURES, "pdf", "docx", "doc", "rtf", "svg", "emf", "ltd"].includes(name);
      if (showsPictures && !(await hasInk((await write(bytes, "output", "png")).bytes))) lost.push(name);
    }
    expect(lost).toEqual([]);
  },
);
