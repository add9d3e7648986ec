import { children, type XmlElement } from "@platen/containers/internal";
import { remember } from "@platen/model/internal";
import { fontClassOf } from "./stand-ins.js";
import { inTwips, lengthOf, type Properties, SIDES, shareOf } from "./values.js";

/** The field of `Style` that each kind of property element fills. */
const PROPERTY_SETS = {
  "style:text-properties": "text",
  "style:paragraph-properties": "paragraph",
  "style:graphic-properties": "graphic",
  "loext:graphic-properties": "graphic",
  "style:table-properties": "table",
  "style:table-column-properties": "column",
  "style:table-row-properties": "row",
  "style:table-cell-properties": "cell",
  "style:section-properties": "section",
  "style:drawing-page-properties": "drawingPage",
  "style:chart-properties": "chart",
  "style:ruby-properties": "ruby",
  "style:page-layout-properties": "page",
  "style:header-footer-properties": "page",
} as const;

type PropertySet = (typeof PROPERTY_SETS)[keyof typeof PROPERTY_SETS];
const SETS = [...new Set(Object.values(PROPERTY_SETS))];

/**
 * A style with its inheritance resolved. Shorthands such as `fo:margin` are split into their four sides, font names are
 * replaced by `fo:font-family`, and a percentage of an inherited length is worked out.
 */
export interface Style extends Readonly<Record<PropertySet, Properties>> {
  /** The attributes of `style:style` itself, such as `style:data-style-name`. */
  readonly attributes: Properties;
  /** The children of the property elements, by name, such as `style:tab-stops` or `style:columns`. */
  readonly elements: Readonly<Record<string, XmlElement | undefined>>;
  /** The definitions that it was made from, with the most specific one last. */
  readonly chain: readonly XmlElement[];
  /** The name of the nearest style in the chain that is not automatic: the one that the author chose. */
  readonly commonName?: string;
}

const NONE: Properties = {};
export const EMPTY_STYLE: Style = {
  ...(Object.fromEntries(SETS.map((set) => [set, NONE])) as Record<PropertySet, Properties>),
  attributes: NONE,
  elements: {},
  chain: [],
  commonName: undefined,
};

const SHORTHANDS = ["fo:margin", "fo:padding", "fo:border", "style:border-line-width"];
/** The properties that choose the font of each kind of script. The class is not in the file: `normalised` adds it. */
const FONT_PROPERTIES = ["", "-asian", "-complex"].map((script) => ({
  name: `style:font-name${script}`,
  family: script ? `style:font-family${script}` : "fo:font-family",
  generic: `style:font-family-generic${script}`,
  pitch: `style:font-pitch${script}`,
  fontClass: `font-class${script}`,
}));
/** A percentage in these is of the inherited value. */
const RELATIVE = /^(fo:font-size|style:font-size-(asian|complex)|fo:margin-\w+|fo:text-indent)$/;
/** Each group states one thing in several ways, so any one of them overrides all that are inherited. */
const ALTERNATIVES = [
  ["fo:line-height", "style:line-height-at-least", "style:line-spacing"],
  ["fo:color", "style:use-window-font-color"],
  ["fo:break-before", "fo:break-after"],
  ["fo:language", "style:rfc-language-tag"],
];
/** No editor nests styles this deep. It bounds the cost of a chain. */
const MOST_ANCESTORS = 100;

/** The results of `inherited`, by its first argument and then its second. */
const inheritances = new WeakMap<Properties, WeakMap<Properties, Properties>>();

/** Styles by family and name. */
type Resolved = Map<string, Map<string | undefined, Style>>;

interface StyleSources {
  /** The `office:styles` element. */
  common: XmlElement | undefined;
  /** The `office:automatic-styles` of the part whose content will be read. */
  automatic: XmlElement | undefined;
  /** The attributes of each font declaration, by name. */
  fontFaces: ReadonlyMap<string | undefined, Properties>;
  /** Fonts get no class, and so no stand-in. */
  keepsFontMetrics?: boolean;
  /** Lengths are rounded to twips. */
  isInTwips?: boolean;
  /** Called once for each definition, when it is first used. */
  onUse?(definition: XmlElement): void;
}

