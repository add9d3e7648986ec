import {
  booleanAttribute,
  child,
  children,
  descendant,
  descendants,
  numberAttribute,
  type XmlElement,
} from "@platen/containers/internal";
import { clamp, remember } from "@platen/model/internal";
import {
  type CharacterFormat,
  DEFAULT_FONT_SIZE,
  DEFAULT_INSETS,
  type ParagraphFormat,
  type TextBody,
  type TextParagraph,
  type TextSpan,
} from "@platen/model/internal-shape";
import { firstOf, inherit } from "../inherit.js";
import { readMath, relativeLook } from "../omml/read-math.js";
import { angleAttribute, keywordAttribute, lengthAttribute, shareAttribute } from "./attributes.js";
import { drawingLedger } from "./audit.js";
import { readColor, schemeColor } from "./color.js";
import { readAdjustments } from "./geometry.js";
import { type DrawingSource, readLink } from "./source.js";
import { readCharacterFormat, readParagraphFormat, readShownFormat } from "./text-format.js";
import { maySelectFont, withThemeFonts } from "./theme-fonts.js";

const DEEPEST_LEVEL = 8;
const MOST_COLUMNS = 16;
const EQUATIONS = new Set(["a14:m", "m:oMath", "m:oMathPara"]);
const AUTOFITS = new Set(["a:noAutofit", "a:normAutofit", "a:spAutoFit"]);
const ANCHORS = { t: "top", ctr: "center", b: "bottom", just: "center", dist: "center" } as const;
const DIRECTIONS = {
  vert: "down",
  vert270: "up",
  eaVert: "east-asian",
  mongolianVert: "down",
  wordArtVert: "east-asian",
  wordArtVertRtl: "east-asian",
} as const;

export interface LevelFormat {
  paragraph?: ParagraphFormat;
  character?: CharacterFormat;
}

/** Returns the default formats for the paragraphs of a list level. */
export type ListStyle = (level: number) => LevelFormat;

/** Reads an `a:lstStyle` or a similar element. Each level is parsed on first use. */
export function readListStyle(element: XmlElement | undefined, source: DrawingSource): ListStyle {
  const levels: LevelFormat[] = [];
  return (level) => {
    const properties = child(element, `a:lvl${level + 1}pPr`);
    levels[level] ??= {
      paragraph: readParagraphFormat(properties, source),
      character: readShownFormat(child(properties, "a:defRPr"), source),
    };
    return levels[level];
  };
}

/** The font and colour of an `a:fontRef`. */
export function readFontReference(reference: XmlElement | undefined, source: DrawingSource): CharacterFormat {
  const family = keywordAttribute(reference, "idx", { major: "+mj", minor: "+mn" });
  return {
    color: readColor(reference, source),
    latinFont: family && `${family}-lt`,
    eastAsianFont: family && `${family}-ea`,
    complexScriptFont: family && `${family}-cs`,
  };
}

/** Reads `a:bodyPr` elements, the most specific first. */
export function readBodyProperties(chain: readonly (XmlElement | undefined)[]): Omit<TextBody, "paragraphs"> {
  const holder = (name: string) => chain.find((element) => element?.attributes[name] !== undefined);
  const length = (name: string) => lengthAttribute(holder(name), name);
  const flag = (name: string) => booleanAttribute(holder(name), name);
  const fit = firstOf(chain, (element) => children(element).find(({ name }) => AUTOFITS.has(name)));
  const warp = firstOf(chain, (element) => child(element, "a:prstTxWarp"));
  const preset = warp?.attributes.prst ?? "textNoShape";
  const columnCount = clamp(numberAttribute(holder("numCol"), "numCol") ?? 1, 1, MOST_COLUMNS);
  return {
    insets: {
      top: length("tIns") ?? DEFAULT_INSETS.top,
      right: length("rIns") ?? DEFAULT_INSETS.right,
      bottom: length("bIns") ?? DEFAULT_INSETS.bottom,
      left: length("lIns") ?? DEFAULT_INSETS.left,
    },
    anchor: keywordAttribute(holder("anchor"), "anchor", ANCHORS) ?? "top",
    centersBlock: flag("anchorCtr"),
    clips: keywordAttribute(holder("vertOverflow"), "vertOverflow", { clip: true, ellipsis: true }),
    noWrap: holder("wrap")?.attributes.wrap === "none",
    direction: keywordAttribute(holder("vert"), "vert", DIRECTIONS),
    rotation: angleAttribute(holder("rot"), "rot"),
    upright: flag("upright"),
    warp: warp && preset !== "textNoShape" ? { preset, adjustments: readAdjustments(warp) } : undefined,
    columns: columnCount > 1 ? { count: columnCount, gap: length("spcCol") ?? 0 } : undefined,
    autofit: fit && {
      fontScale: shareAttribute(fit, "fontScale") ?? 1,
      spacingReduction: shareAttribute(fit, "lnSpcReduction") ?? 0,
    },
    keepsOuterSpacing: flag("spcFirstLastPara"),
  };
}

/** Whether a text body holds a run, a field or an equation. */
export function hasText(body: XmlElement | undefined): boolean {
  return children(body, "a:p").some((paragraph) =>
    paragraph.children.some(({ name }) => name !== "a:pPr" && name !== "a:br" && name !== "a:endParaRPr"),
  );
}

