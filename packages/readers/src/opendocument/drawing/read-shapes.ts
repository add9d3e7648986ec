import { child, children, textContent, type XmlElement, xmlElement } from "@platen/containers/internal";
import {
  type Context,
  clamp,
  type Rect,
  transformRect,
  unionRect,
  unlessDamaged,
} from "@platen/model/internal";
import { frameMatrix, plainText, type Shape, type TextBody } from "@platen/model/internal-shape";
import { Ledger } from "../../ledger.js";
import { weightOf } from "../../repeats.js";
import { auditProperties } from "../audit.js";
import { equationIn } from "../equations.js";
import type { Style } from "../styles.js";
import { angleOf, chosen, integerOf, lengthOf, type Properties, SIDES, sidesOf } from "../values.js";
import data from "./data/ledger.json" with { type: "json" };
import { readFill } from "./fills.js";
import { framedPicture } from "./images.js";
import { readOutline } from "./outlines.js";
import { approximate, type ShapeScope } from "./scope.js";
import { readEffects, readLine, readShadow } from "./strokes.js";
import { readTable } from "./table.js";
import { linkOf, over, readParagraphs } from "./text.js";

const LEDGER = new Ledger(data);
const SHAPES =
  /^draw:(frame|custom-shape|rect|circle|ellipse|line|polyline|polygon|path|connector|measure|caption|page-thumbnail)$/;
const UNPRINTED = /^(none|screen)$/;
const MOST_COLUMNS = 16;
const DIRECTIONS = { "tb-rl": "east-asian", tb: "east-asian", "tb-rl90": "down", "bt-lr": "up" } as const;

/**
 * Reads a shape, a frame, a group or a link around one, in painting order. Any other element is checked against the
 * ledger, and gives no shapes. Pictures and charts load when they are drawn.
 */
export function readShapes(element: XmlElement, scope: ShapeScope): Shape[] {
  const { name, attributes } = element;
  const role = scope.roleOf?.(element);
  if (role === "skip" || !isPrinted(element, scope)) return [];
  LEDGER.audit(element, scope.context);
  const isGroup = name === "draw:g" || name === "draw:a";
  if (!isGroup && !SHAPES.test(name)) return [];
  const shapes = isGroup
    ? element.children.flatMap((inner) => readShapes(inner, scope))
    : [{ ...readShape(element, scope), role }];
  const link = attributes["xlink:href"] ? linkOf(element, scope) : clickLink(element, scope);
  for (const shape of link ? shapes : []) shape.link ??= link;
  const altText = textContent(child(element, "svg:desc")) || textContent(child(element, "svg:title"));
  if (altText && shapes[0]) shapes[0].altText ??= altText;
  return shapes;
}

/** The box around some shapes' frames, as they are turned. */
export function boundsOf(shapes: readonly Shape[]): Rect | undefined {
  return shapes
    .map(({ frame }) => transformRect(frameMatrix(frame), { ...frame, x: 0, y: 0 }))
    .reduce<Rect | undefined>(unionRect, undefined);
}

/** The same shapes, moved. */
export function shifted(shapes: readonly Shape[], x: number, y: number): Shape[] {
  return shapes.map((shape) => ({
    ...shape,
    frame: { ...shape.frame, x: shape.frame.x + x, y: shape.frame.y + y },
  }));
}

function isPrinted({ attributes }: XmlElement, { odf }: ShapeScope): boolean {
  const layers = children(child(odf.roots.styles, "office:master-styles", "draw:layer-set"));
  const layer = layers.find((each) => each.attributes["draw:name"] === attributes["draw:layer"]);
  return ![
    attributes["draw:display"] ?? attributes["drawooo:display"],
    layer?.attributes["draw:display"],
  ].some((display) => UNPRINTED.test(display ?? ""));
}

function clickLink(element: XmlElement, scope: ShapeScope) {
  const listener = child(element, "office:event-listeners", "presentation:event-listener");
  const action = listener?.attributes["presentation:action"];
  return listener && (action === "show" ? linkOf(listener, scope) : scope.jump?.(action));
}

