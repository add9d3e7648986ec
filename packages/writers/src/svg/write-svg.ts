import {
  type Attributes,
  element,
  formatNumber,
  type Markup,
  XML_DECLARATION,
  xml,
} from "@platen/containers/internal-writing";
import {
  type Context,
  type EncodedImage,
  type GroupItem,
  type ImageItem,
  inflateRect,
  itemsBounds,
  type LinkItem,
  type Mask,
  multiply,
  type Page,
  type PageItem,
  type Paint,
  type PathItem,
  type PatternPaint,
  type Stroke,
  scaling,
  type TextItem,
  translation,
} from "@platen/model/internal";
import { toWebImage } from "@platen/raster/internal";
import { unlessDamaged } from "../damaged-picture.js";
import { liftBlends } from "../fixed-page/blends.js";
import { boldStroke, outlineItems } from "../fixed-page/glyphs.js";
import { MarkupPainter } from "../fixed-page/markup-painter.js";
import { pathData } from "../fixed-page/notation.js";
import { dataUrl, safeUrl } from "../markup/url.js";
import type { PageFormatWriter } from "../writer.js";
import { Definitions } from "./definitions.js";
import type { SvgOptions } from "./options.js";
import { colorAttributes, gradientElement, lineAttributes, transformValue } from "./paint.js";
import { invisibleText, keepsItsOrder, TextSetter } from "./text.js";

/** How a drawing fits into the document around it. */
export interface SvgSettings extends SvgOptions {
  /** Returns the URL for a link to an anchor. By default, only links within the drawing are kept. */
  anchorUrl?(name: string): string | undefined;
  /** Stores a picture outside the drawing, and returns its URL. By default, pictures become data URLs. */
  imageUrl?(image: EncodedImage): string | Promise<string>;
  /** Extra attributes for the `svg` element, such as `class`. They override the default ones. */
  attributes?: Attributes;
}

/** The viewer's own ligatures and kerning would move glyphs from their positions. */
const ROOT_STYLE = "font-variant-ligatures:none;font-kerning:none;isolation:isolate";

/** Room around a mask's box for mitres and tall glyphs. */
const MASK_MARGIN = 10;

/** Writes a page as a self-contained SVG file, sized in points. */
export const writeSvg: PageFormatWriter<SvgOptions> = async (page, options, context) =>
  Buffer.from(`${XML_DECLARATION}${await svgElement(page, options, context)}\n`);

/** Items as one `svg` element, which can stand alone or inside HTML or XHTML. */
export async function svgElement(
  drawing: Pick<Page, "width" | "height" | "items" | "anchors">,
  settings: SvgSettings,
  context: Context,
): Promise<Markup> {
  const definitions = new Definitions(settings.idPrefix);
  const anchorIds = new Map(drawing.anchors?.map((anchor) => [anchor.name, definitions.newId("anchor")]));
  const anchorUrl = (name: string) => (anchorIds.has(name) ? `#${anchorIds.get(name)}` : undefined);
  const painter = new SvgPainter(definitions, { anchorUrl, ...settings }, context);
  const body = await painter.items(drawing.items);
  const anchors = drawing.anchors?.map(({ name, x, y }) =>
    element("rect", { id: anchorIds.get(name), x, y, width: 0, height: 0 }),
  );

  const [width, height] = [formatNumber(drawing.width), formatNumber(drawing.height)];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: `${width}pt`,
    height: `${height}pt`,
    viewBox: `0 0 ${width} ${height}`,
    "text-rendering": "geometricPrecision",
    direction: "ltr",
    style: ROOT_STYLE,
    ...settings.attributes,
  };
  const fontRules = painter.setter.fontRules();
  const defined = [
    ...(fontRules.length > 0 ? [element("style", {}, fontRules.join("\n"))] : []),
    ...definitions.elements,
  ];
  return element(
    "svg",
    attributes,
    defined.length > 0 && xml`\n<defs>${defined}</defs>`,
    body,
    anchors,
    "\n",
  );
}

class SvgPainter extends MarkupPainter {
  readonly setter: TextSetter;

  constructor(
    private readonly definitions: Definitions,
    private readonly settings: SvgSettings,
    context: Context,
  ) {
    super(context);
    this.setter = new TextSetter(definitions);
  }

  override items(items: readonly PageItem[]): Promise<Markup> {
    return super.items(items.flatMap(liftBlends));
  }

  protected described(content: Markup, altText: string): Markup {
    return element("g", { role: "img", "aria-label": altText }, content);
  }

