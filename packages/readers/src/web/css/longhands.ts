// Each supported longhand property: where it is kept, its initial value, and how its computed value is found.

import {
  isDelim,
  keywordOf,
  lengthOf,
  mapAll,
  numberOf,
  offsetOf,
  pixelsOf,
  positionOf,
  positiveLengthOf,
  shareOf,
  splitAt,
  type Units,
  type Value,
  wordOf,
} from "@platen/containers/internal-css";
import { BLEND_MODES, type Color, clamp } from "@platen/model/internal";
import { resolveLength, SIDES, type Style, type TextDecoration } from "@platen/model/internal-web";
import { colorOf } from "./colors.js";
import { areasOf, gridLineOf, trackListOf, trackSizeOf } from "./grid-values.js";
import {
  clipShapeOf,
  imageOf,
  shadowsOf,
  spreadOverSides,
  transformOf,
  transformStepOf,
} from "./paint-values.js";

export type CounterChanges = readonly (readonly [name: string, value: number])[];

/** A style, with the values that only the reader needs. */
export interface CascadedStyle extends Style {
  generated: {
    content: Value[] | "normal" | "none";
    reset: CounterChanges;
    increment: CounterChanges;
    set: CounterChanges;
  };
  quotes: readonly string[] | "auto";
  ownDecoration: Omit<TextDecoration, "line" | "offset"> & { lines: readonly TextDecoration["line"][] };
  underlineOffset: number | "auto";
  appearance: "auto" | "none";
  /** The font size as a multiple of `medium`, while no absolute size has been given. */
  mediumScale: number | undefined;
  ownZoom: number;
  /** The product of its own zoom and that of its ancestors. All its lengths include it. */
  zoom: number;
  /** Its children are flex or grid items. */
  hasItems: boolean;
  variables: ReadonlyMap<string, Value[] | undefined>;
}

/** What a value is computed against. */
export interface Computing extends Units {
  readonly parent: CascadedStyle;
  /** The value of `currentcolor`. */
  readonly color: Color;
  readonly isRightToLeft: boolean;
}

type Parse = (values: Value[], computing: Computing) => unknown;
type ParseOne = (value: Value, computing: Computing) => unknown;

export interface Longhand {
  field: keyof CascadedStyle;
  /** The key within the field, if the field is a group of properties. */
  part: string | undefined;
  initial: string;
  inherits: boolean;
  /** Returns `undefined` for a value that is invalid or not supported. */
  parse: Parse;
}

const one =
  (parse: ParseOne): Parse =>
  (values, computing) =>
    values.length === 1 ? parse(values[0] as Value, computing) : undefined;
const list =
  (parse: Parse): Parse =>
  (values, computing) =>
    mapAll(splitAt(values, ","), (part) => parse(part, computing));
const either =
  (...choices: Parse[]): Parse =>
  (values, computing) => {
    for (const choice of choices) {
      const result = choice(values, computing);
      if (result !== undefined) return result;
    }
    return undefined;
  };
const pair =
  (parse: ParseOne, missing?: unknown): Parse =>
  (values, computing) => {
    const [x, y = missing ?? x, extra] = mapAll(values, (value) => parse(value, computing)) ?? [];
    return x === undefined || extra !== undefined ? undefined : [x, y];
  };

/** Keywords that stand for themselves, and others with the values that they stand for. */
function words(plain: string, others: Record<string, unknown> = {}): Parse {
  const meanings = new Map<string, unknown>(Object.entries(others));
  for (const word of plain.split(" ")) if (word) meanings.set(word, word);
  return (values) => meanings.get(values.length === 1 ? wordOf(values[0]) : values.map(wordOf).join(" "));
}

const atLeast = (lowest: number, parse: (value: Value, units: Units) => number | undefined): Parse =>
  one((value, units) => {
    const number = parse(value, units);
    return number !== undefined && number >= lowest ? number : undefined;
  });
