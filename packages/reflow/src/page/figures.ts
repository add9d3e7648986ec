import {
  type Graphic,
  groupBy,
  IDENTITY,
  multiply,
  runsOf,
  sameColor,
  sumOf,
  transformRect,
  translation,
} from "@platen/model/internal";
import {
  areaOf,
  type Box,
  boundingBox,
  boxOf,
  clusters,
  contains,
  heightOf,
  holdsCentre,
  isNear,
  rectOf,
  touches,
  widthOf,
} from "./box.js";
import { horizontalRuleOf, isBlank, isWhite, itemsOf } from "./marks.js";
import {
  type AnalysedPage,
  type Figure,
  type Grid,
  letterCount,
  type Mark,
  type Panel,
  type Phrase,
  tagAround,
  wordsText,
} from "./parts.js";

/** Marks within this many points of each other belong to one drawing. */
const DRAWING_REACH = 5;
/** A mark that covers this share of the page is its background. */
const BACKGROUND_COVERAGE = 0.7;
/** Text that covers more than this share of a drawing is body text, not its labels. */
const MOST_LABEL_COVERAGE = 0.3;
/** A chart's labels have at most this many letters on average, and lie within this many em of it. */
const SHORT_LABEL_LETTERS = 14;
const LABEL_REACH = 1.5;
const LEAST_DIAGRAM_MARKS = 4;
const LOWEST_DIAGRAM_POINTS = 40;
const SPECK_POINTS = 2;
/** Edges within this many points of each other count as touching. */
const SEAM = 0.5;
const MOST_SHEAR_POINTS = 0.01;

/** Turns the marks into figures, and into panels behind text. Only isolated horizontal rules stay marks. */
export function takeFigures(page: AnalysedPage): void {
  const backgrounds = page.marks.filter((mark) => isBackground(mark, page) && !isBlank(mark));
  if (backgrounds.length > 0) page.figures.push(figureOf(backgrounds, page.phrases.length > 0));

  const blanks = page.marks.filter(isBlank);
  const marks = page.marks.filter((mark) => !isBackground(mark, page) && !isBlank(mark));
  page.marks = [];
  for (const cluster of clusters(marks, DRAWING_REACH).flatMap(splitPictures)) {
    const box = boundingBox(cluster);
    const covered = page.phrases.filter((phrase) => holdsCentre(box, phrase));
    const isPlain = cluster.every(({ kind }) => kind === "box");
    if (isPlain && cluster.every(horizontalRuleOf)) for (const rule of cluster) page.marks.push(rule);
    else if (isPlain && takePanels(cluster, covered)) continue;
    else if (Math.max(widthOf(box), heightOf(box)) > SPECK_POINTS) {
      const inside = isPicture(cluster) ? [] : blanks.filter((mark) => contains(box, mark, 1));
      page.figures.push(labelledFigure([...cluster, ...inside], covered, page));
    }
  }
  for (const figure of page.figures)
    figure.link = page.links.find((link) => holdsCentre(link, figure))?.target;
  takeRotatedText(page);
}

/** A long document's glyphs take more memory than all else, and only a diagram's labels are drawn from them. */
export function dropGlyphsUnlessLabels(page: AnalysedPage): void {
  const isRule = (mark: Mark) => mark.kind === "box" && horizontalRuleOf(mark);
  const mayHaveDiagram = page.marks.length >= LEAST_DIAGRAM_MARKS && !page.marks.every(isRule);
  const areas = mayHaveDiagram ? drawingAreas(page) : [];
  const labels = page.phrases.filter((phrase) =>
    areas.some((area) => holdsCentre(area, phrase) || isAxisLabel(phrase, area)),
  );
  page.textMarks = glyphsOf(labels, page);
}

