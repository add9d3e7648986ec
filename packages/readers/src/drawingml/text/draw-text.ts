import { layoutBlocks } from "@platen/layout/paginate";
import {
  type Context,
  compose,
  type PageItem,
  type Paragraph,
  type Rect,
  rotation,
  translation,
} from "@platen/model";
import { onItsSide } from "../geometry/frame.js";
import type { Tagger } from "../tagger.js";
import { LINE_HEIGHT, toFlowParagraphs } from "./flow-text.js";
import type { TextBody } from "./text-body.js";

const DEFAULT_TAB = 72;
const ANCHOR_SHARES = { top: 0, center: 0.5, bottom: 1 };

export interface TextTagging {
  tagger?: Tagger;
  isTitle?: boolean;
}

/** One paragraph, laid out from its own top. */
interface SetParagraph {
  paragraph: Paragraph;
  items: readonly PageItem[];
  top: number;
  width: number;
  height: number;
}

/** Text that has been broken into lines, but not yet placed in its box. */
export interface SetText {
  paragraphs: SetParagraph[];
  height: number;
}

/** Breaks a body into lines of a width. Unlike Word, PowerPoint adds the gaps after and before. */
export async function setText(body: TextBody, width: number, context: Context): Promise<SetText> {
  const paragraphs: SetParagraph[] = [];
  let height = 0;
  let gap = 0;
  for (const [index, paragraph] of (await toFlowParagraphs(body, context)).entries()) {
    const { style } = paragraph;
    if (index > 0) height += gap + style.spaceBefore;
    const bare = { ...paragraph, style: { ...style, spaceBefore: 0, spaceAfter: 0 } };
    const set = layoutBlocks([bare], Math.max(1, width), context, {
      settings: {
        compatibilityMode: 14,
        defaultTabStop: body.paragraphs[index]?.format.defaultTab || DEFAULT_TAB,
      },
      noWrap: body.noWrap,
    });
    paragraphs.push({ paragraph, items: set.items, top: height, width: set.width, height: set.height });
    height += set.height;
    gap = style.spaceAfter;
  }
  return { paragraphs, height };
}

/** The box that lines are set in: inside the insets, and on its side for vertical text. */
export function textArea(body: TextBody, { x, y, width, height }: Rect): Rect {
  const { top, right, bottom, left } = body.insets;
  const inner = { x: x + left, y: y + top, width: width - left - right, height: height - top - bottom };
  return body.direction ? onItsSide(inner) : inner;
}

export async function drawText(body: TextBody, rect: Rect, context: Context, tagging: TextTagging = {}) {
  const { count = 1, gap = 0 } = body.columns ?? {};
  const area = textArea(body, rect);
  const text = await setText(body, (area.width - gap * (count - 1)) / count, context);
  return placeSetText(text, body, rect, tagging);
}

/** Anchors set text in its box, which it may overflow. */
export function placeSetText(text: SetText, body: TextBody, rect: Rect, tagging: TextTagging): PageItem[] {
  const area = textArea(body, rect);
  const centre = { x: area.x + area.width / 2, y: area.y + area.height / 2 };
  const turn = rotation(body.direction === "up" ? -90 : body.direction ? 90 : 0, centre);
  const { count = 1, gap = 0 } = body.columns ?? {};
  const columns = intoColumns(text.paragraphs, count, area.height);
  const height = count > 1 ? Math.max(...columns.map(columnHeight)) : text.height;
  const top = area.y + (area.height - height) * ANCHOR_SHARES[body.anchor];
  const left = area.x + (body.centersBlock ? centringShift(text, area.width) : 0);

  const tag = paragraphTagger(tagging);
  return columns.flatMap((column, index) =>
    column.flatMap(({ paragraph, items, top: offset }) => {
      if (items.length === 0) return [];
      const origin = translation(
        left + (index * (area.width + gap)) / count,
        top + offset - (column[0]?.top ?? 0),
      );
      return tag(paragraph, [{ kind: "group", transform: compose(turn, origin), items }]);
    }),
  );
}

function centringShift({ paragraphs }: SetText, width: number): number {
  if (paragraphs.some(({ paragraph }) => paragraph.style.align !== "start")) return 0;
  return (width - Math.max(...paragraphs.map((paragraph) => paragraph.width))) / 2;
}

function columnHeight(column: readonly SetParagraph[]): number {
  const last = column.at(-1);
  return last ? last.top + last.height - (column[0]?.top ?? 0) : 0;
}

/** Fills each column in turn. When all of them are too short for the text, they grow alike. */
function intoColumns(paragraphs: SetParagraph[], count: number, height: number): SetParagraph[][] {
  const room = Math.max(height, columnHeight(paragraphs) / count);
  const columns: SetParagraph[][] = [];
  for (const paragraph of paragraphs) {
    const column = columns.at(-1);
    const fits = paragraph.top + paragraph.height - (column?.[0]?.top ?? 0) <= room;
    if (column && (fits || columns.length === count)) column.push(paragraph);
    else columns.push([paragraph]);
  }
  return columns;
}

function paragraphTagger({ tagger, isTitle }: TextTagging) {
  let list: Tagger | undefined;
  return (paragraph: Paragraph, items: PageItem[]): PageItem[] => {
    if (!tagger) return items;
    list = paragraph.list && !isTitle ? (list ?? tagger.open("L")) : undefined;
    return (list ? list.open("LI").open("LBody") : tagger.open(isTitle ? "H1" : "P")).wrap(items);
  };
}