/** Reads a text body's paragraphs. `inherited` has the list styles to fall back on, the nearest first. */
export function readParagraphs(
  body: XmlElement | undefined,
  inherited: readonly ListStyle[],
  source: DrawingSource,
): TextParagraph[] {
  const styles = [readListStyle(child(body, "a:lstStyle"), source), ...inherited];
  const bases = new Map<number, RunFormats>();
  return children(body, "a:p").map((paragraph) => {
    drawingLedger.audit(paragraph, source.context);
    const properties = child(paragraph, "a:pPr");
    const level = clamp(Math.round(numberAttribute(properties, "lvl") ?? 0), 0, DEEPEST_LEVEL);
    const levels = styles.map((style) => style(level));
    const defaults = child(properties, "a:defRPr");
    const readBase = () =>
      new RunFormats(
        inherit(readShownFormat(defaults, source), ...levels.map(({ character }) => character), {
          color: schemeColor("tx1", source),
        }),
        source,
      );
    const formats = defaults ? readBase() : remember(bases, level, readBase);
    const format = inherit(readParagraphFormat(properties, source), ...levels.map((each) => each.paragraph));
    if (format.bulletFont?.startsWith("+")) {
      format.bulletFont = withThemeFonts({ latinFont: format.bulletFont }, "", source.theme).latinFont;
    }
    const spans = paragraph.children.flatMap(
      (run) =>
        (EQUATIONS.has(run.name)
          ? readEquation(run, formats.base, source)
          : readSpan(run, formats, source)) ?? [],
    );
    return { level, format, spans, endFormat: formats.ofUnseen(child(paragraph, "a:endParaRPr")) };
  });
}

type FormatsByMarkup = Map<unknown, Map<unknown, CharacterFormat>>;

/** The parser gives equal elements the same attributes and the same children, so those two are the key. */
function rememberByMarkup(
  known: FormatsByMarkup,
  element: XmlElement | undefined,
  read: () => CharacterFormat,
): CharacterFormat {
  const byChildren = remember(known, element?.attributes, () => new Map());
  return remember(byChildren, element?.children, read);
}

/** The formats of the runs that inherit from one base. Equal runs share an object, so layout resolves it once. */
class RunFormats {
  private readonly shown: FormatsByMarkup = new Map();
  private readonly unseen: FormatsByMarkup = new Map();

  constructor(
    readonly base: CharacterFormat,
    private readonly source: DrawingSource,
  ) {}

  ofText(properties: XmlElement | undefined, text: string): CharacterFormat {
    const read = () => this.inherited(readShownFormat(properties, this.source), text);
    return maySelectFont(text) ? read() : rememberByMarkup(this.shown, properties, read);
  }

  /** The format of a line break or a paragraph's end, which shows nothing and so warns of nothing. */
  ofUnseen(properties: XmlElement | undefined): CharacterFormat {
    const read = () => this.inherited(readCharacterFormat(properties, this.source), "");
    return rememberByMarkup(this.unseen, properties, read);
  }

  private inherited(own: CharacterFormat, text: string): CharacterFormat {
    return withThemeFonts(inherit(own, this.base), text, this.source.theme);
  }
}

function readEquation(
  holder: XmlElement,
  base: CharacterFormat,
  source: DrawingSource,
): TextSpan | undefined {
  const element = holder.name === "a14:m" ? holder.children[0] : holder;
  if (!element) return undefined;
  const formatOf = (run: XmlElement | undefined) =>
    withThemeFonts(inherit(readShownFormat(child(run, "a:rPr"), source), base), "", source.theme);
  const sized = ({ size = DEFAULT_FONT_SIZE, latinFont = "Arial", ...rest }: CharacterFormat) => ({
    ...rest,
    size,
    font: latinFont,
  });
  const format = { ...formatOf(descendant(element, "m:r")), italic: undefined };
  const lookOf = (run: XmlElement) => relativeLook(sized(formatOf(run)), sized(format));
  const equations = readMath(element, { context: source.context, size: sized(format).size, lookOf });
  const text = descendants(element, "m:t")
    .map((part) => part.text)
    .join("");
  return { text: text.normalize("NFKC"), format, equations };
}

function readSpan(run: XmlElement, formats: RunFormats, source: DrawingSource): TextSpan | undefined {
  if (run.attributes.type === "TxLink" && !child(run, "a:t")?.text) {
    const message = "A text box that is linked to a cell stores no text, and is left blank.";
    source.context.warn({ code: "stale-content", message });
  }
  const computed = run.name === "a:fld" ? source.fieldText?.(run.attributes.type ?? "") : undefined;
  // A newline inside a run's text is shown as a space. Only `a:br` breaks the line.
  const stored = child(run, "a:t")?.text.replace(/\r?\n|\r/g, " ");
  const text = run.name === "a:br" ? "\n" : (computed ?? stored);
  if (!text) return undefined;

  const properties = child(run, "a:rPr");
  let format = run.name === "a:br" ? formats.ofUnseen(properties) : formats.ofText(properties, text);
  const click = child(properties, "a:hlinkClick");
  if (click && (click.attributes["r:id"] || click.attributes.action)) {
    format = { ...format };
    if (descendant(click, "ahyp:hlinkClr")?.attributes.val !== "tx")
      format.color = schemeColor("hlink", source);
    if (!format.underline || format.underline === "none") format.underline = "single";
  }
  return { text, format, link: readLink(click, source) };
}
