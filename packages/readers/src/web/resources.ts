// What a page links to. The reader never opens a file or a connection: it asks the context.
import { decodeDataUrl, decoderNamed, markedEncoding } from "@platen/containers/internal";
import {
  type Context,
  isMissingDependency,
  messageOf,
  PlatenError,
  POINTS_PER_CSS_PIXEL,
  remember,
  scaling,
} from "@platen/model/internal";
import type { WebPicture } from "@platen/model/internal-web";

const LONGEST_QUOTED_URL = 200;
const LONGEST_REPORTED_URL = 2048;

export class Resources {
  private readonly files = new Map<string, Promise<Uint8Array | undefined>>();
  private readonly pictures = new Map<string, Promise<WebPicture | undefined>>();

  constructor(readonly context: Context) {}

  /** Warns if the file is missing. */
  bytes(url: string): Promise<Uint8Array | undefined> {
    return remember(this.files, url, async () => {
      const address = url.replace(/#.*/s, "");
      const bytes = decodeDataUrl(url) ?? (await this.linked(address));
      if (bytes) return bytes;
      const reason = /^https?:/i.test(url)
        ? "it is remote, and was not fetched"
        : "it is not among the resources";
      this.context.warn({
        code: "missing-resource",
        message: `The linked file "${url.slice(0, LONGEST_QUOTED_URL)}" was left out: ${reason}.`,
        details: { url: address.slice(0, LONGEST_REPORTED_URL) },
      });
      return undefined;
    });
  }

  /** The resources stand for a site, so a path such as `/img/logo.png` may also start from their root. */
  private async linked(url: string): Promise<Uint8Array | undefined> {
    const bytes = await this.context.readResource(url);
    return bytes ?? (/^\/[^/]/.test(url) ? this.context.readResource(`.${url}`) : undefined);
  }

  async styleSheet(url: string): Promise<string | undefined> {
    const bytes = await this.bytes(url);
    if (!bytes) return undefined;
    const declared = /^@charset "([\w-]+)"/.exec(Buffer.from(bytes.subarray(0, 64)).toString("latin1"))?.[1];
    return (
      decoderNamed(markedEncoding(bytes) ?? declared?.replace(/^utf-16.*/i, "utf-8") ?? "utf-8") ??
      new TextDecoder()
    ).decode(bytes);
  }

  picture(url: string): Promise<WebPicture | undefined> {
    return remember(this.pictures, url, async () => {
      const bytes = await this.bytes(url);
      // As in a browser, an SVG that is shown as a picture may link to no further files.
      const picture =
        bytes && (await this.open(bytes, { ...this.context, readResource: async () => undefined }, url));
      return picture && { ...picture, bytes };
    });
  }

  /** Opens a bitmap or an SVG. If it is damaged, this warns and returns nothing. */
  async open(bytes: Uint8Array, context = this.context, url?: string): Promise<WebPicture | undefined> {
    try {
      const { imageFormatOf } = await import("@platen/raster/internal-format");
      if (imageFormatOf(bytes)) return await openBitmap(bytes);
      if (!mayBeSvg(bytes)) throw new PlatenError("unknown-format", "it is neither a bitmap nor an SVG");
      return await openDrawing(bytes, context);
    } catch (error) {
      if (!(error instanceof PlatenError) || error.code === "aborted" || error.code === "limit-exceeded")
        throw error;
      if (isMissingDependency(error)) throw error;
      const what =
        url && !/^data:/i.test(url)
          ? `The picture "${url.slice(0, LONGEST_QUOTED_URL)}"`
          : "A picture in the page";
      context.warn({ code: "damaged-image", message: `${what} was left out: ${messageOf(error)}.` });
      return undefined;
    }
  }
}

/** It starts as XML does in UTF-8 or UTF-16, or as gzip does. */
function mayBeSvg(bytes: Uint8Array): boolean {
  const head = Buffer.from(bytes.subarray(0, 256)).toString("latin1").replaceAll("\0", "");
  return /^[\s\xef\xbb\xbf\xfe\xff]*(<|$)/.test(head) || head.startsWith("\x1f\x8b");
}

async function openBitmap(bytes: Uint8Array): Promise<WebPicture> {
  const { imageFromBytes, imageInfo, orientationMatrix } = await import("@platen/raster");
  const image = imageFromBytes(bytes);
  const { orientation } = imageInfo(bytes);
  const [width, height] = orientation >= 5 ? [image.height, image.width] : [image.width, image.height];
  return {
    width,
    height,
    ratio: width / height,
    fit: "fill",
    item: { kind: "image", image, transform: orientationMatrix(orientation) },
  };
}

async function openDrawing(bytes: Uint8Array, context: Context): Promise<WebPicture> {
  const { drawSvg } = await import("@platen/svg");
  const page = await drawSvg(bytes, context);
  const tag = /<svg\s[^>]*>/.exec(new TextDecoder().decode(bytes))?.[0] ?? "";
  const attribute = (name: string) => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];
  const [width, height] = (["width", "height"] as const).map((name) =>
    /^[^%]*\d[^%]*$/.test(attribute(name) ?? "") ? page[name] / POINTS_PER_CSS_PIXEL : undefined,
  );
  const alignment = attribute("preserveAspectRatio") ?? "";
  const hasViewBox = attribute("viewBox") !== undefined;
  return {
    width,
    height,
    ratio: hasViewBox || (width && height) ? page.width / page.height : undefined,
    fit:
      !hasViewBox || alignment.includes("none") ? "fill" : alignment.includes("slice") ? "cover" : "contain",
    item: { kind: "group", transform: scaling(1 / page.width, 1 / page.height), items: page.items },
  };
}
