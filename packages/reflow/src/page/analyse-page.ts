import {
  type Context,
  compose,
  IDENTITY,
  isStampedScan,
  type Matrix,
  type Page,
  rotation,
  type Size,
  sumOf,
  transformPoint,
  transformRect,
  translation,
  walkItems,
} from "@platen/model/internal";
import { readText } from "../text/page-text.js";
import type { Row } from "../text/rows.js";
import type { TextLine } from "../text/types.js";
import { areaOf, boxOf, contains, holdsCentre, touches } from "./box.js";
import { collectMarks } from "./marks.js";
import { type AnalysedPage, letterCount, type Mark, type Phrase, withWords } from "./parts.js";
import { Word, WordBoxes } from "./word.js";

/** Text within this many degrees of the page's main text counts as horizontal. */
const HORIZONTAL_DEGREES = 4;
/** A picture is a scan when it covers this share of the page. */
const SCAN_COVERAGE = 0.6;
/** A picture with fewer recognised letters than this is a photo with some writing on it, and is kept. */
const LEAST_SCAN_LETTERS = 20;
const BULLET = "•";

/** Splits a page into text and marks, after rotating it so that most of its text is upright. */
export function analysePage(given: Page, number: number, context: Context): AnalysedPage {
  let page = given;
  let reading = readText(page);
  let toPrinted = IDENTITY;
  if (reading.text.angle !== 0) {
    page = rotated(page, reading.text.angle);
    toPrinted = turnBetween(page, given, reading.text.angle);
    reading = readText(page);
  }
  const { width, height, anchors = [], bookmarks = [] } = page;
  const paper = { x: 0, y: 0, width, height };
  const phrases = phrasesOf(reading, number).filter((phrase) => touches(boxOf(paper), phrase));
  const painted = collectMarks(page.items, paper);
  const marks = painted.filter(({ kind }) => kind !== "text");
  const analysed: AnalysedPage = {
    number,
    toPrinted,
    width,
    height,
    phrases,
    anchors: [...anchors],
    bookmarks,
    grids: [],
    figures: [],
    marks,
    textMarks: marks.length > 0 ? painted.filter(({ kind }) => kind === "text") : [],
    links: linksOf(page),
  };
  if (phrases.length > 0 && isStampedScan(given)) {
    const message =
      "A page is a picture with little real text, and any words in the picture cannot be edited. OCR can recognise them.";
    context.warn({ code: "no-text", message, page: number });
  }
  uncoverHiddenText(analysed, context);
  return analysed;
}

/** Turns a page about its centre, and puts that at the centre of another. */
function turnBetween(from: Size, to: Size, angle: number): Matrix {
  return compose(
    translation(to.width / 2, to.height / 2),
    rotation(angle),
    translation(-from.width / 2, -from.height / 2),
  );
}

function rotated(page: Page, angle: number): Page {
  const isSideways = Math.round(angle / 90) % 2 === 1;
  const size: Size = isSideways ? { width: page.height, height: page.width } : page;
  const transform = turnBetween(page, size, -angle);
  return {
    width: size.width,
    height: size.height,
    items: [{ kind: "group", transform, items: page.items }],
    anchors: page.anchors?.map(({ name, x, y }) => ({ name, ...transformPoint(transform, x, y) })),
    bookmarks: page.bookmarks,
  };
}

function phrasesOf({ text, rowOf }: ReturnType<typeof readText>, page: number): Phrase[] {
  const wordCount = sumOf(text.blocks, ({ lines }) => sumOf(lines, ({ words }) => words.length));
  const boxes = new WordBoxes(wordCount, page);
  return text.blocks.flatMap(({ lines, angle, tag }, block) =>
    lines
      .filter(({ words }) => words.length > 0)
      .map((line): Phrase => {
        // Spreading the box would put most of the properties in a second, larger allocation.
        const { left, top, right, bottom } = boxOf(line.rect);
        return {
          kind: "phrase",
          left,
          top,
          right,
          bottom,
          words: wordsOf(line, rowOf.get(line), boxes),
          baseline: (line.baseline[0].y + line.baseline[1].y) / 2,
          size: line.size,
          rightToLeft: line.rightToLeft,
          angle: Math.min(angle, 360 - angle) < HORIZONTAL_DEGREES ? 0 : angle,
          order: rowOf.get(line)?.fragments[0]?.order ?? 0,
          block,
          tag,
          isRecognised: line.words.some(({ confidence }) => confidence !== undefined),
        };
      }),
  );
}

