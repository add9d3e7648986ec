// From an element's declarations to its computed style.

import {
  computeVariables,
  type Declaration,
  inheritedVariables,
  initialUnits,
  keywordOf,
  parseValues,
  type StyleSheets,
  serialize,
  substitute,
  usesVariables,
  type Value,
} from "@platen/containers/internal-css";
import { BLACK, type Color, clamp, remember, type Size } from "@platen/model/internal";
import { type Display, SIDES, type Style, sidesOf } from "@platen/model/internal-web";
import { hasNoEffect } from "./ledger.js";
import {
  type CascadedStyle,
  type Computing,
  FONT_SIZE_KEYWORDS,
  LONGHANDS,
  type Longhand,
} from "./longhands.js";
import { propertyNamed, type Shorthand } from "./shorthands.js";

export interface StyleEnvironment {
  isQuirks: boolean;
  registered: StyleSheets["registered"];
  viewport(): Size;
  fontUnit(style: Style, unit: "ex" | "ch" | "lh"): number;
  unsupported(what: string): void;
}

type Fields = Record<string, unknown>;

const MEDIUM = 16;
/** Where the only family is `monospace`, browsers take a smaller size for `medium`. */
const MEDIUM_MONOSPACE = 13;
/** The other properties depend on these, so they are computed first. */
const EARLY = new Set([
  "font-size",
  "font-family",
  "font-weight",
  "font-style",
  "font-stretch",
  "color",
  "direction",
  "-webkit-locale",
]);
const isEarly = (longhand: string) => EARLY.has(longhand);
const isNotEarly = (longhand: string) => !EARLY.has(longhand);
const WIDE_KEYWORD = /^(inherit|initial|unset|revert|revert-layer)$/;
const TAKES_QUIRKY_VALUES =
  /^(margin|padding|border-.*(width|color)|border-spacing|(min-|max-)?(width|height)|top|right|bottom|left|font-size|text-indent|(letter|word)-spacing|vertical-align|(background-)?color|background-position)/;
const BLOCKIFIED: Partial<Record<Display, Display>> = {
  inline: "block",
  "inline-block": "block",
  "inline-flex": "flex",
  "inline-grid": "grid",
  "inline-table": "table",
};
const LONGEST_QUOTED_VALUE = 60;
const MOST_ZOOM = 1000;

function read(style: CascadedStyle, { field, part }: Longhand): unknown {
  return part ? (style[field] as Fields)[part] : style[field];
}

/** A group is copied, because other styles share it. */
function write(style: CascadedStyle, { field, part }: Longhand, value: unknown): void {
  const fields = style as unknown as Record<string, Fields>;
  if (!part) fields[field] = value as Fields;
  else if (fields[field]?.[part] !== value || value === undefined)
    fields[field] = { ...fields[field], [part]: value };
}

const PLAIN: Computing = {
  ...initialUnits({ width: 0, height: 0 }),
  parent: {} as CascadedStyle,
  color: BLACK,
  isRightToLeft: false,
};

function initialStyle(): CascadedStyle {
  const style = {
    wasInline: false,
    hasQuirkyMargin: { top: false, bottom: false },
    decorations: [],
    mediumScale: 1,
    zoom: 1,
    hasItems: false,
    variables: new Map(),
  } as unknown as CascadedStyle;
  for (const longhand of LONGHANDS.values())
    write(style, longhand, longhand.parse(parseValues(longhand.initial), PLAIN));
  // Adding properties one by one made it a dictionary in V8, which is slow to copy.
  return Object.fromEntries(Object.entries(style)) as CascadedStyle;
}

export const INITIAL_STYLE = initialStyle();
const INHERITED_FIELDS = [
  ...new Set([...LONGHANDS.values()].filter(({ inherits }) => inherits).map(({ field }) => field)),
];

/** Answers `@supports`. */
export function isSupported({ name, values }: Declaration): boolean {
  if (name.startsWith("--")) return true;
  const property = propertyNamed(name, false);
  if (!property) return false;
  if (usesVariables(values) || WIDE_KEYWORD.test(keywordOf(values))) return true;
  const computing = { ...PLAIN, parent: INITIAL_STYLE };
  const parts = property.expand(values, computing, property.longhands);
  return (
    parts?.every(
      (part, index) =>
        !part || LONGHANDS.get(property.longhands[index] ?? "")?.parse(part, computing) !== undefined,
    ) ?? false
  );
}

export class StyleComputer {
  /** The root element's font size, once it is known. */
  rem = MEDIUM;
  private readonly inherited = new Map<CascadedStyle, CascadedStyle>();

  constructor(readonly environment: StyleEnvironment) {}

