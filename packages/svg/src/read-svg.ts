import { standalone } from "@platen/fonts/internal";
import {
  type Context,
  checkLimit,
  checkPageSize,
  damaged,
  IDENTITY,
  itemsBounds,
  type Matrix,
  type Metadata,
  multiply,
  type Page,
  type PageItem,
  POINTS_PER_CSS_PIXEL,
  type Rect,
  rectPath,
  runWithPauses,
  type Size,
  type SourceDocument,
  type StandaloneReader,
  scaling,
  solid,
  translation,
} from "@platen/model/internal";
import {
  DEFAULT_SIZE,
  ownProperty,
  type SvgDocument,
  type SvgElement,
  textContent,
} from "./document/element.js";
import { parseSvg } from "./document/parse.js";
import { INITIAL_STYLE, styleInPlace } from "./document/style.js";
import { drawChildren } from "./draw/containers.js";
import { drawElement } from "./draw/element.js";
import { checkExpansion } from "./draw/expansion.js";
import { anchorsOf } from "./draw/links.js";
import { type Scene, transformDrawn } from "./draw/scope.js";
import { loadLinkedContent } from "./linked-content.js";
import { parseColor } from "./values/color.js";
import { parseLength } from "./values/length.js";
import { fitViewBox, parseViewBox } from "./values/view-box.js";

type ParsedSvg = Awaited<ReturnType<typeof parseSvg>>;
type Stage = Omit<Scene, "pageSize" | "paints" | "pendingFilters">;

const EMPTY_PAGE: Page = { width: 75, height: 75, items: [] };
const DEEPEST_NESTED_PICTURE = 8;

/** Reads an SVG or SVGZ file as a document of one page. */
export const readSvg: StandaloneReader = standalone<SourceDocument>(async (bytes, _options, context) => {
  const document = await parseSvg(bytes, context);
  return {
    metadata: metadataOf(document.root),
    pageCount: 1,
    async *pages() {
      yield await drawDocument(document, context);
    },
  };
});

/** Draws an SVG or SVGZ file, and returns it as a page whose size is in points. */
export async function drawSvg(bytes: Uint8Array, context: Context): Promise<Page> {
  return drawDocument(await parseSvg(bytes, context), context);
}

function metadataOf({ children, attributes }: SvgElement): Metadata {
  const textOf = (wanted: string) => {
    const element = children.find(({ name }) => name === wanted);
    return (element && textContent(element).replace(/\s+/g, " ").trim()) || undefined;
  };
  return {
    title: textOf("title"),
    subject: textOf("desc"),
    language: attributes["xml:lang"] ?? attributes.lang,
  };
}

/** Loads a document's linked content. The `expanded` counter is shared with outer and nested SVGs. */
async function stageOf(
  document: ParsedSvg,
  context: Context,
  depth: number,
  expanded: Scene["expanded"],
): Promise<Stage> {
  const drawNested = async (bytes: Uint8Array, inner: Context) => {
    if (depth >= DEEPEST_NESTED_PICTURE) throw damaged("it lies inside too many others");
    return drawStage(await stageOf(await parseSvg(bytes, inner), inner, depth + 1, expanded));
  };
  return {
    document,
    context,
    drawElement,
    fonts: document.fonts.length > 0 ? context.fonts.withDocumentFonts(document.fonts) : context.fonts,
    ...(await loadLinkedContent(document, context, drawNested)),
    usesContextPaint: document.elements.some(({ properties }) =>
      ["fill", "stroke"].some((name) => properties.get(name)?.startsWith("context-")),
    ),
    anchors: anchorsOf(document),
    active: new Set(),
    expanded,
  };
}

async function drawDocument(document: ParsedSvg, context: Context): Promise<Page> {
  return drawStage(await stageOf(document, context, 0, { count: 0 }));
}

async function drawStage(stage: Stage): Promise<Page> {
  const { document, context } = stage;
  const { root } = document;
  checkExpansion(stage);
  warnOfApproximations(document, context);
  if (
    ["width", "height"].some((name) => (parseLength(root.attributes[name], INITIAL_STYLE)?.value ?? 1) <= 0)
  ) {
    context.warn({
      code: "unsupported-content",
      message: "The SVG gives itself no width or height, so it shows nothing.",
    });
    return EMPTY_PAGE;
  }
  const viewBox = parseViewBox(root.attributes.viewBox);
  const area = await viewportOf(root, viewBox, () => measureContent(stage));
  const fit = viewBox
    ? fitViewBox(viewBox, { ...area, x: 0, y: 0 }, root.attributes.preserveAspectRatio)
    : translation(-area.x, -area.y);
  const pageSize = { width: area.width * POINTS_PER_CSS_PIXEL, height: area.height * POINTS_PER_CSS_PIXEL };
  checkPageSize(pageSize);
  const scene: Scene = { ...stage, pageSize, paints: new Map(), pendingFilters: [] };
  const items = await drawRoot(scene, viewBox ?? area, multiply(scaling(POINTS_PER_CSS_PIXEL), fit));
  const filteredPixels = scene.pendingFilters.reduce((sum, { pixelCount }) => sum + pixelCount, 0);
  checkLimit(context.limits, "pixels", filteredPixels);
  for (const filter of scene.pendingFilters) await filter.paint();
  const page = { ...pageSize, items: [...backgroundOf(root, pageSize), ...items] };
  return scene.anchors.size > 0 ? { ...page, anchors: [...scene.anchors.values()] } : page;
}

