import { type Page, rotation, transformRect } from "@platen/model";
import { PROSE_LENGTH, stackRows } from "./blocks.js";
import { buildRows } from "./lines.js";
import { collectPieces, type Piece } from "./pieces.js";
import { type Region, readingOrder } from "./reading-order.js";
import type { PageText, TextBlock } from "./types.js";
import { commonest, median } from "./weighing.js";
import { boundsOf, LineMaker } from "./words.js";

/** Text whose angles round to the same multiple of this is read together, as on a skewed scan. */
const ANGLE_STEP_DEGREES = 10;

/** A page's tags give its reading order when they cover this share of its blocks. */
const TAGGED_SHARE = 0.8;

interface PlacedBlock extends Region {
  block: TextBlock;
}

/** The words, lines and blocks of a page, visible or not, in the order in which they are read. */
export function pageText(page: Page): PageText {
  const { pieces, links } = collectPieces(page);
  const directions = groupByAngle(pieces);
  const letterCount = (group: readonly Piece[]) =>
    group.reduce((sum, piece) => sum + piece.letters.length, 0);
  const pageAngle =
    commonest(
      directions,
      ({ angle }) => angle,
      (group) => letterCount(group.pieces),
    ) ?? 0;

  const lineMaker = new LineMaker(links);
  const toUprightPage = rotation(-pageAngle);
  const placed = directions.flatMap(({ angle, pieces: parallel }) =>
    stackRows(buildRows(parallel, rotation(-angle))).map((rows): PlacedBlock => {
      const lines = rows.map((row) => lineMaker.line(row, rotation(angle)));
      const rect = boundsOf(lines);
      return {
        block: { rect, lines, angle, tag: rows[0]?.tag },
        box: transformRect(toUprightPage, rect),
        order: rows[0]?.pieces[0]?.order ?? 0,
        proseLines: rows.filter(({ left, right, size }) => right - left >= PROSE_LENGTH * size).length,
      };
    }),
  );

  const lines = placed.flatMap(({ block }) => block.lines);
  const rightToLeft =
    commonest(
      lines,
      (line) => line.rightToLeft,
      (line) => line.text.length,
    ) ?? false;
  const ordered = taggedOrder(placed, rightToLeft) ?? readingOrder(placed, rightToLeft);
  return { blocks: ordered.map(({ block }) => block), angle: pageAngle };
}

function groupByAngle(pieces: readonly Piece[]): { angle: number; pieces: Piece[] }[] {
  const groups = new Map<number, Piece[]>();
  for (const piece of pieces) {
    const step = (Math.round(piece.angle / ANGLE_STEP_DEGREES) * ANGLE_STEP_DEGREES) % 360;
    const group = groups.get(step) ?? [];
    group.push(piece);
    groups.set(step, group);
  }
  return [...groups].map(([step, group]) => {
    const skew = median(group.map(({ angle }) => ((angle - step + 540) % 360) - 180));
    return { angle: (Math.round((step + skew + 360) * 100) / 100) % 360, pieces: group };
  });
}

/** Tagged content is painted in reading order; what is not tagged goes before or after it. */
function taggedOrder(placed: PlacedBlock[], rightToLeft: boolean): PlacedBlock[] | undefined {
  const isContent = ({ block }: PlacedBlock) => !!block.tag && block.tag.role !== "Artifact";
  const content = placed.filter(isContent).sort((one, other) => one.order - other.order);
  const untagged = placed.filter(({ block }) => !block.tag);
  if (content.length === 0 || content.length < TAGGED_SHARE * (content.length + untagged.length))
    return undefined;

  const top = content.reduce((least, { box }) => Math.min(least, box.y), Number.POSITIVE_INFINITY);
  const rest = readingOrder(
    placed.filter((part) => !isContent(part)),
    rightToLeft,
  );
  return [...rest.filter(({ box }) => box.y <= top), ...content, ...rest.filter(({ box }) => box.y > top)];
}
