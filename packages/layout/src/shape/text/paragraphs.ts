import {
  BLACK,
  type Context,
  clamp,
  formatListNumber,
  type Inline,
  type ListItem,
  type Paragraph,
  type RunStyle,
  remember,
  shapedWidth,
} from "@platen/model/internal";
import {
  type CharacterFormat,
  DEFAULT_FONT_SIZE,
  type Spacing,
  type TextBody,
  type TextParagraph,
  type TextSpan,
} from "@platen/model/internal-shape";
import { SLIDE_LINE_HEIGHT_EMS } from "../../inline/rules/powerpoint.js";
import { isEastAsianLanguage } from "../../inline/segmenting/font-slot.js";
import { pictureOf } from "../paint/picture-fill.js";
import { fromResolved } from "./resolved-paragraphs.js";

/** Superscripts and subscripts are scaled by this factor. */
const SCRIPT_SCALE = 2 / 3;
const LARGEST_SIZE = 4000;
const PICTURE_BULLET_SCALE = 0.7;
/** Symbol fonts are addressed through this part of the private use area. */
const SYMBOLS = /([\uf000-\uf0ff]+)/;
const NOT_PLAIN = /[\t\n\uf000-\uf0ff]/;

type StyleOf = (format: CharacterFormat) => RunStyle;

/** Converts a text body to paragraphs of the flow model, with its autofit scale applied. */
export async function toFlowParagraphs(body: TextBody, context: Context): Promise<Paragraph[]> {
  const counter = new NumberCounter();
  const styles = new Map<CharacterFormat, RunStyle>();
  const styleOf: StyleOf = (format) => remember(styles, format, () => toRunStyle(format, body));
  const paragraphs: Paragraph[] = [];
  for (const paragraph of body.paragraphs) {
    if (paragraph.resolved) {
      paragraphs.push(await fromResolved(paragraph, paragraph.resolved, body, context));
      continue;
    }
    const converted = toParagraph(paragraph, body, styleOf);
    converted.list = await listItemOf(paragraph, counter.next(paragraph), body, context);
    if (converted.list) makeRoomForLabel(converted, converted.list, context);
    paragraphs.push(converted);
  }
  return paragraphs;
}

/**
 * Numbers list paragraphs. A count continues past deeper levels and empty paragraphs; anything else
 * restarts it.
 */
class NumberCounter {
  private readonly running: ({ scheme: string; value: number } | undefined)[] = [];

  next({ level, format: { bullet }, spans }: TextParagraph): number {
    if (spans.length === 0) return 0;
    const before = this.running[level];
    this.running.length = level;
    if (bullet?.kind !== "number") return 0;
    const scheme = `${bullet.format} ${bullet.pattern} ${bullet.start}`;
    const value = before?.scheme === scheme ? before.value + 1 : bullet.start;
    this.running[level] = { scheme, value };
    return value;
  }
}

function sizeOf({ size = DEFAULT_FONT_SIZE }: CharacterFormat, { autofit }: TextBody): number {
  // PowerPoint rounds autofitted font sizes to whole points.
  return clamp(
    autofit && autofit.fontScale < 1 ? Math.round(size * autofit.fontScale) : size,
    1,
    LARGEST_SIZE,
  );
}

function unlessNone<Value>(value: Value | "none"): Value | undefined {
  return value === "none" ? undefined : value;
}

function toRunStyle(format: CharacterFormat, body: TextBody): RunStyle {
  const { bold = false, italic = false, baseline, language, kernsFrom = 0 } = format;
  const fullSize = sizeOf(format, body);
  const size = baseline ? fullSize * SCRIPT_SCALE : fullSize;
  const font = format.latinFont ?? "Arial";
  const underline = unlessNone(format.underline);
  return {
    font,
    eastAsianFont: format.eastAsianFont,
    prefersEastAsian: /^(ja|ko|zh)/.test(language ?? ""),
    complexScript: { font: format.complexScriptFont ?? font, size, bold, italic, language },
    size,
    bold,
    italic,
    color: format.color ?? BLACK,
    highlight: format.highlight,
    underline: underline && { style: underline, color: format.underlineColor },
    strike: unlessNone(format.strike),
    caps: unlessNone(format.caps),
    raise: baseline ? baseline * fullSize : undefined,
    spacing: format.spacing,
    // PowerPoint 2011 for Mac never kerns.
    kerning: body.setBy !== "powerpoint-2011" && kernsFrom > 0 && fullSize >= kernsFrom,
    outline: format.outline,
    effect: format.shadow ? "shadow" : undefined,
    language,
    eastAsianLanguage: [language, format.otherLanguage].find(isEastAsianLanguage) ?? language,
  };
}

function toInlines({ text, format, link, equations }: TextSpan, styleOf: StyleOf): Inline[] {
  const style = styleOf(format);
  if (equations) {
    const lineBreak: Inline = { kind: "break", type: "line", style };
    return equations
      .flatMap((equation): Inline[] => [lineBreak, { kind: "equation", style, link, ...equation }])
      .slice(1);
  }
  if (text && !NOT_PLAIN.test(text)) return [{ kind: "text", text, link, style }];
  const { symbolFont } = format;
  return text
    .split(/([\t\n])/)
    .flatMap((part) => part.split(SYMBOLS))
    .filter(Boolean)
    .map((part): Inline => {
      if (part === "\t") return { kind: "tab", style, link };
      if (part === "\n") return { kind: "break", type: "line", style };
      const isSymbol = symbolFont && SYMBOLS.test(part);
      return { kind: "text", text: part, link, style: isSymbol ? inFont(style, symbolFont) : style };
    });
}