function styleOf({ attributes }: XmlElement, { styles }: ShapeScope): Style {
  const name = attributes["presentation:style-name"];
  if (name) return over(styles.defaults("graphic"), styles.own("presentation", name));
  return styles.get("graphic", attributes["draw:style-name"] ?? "standard");
}

const audited = new WeakSet<Style>();

function readShape(element: XmlElement, scope: ShapeScope): Shape {
  const style = styleOf(element, scope);
  const { graphic } = style;
  if (!audited.has(style)) {
    audited.add(style);
    auditProperties(
      LEDGER,
      xmlElement("style:style", {}, [xmlElement("style:graphic-properties", graphic)]),
      scope.context,
    );
  }
  const outline = readOutline(element, graphic);
  const table = child(element, "table:table");
  if (table) return { frame: outline.frame, table: readTable(table, outline.frame, style, scope) };

  // A frame is bare unless a style says otherwise. Any other shape is filled and stroked.
  const isFrame = element.name === "draw:frame" || element.name === "draw:page-thumbnail";
  const usual = isFrame ? "none" : "solid";
  const fill =
    graphic["loext:fill-use-slide-background"] === "true" && graphic["draw:fill"] === "none"
      ? scope.background
      : readFill(graphic, outline.frame, scope, graphic["draw:fill"] ?? usual);
  const shape: Shape = {
    ...outline,
    fill,
    line: readLine(graphic, scope, graphic["draw:stroke"] ?? usual),
    shadow: readShadow(graphic),
    effects: readEffects(graphic),
  };
  shape.textBox = scope.textBox?.(element, style);
  if (!shape.textBox) shape.text = readText(element, style, shape, scope);
  if (element.name === "draw:measure" && !shape.text && !shape.textBox)
    approximate(scope, "A dimension line that stores no text does not show its length.");
  if (child(element, "draw:enhanced-geometry")?.attributes["draw:text-path"] === "true")
    return asFontwork(shape);
  return isFrame ? withContent(shape, element, graphic, scope) : shape;
}

function withContent(shape: Shape, frame: XmlElement, graphic: Properties, scope: ShapeScope): Shape {
  const { odf, context } = scope;
  const object = child(frame, "draw:object");
  const files = object && odf.package.object(object);
  const content = files && unlessDamaged("An embedded object", context, () => files.roots().content);
  if (content) scope.repeats.use(object.attributes["xlink:href"] ?? object, () => weightOf(content), object);
  if (files && child(content, "office:body", "office:chart")) {
    const chart = async (drawing: Context) =>
      (await import("../chart/read-chart.js")).readChart(files, drawing, {
        ...scope.charts,
        keepFontMetrics: odf.keepFontMetrics,
      });
    return { frame: shape.frame, chart };
  }
  const equation = content && equationIn(object, odf.package, context);
  if (equation) {
    const equations = [{ nodes: equation.nodes, display: "center" as const }];
    const format = { size: equation.size };
    const paragraph = { level: 0, format: {}, spans: [{ text: "", format, equations }], endFormat: format };
    const insets = sidesOf({}, "fo:padding");
    return {
      ...shape,
      text: { paragraphs: [paragraph], insets, anchor: "center", noWrap: true, stretches: "evenly" },
    };
  }
  const images = children(frame, "draw:image");
  if (images.length === 0) {
    if (object || child(frame, "draw:object-ole"))
      context.warn({
        code: "unsupported-content",
        message: "An embedded object that has no picture is left out.",
      });
    return shape;
  }
  const mirror = graphic["style:mirror"] ?? "";
  return {
    ...shape,
    frame: {
      ...shape.frame,
      flipH: mirror.includes("horizontal"),
      flipV: mirror.includes("vertical") !== Boolean(shape.frame.flipV),
    },
    picture: framedPicture(images, graphic, scope),
  };
}

/** Fontwork's fill and line apply to its letters. */
function asFontwork({ text, ...shape }: Shape): Shape {
  const run = text?.paragraphs.flatMap(({ spans }) => spans)[0]?.format.resolved;
  if (!run) return { frame: shape.frame };
  return { ...shape, wordArt: { text: plainText(text), font: run.font, bold: run.bold, italic: run.italic } };
}

