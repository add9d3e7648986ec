import {
  type Anchor,
  type Annotation,
  type Bookmark,
  type Clip,
  checkLimit,
  colorGlyphItems,
  type FontFace,
  type Glyph,
  type GradientStop,
  type Image,
  type Limits,
  type LinkBorder,
  type LinkTarget,
  type Mask,
  type Page,
  type PageItem,
  type Paint,
  type Path,
  type PdfFrame,
  type Stroke,
  type Tag,
  type TagItem,
  type TextItem,
} from "@platen/model/internal";
import {
  type Codec,
  count,
  flag,
  list,
  malformed,
  mapped,
  number,
  oneOf,
  optional,
  record,
  shared,
  text,
  variants,
} from "./codec.js";
import { blendMode, color, fillRule, matrix, path, point, rect } from "./graphics-codecs.js";

/** How a page refers to what lies outside its own record. */
export interface PageLinks {
  face: Codec<FontFace>;
  image: Codec<Image>;
  /** The name of an anchor that the page has or links to. */
  anchor: Codec<string>;
  /** Called for each tag that is written or read. Its result replaces the tag. */
  onTag(tag: Tag): Tag;
  onText?(item: TextItem): void;
}

const someNumber = optional(number);
const someText = optional(text);
const someFlag = optional(flag);
const transform = optional(matrix);
const role: Codec<Tag["role"]> = oneOf(
  ...(["Sect", "Div", "P", "H1", "H2", "H3", "H4", "H5", "H6", "L", "LI", "Lbl", "LBody", "Table"] as const),
  ...(["TR", "TH", "TD", "TOC", "TOCI", "Caption", "BlockQuote", "Figure", "Formula", "Link"] as const),
  ...(["Note", "Span", "Artifact"] as const),
);

const scale = mapped<number, number>(number, Number, (value) => (value > 0 ? value : malformed("a scale")));
const pdfFrame = record<PdfFrame>({ rotation: oneOf(0, 90, 180, 270), x: number, y: number, unit: scale });
const linkBorder = record<LinkBorder>({
  color,
  width: number,
  dash: optional(list(number)),
  underline: someFlag,
});

/** A codec for one page. A page's `origin` is not stored: what is read back is drawn, never copied. */
export function pageCodec(links: PageLinks, limits: Limits): Codec<Omit<Page, "origin">> {
  const target = variants<LinkTarget>({ url: { url: text }, anchor: { name: links.anchor } });
  return record<Omit<Page, "origin" | "hasFormFields">>({
    width: number,
    height: number,
    items: itemsCodec(links, target, limits),
    anchors: optional(list(record<Anchor>({ name: links.anchor, x: number, y: number }))),
    bookmarks: optional(list(record<Bookmark>({ title: text, level: number, y: number, order: someNumber }))),
    annotations: optional(list(annotationCodec(target))),
    resolution: optional(point),
    pdfFrame: optional(pdfFrame),
  });
}

/** A lazy reference for a recursive codec. It limits the nesting depth when reading. */
function nested<Value>(codec: () => Codec<Value>, limits: Limits): Codec<Value> {
  let depth = 0;
  return {
    write: (value) => codec().write(value),
    read(data) {
      checkLimit(limits, "nestingDepth", ++depth);
      const value = codec().read(data);
      depth--;
      return value;
    },
  };
}

function itemsCodec(links: PageLinks, target: Codec<LinkTarget>, limits: Limits): Codec<readonly PageItem[]> {
  const items: Codec<readonly PageItem[]> = nested(() => itemList, limits);
  const repeats = new Repeats(limits);
  const paint = shared(
    mapped(
      paintCodec(items),
      (value: Paint) => value,
      (value) => repeats.checked(value),
    ),
  );
  const outline = shared(path, (value) => repeats.addPath(value));
  const painted = { fill: optional(paint), stroke: optional(strokeCodec(paint)) };
  const glyph = record<Omit<Glyph, "isAddedHyphen">>({
    id: count,
    advance: number,
    dx: number,
    dy: number,
    text,
  });
  // A fillable field is stored as the text that it shows.
  const item = variants<Exclude<PageItem, TagItem> | Omit<TagItem, "fieldPart">>({
    text: {
      face: links.face,
      size: number,
      x: number,
      y: number,
      glyphs: list(shared(glyph)),
      rightToLeft: someFlag,
      transform,
      embolden: someNumber,
      ...painted,
      family: someText,
      confidence: someNumber,
    },
    path: { path: outline, fillRule, ...painted },
    image: { image: links.image, transform: matrix, pixelated: someFlag },
    group: {
      items,
      transform,
      clip: optional(record<Clip>({ path: outline, fillRule })),
      mask: optional(record<Mask>({ mode: oneOf("luminance", "alpha"), items })),
      opacity: someNumber,
      blend: optional(blendMode),
      isolated: someFlag,
    },
    link: { rect, target, description: someText, border: optional(linkBorder) },
    tag: { tag: tagCodec(links, limits), items },
  });
  const report = (value: PageItem) => {
    if (value.kind === "text") links.onText?.(value);
    return value;
  };
  // A stored font holds only outlines, so colour glyphs are stored as their layers.
  const inLayers = (all: readonly PageItem[]) =>
    all.flatMap((value): PageItem | PageItem[] => (value.kind === "text" && colorGlyphItems(value)) || value);
  const itemList: Codec<readonly PageItem[]> = mapped<readonly PageItem[], readonly PageItem[]>(
    list(mapped(item, report, (value) => value)),
    inLayers,
    (all) => all,
  );
  return items;
}