const integerOf = (value: Value, units: Units) => {
  const number = numberOf(value, units);
  return number === undefined ? undefined : Math.round(number);
};

const length = one(lengthOf);
const positiveLength = one(positiveLengthOf);
const pixels = one(pixelsOf);
const auto = words("auto");
const autoLength = either(auto, length);
const color = one((value, computing) => colorOf(value, computing, computing.color));
const laterColor = either(words("currentcolor"), color);
const image = one((value, computing) => imageOf(value, computing, computing.color));
const shadows: Parse = (values, computing) => shadowsOf(values, computing, computing.color);
const ofFontSize = one((value, computing) => {
  const amount = lengthOf(value, computing);
  return amount === undefined ? undefined : resolveLength(amount, computing.em);
});
const factor = one((value, computing) => {
  const number = numberOf(value, computing);
  return number !== undefined && number >= 0 ? { factor: number } : undefined;
});

const SIZE_ALIASES = {
  "-webkit-fill-available": "stretch",
  "-webkit-fit-content": "fit-content",
  "-webkit-max-content": "max-content",
  "-webkit-min-content": "min-content",
};
const size = either(words("auto min-content max-content fit-content stretch", SIZE_ALIASES), positiveLength);
const maxSize = either(words("", { none: "auto" }), size);
const lineStyle = words("none hidden solid double dashed dotted groove ridge inset outset");
/** A border is a whole number of pixels wide, and at least one (CSS Values 4, 6). */
const lineWidth = either(words("", { thin: 1, medium: 3, thick: 5 }), (values, computing) => {
  const width = atLeast(0, pixelsOf)(values, computing) as number | undefined;
  return width && Math.max(1, Math.floor(width + 1e-6));
});
const overflow = words("visible hidden clip", { auto: "hidden", scroll: "hidden", overlay: "hidden" });
const boxEdge = "border-box padding-box content-box";
const breakValue = words("auto avoid page left right column", {
  always: "page",
  recto: "right",
  verso: "left",
  "avoid-page": "avoid",
  "avoid-column": "avoid",
});
const TEXT_ALIGNS = "start end left right center justify";
const alignmentWord = words(
  "auto normal stretch start end flex-start flex-end left right center baseline space-between space-around space-evenly",
  {
    "self-start": "start",
    "self-end": "end",
    "first baseline": "baseline",
    "last baseline": "end",
    legacy: "normal",
  },
);
const alignment: Parse = (values, computing) =>
  alignmentWord(
    values.filter((value) => !/^(un)?safe$/.test(wordOf(value))),
    computing,
  );
const gap = either(words("normal"), positiveLength);
const trackSizes: Parse = (values, computing) => mapAll(values, (value) => trackSizeOf(value, computing));
const repeatWord = words("repeat no-repeat space round");
const singleTransform = (name: string): Parse =>
  either(words("", { none: [] }), (values, computing) => {
    const step = transformStepOf(name, values, computing);
    return step && [step];
  });

const sideways =
  (plain: string): Parse =>
  (values, computing) => {
    const [start, end] = computing.isRightToLeft ? ["right", "left"] : ["left", "right"];
    return words(plain, { "inline-start": start, "inline-end": end })(values, computing);
  };

const display = words(
  "none contents block flow-root list-item inline inline-block flex inline-flex grid inline-grid table inline-table table-caption table-header-group table-row-group table-footer-group table-row table-cell table-column-group table-column",
  {
    "-webkit-box": "flow-root",
    "-webkit-inline-box": "inline-block",
    "-webkit-flex": "flex",
    "-webkit-inline-flex": "inline-flex",
    "block flow": "block",
    "inline flow": "inline",
    "block flow-root": "flow-root",
    "inline flow-root": "inline-block",
    "block flex": "flex",
    "inline flex": "inline-flex",
    "block grid": "grid",
    "inline grid": "inline-grid",
    "block table": "table",
    "inline table": "inline-table",
  },
);