  /** The declarations come from the weakest. The first `defaultCount` are the browser's own. */
  compute(declarations: readonly Declaration[], defaultCount: number, parent: CascadedStyle): CascadedStyle {
    let style = this.cascade(declarations, defaultCount, parent);
    // Every length depends on the zoom, which is rare, so a style that has one is computed again.
    if (style.ownZoom !== 1) style = this.cascade(declarations, defaultCount, zoomed(parent, style.ownZoom));
    adjust(style, parent);
    return style;
  }

  private cascade(declarations: readonly Declaration[], defaultCount: number, parent: CascadedStyle) {
    const { registered } = this.environment;
    const start = remember(this.inherited, parent, () => {
      const style = { ...INITIAL_STYLE };
      for (const field of INHERITED_FIELDS) (style as unknown as Fields)[field] = parent[field];
      style.zoom = parent.zoom;
      style.variables = inheritedVariables(parent.variables, registered);
      return style;
    });
    const style = { ...start };
    style.variables = computeVariables(declarations, start.variables, registered);
    new Computation(style, parent, this, declarations, defaultCount).run();
    return style;
  }
}

/** A parent's style as a zoomed child inherits it (CSS Viewport 1, 4). */
function zoomed(parent: CascadedStyle, ownZoom: number): CascadedStyle {
  const zoom = clamp(parent.zoom * ownZoom, 1 / MOST_ZOOM, MOST_ZOOM);
  const factor = zoom / parent.zoom;
  const { lineHeight, textIndent, borderSpacing } = parent;
  return {
    ...parent,
    zoom,
    fontSize: parent.fontSize * factor,
    lineHeight: typeof lineHeight === "number" ? lineHeight * factor : lineHeight,
    textIndent: typeof textIndent === "number" ? textIndent * factor : textIndent,
    letterSpacing: parent.letterSpacing * factor,
    wordSpacing: parent.wordSpacing * factor,
    borderSpacing: [borderSpacing[0] * factor, borderSpacing[1] * factor],
  };
}

class Computation implements Computing {
  em: number;
  readonly rem: number;
  readonly zoom: number;
  color: Color;
  isRightToLeft = false;
  allowsUnitless = false;
  private isEarly = true;
  private fontSizeSource: Value[] | undefined;
  /** The declarations that could not be used, unless a stronger one has replaced them. */
  private readonly rejected = new Map<string, string>();

  constructor(
    private readonly style: CascadedStyle,
    readonly parent: CascadedStyle,
    private readonly computer: StyleComputer,
    private readonly declarations: readonly Declaration[],
    private readonly defaultCount: number,
  ) {
    this.em = parent.fontSize;
    this.rem = computer.rem;
    this.zoom = parent.zoom;
    this.color = parent.color;
  }

  fontUnit(unit: "ex" | "ch" | "lh"): number {
    return this.computer.environment.fontUnit(this.isEarly ? this.parent : this.style, unit);
  }

  viewport(): Size {
    return this.computer.environment.viewport();
  }

  run(): void {
    const { style, declarations } = this;
    this.applyAll(declarations.length, isEarly);
    this.settleFontSize();
    const { color } = style;
    this.isEarly = false;
    this.em = style.fontSize;
    this.color = color;
    this.isRightToLeft = style.direction === "rtl";
    style.borderColor = sidesOf(color);
    style.outline = { ...style.outline, color };
    style.columnRule = { ...style.columnRule, color };
    style.ownDecoration = { ...style.ownDecoration, color };
    this.applyAll(declarations.length, isNotEarly);
    if (style.display !== "none")
      for (const what of this.rejected.values()) this.computer.environment.unsupported(what);
  }

  /** Applies the first declarations, to the longhands that are wanted. */
  private applyAll(count: number, wants: (longhand: string) => boolean): void {
    for (let index = 0; index < count; index++) {
      const declaration = this.declarations[index] as Declaration;
      if (declaration.name.startsWith("--")) continue;
      const property = propertyNamed(declaration.name, this.isRightToLeft);
      if (property ? property.longhands.some(wants) : !this.isEarly)
        this.apply(declaration, property, index < this.defaultCount, wants);
    }
  }

