import { BLACK, type Color, type Page, type PageItem, type Rect, type Sides } from "@platen/model";
import { filledRect, frameItems } from "../../inline/decorating/borders.js";
import type { Fragment } from "../column/fragment.js";
import type { Band } from "../page/fill-page.js";
import type { PageMaster } from "../page/page-master.js";
import type { ComposedPage } from "../page/page-sequence.js";
import { borderRoom } from "../paragraph/paragraph-box.js";
import { alignmentShift, turnInto } from "../table/cell-content.js";
import { hasCompatibility, type Typesetter } from "../typesetter.js";
import type { Canvas } from "./canvas.js";
import { graphicItems } from "./drawings.js";
import { openCanvas } from "./fragments.js";
import { LineNumbers } from "./line-numbers.js";
import { changeBars, withCommentMargin } from "./markup.js";
import { Tags } from "./tags.js";

const COLUMN_RULE_WIDTH = 0.75;

/** Turns the composed pages of one document into items, in order. */
export class PagePainter {
  private readonly tags = new Tags();
  private readonly lineNumbers = new LineNumbers();
  private pageCount = 0;

  constructor(
    private readonly setter: Typesetter,
    private readonly background: Color | undefined,
  ) {}

  paint({ master, body }: ComposedPage): Page {
    const under = openCanvas(this.setter, this.tags);
    const { color = this.background, insets, drawing } = master.setup.background ?? {};
    if (color)
      under.addDecoration([
        filledRect(insets ? insetBy(master.frame.page, insets) : master.frame.page, color),
      ]);
    if (drawing) under.addDecoration(graphicItems(under, drawing, { shift: 0, isArtifact: true }));
    this.paintRunning(under, master.header, "header");
    this.paintRunning(under, master.footer, "footer");

    const canvas = this.turned(this.paintBody({ master, body }), master);
    canvas.addDecoration(pageBorders(master, this.setter));

    canvas.addDecoration(changeBars([...under.changes, ...canvas.changes], master.frame));

    const { anchors, bookmarks, comments, annotations } = canvas;
    const page: Page = {
      ...master.setup.pageSize,
      items: [...under.items, ...canvas.layers()],
      anchors,
      bookmarks,
    };
    this.pageCount++;
    if (annotations.length > 0)
      page.annotations = annotations.map((each) => ({ ...each, page: this.pageCount }));
    if (this.setter.fieldPartsOf) page.hasFormFields = true;
    const hasMargin = comments.length > 0 || this.setter.settings.hasCommentMargin;
    return hasMargin ? withCommentMargin(page, master.frame, comments, canvas.inner()) : page;
  }

  private paintBody({ master, body }: ComposedPage): Canvas {
    const canvas = openCanvas(this.setter, this.tags);
    const { verticalAlign, direction } = master.section;
    const around = {
      shift: 0,
      backdrop: master.setup.background?.color ?? this.background,
      isVertical: direction !== undefined && direction !== "up",
    };
    const room = master.body.y + master.body.height - (body.bands.at(-1)?.bottom ?? 0);
    const shift = body.footnotes.length > 0 ? 0 : alignmentShift(verticalAlign, Math.max(0, room));
    canvas.paint(body.floats ?? [], around);
    for (const [index, band] of body.bands.entries()) {
      canvas.addDecoration([
        ...columnRules(band, shift),
        ...this.lineNumbers.itemsFor(band, index === 0, shift),
      ]);
      for (const { fragments } of band.columns) {
        const spread = verticalAlign === "justify" && body.bands.length === 1 && body.footnotes.length === 0;
        const placed = spread ? spreadOut(fragments, Math.max(0, room)) : fragments;
        canvas.paint(placed, { ...around, shift, grid: band.section.grid });
      }
    }
    canvas.paint(body.footnotes, around);
    return canvas;
  }

  private turned(body: Canvas, { section, frame }: PageMaster): Canvas {
    if (!section.direction) return body;
    const canvas = body.inner();
    const transform = turnInto(frame.margins, section.direction);
    canvas.add([{ kind: "group", transform, items: body.layers() }]);
    canvas.adoptPlaces(body, 0, 0, transform);
    return canvas;
  }

  private paintRunning(canvas: Canvas, fragments: readonly Fragment[], running: "header" | "footer"): void {
    const inner = canvas.inner();
    inner.paint(fragments, { shift: 0, isArtifact: true, backdrop: this.background });
    for (const change of inner.changes) canvas.changes.push(change);
    canvas.add(inner.layers(), this.tags.create("Artifact", undefined, { running }));
  }
}

/** Shares the room at the bottom of a page among the gaps between its paragraphs. */
function spreadOut(fragments: readonly Fragment[], room: number): Fragment[] {
  const gaps = Math.max(1, fragments.filter(({ kind }) => kind !== "float").length - 1);
  let before = 0;
  return fragments.map((fragment) => {
    const shift = (room * before) / gaps;
    if (fragment.kind !== "float") before++;
    return { kind: "group", fragments: [fragment], shift };
  });
}

function columnRules({ section, columns, top, bottom }: Band, shift: number): PageItem[] {
  if (!section.lineBetweenColumns) return [];
  const regions = columns.map((column) => column.region).sort((first, second) => first.x - second.x);
  return regions.slice(1).map((region, index) => {
    const before = regions[index] ?? region;
    const x = (before.x + before.width + region.x - COLUMN_RULE_WIDTH) / 2;
    return filledRect({ x, y: top + shift, width: COLUMN_RULE_WIDTH, height: bottom - top }, BLACK);
  });
}

/**
 * The area inside a page border that is measured from the text. By default it includes the header and
 * footer.
 */
function textArea({ setup: section, frame, header, footer }: PageMaster, setter: Typesetter): Rect {
  const { y, height } = frame.margins;
  const hasHeader = header.length > 0 && !hasCompatibility(setter, "bordersDoNotSurroundHeader");
  const hasFooter = footer.length > 0 && !hasCompatibility(setter, "bordersDoNotSurroundFooter");
  const top = hasHeader ? section.headerDistance : y;
  const bottom = hasFooter ? frame.page.height - section.footerDistance : y + height;
  return { ...frame.margins, y: top, height: bottom - top };
}

function pageBorders(master: PageMaster, setter: Typesetter): PageItem[] {
  const { setup: section, frame, startsSection } = master;
  const borders = section.pageBorders;
  if (!borders || borders.pages === (startsSection ? "not-first" : "first")) return [];
  const fromPage = borders.from === "page";
  const inset = (side: "top" | "right" | "bottom" | "left") =>
    fromPage ? (borders[side]?.space ?? 0) : -borderRoom(borders[side]);
  const { x, y, width, height } = fromPage ? frame.page : textArea(master, setter);
  const rect: Rect = {
    x: x + inset("left"),
    y: y + inset("top"),
    width: width - inset("left") - inset("right"),
    height: height - inset("top") - inset("bottom"),
  };
  return frameItems(borders, rect);
}

function insetBy({ x, y, width, height }: Rect, { top, right, bottom, left }: Sides<number>): Rect {
  return { x: x + left, y: y + top, width: width - left - right, height: height - top - bottom };
}