/** Chromium's sizes for the keywords, where `medium` is 16 pixels. */
export const FONT_SIZE_KEYWORDS: Record<string, number> = {
  "xx-small": 9,
  "x-small": 10,
  small: 13,
  medium: 16,
  large: 18,
  "x-large": 24,
  "xx-large": 32,
  "xxx-large": 48,
  "-webkit-xxx-large": 48,
};
const FONT_SIZE_STEP = 1.2;
const LARGEST_FONT_SIZE = 10_000;
const fontSize = either(
  words("", FONT_SIZE_KEYWORDS),
  one((value, computing) => {
    const { fontSize: inherited } = computing.parent;
    if (wordOf(value) === "larger") return Math.min(inherited * FONT_SIZE_STEP, LARGEST_FONT_SIZE);
    if (wordOf(value) === "smaller") return inherited / FONT_SIZE_STEP;
    const amount = positiveLengthOf(value, computing);
    return amount === undefined ? undefined : clamp(resolveLength(amount, inherited), 0, LARGEST_FONT_SIZE);
  }),
);

const fontWeight = either(
  words("", { normal: 400, bold: 700 }),
  one((value, computing) => {
    const { fontWeight: inherited } = computing.parent;
    if (wordOf(value) === "bolder") return inherited < 350 ? 400 : inherited < 550 ? 700 : 900;
    if (wordOf(value) === "lighter") return inherited < 550 ? 100 : inherited < 750 ? 400 : 700;
    const weight = numberOf(value, computing) ?? 0;
    return weight >= 1 && weight <= 1000 ? weight : undefined;
  }),
);

export function familyOf(values: Value[]): string | undefined {
  if (values.length === 1 && values[0]?.type === "string") return values[0].text;
  return values.length > 0 && values.every(wordOf) ? values.map(({ raw }) => raw).join(" ") : undefined;
}

const STRETCHES = {
  "ultra-condensed": 0.5,
  "extra-condensed": 0.625,
  condensed: 0.75,
  "semi-condensed": 0.875,
  normal: 1,
  "semi-expanded": 1.125,
  expanded: 1.25,
  "extra-expanded": 1.5,
  "ultra-expanded": 2,
};
const numericFeature = words("", {
  "lining-nums": "lnum",
  "oldstyle-nums": "onum",
  "proportional-nums": "pnum",
  "tabular-nums": "tnum",
  "diagonal-fractions": "frac",
  "stacked-fractions": "afrc",
  ordinal: "ordn",
  "slashed-zero": "zero",
});
const each =
  (parse: Parse): Parse =>
  (values, computing) =>
    mapAll(values, (value) => parse([value], computing));

const featureSettings: Parse = (values) =>
  mapAll(splitAt(values, ","), ([tag, setting]) => {
    if (tag?.type !== "string" || !/^[a-z\d]{4}$/i.test(tag.text)) return undefined;
    return wordOf(setting) === "off" || setting?.raw === "0" ? [] : [tag.text];
  })?.flat();

const aspectRatio: Parse = (values, computing) => {
  const ratio = values.filter((value) => wordOf(value) !== "auto");
  if (ratio.length === 0) return "auto";
  const [width, height = 1] = mapAll(splitAt(ratio, "/"), ([part]) => numberOf(part, computing)) ?? [];
  if (width === undefined) return undefined;
  return width > 0 && height > 0
    ? { ratio: width / height, prefersNatural: ratio.length < values.length }
    : "auto";
};

const clipRect = one((value, computing) => {
  const edges = value.text === "rect" ? value.items.filter((item) => !isDelim(item, ",")) : [];
  return spreadOverSides(
    mapAll(edges, (edge) => (wordOf(edge) === "auto" ? "auto" : pixelsOf(edge, computing))) ?? [],
  );
});

const counterChanges =
  (usual: number): Parse =>
  (values, computing) => {
    if (keywordOf(values) === "none") return [];
    const changes: [string, number][] = [];
    for (const value of values) {
      const [last, number] = [changes.at(-1), integerOf(value, computing)];
      if (value.type === "ident") changes.push([value.raw, usual]);
      else if (last && number !== undefined) last[1] = number;
      else return undefined;
    }
    return changes;
  };