/** The styles that one part can name: the document's common styles, and that part's automatic ones. */
export class Styles {
  private readonly common: Map<string, XmlElement>;
  private readonly automatic: Map<string, XmlElement>;
  private readonly layers = new Map<Style, Map<Style, Style>>();
  private readonly parsed = new Map<XmlElement, Style>();
  private readonly setsByContent = new Map<string, Properties>([["", NONE]]);
  private readonly withDefaults: Resolved = new Map();
  private readonly withoutDefaults: Resolved = new Map();

  constructor(private readonly sources: StyleSources) {
    this.common = indexed(sources.common);
    this.automatic = indexed(sources.automatic);
  }

  /** A style over its family's default style. An unknown name gives the default style. */
  get(family: string, name: string | undefined): Style {
    return this.resolved(this.withDefaults, family, name);
  }

  /** A style without its family's defaults, to put over another with `layered`. */
  own(family: string, name: string | undefined): Style {
    return this.resolved(this.withoutDefaults, family, name);
  }

  defaults(family: string): Style {
    return this.of(this.common.get(`style:default-style ${family} `));
  }

  /**
   * Any other definition, by its element's name and its `style:name` or `draw:name`. Examples are `text:list-style`,
   * `style:page-layout`, `number:date-style` and `draw:gradient`.
   */
  definition(element: string, name: string | undefined): XmlElement | undefined {
    const key = `${element}  ${name ?? ""}`;
    return this.automatic.get(key) ?? this.common.get(key);
  }

  /** The common definitions with one element name, in the file's order. */
  all(element: string): readonly XmlElement[] {
    return children(this.sources.common, element);
  }

  /** Reads the property elements inside any element, such as a list level or a page layout. Nothing is inherited. */
  of(definition: XmlElement | undefined): Style {
    if (!definition) return EMPTY_STYLE;
    return remember(this.parsed, definition, () => {
      this.sources.onUse?.(definition);
      const sets: Partial<Record<PropertySet, Properties>> = {};
      const elements: Record<string, XmlElement> = {};
      for (const inner of definition.children) {
        if (!Object.hasOwn(PROPERTY_SETS, inner.name)) continue;
        const set = PROPERTY_SETS[inner.name as keyof typeof PROPERTY_SETS];
        const properties = this.interned(inner.attributes);
        sets[set] = sets[set] ? { ...sets[set], ...properties } : properties;
        for (const element of inner.children)
          if (element.name.includes(":")) elements[element.name] = element;
      }
      const isCommon = definition.name === "style:style" && this.common.get(keyOf(definition)) === definition;
      const { attributes } = definition;
      const commonName = isCommon ? attributes["style:name"] : undefined;
      return { ...EMPTY_STYLE, ...sets, attributes, elements, chain: [definition], commonName };
    });
  }

  private resolved(cache: Resolved, family: string, name: string | undefined): Style {
    const known = cache.get(family)?.get(name);
    if (known) return known;
    const base = cache === this.withDefaults ? this.defaults(family) : EMPTY_STYLE;
    const style = this.chainOf(family, name).reduce(
      // Thousands of automatic styles share a few parents, which are put together only once.
      (under, over) =>
        remember(
          remember(this.layers, under, () => new Map()),
          over,
          () => layered(under, over),
        ),
      base,
    );
    remember(cache, family, () => new Map()).set(name, style);
    return style;
  }

  private chainOf(family: string, name: string | undefined): Style[] {
    const chain: XmlElement[] = [];
    const key = (wanted: string | undefined) => `style:style ${family} ${wanted}`;
    let next = name ? (this.automatic.get(key(name)) ?? this.common.get(key(name))) : undefined;
    while (next && !chain.includes(next) && chain.length < MOST_ANCESTORS) {
      chain.unshift(next);
      next = this.common.get(key(next.attributes["style:parent-style-name"]));
    }
    return chain.map((definition) => this.of(definition));
  }