  private apply(
    { name, values: written }: Declaration,
    property: Shorthand | undefined,
    isDefault: boolean,
    wants: (longhand: string) => boolean,
  ): void {
    const { style } = this;
    const { registered, isQuirks } = this.computer.environment;
    const isLate = usesVariables(written);
    const values = isLate
      ? (substitute(
          written,
          (variable) => style.variables.get(variable) ?? registered.get(variable)?.initial,
        ) ?? [])
      : written;
    this.rejected.delete(name);
    if (!property) {
      if (!hasNoEffect(name, values)) this.rejected.set(name, `The CSS property ${name}`);
      return;
    }
    const { longhands } = property;
    const keyword = keywordOf(values);
    if (WIDE_KEYWORD.test(keyword)) {
      this.reset(longhands.filter(wants), keyword);
      return;
    }
    this.allowsUnitless = isQuirks && TAKES_QUIRKY_VALUES.test(name);
    const parts = values.length > 0 ? property.expand(values, this, longhands) : undefined;
    const results =
      parts &&
      longhands.map((longhand, place) => {
        const { parse, initial } = LONGHANDS.get(longhand) as Longhand;
        return parse(parts[place] ?? initialValues(initial), this);
      });
    if (!results || results.includes(undefined)) {
      if (isLate) this.reset(longhands.filter(wants), "unset");
      const text = serialize(values).slice(0, LONGEST_QUOTED_VALUE);
      // Frameworks leave sums of bare zeros, which browsers reject too.
      const isIdle = /^-(moz|ms|o)-/.test(text) || (isLate && /^calc\([\d\s.*+-]*\)$/.test(text));
      if (text && !isIdle) this.rejected.set(name, `The CSS value "${name}: ${text}"`);
      return;
    }
    for (let place = 0; place < longhands.length; place++) {
      const longhand = longhands[place] as string;
      if (!wants(longhand)) continue;
      write(style, LONGHANDS.get(longhand) as Longhand, results[place]);
      if (longhand === "font-size") this.fontSizeSource = parts[place];
      if (longhand === "margin-top" || longhand === "margin-bottom")
        style.hasQuirkyMargin = {
          ...style.hasQuirkyMargin,
          [longhand.slice("margin-".length)]: isDefault,
        };
    }
  }

  private reset(names: string[], keyword: string): void {
    for (const name of names) {
      const longhand = LONGHANDS.get(name) as Longhand;
      const inherits = keyword === "inherit" || (keyword !== "initial" && longhand.inherits);
      write(
        this.style,
        longhand,
        inherits ? read(this.parent, longhand) : longhand.parse(initialValues(longhand.initial), this),
      );
      if (name === "font-size") this.fontSizeSource = inherits ? undefined : initialValues(longhand.initial);
    }
    if (!keyword.startsWith("revert")) return;
    this.applyAll(this.defaultCount, (name) => names.includes(name));
  }

  private settleFontSize(): void {
    const { style, parent, fontSizeSource } = this;
    const unit = fontSizeSource?.[0]?.text ?? "em";
    const isRelative =
      /^(em|%|larger|smaller)$/.test(unit) && parent.mediumScale !== undefined && parent.fontSize > 0;
    if (Object.hasOwn(FONT_SIZE_KEYWORDS, unit)) style.mediumScale = style.fontSize / MEDIUM;
    else
      style.mediumScale = isRelative
        ? ((parent.mediumScale ?? 1) * style.fontSize) / parent.fontSize
        : undefined;
    const isMonospace = style.fontFamily.length === 1 && style.fontFamily[0] === "monospace";
    if (style.mediumScale !== undefined)
      style.fontSize = style.mediumScale * style.zoom * (isMonospace ? MEDIUM_MONOSPACE : MEDIUM);
  }
}

const parsedInitials = new Map<string, Value[]>();
const initialValues = (text: string) => remember(parsedInitials, text, () => parseValues(text));

/** Settles the values that depend on each other (CSS 2, 9.7, and CSS Display 3, 2.7). */
function adjust(style: CascadedStyle, parent: CascadedStyle): void {
  const isPositioned = style.position === "absolute" || style.position === "fixed";
  if (isPositioned || parent.hasItems) style.float = "none";
  const isOutOfFlow = isPositioned || style.float !== "none";
  const isAtomic = style.display.startsWith("inline-");
  if (isOutOfFlow || parent.hasItems || parent === INITIAL_STYLE) {
    style.wasInline = style.display.startsWith("inline");
    style.display = style.display.startsWith("table-")
      ? "block"
      : (BLOCKIFIED[style.display] ?? style.display);
  }
  style.hasItems = style.display === "contents" ? parent.hasItems : /flex|grid/.test(style.display);

  const widths = { ...style.borderWidth };
  for (const side of SIDES)
    if (style.borderStyle[side] === "none" || style.borderStyle[side] === "hidden") widths[side] = 0;
  style.borderWidth = widths;
  const { x, y } = style.overflow;
  if (x === "hidden" || y === "hidden") style.overflow = { x: "hidden", y: "hidden" };
  if (style.display.endsWith("table") && style.textAlign.startsWith("legacy")) style.textAlign = "start";

  const { lines, ...look } = style.ownDecoration;
  const reaching = isOutOfFlow || isAtomic ? [] : parent.decorations;
  style.decorations =
    lines.length === 0
      ? reaching
      : [...reaching, ...lines.map((line) => ({ line, ...look, offset: style.underlineOffset }))];
}
