import { gunzipped } from "@platen/containers/internal";
import {
  type Context,
  type Graphic,
  isMissingDependency,
  messageOf,
  type OpenPicture,
  PlatenError,
  POINTS_PER_CSS_PIXEL,
  placePicture,
  type Rect,
  type Sides,
} from "@platen/model/internal";
import type { PictureFill } from "@platen/model/internal-shape";
import { imageFormatOf } from "@platen/raster/internal-format";

let raster: Promise<typeof import("@platen/raster")> | undefined;
const opened = new WeakMap<Uint8Array, Promise<OpenPicture | undefined>>();

/**
 * Opens a bitmap, EMF, WMF or SVG file, and caches the result by array. If it is damaged, this warns and
 * returns undefined.
 */
export function openPicture(bytes: Uint8Array, context: Context): Promise<OpenPicture | undefined> {
  let picture = opened.get(bytes);
  if (!picture) {
    picture = decode(bytes, context).catch((error) => {
      if (error instanceof PlatenError && error.code === "aborted") throw error;
      if (isMissingDependency(error)) throw error;
      context.warn({ code: "damaged-image", message: `A picture is left out: ${messageOf(error)}.` });
      return undefined;
    });
    opened.set(bytes, picture);
  }
  return picture;
}

/** Loads a picture's bytes. It must return the same array each time, and must warn if the file is missing. */
export type PictureLoader = () => Uint8Array | undefined | Promise<Uint8Array | undefined>;

/** A fill whose file is loaded and decoded only when it is drawn. */
export function pictureFill(load: PictureLoader): PictureFill {
  return {
    kind: "picture",
    async open(context) {
      const bytes = await load();
      return bytes && openPicture(bytes, context);
    },
  };
}

async function decode(stored: Uint8Array, context: Context): Promise<OpenPicture> {
  const bytes = gunzipped(stored, context.limits);
  if (imageFormatOf(bytes)) {
    raster ??= import("@platen/raster");
    const image = (await raster).imageFromBytes(bytes);
    return { image, width: image.width * POINTS_PER_CSS_PIXEL, height: image.height * POINTS_PER_CSS_PIXEL };
  }
  const opening = Buffer.from(bytes.subarray(0, 64)).toString("latin1");
  if (/^[\s\0\xbb\xbf\xef\xfe\xff]*</.test(opening)) {
    const { drawSvg } = await import("@platen/svg");
    return drawSvg(bytes, context);
  }
  const { drawMetafile } = await import("@platen/metafile");
  return drawMetafile(bytes, context);
}

/** Converts an embedded picture of any format to a graphic of a drawing. */
export async function embeddedPicture(
  bytes: Uint8Array,
  rect: Rect,
  context: Context,
  crop?: Sides<number>,
): Promise<Graphic | undefined> {
  const picture = await openPicture(bytes, context);
  if (!picture) return undefined;
  if ("image" in picture) return { kind: "picture", image: picture.image, rect, crop };
  return { kind: "art", items: [placePicture(picture, rect, crop)] };
}