  /**
   * Word writes an automatic style for each span, and LibreOffice one for each editing session. Equal sets of
   * properties share one object, so that all that is derived from them is worked out once.
   */
  private interned(written: Properties): Properties {
    let content = "";
    for (const name in written) if (!isEditorsOwn(name)) content += `\0${name}\0${written[name]}`;
    return remember(this.setsByContent, content, () => this.normalised(written));
  }

  private normalised(written: Properties): Properties {
    const properties: Record<string, string | undefined> = {};
    for (const name in written)
      if (!isEditorsOwn(name))
        properties[name] = this.sources.isInTwips ? inTwips(written[name]) : written[name];
    for (const name of SHORTHANDS) {
      const value = properties[name];
      if (value !== undefined) for (const side of SIDES) properties[`${name}-${side}`] ??= value;
    }
    for (const { name, family, generic, pitch, fontClass } of FONT_PROPERTIES) {
      const value = written[name];
      const face = value ? this.sources.fontFaces.get(value) : undefined;
      if (value) properties[family] = (face ? face["svg:font-family"] : written[family]) || value;
      if (!properties[family] || this.sources.keepsFontMetrics) continue;
      properties[fontClass] = face
        ? fontClassOf(face["style:font-family-generic"], face["style:font-pitch"])
        : fontClassOf(written[generic], written[pitch]);
    }
    return properties;
  }
}

/** LibreOffice keeps its revision ids in this namespace. */
function isEditorsOwn(property: string): boolean {
  return property.startsWith("officeooo:");
}

/** Puts one style over another, as a span's style goes over its paragraph's. */
export function layered(under: Style, over: Style): Style {
  if (over === EMPTY_STYLE) return under;
  if (under === EMPTY_STYLE) return over;
  const style = {
    ...under,
    attributes: { ...under.attributes, ...over.attributes },
    elements: { ...under.elements, ...over.elements },
    chain: [...under.chain, ...over.chain],
    commonName: over.commonName ?? under.commonName,
  };
  for (const set of SETS) if (over[set] !== NONE) style[set] = inherited(under[set], over[set]);
  return style;
}

/** Puts one set of properties over another. */
export function inherited(under: Properties, over: Properties): Properties {
  if (over === NONE) return under;
  if (under === NONE) return over;
  const known = remember(inheritances, under, () => new WeakMap());
  return remember(known, over, () => overridden(under, over));
}

function overridden(under: Properties, over: Properties): Properties {
  const properties = { ...under };
  for (const group of ALTERNATIVES) {
    if (group.some((name) => name in over))
      for (const name of group) if (name in under) properties[name] = undefined;
  }
  for (const name in over) {
    const value = over[name];
    properties[name] = value?.endsWith("%") && RELATIVE.test(name) ? scaled(under[name], value) : value;
  }
  return properties;
}

function scaled(base: string | undefined, percentage: string): string {
  const share = shareOf(percentage) ?? 1;
  const [length, outerShare] = [lengthOf(base), shareOf(base)];
  if (length !== undefined) return `${(length * share).toFixed(3)}pt`;
  return outerShare === undefined ? percentage : `${(outerShare * share * 100).toFixed(3)}%`;
}

function keyOf({ name, attributes }: XmlElement): string {
  const family = attributes["style:family"] ?? attributes["text:note-class"] ?? "";
  const isNamed = name !== "text:outline-style";
  return `${name} ${family} ${(isNamed && (attributes["style:name"] ?? attributes["draw:name"])) || ""}`;
}

function indexed(parent: XmlElement | undefined): Map<string, XmlElement> {
  return new Map(children(parent).map((definition) => [keyOf(definition), definition]));
}
