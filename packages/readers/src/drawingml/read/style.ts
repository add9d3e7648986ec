import { BLACK } from "@platen/model";
import { child, children, numberAttribute, type XmlElement } from "../../xml/index.js";
import { type Fill, type Line, NO_FILL, type Shadow } from "../shape.js";
import { angleAttribute, lengthAttribute } from "./attributes.js";
import { readColor } from "./color.js";
import { readFillElement } from "./fill.js";
import { readLine } from "./line.js";
import type { DrawingSource } from "./source.js";

/** Indices past this count in the theme's background fills (ECMA-376 20.1.4.2.10). */
const BACKGROUND_FILLS = 1000;
const UNDRAWN_EFFECTS = new Map([
  ["a:glow", "glow"],
  ["a:innerShdw", "inner shadow"],
  ["a:reflection", "reflection"],
  ["a:softEdge", "soft edges"],
  ["a:bevelT", "bevel"],
]);

/** One of the theme's formats, and a source in which `phClr` is the reference's colour. */
function follow(reference: XmlElement | undefined, list: string, source: DrawingSource, base = 0) {
  const index = (numberAttribute(reference, "idx") ?? 0) - base;
  const formats = child(source.theme.formats, list)?.children ?? [];
  const themePart = source.theme.partName ?? source.partName;
  return {
    format: formats[Math.min(index, formats.length) - 1],
    source: { ...source, partName: themePart, styleColor: readColor(reference, source) },
    /** Without a theme, the reference's colour is all that there is to go by. */
    lacksFormats: index > 0 && formats.length === 0,
  };
}

/** Resolves an `a:fillRef` or `p:bgRef`. */
export function fillOfStyle(reference: XmlElement | undefined, outer: DrawingSource): Fill | undefined {
  if (!reference) return undefined;
  const { format, source, lacksFormats } =
    (numberAttribute(reference, "idx") ?? 0) >= BACKGROUND_FILLS
      ? follow(reference, "a:bgFillStyleLst", outer, BACKGROUND_FILLS)
      : follow(reference, "a:fillStyleLst", outer);
  if (lacksFormats && source.styleColor) return { kind: "solid", color: source.styleColor };
  return readFillElement(format, source) ?? NO_FILL;
}

/** Resolves an `a:lnRef`. */
export function lineOfStyle(reference: XmlElement | undefined, outer: DrawingSource): Line | undefined {
  if (!reference) return undefined;
  const { format, source, lacksFormats } = follow(reference, "a:lnStyleLst", outer);
  if (lacksFormats && source.styleColor) return { fill: { kind: "solid", color: source.styleColor } };
  return readLine(format, source);
}

/** Resolves an `a:effectRef`. */
export function shadowOfStyle(reference: XmlElement | undefined, outer: DrawingSource): Shadow | undefined {
  if (!reference) return undefined;
  const { format, source } = follow(reference, "a:effectStyleLst", outer);
  return readShadow(child(format, "a:effectLst"), source);
}

/** The shadow in an `a:effectLst`. */
export function readShadow(effects: XmlElement | undefined, source: DrawingSource): Shadow | undefined {
  const shadow = child(effects, "a:outerShdw") ?? child(effects, "a:prstShdw");
  if (!shadow) return undefined;
  const distance = lengthAttribute(shadow, "dist") ?? 0;
  const direction = ((angleAttribute(shadow, "dir") ?? 0) * Math.PI) / 180;
  return {
    color: readColor(shadow, source) ?? BLACK,
    offsetX: distance * Math.cos(direction),
    offsetY: distance * Math.sin(direction),
    blur: lengthAttribute(shadow, "blurRad") ?? 0,
  };
}

/** Warns of the effects among a shape's properties that are not drawn. */
export function warnOfEffects(properties: XmlElement | undefined, { context }: DrawingSource): void {
  const effects = [...children(child(properties, "a:effectLst")), ...children(child(properties, "a:sp3d"))];
  const names = effects.map(({ name }) => UNDRAWN_EFFECTS.get(name));
  const camera = child(properties, "a:scene3d", "a:camera")?.attributes.prst ?? "orthographicFront";
  for (const name of [...names, camera.endsWith("Front") ? undefined : "3-D rotation"]) {
    if (name)
      context.warn({ code: "approximated-content", message: `A shape is drawn without its ${name}.` });
  }
}
