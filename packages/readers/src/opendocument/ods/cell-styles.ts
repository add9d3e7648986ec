import { children, type XmlElement } from "@platen/containers/internal";
import { type Border, type Context, type RunStyle, remember, type Sides } from "@platen/model/internal";
import { solidFill } from "@platen/model/internal-shape";
import {
  bordersOf,
  type CellBorder,
  type CellFont,
  type CellStyle,
  defined,
  LARGEST_FONT_SIZE,
  type LineStyle,
  type StylePatch,
} from "@platen/model/internal-workbook";
import { type NumberCode, numberCodeOf } from "../number-styles.js";
import { fontClassOf, standInFor } from "../stand-ins.js";
import { EMPTY_STYLE, inherited, layered, type Style, type Styles } from "../styles.js";
import { asEastAsian, languageOf, runStyleOf } from "../text-properties.js";
import {
  angleOf,
  borderOf,
  chosen,
  colorOf,
  lengthOf,
  type Properties,
  SIDES,
  thicknessOf,
} from "../values.js";

/** A cell's style, with what its text and its conditions are read with. */
export interface CellFormat {
  style: CellStyle;
  text: Properties;
  /** The cell shows the text that the file stored, because its number style has no format code. */
  showsStored?: boolean;
  /** Its `style:map` elements. */
  conditions: readonly XmlElement[];
}

const DEFAULT_STYLE = "Default";
const DEFAULT_TEXT = { "fo:font-family": "Liberation Sans", "fo:font-size": "10pt" };
/** Calc's gap between a cell's edge and its text: 20 twips. */
const DEFAULT_PADDING = 1;
/** A step of Excel's indent is about this many em. */
const INDENT_STEP = 0.8;
const GENERIC_FAMILY = "style:font-family-generic";
const WESTERN_FONT = /^(fo:font-family|style:font-(style-name|pitch|charset))$/;
const HORIZONTAL = {
  start: "left",
  left: "left",
  center: "center",
  end: "right",
  right: "right",
  justify: "justify",
} as const;
const VERTICAL = { top: "top", middle: "center", bottom: "bottom" } as const;
const DASHED = {
  dotted: "dotted",
  dashed: "dashed",
  "dot-dash": "dashDot",
  "dot-dot-dash": "dashDotDot",
  double: "double",
} as const;

/** Converts the styles of a part's cells, each once. */
export class CellFormats {
  private readonly formats = new Map<string, CellFormat>();
  private readonly fonts = new Map<Properties, Map<string, { text: Properties; font: CellFont }>>();

  constructor(
    private readonly styles: Styles,
    private readonly locale: string | undefined,
    private readonly context: Context,
    private readonly masterStyles = styles,
  ) {}

  /** LibreOffice writes a number style that a header also uses only among the master pages' styles. */
  private numberCode(name: string | undefined): NumberCode {
    const own = numberCodeOf(this.styles, name, this.locale);
    return own.code === "General" ? numberCodeOf(this.masterStyles, name, this.locale) : own;
  }

  get(name = DEFAULT_STYLE): CellFormat {
    return this.formats.get(name) ?? remember(this.formats, name, () => this.read(name));
  }

  /** The font of a span, within text that has these properties. */
  span(name: string, outer: Properties): { text: Properties; font: CellFont } {
    return remember(
      remember(this.fonts, outer, () => new Map()),
      name,
      () => {
        const own = this.styles.own("text", name).text;
        const text = inherited(outer, own);
        this.warnOfEffects(text);
        const font = fontOf(text);
        if (font.standIn && losesFontName(own))
          font.standIn = standInFor("", fontClassOf(own[GENERIC_FAMILY], undefined), languageOf(text, ""));
        return { text, font };
      },
    );
  }

  /** What a conditional format changes: all that its style and that style's parents set, except for the default style. */
  patch(written: string | undefined): StylePatch {
    // LibreOffice's own conditions give the name that the user sees.
    const named = this.styles
      .all("style:style")
      .find(({ attributes }) => attributes["style:display-name"] === written);
    const { chain } = this.styles.own("table-cell", named?.attributes["style:name"] ?? written);
    const own = chain.filter(({ attributes }) => attributes["style:name"] !== DEFAULT_STYLE);
    const { text, cell, attributes } = own
      .map((definition) => this.styles.of(definition))
      .reduce(layered, EMPTY_STYLE);
    const font = fontOf(text);
    const ifSet = <Value>(name: string, value: Value) => (text[name] === undefined ? undefined : value);
    const dataStyle = attributes["style:data-style-name"];
    const format = dataStyle && this.numberCode(dataStyle).code;
    return {
      font: defined({
        family: ifSet("fo:font-family", font.family),
        standIn: font.standIn,
        size: ifSet("fo:font-size", font.size),
        bold: ifSet("fo:font-weight", Boolean(font.bold)),
        italic: ifSet("fo:font-style", Boolean(font.italic)),
        underline: font.underline,
        strike: font.strike,
        color: font.color,
      }),
      ...groundOf(cell),
      format: format === "General" ? undefined : format,
    };
  }

  private read(name: string): CellFormat {
    const { styles } = this;
    const base = layered(styles.defaults("table-cell"), styles.own("table-cell", DEFAULT_STYLE));
    const resolved = layered(base, styles.own("table-cell", name));
    const text = inherited(DEFAULT_TEXT, resolved.text);
    const font = fontOf(text);
    const { code, isInexact } = this.numberCode(resolved.attributes["style:data-style-name"]);
    this.warnOfEffects(text);
    if ((resolved.cell["style:shadow"] ?? "none") !== "none")
      this.context.warn({ code: "unsupported-content", message: "The shadows of cells are left out." });
    const angle = angleOf(resolved.cell["style:rotation-angle"], 1);
    if (angle > 90 && angle < 270)
      this.approximate("Text that is upside down in its cell is turned by half a circle.");
    const style = { font, format: code, ...groundOf(resolved.cell), ...alignmentOf(resolved, font) };
    const conditions = resolved.chain.slice(-1).flatMap((definition) => children(definition, "style:map"));
    return { style, text, showsStored: isInexact, conditions };
  }

