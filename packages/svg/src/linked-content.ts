import {
  type Context,
  countItems,
  isMissingDependency,
  messageOf,
  type Page,
  PlatenError,
  POINTS_PER_CSS_PIXEL,
  scaling,
} from "@platen/model/internal";
import { hrefOf, type SvgDocument } from "./document/element.js";
import { loadLinked } from "./document/linked-file.js";
import { parseSvg } from "./document/parse.js";
import type { Picture, Scene } from "./draw/scope.js";

type LinkedContent = Pick<Scene, "pictures" | "externalElements">;
type DrawNested = (bytes: Uint8Array, context: Context) => Promise<Page>;

/** Loads all that a document links to, so that drawing it need not wait for anything. */
export async function loadLinkedContent(
  document: SvgDocument,
  context: Context,
  drawNested: DrawNested,
): Promise<LinkedContent> {
  const content: LinkedContent = { pictures: new Map(), externalElements: new Map() };
  const seen = new Set<string>();
  const files = new Map<string, SvgDocument | undefined>();
  for (const element of document.elements) {
    const isPicture = element.name === "image" || element.name === "feImage";
    const reference =
      isPicture || element.name === "use" || element.name === "tref" ? hrefOf(element) : undefined;
    if (!reference || reference.startsWith("#") || seen.has(reference)) continue;
    seen.add(reference);
    if (isPicture) {
      const picture = await open(reference, context, (bytes) => readPicture(bytes, context, drawNested));
      if (picture) content.pictures.set(reference, picture);
      continue;
    }
    const [file = "", id = ""] = reference.split("#");
    if (!files.has(file)) files.set(file, await open(file, context, (bytes) => parseSvg(bytes, context)));
    const other = files.get(file);
    const target = id ? other?.byId.get(id) : other?.root;
    if (other && target) content.externalElements.set(reference, { element: target, document: other });
    else if (other) {
      const message = "An element that the SVG uses from another file is not in that file.";
      context.warn({ code: "missing-resource", message });
    }
  }
  return content;
}

/** Loads and parses a linked file. If the file is damaged, this warns and returns undefined. */
async function open<Result>(
  reference: string,
  context: Context,
  read: (bytes: Uint8Array) => Promise<Result>,
): Promise<Result | undefined> {
  const bytes = await loadLinked(reference, context);
  try {
    return bytes && (await read(bytes));
  } catch (error) {
    if (!(error instanceof PlatenError) || error.code === "aborted" || error.code === "limit-exceeded")
      throw error;
    if (isMissingDependency(error)) throw error;
    context.warn({
      code: "damaged-image",
      message: `A picture in the SVG was left out: ${messageOf(error)}.`,
    });
    return undefined;
  }
}

async function readPicture(bytes: Uint8Array, context: Context, drawNested: DrawNested): Promise<Picture> {
  const { imageFormatOf, imageFromBytes, imageInfo, orientationMatrix } = await import("@platen/raster");
  if (imageFormatOf(bytes)) {
    const image = imageFromBytes(bytes);
    const { orientation } = imageInfo(bytes);
    const liesOnItsSide = orientation >= 5;
    const [width, height] = liesOnItsSide ? [image.height, image.width] : [image.width, image.height];
    return {
      width,
      height,
      itemCount: 0,
      content: { kind: "image", image, transform: orientationMatrix(orientation) },
    };
  }
  // As in a browser, an SVG that is shown as a picture may link to no further files.
  const page = await drawNested(bytes, { ...context, readResource: async () => undefined });
  const content = {
    kind: "group",
    transform: scaling(1 / page.width, 1 / page.height),
    items: page.items,
  } as const;
  return {
    width: page.width / POINTS_PER_CSS_PIXEL,
    height: page.height / POINTS_PER_CSS_PIXEL,
    content,
    itemCount: countItems(page.items),
  };
}
