// The attributes that style an element, written as CSS (HTML, 15.3). No attribute's text goes in unchecked.

import { closest, type Element, ownDirection } from "@platen/containers/internal-css";
import { clamp, colorToHex } from "@platen/model/internal";
import { hexColor, namedColor } from "../css/colors.js";

type Hint = (value: string, element: Element) => string | undefined | false;

const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
const LIST_TYPES = new Map(
  Object.entries({ 1: "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" }),
);
const FRAMES = new Map(
  Object.entries({
    void: "hidden",
    above: "solid hidden hidden",
    below: "hidden hidden solid",
    hsides: "solid hidden",
    vsides: "hidden solid",
    lhs: "hidden hidden hidden solid",
    rhs: "hidden solid hidden hidden",
    box: "solid",
    border: "solid",
  }),
);
const CELL_RULES = new Map(
  Object.entries({ all: "solid", rows: "solid none", cols: "none solid", none: "none", groups: "none" }),
);
const EMBEDDED = "img object embed iframe video svg";
const TABLE_PARTS = "thead tbody tfoot tr td th col colgroup";

const quoted = (text: string) => JSON.stringify(text.replace(/\p{Cc}/gu, ""));

export function integerOf(value: string | undefined): number | undefined {
  const number = Number.parseInt(value ?? "", 10);
  return Number.isNaN(number) ? undefined : clamp(number, -(2 ** 31), 2 ** 31);
}

