import {
  colorGlyphItems,
  type GroupItem,
  type ImageItem,
  inflateRect,
  invert,
  itemsBounds,
  type LinkItem,
  type Mask,
  type Matrix,
  multiply,
  type PageItem,
  type Paint,
  type Path,
  type PathItem,
  type Rect,
  type Stroke,
  type Tag,
  type TextItem,
  textOutline,
  transformRect,
  walkItems,
} from "@platen/model/internal";
import type { PdfFile } from "../file/pdf-file.js";
import { numerals, type Ref } from "../file/syntax.js";
import type { FontStore } from "../fonts/font-store.js";
import { Canvas } from "./canvas.js";
import type { ImageStore } from "./image-store.js";
import { type Bounds, fades, isUsable, Paints } from "./paints.js";
import { showText, TEXT_MODE } from "./text.js";

/** The painter calls this around the content of a page's own stream, so that the content can be tagged. */
export interface ContentMarker {
  begin(kind: "text" | "path" | "image", tag: Tag | undefined): void;
  end(): void;
  /** Called for every tag, including empty ones. */
  enter(tag: Tag): void;
}

/** The canvas to paint on, and the current tagging state. */
export interface Surface {
  canvas: Canvas;
  marker?: ContentMarker;
  tag?: Tag;
  /** Called with each link. The link's rectangle is in page space. */
  addLink?(link: LinkItem, tag: Tag | undefined): void;
}

/** A PDF image's first row lies at the top of a unit square whose y grows upward. */
const IMAGE_FLIP: Matrix = [1, 0, 0, -1, 0, 1];
/**
 * PDF/A allows 28 nested graphics states. Deeper groups become form XObjects, in which the count restarts.
 */
const DEEPEST_SAVE = 20;
/** The length that is given to a zero-length line, in line widths. */
const DOT_LENGTH = 0.01;
const TRANSPARENCY_GROUP = { S: "Transparency", I: true };

/** Turns page items into content streams. */
export class Painter {
  readonly paints: Paints;

  constructor(
    file: PdfFile,
    private readonly fonts: FontStore,
    private readonly images: ImageStore,
  ) {
    this.paints = new Paints(file, (canvas, items) => this.paint({ canvas }, items));
  }

  paint(surface: Surface, items: readonly PageItem[]): void {
    const { canvas, marker, addLink } = surface;
    for (const item of items) {
      switch (item.kind) {
        case "text": {
          const colored = colorGlyphItems(item);
          if (colored) this.paint(surface, colored);
          else this.text(surface, item);
          break;
        }
        case "path":
          this.path(surface, item);
          break;
        case "image":
          this.image(surface, item);
          break;
        case "group":
          this.group(surface, item);
          break;
        case "tag":
          marker?.enter(item.tag);
          this.paint({ canvas, marker, tag: item.tag, addLink }, item.items);
          break;
        case "link":
          addLink?.({ ...item, rect: transformRect(canvas.toPage, item.rect) }, surface.tag);
          break;
      }
    }
  }

  private text(surface: Surface, item: TextItem): void {
    if (item.glyphs.length === 0 || !(item.size > 0)) return;
    const { canvas } = surface;
    const fill = isUsable(item.fill) ? item.fill : undefined;
    const outline = usableStroke(item.stroke);
    const bold: Stroke | undefined =
      fill && item.embolden ? { paint: fill, width: item.embolden * item.size, join: "round" } : undefined;
    // A second pass draws outlines and not text, or copying would return the text twice.
    const needsSecondPass = fill && outline && (bold || fades(fill) || fades(outline.paint));
    const stroke = needsSecondPass ? bold : (outline ?? bold);

    surface.marker?.begin("text", surface.tag);
    const painted = fill && stroke ? TEXT_MODE.both : fill ? TEXT_MODE.fill : TEXT_MODE.stroke;
    const mode = fill || stroke ? painted : TEXT_MODE.invisible;
    const paints = this.setPaints(canvas, fill, stroke, item);
    if (paints !== "unseen") {
      canvas.set("textMode", mode);
      showText(canvas, item, this.fonts.encoderOf(item.face));
    }
    if (paints === "masked") canvas.restore();
    if (needsSecondPass) this.path(surface, { kind: "path", path: textOutline(item), stroke: outline });
  }

  private path(surface: Surface, item: PathItem): void {
    const { canvas } = surface;
    const fill = isUsable(item.fill) ? item.fill : undefined;
    const stroke = usableStroke(item.stroke);
    if (item.path.length === 0 || !(fill || stroke)) return;
    const path = stroke?.cap === "square" ? withDotsAsDashes(item.path, stroke.width) : item.path;
    const isEvenOdd = item.fillRule === "evenodd";

    surface.marker?.begin("path", surface.tag);
    // In one operator, a translucent stroke would knock out the fill beneath it.
    if (fill?.kind === "solid" && stroke?.paint.kind === "solid" && stroke.paint.color.a === 1) {
      this.pass(canvas, item, path, fill, stroke, isEvenOdd ? "B*" : "B");
      return;
    }
    if (fill) this.pass(canvas, item, path, fill, undefined, isEvenOdd ? "f*" : "f");
    if (stroke) this.pass(canvas, item, path, undefined, stroke, "S");
  }

  private pass(
    canvas: Canvas,
    item: PathItem,
    path: Path,
    fill: Paint | undefined,
    stroke: Stroke | undefined,
    operator: string,
  ): void {
    const paints = this.setPaints(canvas, fill, stroke, item);
    if (paints !== "unseen") canvas.drawPath(path, operator);
    if (paints === "masked") canvas.restore();
  }