  protected async text(item: TextItem): Promise<Markup> {
    const outlines = (run: TextItem) => Promise.all(outlineItems(run).map((path) => this.path(path)));
    if (this.settings.text === "outlines" && (item.fill || item.stroke)) return xml`${await outlines(item)}`;
    // A transform on a text element would also distort its paints and strokes.
    const isPlainlyPainted =
      item.fill?.kind === "solid" && !(item.stroke && (item.transform || item.embolden));
    if (!isPlainlyPainted || !keepsItsOrder(item)) return xml`${await outlines(item)}${invisibleText(item)}`;

    const { text, rest } = this.setter.set(
      item,
      await this.paints(item.fill, item.stroke ?? boldStroke(item)),
    );
    return xml`${text}${await outlines(rest)}`;
  }

  protected async path({ path, fill, fillRule, stroke }: PathItem): Promise<Markup> {
    const rule = fill && fillRule === "evenodd" ? fillRule : undefined;
    return element("path", { d: pathData(path), "fill-rule": rule, ...(await this.paints(fill, stroke)) });
  }

  private async paints(fill: Paint | undefined, stroke: Stroke | undefined): Promise<Attributes> {
    return {
      ...(fill ? await this.paint("fill", fill) : { fill: "none" }),
      ...(stroke && { ...(await this.paint("stroke", stroke.paint)), ...lineAttributes(stroke) }),
    };
  }

  private async paint(property: "fill" | "stroke", paint: Paint): Promise<Attributes> {
    if (paint.kind === "solid") return colorAttributes(property, `${property}-opacity`, paint.color);
    const define = (id: string) =>
      paint.kind === "pattern" ? this.pattern(id, paint) : gradientElement(id, paint);
    return { [property]: await this.definitions.urlOf(paint, "paint", define) };
  }

  private async pattern(id: string, { tile, items, transform }: PatternPaint): Promise<Markup> {
    const attributes = {
      id,
      ...tile,
      patternUnits: "userSpaceOnUse",
      patternTransform: transformValue(transform),
    };
    const shift = transformValue(translation(-tile.x, -tile.y));
    return element("pattern", attributes, element("g", { transform: shift }, await this.items(items)));
  }

  protected async image({ image, transform, pixelated }: ImageItem): Promise<Markup | undefined> {
    const { width, height } = image;
    const id = await this.definitions.idOf(image, "image", async (newId) => {
      const { limits, engine, signal } = this.context;
      const web = await unlessDamaged(this.context, (warn) =>
        toWebImage(image, limits, warn, { portable: engine === "multiplatform", signal }),
      );
      const url = web && (await (this.settings.imageUrl?.(web) ?? dataUrl(`image/${web.format}`, web.bytes)));
      return (
        web && element("image", { id: newId, width, height, preserveAspectRatio: "none", "xlink:href": url })
      );
    });
    if (!id) return undefined;
    return element("use", {
      "xlink:href": `#${id}`,
      transform: transformValue(multiply(transform, scaling(1 / width, 1 / height))),
      style: pixelated ? "image-rendering:pixelated" : undefined,
    });
  }

  protected async group(group: GroupItem): Promise<Markup> {
    const { items, transform, clip, mask, opacity, blend, isolated } = group;
    const outline = clip && element("path", { d: pathData(clip.path, 5), "clip-rule": clip.fillRule });
    const styles = [blend && `mix-blend-mode:${blend}`, isolated && "isolation:isolate"];
    const attributes = {
      transform: transformValue(transform),
      "clip-path":
        outline &&
        (await this.definitions.urlOf(outline.source, "clip", (id) => element("clipPath", { id }, outline))),
      mask: mask && (await this.definitions.urlOf(mask, "mask", (id) => this.mask(id, mask))),
      opacity: opacity === 1 ? undefined : opacity,
      style: styles.filter(Boolean).join(";") || undefined,
    };
    return element("g", attributes, await this.items(items));
  }

  private async mask(id: string, { mode, items }: Mask): Promise<Markup> {
    const area = inflateRect(itemsBounds(items) ?? { x: 0, y: 0, width: 0, height: 0 }, MASK_MARGIN);
    const style = mode === "alpha" ? "mask-type:alpha" : undefined;
    return element("mask", { id, maskUnits: "userSpaceOnUse", ...area, style }, await this.items(items));
  }

  protected link({ rect, target, description }: LinkItem): Markup | undefined {
    const url =
      target.kind === "url" ? safeUrl(target.url, this.context) : this.settings.anchorUrl?.(target.name);
    if (!url && target.kind === "anchor") {
      const message = "A link to a place outside the page or drawing is left out; its text is kept.";
      this.context.warn({ code: "unsupported-content", message });
    }
    if (!url) return undefined;
    const area = element("rect", { ...rect, "fill-opacity": 0 });
    return element("a", { "xlink:href": url }, element("title", {}, description ?? url), area);
  }
}
