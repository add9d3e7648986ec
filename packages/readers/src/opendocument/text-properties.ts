import { type RunStyle, remember, type Underline } from "@platen/model/internal";
import { familiesIn } from "./fonts.js";
import { type FontClass, standInFor } from "./stand-ins.js";
import { bordersOf, chosen, colorOf, lengthOf, type Properties, shareOf } from "./values.js";

/** What LibreOffice uses when no style names a font or a size. */
const DEFAULT_FONT = "Liberation Serif";
const DEFAULT_SIZE = 12;
const SMALLEST_SIZE = 0.1;
const LARGEST_SIZE = 10_000;
/** The size and the offset of LibreOffice's ordinary superscripts and subscripts, as fractions of the font size. */
const SCRIPT_SIZE = 0.58;
const SCRIPT_OFFSET = 0.33;
/** An offset is a share of the font's line height, which is about this many ems. */
export const USUAL_LINE_EMS = 1.15;
/** How far an automatic subscript is lowered, in ems. */
const SUBSCRIPT_EMS = 0.09;
const LIGHTEST_BOLD = 600;

const UNDERLINES: Record<string, Underline["style"]> = {
  solid: "single",
  dotted: "dotted",
  dash: "dashed",
  "long-dash": "dashed",
  "dot-dash": "dot-dash",
  "dot-dot-dash": "dot-dot-dash",
  wave: "wave",
};
const EMPHASIS_MARKS = { dot: "dot", disc: "dot", accent: "comma", circle: "circle" } as const;

const eastAsianText = new WeakMap<Properties, Properties>();

/** The ending of the properties for Western, East Asian and complex text. */
type Script = "" | "-asian" | "-complex";

const SCRIPT_PROPERTIES = {
  "": propertiesFor("fo", ""),
  "-asian": propertiesFor("style", "-asian"),
  "-complex": propertiesFor("style", "-complex"),
};

function propertiesFor(prefix: string, script: Script) {
  return {
    language: `${prefix}:language${script}`,
    country: `${prefix}:country${script}`,
    languageTag: `style:rfc-language-tag${script}`,
    family: `${prefix}:font-family${script}`,
    fontClass: `font-class${script}`,
  };
}

/** Converts the resolved attributes of `style:text-properties`. */
export function runStyleOf(text: Properties): RunStyle {
  const font = familiesIn(text["fo:font-family"])[0] ?? DEFAULT_FONT;
  const [complexFont] = familiesIn(text["style:font-family-complex"]);
  const fullSize = sizeOf(text["fo:font-size"]);
  const { scale, ...position } = positionOf(text["style:text-position"], fullSize);
  const spacing = lengthOf(text["fo:letter-spacing"]) || undefined;
  const widthScale = shareOf(text["style:text-scale"]);
  const borders = bordersOf(text);
  const isStruck =
    isOn(text["style:text-line-through-style"]) && text["style:text-line-through-type"] !== "none";
  const style: RunStyle = {
    font,
    eastAsianFont: familiesIn(text["style:font-family-asian"])[0],
    standIn: standInOf(text, ""),
    eastAsianStandIn: standInOf(text, "-asian"),
    complexScript: {
      font: complexFont ?? font,
      ...withoutUnset({ standIn: standInOf(text, complexFont ? "-complex" : "") }),
      size: sizeOf(text["style:font-size-complex"]) * scale,
      bold: isBold(text["style:font-weight-complex"]),
      italic: isItalic(text["style:font-style-complex"]),
      language: languageOf(text, "-complex"),
    },
    size: fullSize * scale,
    bold: isBold(text["fo:font-weight"]),
    italic: isItalic(text["fo:font-style"]),
    color: text["style:use-window-font-color"] === "true" ? undefined : colorOf(text["fo:color"]),
    shading: colorOf(text["fo:background-color"]),
    border: borders && Object.values(borders)[0],
    underline: underlineOf(text),
    strike: isStruck ? (text["style:text-line-through-type"] === "double" ? "double" : "single") : undefined,
    caps: capsOf(text),
    ...position,
    spacing,
    widthScale: widthScale && widthScale > 0 && widthScale !== 1 ? widthScale : undefined,
    kerning: text["style:letter-kerning"] !== "false",
    // LibreOffice applies a font's standard ligatures, except to letters that are spaced out.
    ligatures: !spacing,
    hidden: text["text:display"] === "none",
    effect: effectOf(text),
    combine: text["style:text-combine"] === "lines" ? "two-lines" : undefined,
    emphasisMark: emphasisOf(text["style:text-emphasize"]),
    language: languageOf(text, ""),
    eastAsianLanguage: languageOf(text, "-asian"),
  };
  return withoutUnset(style);
}

/** East Asian text has a size, a weight and a slant of its own. This puts them in place of the Western ones. */
export function asEastAsian(text: Properties): Properties {
  return remember(eastAsianText, text, () => ({
    ...text,
    "fo:font-size": text["style:font-size-asian"] ?? text["fo:font-size"],
    "fo:font-weight": text["style:font-weight-asian"],
    "fo:font-style": text["style:font-style-asian"],
  }));
}