function inFont(style: RunStyle, font: string): RunStyle {
  return { ...style, font, eastAsianFont: font, complexScript: undefined };
}

function toParagraph(
  { format, spans, endFormat }: TextParagraph,
  body: TextBody,
  styleOf: StyleOf,
): Paragraph {
  const { margin = 0, indent = 0, lineSpacing = { lines: 1 }, rightToLeft, align = "start" } = format;
  // PowerPoint's PDFs show no reduced spacing for a paragraph that holds nothing but an equation.
  const isEquation = spans.length > 0 && spans.every((span) => span.equations);
  const reduction = isEquation ? 0 : (body.autofit?.spacingReduction ?? 0);
  const size = sizeOf(spans[0]?.format ?? endFormat, body);
  // PowerPoint rounds spacing that is given in points to whole points.
  const gap = (spacing: Spacing = { points: 0 }) =>
    "points" in spacing ? Math.round(spacing.points) : spacing.lines * size * SLIDE_LINE_HEIGHT_EMS;
  // DrawingML's alignments are left and right, whichever way the text reads.
  const mirrored = align === "start" ? "end" : align === "end" ? "start" : align;
  const hasBullet = spans.length > 0 && (format.bullet?.kind ?? "none") !== "none";
  return {
    kind: "paragraph",
    style: {
      align: rightToLeft ? mirrored : align,
      justification: format.justification === "spaces" ? undefined : format.justification,
      rightToLeft,
      indentStart: hasBullet ? margin : Math.max(0, margin),
      indentEnd: 0,
      indentFirstLine: indent,
      // A displayed equation follows the paragraph above it as a further line would.
      spaceBefore: isEquation && spans[0]?.equations?.[0]?.display ? 0 : gap(format.spaceBefore),
      spaceAfter: gap(format.spaceAfter),
      lineSpacing:
        "points" in lineSpacing
          ? { rule: "exact", value: Math.round(lineSpacing.points) }
          : { rule: "multiple", value: Math.max(0, lineSpacing.lines - reduction) },
      tabs: format.tabs?.toSorted((first, second) => first.position - second.position),
      eastAsian: { spaceAroundLatin: false, spaceAroundDigits: false },
      // A hanging indent cannot start outside the box. With a bullet, the other lines are indented more
      // instead.
      ...(margin + indent < 0 && (hasBullet ? { indentStart: -indent } : { indentFirstLine: -margin })),
    },
    markStyle: styleOf(endFormat),
    inlines: spans.flatMap((span) => toInlines(span, styleOf)),
  };
}

async function listItemOf(
  { format, level, spans }: TextParagraph,
  value: number,
  body: TextBody,
  context: Context,
): Promise<ListItem | undefined> {
  const { bullet, bulletSize = { share: 1 }, bulletColor = "text", bulletFont = "text" } = format;
  const [first] = spans;
  if (!first || !bullet || bullet.kind === "none") return undefined;
  const text = toRunStyle({ ...first.format, baseline: 0 }, body);
  const size = "points" in bulletSize ? bulletSize.points : text.size * bulletSize.share;
  const color = bulletColor === "text" ? text.color : bulletColor;
  const common = { level, value, suffix: "tab" } as const;

  if (bullet.kind === "number") {
    const label = bullet.pattern.replace("%", formatListNumber(value, bullet.format));
    const labelStyle = {
      font: text.font,
      eastAsianFont: text.eastAsianFont,
      bold: text.bold,
      italic: text.italic,
      size,
      color,
    };
    const pattern = bullet.pattern.replace("%", `%${level + 1}`);
    return { ...common, listId: 2, format: bullet.format, pattern, label, labelStyle };
  }
  const label = bullet.kind === "character" ? bullet.character : "•";
  const labelStyle = {
    font: bulletFont === "text" || bullet.kind === "picture" ? text.font : bulletFont,
    size,
    color,
  };
  const item: ListItem = { ...common, listId: 1, format: "bullet", pattern: label, label, labelStyle };
  const picture = bullet.kind === "picture" ? await pictureOf(bullet.picture, context) : undefined;
  if (picture && "image" in picture) {
    const height = size * PICTURE_BULLET_SCALE;
    item.picture = { image: picture.image, height, width: (height * picture.width) / picture.height };
  } else if (picture) {
    context.warn({
      code: "approximated-content",
      message: "A bullet that is a vector picture is drawn as a dot.",
    });
  }
  return item;
}

/**
 * If the hanging indent is too small for a bullet, the text follows it directly. Word would go to the next
 * tab stop.
 */
function makeRoomForLabel({ style }: Paragraph, list: ListItem, context: Context): void {
  const { font: family, standIn, bold, size } = list.labelStyle;
  const font = context.fonts.font({ family, standIn, weight: bold ? 700 : 400 });
  const width = list.picture?.width ?? shapedWidth(font.shapeLine(list.label), size);
  if (style.indentFirstLine > 0) {
    // With a first-line indent, the bullet stays at the margin and the text takes the indent.
    const position = style.indentStart + style.indentFirstLine;
    if (width < style.indentFirstLine) style.tabs = [{ position, align: "start" }, ...(style.tabs ?? [])];
    else list.suffix = "nothing";
    style.indentFirstLine = 0;
  } else if (width >= -style.indentFirstLine) {
    list.suffix = "nothing";
  }
}
