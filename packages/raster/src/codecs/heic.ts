import { damaged } from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import type decodeFile from "heic-decode";
import { readHeifHeader } from "../header/heif.js";
import { withChannels } from "../pixels/channels.js";
import { type Samples, samplesOf } from "../pixels/samples.js";

const assets = assetsOf("@platen/raster", import.meta.url, "heic");

export async function decodeHeic(file: Uint8Array): Promise<Samples> {
  const decode = assets.load<typeof decodeFile>("heic-decode");
  try {
    const { width, height, data } = await decode({ buffer: file });
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
    const pixels = { kind: "pixels", width, height, channels: 4, bytes } as const;
    return samplesOf(withChannels(pixels, readHeifHeader(file).hasAlpha ? 4 : 3));
  } catch (error) {
    throw damaged("the HEIC picture cannot be decoded", error);
  }
}
