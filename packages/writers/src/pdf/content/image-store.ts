import {
  type Context,
  type Image,
  type ImageItem,
  type Matrix,
  POINTS_PER_INCH,
  pause,
  remember,
  type Size,
} from "@platen/model/internal";
import type { PackedImage } from "@platen/raster/internal";
import { unlessDamaged } from "../../damaged-picture.js";
import { fingerprint, type PdfFile } from "../file/pdf-file.js";
import type { Dictionary, Ref, Value } from "../file/syntax.js";
import type { PdfOptions } from "../options.js";

/** A picture with the settings that it is stored with. One picture may have several variants. */
interface Variant {
  ref: Ref;
  image: Image;
  identity: string;
  smooth: boolean;
  reducedTo?: Size;
}

const COLOR_SPACES = {
  gray: { name: "DeviceGray", components: 1 },
  rgb: { name: "DeviceRGB", components: 3 },
  cmyk: { name: "DeviceCMYK", components: 4 },
};
/** Replaces a damaged picture, because the page's content already refers to its object. */
const BLANK_FORM = { Type: "XObject", Subtype: "Form", BBox: [0, 0, 1, 1], Resources: {} };
const CUT_SHORT = "A picture is cut short, so part of it may be blank.";
const FAX_GROUP_4 = -1;
const PNG_PREDICTORS = 15;
/** Downsampling by less than this factor loses more quality than it saves bytes. */
const LEAST_REDUCTION = 1.1;
const ICC = { versionOffset: 8, newestInPdfa1: 2, newestInPdf17: 4 };

/** The pictures of one file, each stored once. */
export class ImageStore {
  /** By the bytes and not by the image, because all the pages of a TIFF file share them. */
  private readonly fingerprints = new WeakMap<Uint8Array, string>();
  private readonly stored = new Map<string, Ref>();
  private waiting: Variant[] = [];
  private hasLossyPhoto = false;

  constructor(
    private readonly file: PdfFile,
    private readonly options: PdfOptions,
    private readonly context: Context,
  ) {}

  /**
   * Returns the reference for an item's picture, which `storeNew` writes later. `toPage` maps its unit square
   * to the page.
   */
  refer({ image, pixelated }: ImageItem, toPage: Matrix): Ref {
    const smooth = !pixelated && !this.options.pdfa;
    const reducedTo = this.reducedSize(image, toPage);
    const identity = this.identityOf(image);
    const key = `${identity} ${smooth} ${reducedTo?.width} ${reducedTo?.height}`;
    return remember(this.stored, key, () => {
      const ref = this.file.reserve();
      this.waiting.push({ ref, image, identity, smooth, reducedTo });
      return ref;
    });
  }

  /** Writes the pictures that were first used since the last call. */
  async storeNew(page?: number): Promise<void> {
    const variants = this.waiting;
    if (variants.length === 0) return;
    this.waiting = [];
    // The codecs are loaded only for a document that has a picture.
    const { isLossyPhoto, packPicture } = await import("./pack-picture.js");
    for (const variant of variants) {
      this.hasLossyPhoto ||= isLossyPhoto(variant.image);
      const packed = await unlessDamaged(
        this.context,
        (warn) => packPicture(variant, this.options, { ...this.context, warn }),
        page,
      );
      if (packed?.isCutShort) this.context.warn({ code: "damaged-image", message: CUT_SHORT, page });
      if (packed) this.write(packed, variant.smooth, variant.ref);
      else this.file.addStream(BLANK_FORM, new Uint8Array(), variant.ref);
      await this.file.flush();
      await pause(this.context.signal);
    }
  }

  /** Warns if a quality was given, and no picture could take it. */
  warnOfIdleQuality(): void {
    const { jpegQuality, maxImageDpi } = this.options;
    if (!jpegQuality || maxImageDpi || this.hasLossyPhoto) return;
    const message =
      "The option jpegQuality had no effect: it is for pictures that are reduced, and for HEIC, AVIF and lossy WebP photos.";
    this.context.warn({ code: "option-ignored", message, details: { option: "jpegQuality" } });
  }

  private identityOf(image: Image): string {
    const layout = image.kind === "encoded" ? (image.frame ?? 0) : `${image.width}x${image.height}`;
    return `${remember(this.fingerprints, image.bytes, () => fingerprint(image.bytes))} ${layout}`;
  }

  private reducedSize(image: Image, [a, b, c, d]: Matrix): Size | undefined {
    const { maxImageDpi } = this.options;
    if (!maxImageDpi) return undefined;
    const pixelsFor = (points: number, stored: number) =>
      Math.min(stored, Math.max(1, Math.round((points / POINTS_PER_INCH) * maxImageDpi)));
    const width = pixelsFor(Math.hypot(a, b), image.width);
    const height = pixelsFor(Math.hypot(c, d), image.height);
    const reduction = Math.max(image.width / width, image.height / height);
    return reduction >= LEAST_REDUCTION ? { width, height } : undefined;
  }

  private write(image: PackedImage, smooth: boolean, ref?: Ref): Ref {
    const { width, height, bitsPerComponent, alpha } = image;
    const components = image.palette ? 1 : COLOR_SPACES[image.colorSpace].components;
    const dictionary = {
      Type: "XObject",
      Subtype: "Image",
      Width: width,
      Height: height,
      BitsPerComponent: bitsPerComponent,
      ColorSpace: image.encoding.kind === "jpeg2000" ? undefined : this.colorSpace(image),
      Decode: image.inverted ? Array.from({ length: components }, () => [1, 0]).flat() : undefined,
      Interpolate: smooth || undefined,
      SMask: alpha && this.write(alpha, smooth),
      ...filterOf(image, components),
    };
    return this.file.addRawStream(dictionary, image.data, ref);
  }

  private colorSpace({ colorSpace, iccProfile, palette }: PackedImage): Value {
    const { name, components } = COLOR_SPACES[colorSpace];
    const newest = this.options.pdfa === "1b" ? ICC.newestInPdfa1 : ICC.newestInPdf17;
    const profile = (iccProfile?.[ICC.versionOffset] ?? 0) <= newest ? iccProfile : undefined;
    if (iccProfile && !profile) {
      const message = "A picture's colour profile is too new for this kind of PDF, so it is shown as sRGB.";
      this.context.warn({ code: "approximated-content", message });
    }
    const base = profile ? ["ICCBased", this.file.share({ N: components, Alternate: name }, profile)] : name;
    return palette ? ["Indexed", base, palette.length / components - 1, palette] : base;
  }
}

/** The entries that say how a picture's data is encoded. */
export function filterOf(
  { encoding, width, height, bitsPerComponent }: PackedImage,
  colors: number,
): Dictionary {
  switch (encoding.kind) {
    case "jpeg":
      return { Filter: "DCTDecode" };
    case "jpeg2000":
      return { Filter: "JPXDecode", SMaskInData: 1, BitsPerComponent: undefined };
    case "flate": {
      const rows = { Colors: colors, BitsPerComponent: bitsPerComponent, Columns: width };
      return { Filter: "FlateDecode", DecodeParms: { Predictor: PNG_PREDICTORS, ...rows } };
    }
    case "ccitt":
      return { Filter: "CCITTFaxDecode", DecodeParms: { K: FAX_GROUP_4, Columns: width, Rows: height } };
  }
}
