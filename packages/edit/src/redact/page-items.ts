import {
  BLACK,
  type Context,
  type FormField,
  type Glyph,
  IDENTITY,
  type Image,
  invert,
  itemsBounds,
  type Matrix,
  multiply,
  type PageItem,
  type Paint,
  rectPath,
  remember,
  solid,
  type Tag,
  type TextItem,
  textMatrix,
  transformRect,
  walkItems,
} from "@platen/model/internal";
import { cutPath } from "./cut-path.js";
import {
  type Box,
  boxesInCell,
  type Findings,
  isInArea,
  type PlacedGlyph,
  searchGlyphs,
} from "./glyph-search.js";
import { BLACKOUT, type Matcher } from "./matcher.js";
import { bareImage, boxesOver, wipedImage } from "./pictures.js";

/** What a search found among some items. `glyphs` has each run's glyphs, with the runs in painting order. */
export interface ItemFindings extends Findings {
  glyphs: PlacedGlyph[][];
}

/** Searches a page's items, including those that are clipped away, invisible, or part of a mask. */
export function searchItems(
  items: readonly PageItem[],
  boxes: readonly Box[],
  matcher: Matcher,
): ItemFindings {
  const glyphs: PlacedGlyph[][] = [];
  const collect = (list: readonly PageItem[], toPage: Matrix) => {
    for (const item of list) {
      if (item.kind === "text") glyphs.push(placeGlyphs(item, toPage));
      else if (item.kind === "tag") collect(item.items, toPage);
      else if (item.kind === "group") {
        const inner = multiply(toPage, item.transform ?? IDENTITY);
        collect(item.items, inner);
        collect(item.mask?.items ?? [], inner);
      }
    }
  };
  collect(items, IDENTITY);
  return { ...searchGlyphs(glyphs.flat(), boxes, matcher), glyphs };
}

function placeGlyphs(run: TextItem, toPage: Matrix): PlacedGlyph[] {
  const { size, face } = run;
  const toRun = multiply(toPage, textMatrix(run));
  let pen = 0;
  return run.glyphs.map(({ id, text, advance, dx, dy }) => {
    const matrix = multiply(toRun, [size, 0, 0, -size, (pen + dx) * size, dy * size]);
    pen += advance;
    // In a PDF's runs, an advance includes the gap before the next word. Recognised words have no real glyphs.
    const width = run.confidence === undefined ? Math.min(advance, face.advanceOf(id) || advance) : advance;
    return { text, matrix, width: Math.max(0, width) };
  });
}

export function blackBoxes(boxes: readonly Box[]): PageItem[] {
  return boxes.map(({ rect }) => ({ kind: "path", path: rectPath(rect), fill: solid(BLACK) }));
}

/** A page or a pattern's cell that is being rebuilt. */
interface Surface {
  boxes: readonly Box[];
  runs: Iterator<PlacedGlyph[], undefined>;
}

/** Rebuilds the items of a document's pages without what a search found. It never changes the given items. */
export class ItemEraser {
  private readonly bareImages = new WeakMap<Image, Promise<Image>>();
  private readonly plainCells = new WeakMap<readonly PageItem[], Promise<PageItem[]>>();
  private readonly tags = new WeakMap<Tag, Tag>();
  private readonly fields = new WeakMap<FormField, FormField>();

  /** `hiddenMatcher` is for text that is not on the page, such as a link's address. */
  constructor(
    private readonly matcher: Matcher,
    private readonly hiddenMatcher: Matcher,
    private readonly context: Context,
  ) {}

  erase(items: readonly PageItem[], { boxes, glyphs }: ItemFindings): Promise<PageItem[]> {
    return this.list(items, IDENTITY, { boxes, runs: glyphs.values() });
  }

  private async list(items: readonly PageItem[], toPage: Matrix, surface: Surface): Promise<PageItem[]> {
    const kept: PageItem[][] = [];
    for (const item of items) kept.push(await this.item(item, toPage, surface));
    return kept.flat();
  }