/** Drops the fields that are `undefined` or `false`, so that equal formats compare equal. */
export function withoutUnset<Value extends object>(value: Value): Value {
  const kept: Partial<Value> = {};
  for (const key in value) if (value[key] !== undefined && value[key] !== false) kept[key] = value[key];
  return kept as Value;
}

/** Applies the kinds of `fo:text-transform` that `RunStyle` has no field for. `before` is the preceding text. */
export function transformed(content: string, text: Properties, before = ""): string {
  const transform = text["fo:text-transform"];
  if (transform === "lowercase") return content.toLowerCase();
  if (transform !== "capitalize") return content;
  const continuesWord = /\S$/.test(before);
  return content.replace(/(?<=^|\s)\p{Ll}/gu, (letter, at) =>
    at === 0 && continuesWord ? letter : letter.toUpperCase(),
  );
}

/** The BCP 47 tag of Western, East Asian or complex text. */
export function languageOf(text: Properties, script: Script): string | undefined {
  const names = SCRIPT_PROPERTIES[script];
  const language = text[names.language];
  const country = text[names.country];
  if (!isOn(language) || language === "zxx") return undefined;
  return text[names.languageTag] ?? (isOn(country) ? `${language}-${country}` : language);
}

/** The font that LibreOffice uses for Western, East Asian or complex text if the named one is missing. */
export function standInOf(text: Properties, script: Script): string | undefined {
  const names = SCRIPT_PROPERTIES[script];
  const declared = text[names.fontClass] as FontClass | undefined;
  const family = declared && familiesIn(text[names.family])[0];
  return declared && family && standInFor(family, declared, languageOf(text, script));
}

function isOn(value: string | undefined): boolean {
  return Boolean(value) && value !== "none";
}

function isBold(weight: string | undefined): boolean {
  return weight === "bold" || Number(weight) >= LIGHTEST_BOLD;
}

function isItalic(slant: string | undefined): boolean {
  return slant === "italic" || slant === "oblique";
}

function sizeOf(written: string | undefined): number {
  const size = lengthOf(written) ?? DEFAULT_SIZE * (shareOf(written) ?? 1);
  return Math.min(Math.max(size, SMALLEST_SIZE), LARGEST_SIZE);
}

/** `style:text-position` is an offset and an optional size, such as `super 58%` or `-14% 100%`. */
function positionOf(
  written: string | undefined,
  size: number,
): Pick<RunStyle, "script" | "raise" | "escapement"> & { scale: number } {
  const [offsetText, scaleText] = written?.trim().split(/\s+/) ?? [];
  const automatic = chosen({ super: 1, sub: -1 }, offsetText);
  const offset = automatic ? automatic * SCRIPT_OFFSET : (shareOf(offsetText) ?? 0) * USUAL_LINE_EMS;
  if (offset === 0) return { scale: 1 };
  const scale = Math.min(Math.max(shareOf(scaleText) ?? SCRIPT_SIZE, 0.01), 1);
  const script = offset > 0 ? "superscript" : "subscript";
  const escapement: RunStyle["escapement"] =
    automatic && scale === SCRIPT_SIZE
      ? undefined
      : { scale, offset: automatic ? script : offset / USUAL_LINE_EMS };
  if (Math.abs(scale - SCRIPT_SIZE) < 0.1) {
    if (offset > 0) return { scale: 1, script, escapement };
    // Older versions lower a subscript by a third of the line, which is far more than the automatic offset.
    const further = automatic ? 0 : offset + SUBSCRIPT_EMS;
    return { scale: 1, script, escapement, raise: further < -SUBSCRIPT_EMS ? further * size : undefined };
  }
  return {
    scale,
    escapement,
    raise: size * (automatic ? automatic * (1 - scale) * (automatic > 0 ? 0.8 : 0.2) : offset),
  };
}

function underlineOf(text: Properties): Underline | undefined {
  const line = chosen(UNDERLINES, text["style:text-underline-style"]);
  const type = text["style:text-underline-type"];
  if (!line || type === "none") return undefined;
  const isThick = /^(bold|thick)$/.test(text["style:text-underline-width"] ?? "");
  const solid = type === "double" ? "double" : isThick ? "thick" : "single";
  return withoutUnset<Underline>({
    style: line === "single" ? solid : line,
    color: colorOf(text["style:text-underline-color"]),
    wordsOnly: text["style:text-underline-mode"] === "skip-white-space",
  });
}

function capsOf(text: Properties): RunStyle["caps"] {
  if (text["fo:text-transform"] === "uppercase") return "all";
  return text["fo:font-variant"] === "small-caps" ? "small" : undefined;
}

function effectOf(text: Properties): RunStyle["effect"] {
  const relief = chosen({ embossed: "emboss", engraved: "imprint" } as const, text["style:font-relief"]);
  if (relief) return relief;
  if (text["style:text-outline"] === "true") return "outline";
  return isOn(text["fo:text-shadow"]) ? "shadow" : undefined;
}

function emphasisOf(written: string | undefined): RunStyle["emphasisMark"] {
  const [mark, place] = written?.split(" ") ?? [];
  const found = chosen(EMPHASIS_MARKS, mark);
  return found && place === "below" ? "under-dot" : found;
}