/** Boxes that hold every diagram of the page, whichever of its marks turn out to be a header's or a footer's. */
function drawingAreas(page: AnalysedPage): Box[] {
  let areas: Box[] = page.marks.filter((mark) => !isBackground(mark, page) && !isBlank(mark));
  // A cluster that grows can come to touch one that was apart, so repeat until none does.
  for (let count = 0; count !== areas.length; ) {
    count = areas.length;
    areas = clusters(areas, DRAWING_REACH).map(boundingBox);
  }
  return areas.filter((area) => heightOf(area) > LOWEST_DIAGRAM_POINTS);
}

function isBackground(mark: Mark, { width, height }: AnalysedPage): boolean {
  return areaOf(mark) >= BACKGROUND_COVERAGE * width * height;
}

function isAxisLabel(phrase: Phrase, chart: Box): boolean {
  return (
    touches(chart, phrase, LABEL_REACH * phrase.size) &&
    letterCount(phrase) <= SHORT_LABEL_LETTERS &&
    (!phrase.tag || !!tagAround(phrase.tag, "Figure", "Artifact"))
  );
}

function glyphsOf(labels: readonly Phrase[], { textMarks }: AnalysedPage): Mark[] {
  return textMarks.filter((mark) =>
    labels.some((label) => holdsCentre(label, mark) || holdsCentre(mark, label)),
  );
}

const isPicture = (marks: readonly Mark[]) => marks.every(({ kind }) => kind === "image");

/** Keeps adjacent pictures separate. Pictures that touch are strips of one picture, and stay together. */
function splitPictures(cluster: Mark[]): Mark[][] {
  return isPicture(cluster) ? clusters(cluster, SEAM) : [cluster];
}

/**
 * Assigns shaded or outlined boxes to the text on them, as panels. Returns false if they are not panels, as
 * with a chart's bars.
 */
function takePanels(cluster: readonly Mark[], covered: readonly Phrase[]): boolean {
  const box = boundingBox(cluster);
  const fills = cluster.filter(({ fill }) => !isWhite(fill));
  const stacks = runsOf(
    fills,
    ([first], mark) => sameColor(first.fill, mark.fill) && isNear(first.left, mark.left, 1),
  );
  const shaded = stacks.map((stack): Panel => ({ ...boundingBox(stack), shading: stack[0].fill }));
  const empty = shaded.filter((panel) => !covered.some((phrase) => touches(panel, phrase)));
  if (covered.length === 0 || 2 * empty.length > shaded.length) return false;

  const rules = cluster.flatMap((mark) => mark.rules);
  const isInner = ({ isHorizontal, at }: (typeof rules)[number]) =>
    !isHorizontal && at > box.left + DRAWING_REACH && at < box.right - DRAWING_REACH;
  if (shaded.length === 0 && rules.some(isInner)) return false;
  const sides = rules.filter((rule) => !rule.isHorizontal);
  const isOutlined = [box.left, box.right].every((edge) =>
    sides.some(({ at }) => isNear(at, edge, DRAWING_REACH)),
  );
  const outline: Panel = { ...box, border: isOutlined ? sides[0]?.border : undefined };
  for (const panel of shaded) panel.border = outline.border;
  for (const phrase of covered)
    phrase.panel =
      shaded.findLast((panel) => holdsCentre(panel, phrase)) ?? (isOutlined ? outline : undefined);
  return covered.some(({ panel }) => panel);
}

/**
 * Makes a figure of marks that have text on them. Short labels stay in the drawing, longer ones become text
 * boxes in it, and prose flows over it.
 */
