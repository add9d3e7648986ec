import { standalone } from "@platen/fonts/internal";
import {
  checkLimit,
  type EncodedImage,
  multiply,
  type Page,
  POINTS_PER_INCH,
  parsePaper,
  type Rect,
  rectMatrix,
  type Size,
  type SourceDocument,
  type StandaloneReader,
  throwIfAborted,
} from "@platen/model/internal";
import { type ImageInfo, imageFromBytes, imageInfo, orientationMatrix } from "@platen/raster";
import { printedSize, verifyImage } from "@platen/raster/internal";

/** Opens a picture as a page, or a TIFF file as a page for each of its frames. */
export const readImage: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const paper = options.paper === undefined ? undefined : parsePaper(options.paper);
  const { format, frames } = imageInfo(bytes);
  const pageCount = format === "tiff" ? frames : 1;
  checkLimit(context.limits, "pages", pageCount);
  if (frames > pageCount) {
    context.warn({
      code: "unsupported-content",
      message: `Only the first of the animation's ${frames} frames is converted.`,
    });
  }

  // Writers only warn about a damaged picture. Verify the first frame here, so that a broken file is an
  // error.
  const first = imageFromBytes(bytes);
  await verifyImage(first, context.limits, context.signal);
  const pages = Array.from({ length: pageCount }, (_, frame) => {
    const info = imageInfo(bytes, { frame, fixResolution: options.resolution ?? true });
    return picturePage(frame === 0 ? first : imageFromBytes(bytes, frame), info, paper);
  });
  return {
    metadata: {},
    pageCount,
    async *pages() {
      for (const page of pages) {
        throwIfAborted(context.signal);
        yield page;
      }
    },
  };
});

function picturePage(image: EncodedImage, info: ImageInfo, paper: Size | undefined): Page {
  const printed = printedSize(info);
  const size = paper ? turnedLike(printed, paper) : printed;
  const area = fitInside(printed, size);
  const transform = multiply(rectMatrix(area), orientationMatrix(info.orientation));
  const liesOnItsSide = transform[0] === 0;
  const [across, down] = liesOnItsSide ? [info.height, info.width] : [info.width, info.height];
  return {
    ...size,
    resolution: { x: dpiOf(across, area.width), y: dpiOf(down, area.height) },
    items: [
      {
        kind: "tag",
        tag: { id: (image.frame ?? 0) + 1, role: "Figure" },
        items: [{ kind: "image", image, transform }],
      },
    ],
  };
}

/** Rounds only enough to remove the floating-point error of converting to points and back. */
function dpiOf(pixels: number, points: number): number {
  return Number(((pixels * POINTS_PER_INCH) / points).toPrecision(10));
}

/** Rotates the paper, if needed, to match the picture's orientation. */
function turnedLike(picture: Size, paper: Size): Size {
  const isCrosswise = (picture.width - picture.height) * (paper.width - paper.height) < 0;
  return isCrosswise ? { width: paper.height, height: paper.width } : paper;
}

/** Centres the picture on the page. It is shrunk to fit, but never enlarged. */
function fitInside(picture: Size, page: Size): Rect {
  const scale = Math.min(1, page.width / picture.width, page.height / picture.height);
  const width = picture.width * scale;
  const height = picture.height * scale;
  return { x: (page.width - width) / 2, y: (page.height - height) / 2, width, height };
}
