import { child, children, descendants, textContent, type XmlElement } from "@platen/containers/internal";
import type { Drawing, Equation, Graphic, Inline, RunStyle, Table, TextBox } from "@platen/model/internal";
import { sizeOfBlocks } from "../../drawing/shapes-to-graphics.js";
import { equationIn } from "../equations.js";
import { isRightToLeft } from "../paragraph-properties.js";
import type { Style } from "../styles.js";
import { withoutUnset } from "../text-properties.js";
import { chosen, lengthOf, type Properties, shareOf, sidesOf } from "../values.js";
import { frameInsets, frameItems, patternOf } from "./frame-look.js";
import { floatOf, raiseOf, relativeExtent, withRelativeWidth } from "./placement.js";
import type { DocumentReading, DrawingContent, Scope } from "./reading.js";
import { readShape } from "./shapes.js";
import { readTable } from "./tables.js";

/** Reads a frame or a shape. Its graphics are filled in once they have loaded. */
export function readDrawing(element: XmlElement, run: RunStyle, scope: Scope): Inline | undefined {
  const { attributes } = element;
  const { document } = scope;
  const style = styleOf(element, scope);
  const { graphic } = style;
  if (graphic["style:print-content"] === "false" || /^(none|screen)$/.test(attributes["draw:display"] ?? ""))
    return undefined;
  const anchor = attributes["text:anchor-type"] ?? graphic["text:anchor-type"] ?? "paragraph";
  const isInline = anchor === "as-char";
  const object = child(element, "draw:object");
  const equation = object && equationIn(object, document.odf.package, document.context);
  if (equation) {
    const { size, nodes } = equation;
    const frame = isInline ? equationFrame(element, graphic, run, scope) : undefined;
    return withoutUnset<Inline>({
      kind: "equation",
      nodes,
      style: { ...run, size },
      frame,
      display: isInline ? undefined : "center",
    });
  }

  // Writer's own frames have a parent style. One without is a text shape, as in a drawing, and cannot be linked.
  const textBox = element.name === "draw:frame" ? child(element, "draw:text-box") : undefined;
  const isLinked = document.chains.has(attributes["draw:name"] ?? "");
  const content =
    textBox && (style.commonName || isLinked)
      ? readTextFrame(element, textBox, graphic, scope)
      : readShape(withRelativeWidth(element, graphic, scope), style, scope);
  if (!content) return undefined;
  const { box } = content;
  const drawing = withoutUnset<Drawing>({
    width: box.width,
    height: box.height,
    graphics: [],
    overhang: isInline ? sidesOf(graphic, "fo:margin") : undefined,
    float: isInline ? undefined : floatOf(element, graphic, anchor, box, scope),
    altText: textContent(child(element, "svg:desc") ?? child(element, "svg:title")) || undefined,
  });
  const { underline: _underline, raise: _raise, escapement: _escapement, ...ownRun } = run;
  const inlineStyle: RunStyle = ownRun;
  const fill = async () => {
    const graphics = await content.graphics();
    // A frame that grows with its text has its size only now.
    Object.assign(drawing, { width: box.width, height: box.height });
    const { top = 0, bottom = 0 } = drawing.overhang ?? {};
    const raise = isInline ? raiseOf(graphic, box.y, box.height + top + bottom, run, scope) : 0;
    if (raise) inlineStyle.raise = raise;
    return graphics;
  };
  // The drawings within a frame come first, because its height depends on theirs.
  document.lastDrawing = (document.lastDrawing ?? Promise.resolve()).then(fill);
  document.loading.fill(drawing, document.lastDrawing);
  return { kind: "drawing", drawing, style: inlineStyle };
}

/** The default fill is for shapes. A frame has only the fill of its own styles. */
function styleOf({ name, attributes }: XmlElement, { styles }: Scope): Style {
  const style = styles.get("graphic", attributes["draw:style-name"]);
  if (name !== "draw:frame") return style;
  const fill = styles.own("graphic", attributes["draw:style-name"]).graphic["draw:fill"];
  return { ...style, graphic: { ...style.graphic, "draw:fill": fill } };
}

function equationFrame(
  { attributes }: XmlElement,
  graphic: Properties,
  run: RunStyle,
  scope: Scope,
): Equation["frame"] {
  const [width, height] = [lengthOf(attributes["svg:width"]), lengthOf(attributes["svg:height"])];
  if (!width || !height || width < 0 || height < 0) return undefined;
  const { left, right } = sidesOf(graphic, "fo:margin");
  // With this setting, Writer lines a formula's own baseline up with the text's, whatever its frame says.
  const isAligned =
    scope.document.settings.has("MathBaselineAlignment") && graphic["style:vertical-pos"] !== "from-top";
  const raise = raiseOf(graphic, lengthOf(attributes["svg:y"]) ?? 0, height, run, scope);
  return { width: width + left + right, height, ascent: isAligned ? undefined : height + raise };
}