  private async item(item: PageItem, toPage: Matrix, surface: Surface): Promise<PageItem[]> {
    const { boxes } = surface;
    switch (item.kind) {
      case "text":
        return keptRuns(await this.repainted(item, toPage, boxes), surface.runs.next().value ?? []);
      case "path": {
        const path = cutPath(item.path, toPage, boxes, item.stroke !== undefined);
        return path.length > 0 ? [{ ...(await this.repainted(item, toPage, boxes)), path }] : [];
      }
      case "image": {
        const placement = multiply(toPage, item.transform);
        const over = boxesOver(placement, boxes);
        const image =
          over.length > 0
            ? wipedImage(item.image, placement, over, this.context)
            : remember(this.bareImages, item.image, () => bareImage(item.image, this.context));
        return [{ ...item, image: await image }];
      }
      case "group": {
        const inner = multiply(toPage, item.transform ?? IDENTITY);
        const items = await this.list(item.items, inner, surface);
        const mask = item.mask && { ...item.mask, items: await this.list(item.mask.items, inner, surface) };
        const clip = item.clip && { ...item.clip, path: cutPath(item.clip.path, inner, boxes, false) };
        return clip?.path.length === 0 ? [] : [{ ...item, items, mask, clip }];
      }
      case "tag": {
        const bounds = item.tag.altText === undefined ? undefined : itemsBounds(item.items);
        const tag = this.tag(item.tag);
        // A figure's description may tell what an area hides.
        if (bounds && isInArea(transformRect(toPage, bounds), boxes)) tag.altText = BLACKOUT;
        const items = await this.list(item.items, toPage, surface);
        const part = item.fieldPart;
        if (!part) return [{ ...item, tag, items }];
        // A field would show over the black box, and its value and choices would tell what is hidden.
        const field = this.field(part.field);
        field.isRedacted ||=
          glyphCount(items) < glyphCount(item.items) || isInArea(transformRect(toPage, part.rect), boxes);
        return [{ ...item, tag, items, fieldPart: { ...part, field } }];
      }
      case "link": {
        const { target, description } = item;
        if (isInArea(transformRect(toPage, item.rect), boxes)) return [];
        if (target.kind === "url" && this.hiddenMatcher.testEncoded(target.url)) return [];
        const renamed =
          target.kind === "anchor" ? { ...target, name: this.hiddenMatcher.rename(target.name) } : target;
        return [
          { ...item, target: renamed, description: description && this.hiddenMatcher.censor(description) },
        ];
      }
    }
  }

  /** All the runs of a field share one copy of it. */
  private field(field: FormField): FormField {
    const matcher = this.hiddenMatcher;
    return remember(this.fields, field, () => ({
      ...field,
      name: matcher.rename(field.name),
      label: field.label && matcher.censor(field.label),
      choices: field.choices?.filter(({ value, label }) => !matcher.test(value) && !matcher.test(label)),
      isRedacted: matcher.test(field.text),
    }));
  }

  private tag(tag: Tag): Tag {
    return remember(this.tags, tag, () => ({
      ...tag,
      parent: tag.parent && this.tag(tag.parent),
      altText: tag.altText && this.hiddenMatcher.censor(tag.altText),
    }));
  }

  private async repainted<Item extends Pick<TextItem, "fill" | "stroke">>(
    item: Item,
    toPage: Matrix,
    boxes: readonly Box[],
  ) {
    const { fill, stroke } = item;
    if (fill?.kind !== "pattern" && stroke?.paint.kind !== "pattern") return item;
    return {
      ...item,
      fill: fill && (await this.paint(fill, toPage, boxes)),
      stroke: stroke && { ...stroke, paint: await this.paint(stroke.paint, toPage, boxes) },
    };
  }

  private async paint(paint: Paint, toPage: Matrix, boxes: readonly Box[]): Promise<Paint> {
    if (paint.kind !== "pattern") return paint;
    const inCell = boxesInCell(boxes, invert(multiply(toPage, paint.transform ?? IDENTITY)), paint.tile);
    const eraseCell = async () => {
      const found = searchItems(paint.items, inCell, this.matcher);
      return [...(await this.erase(paint.items, found)), ...blackBoxes(found.boxes.slice(inCell.length))];
    };
    const items = inCell.length > 0 ? eraseCell() : remember(this.plainCells, paint.items, eraseCell);
    return { ...paint, items: await items };
  }
}

function glyphCount(items: readonly PageItem[]): number {
  let count = 0;
  walkItems(items, (item) => {
    if (item.kind === "text") count += item.glyphs.length;
  });
  return count;
}

/** Splits a run around its removed glyphs. The others stay where they were. */
function keptRuns(run: TextItem, placed: readonly PlacedGlyph[]): TextItem[] {
  if (!placed.some(({ isRemoved }) => isRemoved)) return [run];
  const [alongX, alongY] = run.transform ?? IDENTITY;
  const runs: TextItem[] = [];
  let glyphs: Glyph[] | undefined;
  let pen = 0;
  for (const [index, glyph] of run.glyphs.entries()) {
    if (placed[index]?.isRemoved) glyphs = undefined;
    else if (glyphs) glyphs.push(glyph);
    else {
      glyphs = [glyph];
      runs.push({ ...run, glyphs, x: run.x + alongX * pen, y: run.y + alongY * pen });
    }
    pen += glyph.advance * run.size;
  }
  return run.rightToLeft ? runs.reverse() : runs;
}