  private warnOfEffects(text: Properties): void {
    const { effect, emphasisMark, underline } = runStyleOf(text);
    const hasOverline = (text["style:text-overline-style"] ?? "none") !== "none";
    if (effect || emphasisMark || hasOverline || /dot|dash|wave/.test(underline?.style ?? ""))
      this.approximate(
        "Text in cells has no outline, shadow, relief, emphasis marks, overline or patterned underline.",
      );
  }

  approximate(message: string): void {
    this.context.warn({ code: "approximated-content", message });
  }
}

/**
 * Calc forgets the name of a span's font if the generic family comes later, after other properties. It then chooses by
 * the generic family alone. Excel writes its spans so.
 */
function losesFontName(own: Properties): boolean {
  const names = Object.keys(own);
  const [name, generic] = [names.indexOf("style:font-name"), names.indexOf(GENERIC_FAMILY)];
  return (
    name >= 0 && generic > name && names.slice(name + 1, generic).some((each) => !WESTERN_FONT.test(each))
  );
}

function fontOf(text: Properties): CellFont {
  const run = runStyleOf(text);
  const { font, standIn, size, bold, italic, underline, strike, script, raise, color } = run;
  return {
    scripts: scriptFontsOf(text, run),
    family: font,
    size: Math.min(size, LARGEST_FONT_SIZE),
    ...defined({
      standIn,
      bold,
      italic,
      underline: underline && (underline.style === "double" ? ("double" as const) : ("single" as const)),
      strike: strike && true,
      script: script ?? (raise ? (raise > 0 ? ("superscript" as const) : ("subscript" as const)) : undefined),
      color,
    }),
  };
}

function scriptFontsOf(text: Properties, western: RunStyle): CellFont["scripts"] {
  const differences = ({ font, standIn, size, bold = false, italic = false }: RunStyle) => ({
    family: font,
    standIn,
    scale: Math.min(size, LARGEST_FONT_SIZE) / Math.min(western.size, LARGEST_FONT_SIZE),
    ...(bold !== Boolean(western.bold) && { bold }),
    ...(italic !== Boolean(western.italic) && { italic }),
  });
  const { eastAsianFont: font, eastAsianStandIn: standIn, complexScript } = western;
  return {
    eastAsian: differences({ ...runStyleOf(asEastAsian(text)), ...(font && { font, standIn }) }),
    complex: differences((text["style:font-size-complex"] && complexScript) || western),
  };
}

function groundOf(cell: Properties): Pick<CellStyle, "fill" | "borders"> {
  const color = colorOf(cell["fo:background-color"]);
  const line = (name: string) => cellBorderOf(borderOf(cell[name]));
  return {
    fill: color && solidFill(color),
    borders: bordersOf({
      ...Object.fromEntries(SIDES.map((side) => [side, line(`fo:border-${side}`)])),
      diagonalDown: line("style:diagonal-tl-br"),
      diagonalUp: line("style:diagonal-bl-tr"),
    }),
  };
}

/** `style` is the nearest of Excel's, for the spreadsheet writers. */
function cellBorderOf(border: Border | undefined): CellBorder | undefined {
  if (!border) return undefined;
  const width = thicknessOf(border);
  const solid: LineStyle = width > 2 ? "thick" : width > 1.2 ? "medium" : "thin";
  return { style: chosen(DASHED, border.style) ?? solid, color: border.color, width };
}

function alignmentOf({ cell, paragraph }: Style, font: CellFont): Partial<CellStyle> {
  const isFixed = cell["style:text-align-source"] !== "value-type";
  const horizontal =
    cell["style:repeat-content"] === "true"
      ? "fill"
      : isFixed
        ? chosen(HORIZONTAL, paragraph["fo:text-align"])
        : undefined;
  const indentWidth =
    horizontal === "left" || horizontal === "right"
      ? Math.max(0, lengthOf(paragraph["fo:margin-left"]) ?? 0)
      : 0;
  const degrees = angleOf(cell["style:rotation-angle"], 1);
  const padding = Object.fromEntries(
    SIDES.map((side) => [side, Math.max(0, lengthOf(cell[`fo:padding-${side}`]) ?? DEFAULT_PADDING)]),
  ) as unknown as Sides<number>;
  if (horizontal === "left" || horizontal === "right") padding[horizontal] += indentWidth;
  return defined({
    horizontal,
    vertical: chosen(VERTICAL, cell["style:vertical-align"]),
    wraps: cell["fo:wrap-option"] === "wrap" || undefined,
    shrinks: cell["style:shrink-to-fit"] === "true" || undefined,
    rightToLeft: chosen({ "rl-tb": true, "lr-tb": false }, paragraph["style:writing-mode"]),
    indent: Math.round(indentWidth / (INDENT_STEP * font.size)) || undefined,
    padding,
    rotation: cell["style:direction"] === "ttb" ? ("stacked" as const) : uprightAngle(degrees) || undefined,
  });
}

/** The model's text is never upside down, so such an angle is turned by half a circle. */
function uprightAngle(angle: number): number {
  return angle <= 90 ? angle : angle >= 270 ? angle - 360 : angle - 180;
}