async function drawRoot(scene: Scene, { width, height }: Size, toPage: Matrix): Promise<PageItem[]> {
  const scope = { scene, style: INITIAL_STYLE, viewport: { width, height }, toPage, depth: 0 };
  const steps = drawElement(scene.document.root, scope, drawChildren);
  return transformDrawn(await runWithPauses(steps, scene.context.signal), toPage).items;
}

async function measureContent(stage: Stage): Promise<Rect | undefined> {
  const scene = { ...stage, pageSize: DEFAULT_SIZE, paints: new Map(), pendingFilters: [] };
  return itemsBounds(await drawRoot(scene, DEFAULT_SIZE, IDENTITY));
}

/** The picture's area in CSS pixels: its own size, else that of its view box, else that of its content. */
async function viewportOf(
  root: SvgElement,
  viewBox: Rect | undefined,
  measure: () => Promise<Rect | undefined>,
): Promise<Rect> {
  const [width, height] = ["width", "height"].map((name) => {
    const length = parseLength(root.attributes[name] ?? ownProperty(root, name), styleInPlace(root));
    return length && !length.relativeTo && length.value > 0 ? length.value : undefined;
  });
  if (width && height) return { x: 0, y: 0, width, height };
  if (viewBox) {
    const scale = (width && width / viewBox.width) ?? (height && height / viewBox.height) ?? 1;
    return { x: 0, y: 0, width: viewBox.width * scale, height: viewBox.height * scale };
  }
  const content = (await measure()) ?? { x: 0, y: 0, ...DEFAULT_SIZE };
  const x = width ? 0 : Math.min(0, content.x);
  const y = height ? 0 : Math.min(0, content.y);
  return {
    x,
    y,
    width: width ?? Math.max(1, content.x + content.width - x),
    height: height ?? Math.max(1, content.y + content.height - y),
  };
}

function backgroundOf(root: SvgElement, size: Size): PageItem[] {
  const color = parseColor(ownProperty(root, "background-color") ?? ownProperty(root, "background"));
  return color?.a ? [{ kind: "path", path: rectPath({ x: 0, y: 0, ...size }), fill: solid(color) }] : [];
}

/** A property value that is drawn only approximately. */
interface Approximation {
  property: string;
  values: RegExp;
  /** Elements on which it is drawn exactly. */
  exceptOn?: RegExp;
  message: string;
}

const APPROXIMATIONS: readonly Approximation[] = [
  {
    property: "shape-rendering",
    values: /^crispEdges$/i,
    message: "The SVG asks for crisp edges, and its shapes are drawn with smooth ones.",
  },
  {
    property: "color-interpolation",
    values: /^linearRGB$/i,
    exceptOn: /^(mask|linearGradient|radialGradient|filter|fe[A-Z]\w+)$/,
    message: "The SVG's translucent colours are laid over each other in sRGB, not in linear RGB.",
  },
  {
    property: "stroke-linejoin",
    values: /^(miter-clip|arcs)$/,
    message: "The SVG's miter-clip and arcs joins are drawn as miter joins.",
  },
  {
    property: "glyph-orientation-horizontal",
    values: /^-?[1-9]/,
    message: "The SVG's letters are not turned by glyph-orientation-horizontal.",
  },
];

const CHANGES_OVER_TIME = /^(script|set|animate\w*)$/;

/** Warns of the features in a document that are approximated or not run. */
function warnOfApproximations({ elements }: SvgDocument, context: Context): void {
  if (elements.some(({ name }) => CHANGES_OVER_TIME.test(name))) {
    context.warn({ code: "unsupported-content", message: "The SVG's scripts and animations were not run." });
  }
  for (const approximation of APPROXIMATIONS) {
    if (elements.some((element) => asksFor(element, approximation))) {
      context.warn({ code: "approximated-content", message: approximation.message });
    }
  }
}

function asksFor({ name, properties }: SvgElement, { property, values, exceptOn }: Approximation): boolean {
  const value = properties.get(property);
  return value !== undefined && values.test(value) && !exceptOn?.test(name);
}