function readText(
  element: XmlElement,
  style: Style,
  { fill, line }: Shape,
  scope: ShapeScope,
): TextBody | undefined {
  const box = child(element, "draw:text-box");
  const parent = box ?? child(element, "draw:image") ?? element;
  if (parent.children.length === 0) return undefined;
  const styleAt = levelStyles(element, style, scope);
  const paragraphs = readParagraphs(parent, { styleAt, fill }, scope);
  if (!paragraphs.some(({ spans }) => spans.length > 0)) return undefined;

  const { graphic } = style;
  const enhanced = child(element, "draw:enhanced-geometry");
  const isFrame = box !== undefined || element.name === "draw:caption";
  const across = graphic["draw:textarea-horizontal-align"];
  const down = graphic["draw:textarea-vertical-align"];
  const fit = graphic["draw:fit-to-size"];
  const shrinksToFit = fit === "shrink-to-fit" || graphic["style:shrink-to-fit"] === "true";
  const stretches = !shrinksToFit && (fit === "true" || fit === "all");
  const isFixed = shrinksToFit || stretches;
  const widens = isFrame && !isFixed && graphic["draw:auto-grow-width"] === "true";
  // Only text frames and custom shapes wrap their text.
  const noWrap = stretches || (isFrame ? widens : !enhanced || graphic["fo:wrap-option"] === "no-wrap");
  const mode =
    graphic["loext:writing-mode"] ?? style.paragraph["style:writing-mode"] ?? graphic["style:writing-mode"];
  const blockAlign = chosen({ left: "start", center: "center", right: "end" } as const, across);
  const growsShape = isFrame && !isFixed && graphic["draw:auto-grow-height"] !== "false";
  const insets = sidesOf(graphic, "fo:padding");
  // Text keeps clear of a frame's line, but not of a custom shape's.
  for (const side of SIDES) insets[side] += enhanced ? 0 : (line?.width ?? 0) / 2;
  return {
    paragraphs,
    setBy: "impress",
    hasEvenLines: styleAt(0).paragraph["style:font-independent-line-spacing"] === "true",
    overflowsDown: scope.hasLegacyOverflow && blockAlign !== undefined && !noWrap && !growsShape,
    insets,
    anchor:
      element.name === "draw:measure"
        ? "bottom"
        : (chosen({ middle: "center", center: "center", bottom: "bottom" } as const, down) ?? "top"),
    blockAlign,
    noWrap,
    direction: chosen(DIRECTIONS, mode),
    rotation: -angleOf(enhanced?.attributes["draw:text-rotate-angle"], 1) || undefined,
    columns: columnsOf(style),
    shrinksToFit,
    stretches: stretches ? "both-ways" : undefined,
    growsShape:
      growsShape || (enhanced && !isFixed && !noWrap && graphic["draw:auto-grow-height"] === "true"),
  };
}

function columnsOf({ elements }: Style): TextBody["columns"] {
  const attributes = elements["style:columns"]?.attributes;
  const count = clamp(integerOf(attributes?.["fo:column-count"]) ?? 1, 1, MOST_COLUMNS);
  return count > 1 ? { count, gap: lengthOf(attributes?.["fo:column-gap"]) ?? 0 } : undefined;
}

/** Each level of an outline has a style of its own, whose name ends in the level's number. */
function levelStyles(
  { attributes }: XmlElement,
  style: Style,
  { styles }: ShapeScope,
): (level: number) => Style {
  const own = styles.own("paragraph", attributes["draw:text-style-name"]);
  const isOutline = attributes["presentation:class"] === "outline";
  const stem = isOutline && /^(.*outline)1$/s.exec(style.commonName ?? "")?.[1];
  const last = style.chain.at(-1);
  return (level) => {
    const deeper = stem && level > 0 ? styles.own("presentation", `${stem}${level + 1}`) : undefined;
    if (!deeper?.commonName) return over(style, own);
    const base = over(styles.defaults("graphic"), deeper);
    return over(styles.of(last).commonName ? base : over(base, styles.of(last)), own);
  };
}