function labelledFigure(marks: Mark[], covered: readonly Phrase[], page: AnalysedPage): Figure {
  const box = boundingBox(marks);
  const isDiagram =
    marks.length >= LEAST_DIAGRAM_MARKS && !isPicture(marks) && heightOf(box) > LOWEST_DIAGRAM_POINTS;
  const isSparse =
    sumOf(covered, areaOf) < MOST_LABEL_COVERAGE * areaOf(box) &&
    covered.every((phrase) => contains(box, phrase, 2 * phrase.size));
  const sharesTable = page.grids.some((grid) => holdsCentre(box, grid) || liesOverCells(box, grid));

  const isChart = sumOf(covered, letterCount) <= SHORT_LABEL_LETTERS * covered.length;
  const isForm = !isChart && marks.every(({ kind }) => kind !== "shape");
  if (!isDiagram || !isSparse || isForm || sharesTable)
    return figureOf(marks, covered.length > 0 || sharesTable);

  const beside = isChart ? page.phrases.filter((phrase) => isAxisLabel(phrase, box)) : [];
  const labels = new Set([...covered, ...beside]);
  page.phrases = page.phrases.filter((phrase) => !labels.has(phrase));
  if (!isChart)
    return { ...figureOf(marks, false), labels: [...groupBy(labels, ({ block }) => block).values()] };

  const figure = figureOf([...marks, ...glyphsOf([...labels], page)], false);
  figure.drawnText = [...labels].map(wordsText);
  figure.altText ??= figure.drawnText.join(" ") || undefined;
  return figure;
}

/**
 * Whether a figure lies across several cells, as a column of data bars does. It belongs to no single cell,
 * and must not make a row as tall as itself.
 */
function liesOverCells(box: Box, grid: Grid): boolean {
  if (!contains(grid, box, DRAWING_REACH)) return false;
  return !grid.rows.some(({ cells }) => cells.some((cell) => contains(cell, box, DRAWING_REACH)));
}

/**
 * Turns rotated text into figures, because it cannot flow with the rest. Rotated text in a table cell stays.
 */
function takeRotatedText(page: AnalysedPage): void {
  const isLoose = (phrase: Phrase) =>
    phrase.angle !== 0 && !(phrase.angle % 90 === 0 && page.grids.some((grid) => contains(grid, phrase)));
  for (const block of groupBy(page.phrases.filter(isLoose), ({ block }) => block).values())
    page.figures.push({
      kind: "figure",
      ...boundingBox(block),
      graphics: [],
      labels: [block],
      isBackdrop: true,
    });
  page.phrases = page.phrases.filter((phrase) => !isLoose(phrase));
}

export function figureOf(marks: readonly Mark[], isBackdrop: boolean): Figure {
  const box = boundingBox(marks);
  const painted = marks.toSorted((one, other) => one.order - other.order);
  const [only] = painted;
  const art = (): Graphic => ({
    kind: "art",
    items: [{ kind: "group", transform: translation(-box.left, -box.top), items: itemsOf(painted) }],
  });
  const graphic = (only && painted.length === 1 && pictureOf(only)) || art();
  const altText = painted.map(({ tag }) => tagAround(tag, "Figure", "Formula")?.altText).find(Boolean);
  return { kind: "figure", ...box, graphics: [graphic], labels: [], altText, isBackdrop };
}

/** Converts a bitmap that is upright, and at most cropped, to a picture with its original bytes. */
function pictureOf(mark: Mark): Graphic | undefined {
  const { item, groups } = mark;
  const hasEffect = groups.some(
    ({ mask, blend, opacity = 1, clip }) =>
      mask || blend || opacity < 1 || clip?.path.some(({ op }) => op === "cubic"),
  );
  if (item.kind !== "image" || hasEffect) return undefined;
  const outer = groups.reduce((matrix, { transform = IDENTITY }) => multiply(matrix, transform), IDENTITY);
  const toPage = multiply(outer, item.transform);
  const [width, shearY, shearX, height] = toPage;
  if (width <= 0 || height <= 0 || Math.abs(shearX) + Math.abs(shearY) > MOST_SHEAR_POINTS) return undefined;

  const whole: Box = boxOf(transformRect(toPage, { x: 0, y: 0, width: 1, height: 1 }));
  const crop = {
    left: (mark.left - whole.left) / width,
    top: (mark.top - whole.top) / height,
    right: (whole.right - mark.right) / width,
    bottom: (whole.bottom - mark.bottom) / height,
  };
  const rect = { ...rectOf(mark), x: 0, y: 0 };
  return { kind: "picture", image: item.image, rect, crop: contains(mark, whole, SEAM) ? undefined : crop };
}