function dimensionOf(value: string | undefined): string | undefined {
  const [, digits, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(value ?? "") ?? [];
  return digits && digits + (percent || "px");
}

/** The rules for parsing a legacy colour value (HTML, 2.3.6), which make a colour of any text. */
function legacyColor(written: string): string | undefined {
  const value = written.trim().toLowerCase();
  if (value === "" || value === "transparent") return undefined;
  const exact = namedColor(value) ?? (/^#...$/.test(value) ? hexColor(value.slice(1)) : undefined);
  if (exact) return `#${colorToHex(exact)}`;
  const digits = value
    .slice(0, 128)
    .replace(/^#/, "")
    .replace(/[^0-9a-f]/g, "0");
  const length = Math.max(1, Math.ceil(digits.length / 3));
  let parts = [0, 1, 2].map((index) =>
    digits
      .padEnd(length * 3, "0")
      .slice(index * length, (index + 1) * length)
      .slice(-8),
  );
  while (parts.every((part) => part.length > 2 && part.startsWith("0")))
    parts = parts.map((part) => part.slice(1));
  return `#${parts.map((part) => part.slice(0, 2).padStart(2, "0")).join("")}`;
}

const setting =
  (properties: string, read: (value: string) => string | undefined): Hint =>
  (value) => {
    const result = read(value);
    return (
      result &&
      properties
        .split(" ")
        .map((property) => `${property}:${result}`)
        .join(";")
    );
  };
const oneOf = (words: RegExp) => (value: string) => (words.test(value.trim()) ? value.trim() : undefined);
const nonZero = (value: string) => (Number.parseFloat(value) > 0 ? dimensionOf(value) : undefined);
const borderOf = (value: string) => Math.max(0, integerOf(value) ?? 1);

const blockAlign: Hint = (value) => {
  const word = value.trim().toLowerCase().replace("middle", "center");
  return /^(left|right|center)$/.test(word)
    ? `text-align:-webkit-${word}`
    : word === "justify" && "text-align:justify";
};

const embeddedAlign: Hint = (value) => {
  const word = value.trim().toLowerCase();
  if (word === "left" || word === "right") return `float:${word};vertical-align:top`;
  const meanings = {
    top: "top",
    texttop: "text-top",
    middle: "-webkit-baseline-middle",
    center: "middle",
    absmiddle: "middle",
    absbottom: "bottom",
  };
  return Object.hasOwn(meanings, word) && `vertical-align:${meanings[word as keyof typeof meanings]}`;
};

const HINTS: [elements: string, attribute: string, hint: Hint][] = [
  [`body table ${TABLE_PARTS} marquee`, "bgcolor", setting("background-color", legacyColor)],
  [
    `body table ${TABLE_PARTS}`,
    "background",
    (value) => value !== "" && `background-image:url(${quoted(value)})`,
  ],
  ["body", "text", setting("color", legacyColor)],
  ["body", "marginwidth", setting("margin-inline", dimensionOf)],
  ["body", "leftmargin", setting("margin-inline", dimensionOf)],
  ["body", "marginheight", setting("margin-block", dimensionOf)],
  ["body", "topmargin", setting("margin-block", dimensionOf)],
  ["font", "color", setting("color", legacyColor)],
  [
    "font",
    "face",
    (value) =>
      `font-family:${value.split(",").map((name) => quoted(name.trim().replace(/^["']|["']$/g, "")))}`,
  ],
  [
    "font",
    "size",
    (value) => {
      const size = integerOf(value);
      return (
        size !== undefined &&
        `font-size:${FONT_SIZES[clamp(/^\s*[+-]/.test(value) ? size + 3 : size, 1, 7) - 1]}`
      );
    },
  ],
  [`div p ${TABLE_PARTS}`, "align", blockAlign],
  ["h1 h2 h3 h4 h5 h6", "align", setting("text-align", oneOf(/^(left|right|center|justify)$/i))],
  [TABLE_PARTS, "valign", setting("vertical-align", oneOf(/^(top|middle|bottom|baseline)$/i))],
  ["caption", "align", setting("caption-side", oneOf(/^(top|bottom)$/i))],
  [EMBEDDED, "align", embeddedAlign],
  ["img object embed iframe video hr col colgroup", "width", setting("width", dimensionOf)],
  ["img object embed iframe video table tr", "height", setting("height", dimensionOf)],
  ["table td th", "width", setting("width", nonZero)],
  ["td th", "height", setting("height", nonZero)],
  [
    "svg",
    "width",
    setting("width", (value) => (/^[\d.]+[a-z]{2,3}$/.test(value) ? value : dimensionOf(value))),
  ],
  [
    "svg",
    "height",
    setting("height", (value) => (/^[\d.]+[a-z]{2,3}$/.test(value) ? value : dimensionOf(value))),
  ],
  [
    "img video",
    "width",
    (value, { attributes }) =>
      !`${value}${attributes.height}`.includes("%") &&
      `aspect-ratio:auto ${integerOf(value) ?? 0}/${integerOf(attributes.height) ?? 0}`,
  ],
  [`${EMBEDDED} table`, "hspace", setting("margin-inline", dimensionOf)],
  [`${EMBEDDED} table`, "vspace", setting("margin-block", dimensionOf)],
  [
    "img object",
    "border",
    (value) => `border-width:${Math.max(0, integerOf(value) ?? 0)}px;border-style:solid`,
  ],
  ["iframe", "frameborder", (value) => !integerOf(value) && "border:none"],
  ["td th", "nowrap", () => "white-space:nowrap"],
  [
    "table",
    "align",
    (value) =>
      /^center$/i.test(value) ? "margin-inline:auto" : /^(left|right)$/i.test(value) && `float:${value}`,
  ],
  ["table", "cellspacing", setting("border-spacing", dimensionOf)],
  [
    "table",
    "border",
    (value, { attributes }) =>
      `border-width:${borderOf(value)}px${borderOf(value) ? `;border-style:${attributes.bordercolor ? "solid" : "outset"}` : ""}`,
  ],
  ["table", "bordercolor", setting("border-color", legacyColor)],
  [
    "table",
    "rules",
    (value, { attributes }) =>
      CELL_RULES.has(value.toLowerCase()) &&
      `border-collapse:collapse${attributes.border ? "" : ";border-style:hidden"}`,
  ],
  [
    "table",
    "frame",
    (value) =>
      FRAMES.has(value.toLowerCase()) && `border-width:thin;border-style:${FRAMES.get(value.toLowerCase())}`,
  ],
  [
    "hr",
    "align",
    (value) => (/^left$/i.test(value) ? "margin-left:0" : /^right$/i.test(value) && "margin-right:0"),
  ],
  ["hr", "noshade", () => "border-style:solid;background-color:gray"],
  [
    "hr",
    "color",
    (value) => `border-style:solid;color:${legacyColor(value) ?? "gray"};background-color:currentcolor`,
  ],
  [
    "hr",
    "size",
    (value) =>
      (integerOf(value) ?? 0) > 1 ? `height:${(integerOf(value) ?? 2) - 2}px` : "border-bottom-width:0",
  ],
  [
    "br",
    "clear",
    setting("clear", (value) => oneOf(/^(left|right|both)$/i)(value.replace(/^all$/i, "both"))),
  ],
  [
    "ol ul li",
    "type",
    setting(
      "list-style-type",
      (value) => LIST_TYPES.get(value) ?? oneOf(/^(disc|circle|square|none)$/i)(value),
    ),
  ],
  ["ol", "start", (value) => `counter-reset:list-item ${(integerOf(value) ?? 1) - 1}`],
  [
    "ol",
    "reversed",
    (_, { attributes, children }) =>
      `counter-reset:list-item ${(integerOf(attributes.start) ?? children.length) + 1}`,
  ],
  ["li", "value", (value) => integerOf(value) !== undefined && `counter-set:list-item ${integerOf(value)}`],
  ["pre", "wrap", () => "white-space:pre-wrap"],
];

const HINTS_BY_ELEMENT = new Map<string, [attribute: string, hint: Hint][]>();
for (const [elements, attribute, hint] of HINTS)
  for (const name of elements.split(" "))
    HINTS_BY_ELEMENT.set(name, [...(HINTS_BY_ELEMENT.get(name) ?? []), [attribute, hint]]);

function cellHints(cell: Element): string {
  const { cellpadding, border, bordercolor, rules } =
    closest(cell, ({ name }) => name === "table")?.attributes ?? {};
  const padding = cellpadding === undefined ? "" : `padding:${Math.max(0, integerOf(cellpadding) ?? 0)}px;`;
  const ruled = CELL_RULES.get(rules?.toLowerCase() ?? "");
  const lines = ruled ?? (border !== undefined && borderOf(border) > 0 && (bordercolor ? "solid" : "inset"));
  return lines ? `${padding}border-width:1px;border-style:${lines};border-color:inherit;` : padding;
}

export function hintsOf(element: Element): string {
  const { name, attributes } = element;
  let hints = name === "td" || name === "th" ? cellHints(element) : "";
  for (const [attribute, hint] of HINTS_BY_ELEMENT.get(name) ?? []) {
    const value = attributes[attribute];
    const css = value !== undefined && hint(value, element);
    if (css) hints += `${css};`;
  }
  const linkColor =
    name === "a" &&
    attributes.href !== undefined &&
    legacyColor(closest(element, (other) => other.name === "body")?.attributes.link ?? "");
  if (linkColor) hints += `color:${linkColor};`;
  const language = attributes.lang ?? attributes["xml:lang"];
  if (language !== undefined) hints += `-webkit-locale:${quoted(language)};`;
  const direction = ownDirection(element);
  return direction ? `${hints}direction:${direction}` : hints;
}