function paintCodec(items: Codec<readonly PageItem[]>): Codec<Paint> {
  const gradient = {
    stops: list(record<GradientStop>({ offset: number, color })),
    spread: optional(oneOf("pad", "repeat", "reflect", "none")),
    transform,
    from: point,
    to: point,
  };
  return variants<Paint>({
    solid: { color },
    linear: gradient,
    radial: { ...gradient, fromRadius: number, toRadius: number },
    pattern: { tile: rect, items, transform },
  });
}

function strokeCodec(paint: Codec<Paint>): Codec<Stroke> {
  return record<Stroke>({
    paint,
    width: number,
    cap: optional(oneOf("butt", "round", "square")),
    join: optional(oneOf("miter", "round", "bevel")),
    miterLimit: someNumber,
    dash: optional(list(number)),
    dashOffset: someNumber,
  });
}

function tagCodec({ onTag }: PageLinks, limits: Limits): Codec<Tag> {
  const fields = record<Omit<Tag, "isFormField">>({
    id: number,
    role,
    parent: optional(nested((): Codec<Tag> => tag, limits)),
    altText: someText,
    language: someText,
    columnSpan: someNumber,
    rowSpan: someNumber,
    running: optional(oneOf("header", "footer")),
  });
  const tag = shared(mapped(fields, onTag, onTag));
  return tag;
}

function annotationCodec(target: Codec<LinkTarget>): Codec<Annotation> {
  const base = {
    page: number,
    rect,
    id: someText,
    author: someText,
    contents: someText,
    modified: someText,
    color: optional(color),
    fillColor: optional(color),
    lineWidth: someNumber,
    opacity: someNumber,
  };
  const textMark = { ...base, areas: optional(list(rect)) };
  return variants<Annotation>({
    highlight: textMark,
    underline: textMark,
    "strike-out": textMark,
    redact: textMark,
    note: base,
    rectangle: base,
    ellipse: base,
    "free-text": { ...base, fontSize: someNumber },
    line: { ...base, from: point, to: point, arrow: optional(oneOf("start", "end", "both")) },
    polygon: { ...base, points: list(point), open: someFlag },
    ink: { ...base, strokes: list(list(point)) },
    stamp: { ...base, label: text },
    link: { ...base, target },
  });
}

/** A long path that is repeated counts as several items, since it costs as much. */
const COMMANDS_PER_ITEM = 64;

/** Limits how many items a page's shared paths and patterns expand to. */
class Repeats {
  private pathItems = 0;
  private readonly patternItems = new Map<Paint | undefined, number>();

  constructor(private readonly limits: Limits) {}

  addPath({ length }: Path): void {
    this.pathItems += Math.floor(length / COMMANDS_PER_ITEM);
    checkLimit(this.limits, "expandedItems", this.pathItems);
  }

  /** Inner patterns are read first, so their counts are known. */
  checked(paint: Paint): Paint {
    if (paint.kind !== "pattern") return paint;
    const count = this.countOf(paint.items);
    checkLimit(this.limits, "expandedItems", count);
    this.patternItems.set(paint, count);
    return paint;
  }

  private countOf(items: readonly PageItem[]): number {
    let count = items.length;
    for (const item of items) {
      if ("items" in item) count += this.countOf(item.items);
      if ("mask" in item) count += this.countOf(item.mask?.items ?? []);
      if ("fill" in item) count += this.patternItems.get(item.fill) ?? 0;
      if ("stroke" in item) count += this.patternItems.get(item.stroke?.paint) ?? 0;
    }
    return count;
  }
}
