import {
  type Context,
  compose,
  type FontProvider,
  intersectRect,
  type Page,
  type PageItem,
  placeRuns,
  type Rect,
  rotation,
  type Size,
  type StampTag,
  scaling,
  shapedWidth,
  solid,
  toDegrees,
  transformRect,
  translation,
  withEditsFound,
  withItemsAdded,
} from "@platen/model/internal";
import { startsRightToLeft } from "./direction.js";
import { PLACES, type Stamp } from "./options.js";

/** Items in a box whose top left corner is the origin. */
interface Artwork extends Size {
  items: readonly PageItem[];
}

/** A stamp whose picture, if it has one, has been read. */
export interface ReadyStamp extends Stamp {
  artwork?: Artwork;
}

/** The values of a stamp's fields on one page. */
export interface PageFacts {
  page: number;
  pages?: number;
  name: string;
  date: string;
  bates?: string;
}

const FIELD = /\{(page|pages|name|date|bates)\}/g;
/** Platen carries this font, so a stamp looks the same everywhere and no font is replaced. */
const FONT_FAMILY = "Arimo";
const FONT_POINTS = 10;
const MARGIN_POINTS = 20;
/** On a small page, the default margin is at most this share of the shorter side. */
const MARGIN_SHARE = 0.1;
/** The space between two stamps that would otherwise overlap. */
const GAP_POINTS = 2;
/** The share of the page's width or height that a watermark without a size spans. */
const WATERMARK_SHARE = 0.8;
/** Far above the ids that readers and joins give to a document's own tags. */
const FIRST_TAG_ID = 2 ** 29;

/** Draws stamps over a page, as artifacts. A PDF's page can still be copied afterwards. */
export function stampPage(
  page: Page,
  stamps: readonly ReadyStamp[],
  facts: PageFacts,
  { fonts }: Pick<Context, "fonts">,
): Page {
  const taken: Rect[] = [];
  const items = stamps.flatMap((stamp, index): PageItem[] => {
    if (!stamp.pages.has(facts.page)) return [];
    const artwork = stamp.artwork ?? typeset(stamp, facts, fonts);
    if (!(artwork.width > 0)) return [];
    const transform = placement(artwork, stamp, page, taken);
    const look = { opacity: stamp.opacity, ...(stamp.behind && { blend: "multiply" as const }) };
    const group: PageItem = { kind: "group", transform, ...look, items: artwork.items };
    return [{ kind: "tag", tag: tagOf(stamp, index), items: [group] }];
  });
  return withItemsAdded(withEditsFound(page), items);
}

function tagOf({ option, at }: Stamp, index: number): StampTag {
  const [, down] = PLACES[at];
  const edge = down === 0 ? "header" : down === 1 ? "footer" : undefined;
  const running = option === "watermark" ? undefined : edge;
  return { id: FIRST_TAG_ID + index, role: "Artifact", running, isStamp: true };
}

/** Sets a stamp's lines, aligned to the side of the page that the stamp is on. */
function typeset(stamp: Stamp, facts: PageFacts, fonts: FontProvider): Artwork {
  const { text = "", font: family = FONT_FAMILY, bold, italic, size = FONT_POINTS } = stamp;
  const font = fonts.font({ family, weight: bold ? 700 : 400, italic });
  const lines = text
    .replace(FIELD, (_, field: keyof PageFacts) => String(facts[field]))
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/\p{Cc}/gu, " "))
    .map((line) => font.shapeLine(line, { rightToLeft: startsRightToLeft(line) }));
  const { ascent, descent } = font.metrics;
  const lineHeight = (ascent + descent) * size;
  const width = Math.max(...lines.map((runs) => shapedWidth(runs, size)));
  const [across] = PLACES[stamp.at];
  const items = lines.flatMap((runs, index) => {
    const start = { x: (width - shapedWidth(runs, size)) * across, y: index * lineHeight + ascent * size };
    return placeRuns(runs, start, size, solid(stamp.color));
  });
  return { width, height: lines.length * lineHeight, items };
}

/** The transform from the artwork to the page. It adds the area that the stamp covers to `taken`. */
function placement(artwork: Artwork, stamp: ReadyStamp, page: Size, taken: Rect[]) {
  const isWatermark = stamp.option === "watermark";
  const diagonal = stamp.diagonal ?? (isWatermark && !stamp.artwork ? "rising" : undefined);
  const slope = toDegrees(Math.atan2(page.height, page.width));
  const turn = rotation(stamp.angle ?? (diagonal ? (diagonal === "rising" ? -slope : slope) : 0));
  const turned = transformRect(turn, { x: 0, y: 0, width: artwork.width, height: artwork.height });

  const shorterSide = Math.min(page.width, page.height);
  const wantedMargin = stamp.margin ?? Math.min(MARGIN_POINTS, shorterSide * MARGIN_SHARE);
  const margin = 2 * wantedMargin < shorterSide ? wantedMargin : shorterSide * MARGIN_SHARE;
  const room = { width: page.width - 2 * margin, height: page.height - 2 * margin };
  const largest = Math.min(room.width / turned.width, room.height / turned.height);
  const spanning =
    artwork.width >= artwork.height ? page.width / artwork.width : page.height / artwork.height;
  const sized = stamp.artwork && stamp.size ? stamp.size / artwork.width : 1;
  const natural = stamp.share ? stamp.share * spanning : sized;
  const isUnsized = isWatermark && !stamp.size && !stamp.share;
  const scale = isUnsized ? largest * WATERMARK_SHARE : Math.min(natural, largest);

  const [across, down] = PLACES[stamp.at];
  const [width, height] = [turned.width * scale, turned.height * scale];
  const x = margin + (room.width - width) * across + (stamp.offsetX ?? 0);
  const y = margin + (room.height - height) * down + (stamp.offsetY ?? 0);
  const box = { x, y, width, height };
  if (!isWatermark) {
    const isPlacedByHand = stamp.offsetX !== undefined || stamp.offsetY !== undefined;
    if (!isPlacedByHand) box.y = freeTop(box, taken, down === 1);
    taken.push(box);
  }
  return compose(translation(box.x, box.y), scaling(scale), translation(-turned.x, -turned.y), turn);
}

/** The top of a box, once it has moved up or down past the stamps that it would overlap. */
function freeTop(box: Rect, taken: readonly Rect[], movesUp: boolean): number {
  const other = taken.find((each) => intersectRect(each, box));
  if (!other) return box.y;
  const y = movesUp ? other.y - box.height - GAP_POINTS : other.y + other.height + GAP_POINTS;
  return freeTop({ ...box, y }, taken, movesUp);
}