const content: Parse = (values) => {
  const shown = splitAt(values, "/")[0] ?? [];
  const isKnown = ({ type, text }: Value) =>
    type === "string" ||
    type === "url" ||
    (type === "ident" && /^(no-)?(open|close)-quote$/.test(text)) ||
    (type === "function" && /^(attr|counters?)$/.test(text));
  return shown.every(isKnown) ? shown : undefined;
};

type Row = [name: string, place: string, initial: string, parse: Parse];

const zoom = either(
  words("", { normal: 1 }),
  one((value, computing) => {
    const share = shareOf(value, computing);
    return share === undefined || share < 0 ? undefined : share || 1;
  }),
);

const NOT_INHERITED: Row[] = [
  ["zoom", "ownZoom", "1", zoom],
  ["display", "display", "inline", display],
  [
    "position",
    "position",
    "static",
    words("static relative absolute fixed sticky", { "-webkit-sticky": "sticky" }),
  ],
  ["float", "float", "none", sideways("none left right")],
  ["clear", "clear", "none", sideways("none left right both")],
  ["z-index", "zIndex", "auto", either(auto, one(integerOf))],
  ["box-sizing", "boxSizing", "content-box", words("content-box border-box")],
  ["width", "width", "auto", size],
  ["height", "height", "auto", size],
  ["min-width", "minWidth", "auto", size],
  ["min-height", "minHeight", "auto", size],
  ["max-width", "maxWidth", "none", maxSize],
  ["max-height", "maxHeight", "none", maxSize],
  ["aspect-ratio", "aspectRatio", "auto", aspectRatio],
  ...SIDES.flatMap((side): Row[] => [
    [side, `inset.${side}`, "auto", autoLength],
    [`margin-${side}`, `margin.${side}`, "0", autoLength],
    [`padding-${side}`, `padding.${side}`, "0", positiveLength],
    [`border-${side}-width`, `borderWidth.${side}`, "medium", lineWidth],
    [`border-${side}-style`, `borderStyle.${side}`, "none", lineStyle],
    [`border-${side}-color`, `borderColor.${side}`, "currentcolor", color],
  ]),
  ["border-top-left-radius", "borderRadius.topLeft", "0", pair(positiveLengthOf)],
  ["border-top-right-radius", "borderRadius.topRight", "0", pair(positiveLengthOf)],
  ["border-bottom-right-radius", "borderRadius.bottomRight", "0", pair(positiveLengthOf)],
  ["border-bottom-left-radius", "borderRadius.bottomLeft", "0", pair(positiveLengthOf)],
  ["outline-width", "outline.width", "medium", lineWidth],
  ["outline-style", "outline.style", "none", either(lineStyle, words("", { auto: "solid" }))],
  ["outline-color", "outline.color", "currentcolor", color],
  ["outline-offset", "outline.offset", "0", pixels],
  ["overflow-x", "overflow.x", "visible", overflow],
  ["overflow-y", "overflow.y", "visible", overflow],
  ["background-color", "backgroundColor", "transparent", color],
  ["background-image", "background.image", "none", list(image)],
  ["background-position-x", "background.x", "0%", list(offsetOf)],
  ["background-position-y", "background.y", "0%", list(offsetOf)],
  [
    "background-size",
    "background.size",
    "auto",
    list(
      either(
        words("cover contain"),
        pair((value, computing) => auto([value], computing) ?? positiveLengthOf(value, computing), "auto"),
      ),
    ),
  ],
  [
    "background-repeat",
    "background.repeat",
    "repeat",
    list(
      either(
        words("", { "repeat-x": ["repeat", "no-repeat"], "repeat-y": ["no-repeat", "repeat"] }),
        pair((value, computing) => repeatWord([value], computing)),
      ),
    ),
  ],
  ["background-origin", "background.origin", "padding-box", list(words(boxEdge))],
  ["background-clip", "background.clip", "border-box", list(words(`${boxEdge} text`))],
  ["box-shadow", "boxShadow", "none", shadows],
  [
    "opacity",
    "opacity",
    "1",
    one((value, computing) => {
      const share = shareOf(value, computing);
      return share && clamp(share, 0, 1);
    }),
  ],
  ["mix-blend-mode", "blendMode", "normal", words(`normal ${BLEND_MODES.join(" ")}`)],
  ["isolation", "isolation", "auto", words("auto isolate")],
  ["translate", "transforms.translate", "none", singleTransform("translate")],
  ["rotate", "transforms.rotate", "none", singleTransform("rotate")],
  ["scale", "transforms.scale", "none", singleTransform("scale")],
  ["transform", "transforms.transform", "none", transformOf],
  [
    "transform-origin",
    "transformOrigin",
    "center",
    (values, computing) => positionOf(values.slice(0, 2), computing),
  ],
  ["clip", "clip", "auto", either(auto, clipRect)],
  ["clip-path", "clipPath", "none", clipShapeOf],
  ["object-fit", "objectFit", "fill", words("fill contain cover none scale-down")],
  ["object-position", "objectPosition", "center", positionOf],
  [
    "appearance",
    "appearance",
    "none",
    either(
      words("none"),
      one((value) => (wordOf(value) ? "auto" : undefined)),
    ),
  ],
  [
    "vertical-align",
    "verticalAlign",
    "baseline",
    either(
      words("baseline sub super top middle bottom text-top text-bottom", {
        "-webkit-baseline-middle": "centre-on-baseline",
      }),
      length,
    ),
  ],
  [
    "unicode-bidi",
    "unicodeBidi",
    "normal",
    words("normal embed isolate bidi-override isolate-override plaintext"),
  ],
  [
    "text-decoration-line",
    "ownDecoration.lines",
    "none",
    either(words("", { none: [], blink: [] }), each(words("underline overline line-through"))),
  ],
  ["text-decoration-style", "ownDecoration.style", "solid", words("solid double dotted dashed wavy")],
  ["text-decoration-color", "ownDecoration.color", "currentcolor", color],
  [
    "text-decoration-thickness",
    "ownDecoration.thickness",
    "auto",
    either(words("auto", { "from-font": "auto" }), ofFontSize),
  ],
  ["text-overflow", "textOverflow", "clip", words("clip ellipsis")],
  ["line-clamp", "lineClamp", "none", either(words("none"), atLeast(1, integerOf))],
  ["table-layout", "tableLayout", "auto", words("auto fixed")],
  ["flex-direction", "flexDirection", "row", words("row row-reverse column column-reverse")],
  ["flex-wrap", "flexWrap", "nowrap", words("nowrap wrap wrap-reverse")],
  ["flex-grow", "flexGrow", "0", atLeast(0, numberOf)],
  ["flex-shrink", "flexShrink", "1", atLeast(0, numberOf)],
  ["flex-basis", "flexBasis", "auto", either(words("content"), size)],
  ["order", "order", "0", one(integerOf)],
  ...["justify", "align"].flatMap((axis) =>
    ["content", "items", "self"].map(
      (part): Row => [`${axis}-${part}`, `${axis}.${part}`, part === "self" ? "auto" : "normal", alignment],
    ),
  ),
  ["row-gap", "gap.row", "normal", gap],
  ["column-gap", "gap.column", "normal", gap],
  ["grid-template-rows", "grid.rows", "none", trackListOf],
  ["grid-template-columns", "grid.columns", "none", trackListOf],
  ["grid-template-areas", "grid.areas", "none", areasOf],
  ["grid-auto-rows", "grid.autoRows", "auto", trackSizes],
  ["grid-auto-columns", "grid.autoColumns", "auto", trackSizes],
  [
    "grid-auto-flow",
    "grid.flow",
    "row",
    (values) => {
      const given = values.map(wordOf);
      return given.every((word) => /^(row|column|dense)$/.test(word))
        ? { byColumn: given.includes("column"), isDense: given.includes("dense") }
        : undefined;
    },
  ],
  ["grid-row-start", "gridPlace.rowStart", "auto", gridLineOf],
  ["grid-row-end", "gridPlace.rowEnd", "auto", gridLineOf],
  ["grid-column-start", "gridPlace.columnStart", "auto", gridLineOf],
  ["grid-column-end", "gridPlace.columnEnd", "auto", gridLineOf],
  ["column-count", "columns.count", "auto", either(auto, atLeast(1, integerOf))],
  ["column-width", "columns.width", "auto", either(auto, atLeast(0, pixelsOf))],
  ["column-fill", "columns.fill", "balance", words("balance auto")],
  ["column-span", "columns.span", "none", words("none all")],
  ["column-rule-width", "columnRule.width", "medium", lineWidth],
  ["column-rule-style", "columnRule.style", "none", lineStyle],
  ["column-rule-color", "columnRule.color", "currentcolor", color],
  ["break-before", "breakBefore", "auto", breakValue],
  ["break-after", "breakAfter", "auto", breakValue],
  [
    "break-inside",
    "breakInside",
    "auto",
    words("auto avoid", { "avoid-page": "avoid", "avoid-column": "avoid" }),
  ],
  ["content", "generated.content", "normal", either(words("normal none"), content)],
  ["counter-reset", "generated.reset", "none", counterChanges(0)],
  ["counter-increment", "generated.increment", "none", counterChanges(1)],
  ["counter-set", "generated.set", "none", counterChanges(0)],
];