  /**
   * Sets the paints for an item. After `masked`, the caller draws and then restores the canvas. After `unseen`,
   * it draws nothing.
   */
  private setPaints(
    canvas: Canvas,
    fill: Paint | undefined,
    stroke: Stroke | undefined,
    item: TextItem | PathItem,
  ): "set" | "masked" | "unseen" {
    if (fill?.kind === "solid" && !stroke) {
      this.paints.setFillColor(canvas, fill.color);
      return "set";
    }
    const bounds = roomAround([item]);
    const fading = fades(fill) ? fill : fades(stroke?.paint) ? stroke.paint : undefined;
    if (fading) {
      const area = canvas.visiblePart(bounds());
      if (!area) return "unseen";
      canvas.save();
      this.paints.setAlpha(canvas, 1);
      this.paints.setFade(canvas, fading, area);
    }
    this.paints.set(canvas, fill, stroke, bounds);
    return fading ? "masked" : "set";
  }

  private image({ canvas, marker, tag }: Surface, item: ImageItem): void {
    if (!invert(item.transform)) return;
    const name = canvas.use("XObject", this.images.refer(item, multiply(canvas.toPage, item.transform)));
    marker?.begin("image", tag);
    this.paints.setAlpha(canvas, 1);
    canvas.draw(`q ${numerals(multiply(item.transform, IMAGE_FLIP))} cm ${name} Do Q`);
  }

  private group(surface: Surface, group: GroupItem): void {
    const { canvas, marker } = surface;
    const { transform, clip, items } = group;
    const isLayer = isComposited(group) || canvas.depth >= DEEPEST_SAVE;
    if (!transform && !clip && !isLayer) {
      this.paint(surface, items);
      return;
    }
    if (transform && !invert(transform)) return;

    marker?.end();
    canvas.save();
    if (transform) canvas.transform(transform);
    if (clip) canvas.drawPath(clip.path, clip.fillRule === "evenodd" ? "W* n" : "W n");
    if (isLayer) this.layer(surface, group);
    else this.paint(surface, items);
    marker?.end();
    canvas.restore();
  }

  /** Paints a group into a form XObject, then draws that form on the canvas. */
  private layer({ canvas, marker, tag, addLink }: Surface, group: GroupItem): void {
    const { items, mask, blend, opacity = 1 } = group;
    const area = canvas.visiblePart(roomAround(items)());
    const content = new Canvas(area ?? canvas.area, canvas.toPage);
    const composited = isComposited(group);
    // A transparency group starts out opaque; a plain form inherits the state around it.
    this.paints.setAlpha(canvas, 1);
    this.paint({ canvas: content, tag, addLink }, items);
    if (!area) return;

    const form = this.paints.form(content, composited ? TRANSPARENCY_GROUP : undefined);
    canvas.isTransparent ||= composited || content.isTransparent;
    if (mask) this.paints.setCompositing(canvas, { SMask: this.softMask(canvas, mask, area) });
    if (blend) this.paints.setCompositing(canvas, { BM: blendName(blend) });
    this.paints.setAlpha(canvas, Math.max(0, opacity));
    if (marker) markAsFirstContent(marker, items, tag);
    canvas.draw(`${canvas.use("XObject", form)} Do`);
  }

  private softMask(canvas: Canvas, { mode, items }: Mask, area: Rect): { S: string; G: Ref } {
    const content = new Canvas(area, canvas.toPage);
    this.paint({ canvas: content }, items);
    const form = this.paints.form(content, { ...TRANSPARENCY_GROUP, CS: "DeviceRGB" });
    return { S: mode === "alpha" ? "Alpha" : "Luminosity", G: form };
  }
}

function isComposited({ opacity = 1, mask, blend, isolated }: GroupItem): boolean {
  return opacity < 1 || Boolean(mask || blend || isolated);
}

/** `color-dodge` is `ColorDodge`. */
function blendName(blend: string): string {
  return blend.replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase());
}

/** Lengthens zero-length lines slightly. PDF draws no square cap on them, because they have no direction. */
function withDotsAsDashes(path: Path, width: number): Path {
  return path.map((command, index) => {
    const start = path[index - 1];
    const end = command.op === "close" ? start : command;
    const isLast = (path[index + 1]?.op ?? "move") === "move";
    if (start?.op !== "move" || command.op === "move" || command.op === "cubic" || !isLast) return command;
    const isDot = end?.op !== "close" && end?.x === start.x && end.y === start.y;
    return isDot ? { op: "line", x: start.x + width * DOT_LENGTH, y: start.y } : command;
  });
}

function usableStroke(stroke: Stroke | undefined): Stroke | undefined {
  return isUsable(stroke?.paint) ? stroke : undefined;
}

/** The items' box, with room for mitres, hairlines and glyphs that overhang their line. */
function roomAround(items: readonly PageItem[]): Bounds {
  return () => {
    const bounds = itemsBounds(items);
    return bounds && inflateRect(bounds, Math.max(bounds.width, bounds.height) / 2);
  };
}

/**
 * A form is tagged as a whole. It takes the tag of its first text, or else of the first item that it paints.
 */
function markAsFirstContent(marker: ContentMarker, items: readonly PageItem[], outer: Tag | undefined): void {
  let first: Parameters<ContentMarker["begin"]> | undefined;
  walkItems(items, ({ kind }, _, tag) => {
    if (kind !== "link" && (!first || (kind === "text" && first[0] !== "text"))) first = [kind, tag ?? outer];
  });
  if (first) marker.begin(...first);
}
