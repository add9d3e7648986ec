import { type Context, type Image, translation } from "@platen/model";
import { unlessDamaged } from "../damaged-picture.js";
import type { ArtPart, PicturePart } from "./drawing-parts.js";

/** A picture in a form that every version of Word shows. A metafile's size is in points. */
export interface MediaFile {
  format: "png" | "jpeg" | "emf";
  bytes: Uint8Array;
  width: number;
  height: number;
}

/** The resolution is modest because a metafile stores its bitmaps uncompressed. */
const METAFILE_DPI = 200;

/** Encodes each picture once. The codecs load only for a document that needs them. */
export class MediaStore {
  private readonly files = new Map<Image, MediaFile | undefined>();

  constructor(private readonly context: Context) {}

  fileOf(part: PicturePart | ArtPart): Promise<MediaFile | undefined> {
    return part.kind === "picture" ? this.bitmap(part.image) : this.metafile(part);
  }

  async bitmap(image: Image): Promise<MediaFile | undefined> {
    if (!this.files.has(image)) {
      const { toWebImage } = await import("@platen/raster/internal");
      const { limits, engine, signal } = this.context;
      const web = await unlessDamaged(this.context, (warn) =>
        toWebImage(image, limits, warn, { portable: engine === "multiplatform", signal }),
      );
      this.files.set(image, web && { ...web, format: web.format === "jpeg" ? "jpeg" : "png" });
    }
    return this.files.get(image);
  }

  private async metafile({ items, rect: { x, y, width, height } }: ArtPart): Promise<MediaFile> {
    const { writeEmf } = await import("../emf/write-emf.js");
    const page = {
      width,
      height,
      items: [{ kind: "group" as const, items, transform: translation(-x, -y) }],
    };
    const bytes = await writeEmf(page, { effectDpi: METAFILE_DPI, maxImageDpi: METAFILE_DPI }, this.context);
    return { format: "emf", bytes, width, height };
  }
}