const INHERITED: Row[] = [
  ["color", "color", "black", color],
  ["visibility", "visibility", "visible", words("visible hidden collapse")],
  [
    "image-rendering",
    "isPixelated",
    "auto",
    words("", {
      auto: false,
      smooth: false,
      optimizequality: false,
      optimizespeed: false,
      "-webkit-optimize-contrast": false,
      pixelated: true,
      "crisp-edges": true,
    }),
  ],
  ["font-family", "fontFamily", "-webkit-standard", list(familyOf)],
  ["font-size", "fontSize", "medium", fontSize],
  ["font-weight", "fontWeight", "normal", fontWeight],
  ["font-style", "isItalic", "normal", words("", { normal: false, italic: true, oblique: true })],
  [
    "font-stretch",
    "fontStretch",
    "normal",
    either(
      words("", STRETCHES),
      one((value) => (value.text === "%" ? value.number / 100 : undefined)),
    ),
  ],
  ["font-variant-caps", "fontVariant.caps", "normal", words("normal small-caps all-small-caps")],
  ["font-kerning", "fontVariant.kerning", "auto", words("", { auto: true, normal: true, none: false })],
  [
    "font-variant-ligatures",
    "fontVariant.ligatures",
    "normal",
    words("", {
      normal: true,
      "common-ligatures": true,
      contextual: true,
      "no-contextual": true,
      none: false,
      "no-common-ligatures": false,
    }),
  ],
  [
    "font-variant-numeric",
    "fontVariant.numeric",
    "normal",
    either(words("", { normal: [] }), each(numericFeature)),
  ],
  [
    "font-feature-settings",
    "fontVariant.features",
    "normal",
    either(words("", { normal: [] }), featureSettings),
  ],
  ["-webkit-locale", "language", '""', one(({ type, text }) => (type === "string" ? text : undefined))],
  [
    "line-height",
    "lineHeight",
    "normal",
    either(words("normal"), factor, (values, computing) =>
      values[0]?.raw.startsWith("-") ? undefined : ofFontSize(values, computing),
    ),
  ],
  ["direction", "direction", "ltr", words("ltr rtl")],
  [
    "text-align",
    "textAlign",
    "start",
    either(
      words(TEXT_ALIGNS, {
        "-webkit-left": "legacy-left",
        "-webkit-right": "legacy-right",
        "-webkit-center": "legacy-center",
      }),
      (values, { parent }) => {
        const keyword = keywordOf(values);
        // A header cell is centred unless it inherits some other alignment.
        if (keyword === "-internal-center") return parent.textAlign === "start" ? "center" : parent.textAlign;
        return keyword.endsWith("match-parent") ? parent.textAlign : undefined;
      },
    ),
  ],
  ["text-align-last", "textAlignLast", "auto", words(`auto ${TEXT_ALIGNS}`)],
  ["text-indent", "textIndent", "0", length],
  ["text-transform", "textTransform", "none", words("none uppercase lowercase capitalize")],
  ["text-underline-offset", "underlineOffset", "auto", either(auto, ofFontSize)],
  ["text-shadow", "textShadow", "none", shadows],
  ["-webkit-text-fill-color", "textFill", "currentcolor", laterColor],
  ["-webkit-text-stroke-width", "textStroke.width", "0", pixels],
  ["-webkit-text-stroke-color", "textStroke.color", "currentcolor", laterColor],
  ["letter-spacing", "letterSpacing", "normal", either(words("", { normal: 0 }), ofFontSize)],
  ["word-spacing", "wordSpacing", "normal", either(words("", { normal: 0 }), ofFontSize)],
  ["white-space-collapse", "whiteSpace", "collapse", words("collapse preserve preserve-breaks break-spaces")],
  ["text-wrap-mode", "wraps", "wrap", words("", { wrap: true, nowrap: false })],
  ["text-wrap-style", "wrapStyle", "auto", words("auto balance", { stable: "auto", pretty: "auto" })],
  ["word-break", "wordBreak", "normal", words("normal break-all keep-all break-word")],
  ["overflow-wrap", "overflowWrap", "normal", words("normal break-word anywhere")],
  ["hyphens", "hyphens", "manual", words("none manual auto")],
  ["tab-size", "tabSize", "8", either(factor, atLeast(0, pixelsOf))],
  [
    "list-style-type",
    "listStyle.type",
    "disc",
    one(({ type, text }) => (type === "string" ? { text } : type === "ident" ? text : undefined)),
  ],
  ["list-style-position", "listStyle.position", "outside", words("inside outside")],
  ["list-style-image", "listStyle.image", "none", image],
  [
    "quotes",
    "quotes",
    "auto",
    either(
      words("auto", { none: [] }),
      each(one(({ type, text }) => (type === "string" ? text : undefined))),
    ),
  ],
  ["border-collapse", "borderCollapse", "separate", words("separate collapse")],
  [
    "border-spacing",
    "borderSpacing",
    "0",
    pair((value, computing) => {
      const spacing = pixelsOf(value, computing);
      return spacing === undefined || spacing < 0 ? undefined : Math.floor(spacing + 1e-6);
    }),
  ],
  ["caption-side", "captionSide", "top", words("top bottom")],
  ["empty-cells", "emptyCells", "show", words("show hide")],
  ["orphans", "orphans", "2", atLeast(1, integerOf)],
  ["widows", "widows", "2", atLeast(1, integerOf)],
  // It does not inherit, but `auto` means the nearest ancestor's page, which comes to the same.
  [
    "page",
    "page",
    "auto",
    one(({ type, text, raw }, { parent }) =>
      type !== "ident" ? undefined : text === "auto" ? (parent.page ?? "") : raw,
    ),
  ],
];

function longhandsOf(rows: Row[], inherits: boolean): [string, Longhand][] {
  return rows.map(([name, place, initial, parse]) => {
    const [field, part] = place.split(".") as [keyof CascadedStyle, string?];
    return [name, { field, part, initial, inherits, parse }];
  });
}

export const LONGHANDS: ReadonlyMap<string, Longhand> = new Map([
  ...longhandsOf(NOT_INHERITED, false),
  ...longhandsOf(INHERITED, true),
]);