/** A frame that may break across pages and holds only a table is a floating table. */
export function readFloatingTable(frame: XmlElement, scope: Scope): Table | undefined {
  const { attributes } = frame;
  const content = children(child(frame, "draw:text-box"));
  const [element] = content;
  if (
    attributes["loext:may-break-between-pages"] !== "true" ||
    content.length > 1 ||
    element?.name !== "table:table"
  )
    return undefined;
  const [x = 0, y = 0, width = scope.width] = ["x", "y", "width"].map((name) =>
    lengthOf(attributes[`svg:${name}`]),
  );
  const table = readTable(element, scope.styles.get("table", element.attributes["table:style-name"]), {
    ...scope,
    width,
  });
  const { graphic } = scope.styles.get("graphic", attributes["draw:style-name"]);
  const { position, wrap, mayOverlap } = floatOf(
    frame,
    graphic,
    "paragraph",
    { x, y, width, height: 0 },
    scope,
  );
  return table && { ...table, float: { position, wrap, mayOverlap } };
}

function readTextFrame(
  frame: XmlElement,
  textBox: XmlElement,
  graphic: Properties,
  scope: Scope,
): DrawingContent {
  const { document } = scope;
  const { attributes } = frame;
  const length = (text: string | undefined, whole: number) =>
    lengthOf(text) ?? (shareOf(text) ?? Number.NaN) * whole;
  const least = (name: string, whole: number) => length(textBox.attributes[name] ?? attributes[name], whole);
  const extent = (name: "width" | "height", whole: number) =>
    Math.max(
      0,
      relativeExtent(frame, name, graphic, scope) ||
        least(`fo:min-${name}`, whole) ||
        lengthOf(attributes[`svg:${name}`]) ||
        0,
    );
  // With `scale-min`, the stated height is the least. Writer gives it to the frame around a picture and its caption.
  const growsDown =
    attributes["style:rel-height"] === "scale-min" ||
    !Number.isNaN(least("fo:min-height", scope.height)) ||
    !attributes["svg:height"];
  const growsAcross = !Number.isNaN(least("fo:min-width", scope.width)) || !attributes["svg:width"];
  const box = {
    x: lengthOf(attributes["svg:x"]) ?? 0,
    y: lengthOf(attributes["svg:y"]) ?? 0,
    width: extent("width", scope.width),
    height: extent("height", scope.height),
  };
  const insets = frameInsets(graphic);
  const mode = graphic["loext:writing-mode"] ?? graphic["style:writing-mode"];
  const direction = chosen({ "tb-rl": "east-asian", "tb-rl90": "down", "bt-lr": "up" } as const, mode);
  const room = Math.max(
    1,
    (growsAcross ? Math.max(scope.width, box.width) : box.width) - insets.left - insets.right,
  );
  const blocks = document.readBlocks(textBox, {
    ...scope,
    width: room,
    fitsContent: growsAcross,
    rightToLeft: isRightToLeft(mode) ?? scope.rightToLeft,
  });
  const linked = document.chains.get(attributes["draw:name"] ?? "");

  async function graphics(): Promise<Graphic[]> {
    const leastHeight = box.height;
    if ((growsDown || growsAcross) && !direction && !linked) {
      const settings = { writer: document.settings };
      const needed = await sizeOfBlocks(blocks, room, document.fontContext(), settings);
      if (growsAcross)
        box.width = Math.max(box.width, Math.min(room, needed.width + 0.1) + insets.left + insets.right);
      if (growsDown) box.height = Math.max(box.height, needed.height + insets.top + insets.bottom);
    }
    const rect = { ...box, x: 0, y: 0 };
    const text = withoutUnset<TextBox>({
      kind: "text-box",
      rect,
      blocks,
      insets,
      verticalAlign:
        chosen({ middle: "center", bottom: "bottom" } as const, graphic["draw:textarea-vertical-align"]) ??
        "top",
      direction,
      growsToFit: box.height > leastHeight,
      linked,
    });
    const pattern = (await patternOf(graphic, undefined, rect, scope)?.()) ?? [];
    const items = await frameItems(
      pattern.length > 0 ? { ...graphic, "fo:background-color": undefined } : graphic,
      rect,
    );
    return [...pattern, { kind: "art", items }, text];
  }
  return { box, graphics };
}

/** The links between text boxes, each of which names the frame that its text goes on in. */
export function chainsIn(body: XmlElement): DocumentReading["chains"] {
  const next = new Map<string, string>();
  for (const frame of descendants(body, "draw:frame")) {
    const following = children(frame, "draw:text-box")[0]?.attributes["draw:chain-next-name"];
    if (following) next.set(frame.attributes["draw:name"] ?? "", following);
  }
  const followers = new Set(next.values());
  const chains = new Map<string, { chain: number; place: number }>();
  for (const [chain, first] of [...next.keys()].filter((name) => !followers.has(name)).entries()) {
    let place = 0;
    for (let name: string | undefined = first; name !== undefined && !chains.has(name); name = next.get(name))
      chains.set(name, { chain, place: place++ });
  }
  return chains;
}