function wordsOf({ words, size, rightToLeft }: TextLine, row: Row | undefined, boxes: WordBoxes): Word[] {
  const labels = row?.fragments.filter(({ isLabel }) => isLabel) ?? [];
  const spaces = (row?.fragments ?? []).flatMap(({ x, letters }) =>
    letters.filter(({ text }) => !text.trim()).map(({ start }) => x + start),
  );
  const trails = (x: number) => row && (rightToLeft ? x <= row.left : x >= row.right - size / 4);
  const isHyphenated = row?.fragments.some(({ hasAddedHyphen }) => hasAddedHyphen);
  const lineEnd = isHyphenated ? "added-hyphen" : spaces.some(trails) ? "space" : undefined;
  return words.map(({ rect, text, spans, link }, index) => {
    const before = words[index - 1]?.rect;
    const word = new Word(boxOf(rect), text, spans, boxes);
    if (before) word.followsSpace = spaces.some((x) => x > before.x + before.width - size / 2 && x < rect.x);
    const centre = rect.x + rect.width / 2;
    if (labels.some(({ left, right }) => centre > left && centre < right)) word.isLabel = true;
    if (link) word.link = link;
    if (lineEnd && index === words.length - 1) word.wrapsAt = lineEnd;
    return word;
  });
}

function linksOf(page: Page): AnalysedPage["links"] {
  const links: AnalysedPage["links"] = [];
  walkItems(page.items, (item, toPage) => {
    if (item.kind === "link") links.push({ ...boxOf(transformRect(toPage, item.rect)), target: item.target });
  });
  return links;
}

/** OCR often misreads a bullet as ® or ¢. Lines do not otherwise start with those. */
function restoreBullet({ words: [first, second] }: Phrase): void {
  if (!first || !second || !/^[®¢]$/.test(first.text)) return;
  first.text = BULLET;
  first.spans = first.spans.map((span) => ({ ...span, text: BULLET }));
}

/**
 * Invisible text lies over a scan, or over the drawn glyphs of a Type 3 font. This removes those marks, so
 * that the text replaces them.
 */
function uncoverHiddenText(analysed: AnalysedPage, context: Context): void {
  const isScan = (mark: Mark) =>
    mark.kind === "image" && areaOf(mark) >= SCAN_COVERAGE * analysed.width * analysed.height;
  if (analysed.phrases.length === 0 && analysed.marks.some(isScan)) {
    const message = "A page is only a picture, so it has no text to edit. OCR can recognise it.";
    context.warn({ code: "no-text", message, page: analysed.number });
  }
  const hidden = analysed.phrases.flatMap((phrase) => {
    const words = phrase.words.filter(({ spans }) => spans.some(({ style }) => !style.color));
    return words.length > 0 ? withWords(phrase, words) : [];
  });
  if (hidden.length === 0) return;

  const isGlyph = (mark: Mark) => hidden.some((phrase) => contains(phrase, mark, phrase.size / 3));
  const isRead = (mark: Mark) =>
    mark.kind === "image" &&
    sumOf(hidden, (phrase) => (holdsCentre(mark, phrase) ? letterCount(phrase) : 0)) >= LEAST_SCAN_LETTERS;
  const scans = new Set(analysed.marks.filter(isRead));
  analysed.marks = analysed.marks.filter((mark) => !scans.has(mark) && !isGlyph(mark));
  if (scans.size === 0) return;
  for (const phrase of hidden) {
    phrase.isRecognised = true;
    restoreBullet(phrase);
  }
  const message = "A scan is replaced by its recognised text; its drawings and handwriting are left out.";
  context.warn({ code: "approximated-content", message, page: analysed.number });
}
