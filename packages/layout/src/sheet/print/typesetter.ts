import { shapeAcrossRuns, visualRuns } from "@platen/fonts/internal";
import { FILL_MARK, SKIP_MARK } from "@platen/formula/internal";
import {
  BLACK,
  type Font,
  type FontProvider,
  type PageItem,
  type Point,
  placeRuns,
  readsRightToLeft,
  rectPath,
  remember,
  type ShapedRun,
  shapedWidth,
  solid,
} from "@platen/model/internal";
import type { CellFont } from "@platen/model/internal-workbook";
import { CALC } from "../../inline/rules/calc.js";
import { EXCEL } from "../../inline/rules/excel.js";
import { runsOf, SpanText } from "../../inline/spans.js";
import type { StyledText } from "../sheet-view.js";
import { ceilTo, floorTo, lineInEm, type Printer, roundTo } from "./device.js";
import { inScriptFonts } from "./script-fonts.js";

/**
 * A part of a line in one font. A "blank" run only takes up space, and a "fill" run repeats to fill the
 * cell.
 */
export interface Run extends StyledText {
  width: number;
  role?: "blank" | "fill";
  /** Its glyphs, if they depend on the runs beside it. */
  shaped?: readonly ShapedRun[];
  /** The glyphs that it was measured with, which serve again to draw it from left to right. */
  measured?: readonly ShapedRun[];
}

export interface Line {
  runs: Run[];
  width: number;
  ascent: number;
  descent: number;
  /** True if the line ends because the next word did not fit. */
  isFull: boolean;
}

export const SCRIPT_SCALE = 2 / 3;
/** What Calc leaves beside text whose style gives no padding. */
const CALC_PADDING = 1;
const SCRIPT_SHIFT = { superscript: -0.36, subscript: 0.14 };
const UNKERNED = { kerning: false, ligatures: false };
const MARKED = new RegExp(`([${SKIP_MARK}${FILL_MARK}].)`, "u");
const BEYOND_CYRILLIC = /[\u0530-\uffff]/;
/** Combining marks, complex scripts and the parts of emoji sequences. */
const MAY_JOIN = /[\p{M}\u0590-\u18af\ufb1d-\ufefc\p{RI}\p{Emoji_Modifier}]|\u200d/u;
/** From Hebrew and Arabic to Myanmar, and the presentation forms of Arabic. */
const JOINED_SCRIPTS = /[\u0590-\u109f\ufb1d-\ufefc]/;
const LINE_END = /\r\n?|\n/;
const CONTROLS = /\p{Cc}/gu;
/** Matches a control character, or a skip or fill mark from a number format. Most text has neither. */
const UNPRINTABLE = /[^ -~\u00a0-\ufdcf\ufdd2-\uffff]/;
const LETTER_WITH_MARKS = /\P{M}\p{M}*|\p{M}+/gu;
const IDEOGRAPH = String.raw`[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\u3000-\u303f\uff01-\uff60ー・]`;
/** The places that widen in justified and distributed text: after spaces, and beside East Asian characters. */
const GAP = new RegExp(String.raw`(?<= |${IDEOGRAPH})(?=\P{M})|(?<=.)(?=${IDEOGRAPH})`, "u");

export const hasGaps = ({ runs }: Line) => GAP.test(runs.map(({ text }) => text).join(""));
export const heightOf = (lines: readonly Line[]) =>
  lines.reduce((height, line) => height + line.ascent + line.descent, 0);
export const startsRightToLeft = (spans: readonly StyledText[]) =>
  readsRightToLeft(spans.reduce((whole, { text }) => whole + text, ""));
export const widthOf = (lines: readonly Line[]) =>
  lines.reduce((width, line) => Math.max(width, line.width), 0);

/** A cell's font as the printer sets it. The lengths are in points, and in whole dots. */
interface PrinterFont {
  font: Font;
  size: number;
  extent: { ascent: number; descent: number };
  digit: number;
  padding: number;
  /** Wrapping measures each space and each ideograph by itself. */
  letterWidths: Map<string, number>;
}

/** Measures, breaks and draws the text of cells, headers and footers. */
export class Typesetter {
  private readonly fonts = new WeakMap<CellFont, PrinterFont>();
  /** Rich text and conditional formats make many cell fonts, most of which the printer sets alike. */
  private readonly fontsByKey = new Map<string, PrinterFont>();
  private readonly measures = {
    width: (text: string, { font }: StyledText) =>
      UNPRINTABLE.test(text) ? this.line([{ text, font }]).width : this.width(text, font),
  };

  constructor(
    readonly provider: FontProvider,
    readonly printer: Printer,
    /** Chooses among the East Asian fallback fonts. */
    readonly language?: string,
  ) {}

  width(text: string, font: CellFont): number {
    const { size, letterWidths } = this.fontOf(font);
    const known = text.length === 1 ? letterWidths.get(text) : undefined;
    if (known !== undefined) return known;
    const width = shapedWidth(this.shapeOnDots(text, font, false), size);
    if (text.length === 1) letterWidths.set(text, width);
    return width;
  }

  /** How far a line reaches above and below its baseline. One line fills a row that is fitted to it. */
  extent(font: CellFont): { ascent: number; descent: number } {
    return this.fontOf(font).extent;
  }

  digit(font: CellFont): number {
    return this.fontOf(font).digit;
  }

  /** The gap between text and the middle of the border beside it: a quarter of a digit clear of the border. */
  padding(font: CellFont): number {
    return this.fontOf(font).padding;
  }

  /** The width of a digit and the height of a line on screen, in em, before any device rounds them. */
  proportions(font: CellFont): { digit: number; line: number; isEastAsian: boolean } {
    const resolved = this.fontOf(font).font;
    return {
      digit: widestDigit(resolved),
      line: lineInEm(resolved, this.printer).onScreen,
      isEastAsian: Boolean(resolved.metrics.eastAsianLeading),
    };
  }

  /** Puts all of the text on one line. A cell that does not wrap ignores its line breaks. */
  line(spans: readonly StyledText[]): Line {
    const runs: Run[] = [];
    for (const { text, font } of this.byScript(spans)) {
      if (UNPRINTABLE.test(text)) {
        for (const part of text.split(MARKED)) if (part) runs.push(this.run(part, font));
      } else if (text) {
        runs.push(this.measuredRun(text, font));
      }
    }
    const line = this.lineOf(runs, spans[0]?.font);
    const joined = this.shapeTogether(runs, false);
    if (joined) line.width = joined.reduce((sum, { width }) => sum + width, 0);
    return line;
  }

  wrap(spans: readonly StyledText[], room: number): Line[] {
    if (!spans.some(({ text }) => LINE_END.test(text))) return this.wrapParagraph(spans, room);
    return paragraphsOf(spans).flatMap((paragraph) => this.wrapParagraph(paragraph, room));
  }

  /** Lays out stacked (vertical) text as columns with one letter on each line. `room` is their height. */
  stack(spans: readonly StyledText[], room: number | undefined): Line[][] {
    return (room === undefined ? [spans] : paragraphsOf(spans)).flatMap((paragraph) => {
      const columns: Line[][] = [[]];
      let height = 0;
      for (const letter of paragraph.flatMap(lettersOf)) {
        const line = this.line([letter]);
        if (height > 0 && height + heightOf([line]) > (room ?? Number.POSITIVE_INFINITY)) {
          columns.push([]);
          height = 0;
        }
        columns.at(-1)?.push(line);
        height += heightOf([line]);
      }
      return columns;
    });
  }

  /** Draws the accounting underline of a line that has one, clear of the descenders. */
  accountingRule({ runs }: Line, { x, y }: Point, width: number): PageItem[] {
    const font = runs.find((run) => run.font.underline && run.font.accounting)?.font;
    if (!font) return [];
    const { font: resolved, size } = this.fontOf(font);
    const height = resolved.metrics.underlineThickness * size;
    const lowest = y + this.extent(font).descent - this.printer.rule / 2 - height;
    return (font.underline === "double" ? [lowest - 2 * height, lowest] : [lowest]).map((top) => ({
      kind: "path",
      path: rectPath({ x, y: top, width, height }),
      fill: solid(font.color ?? BLACK),
    }));
  }

  /** Draws a line. `spare` is extra width, which goes to the line's fill run, or else to its gaps. */
  draw(line: Line, origin: Point, spare = 0, rightToLeft = startsRightToLeft(line.runs)): PageItem[] {
    const items: PageItem[] = [];
    const runs = spare > 0 ? this.spread(line.runs, spare) : line.runs;
    const joined = spare > 0 ? undefined : this.shapeTogether(runs, rightToLeft);
    let { x } = origin;
    for (const run of joined ?? (rightToLeft ? runs.toReversed() : runs)) {
      if (!run.role) items.push(...this.drawRun(run, x, origin.y, rightToLeft));
      x += run.width;
    }
    return items;
  }

  private byScript(spans: readonly StyledText[]): readonly StyledText[] {
    return this.printer.isCalc && spans.some(({ text }) => BEYOND_CYRILLIC.test(text))
      ? spans.flatMap(inScriptFonts)
      : spans;
  }

  private shapeOnDots(text: string, cellFont: CellFont, rightToLeft: boolean): readonly ShapedRun[] {
    const { font, size } = this.fontOf(cellFont);
    const hasOneDirection = !rightToLeft && !BEYOND_CYRILLIC.test(text);
    const runs = hasOneDirection
      ? font.shape(text, UNKERNED)
      : font.shapeLine(text, { kerning: false, ligatures: false, rightToLeft, language: this.language });
    return this.onDots(runs, size);
  }

  /**
   * Orders and shapes a line of rich text as a whole, and returns its runs from left to right. Returns
   * nothing if its runs do not affect each other.
   */
  private shapeTogether(runs: readonly Run[], rightToLeft: boolean): Run[] | undefined {
    if (runs.length < 2 || runs.some(({ role }) => role)) return undefined;
    const whole = runs.map(({ text }) => text).join("");
    if (!MAY_JOIN.test(whole)) return undefined;
    return visualRuns(whole, rightToLeft).flatMap(({ start, text, level }) => {
      const options = { ...UNKERNED, rightToLeft: level % 2 === 1, language: this.language };
      const parts = sliceSpans(runs, start, start + text.length);
      const shares = shapeAcrossRuns(
        parts.map((part) => ({ text: part.text, font: this.fontOf(part.font).font, options })),
      );
      const inOrder = <Item>(items: Item[]) => (level % 2 ? items.reverse() : items);
      return inOrder(
        parts.map(({ text, font }, index) => {
          const { size } = this.fontOf(font);
          const shaped = this.onDots(inOrder(shares[index] ?? []), size);
          return { text, font, shaped, width: shapedWidth(shaped, size) };
        }),
      );
    });
  }

  private drawRun(run: Run, x: number, baseline: number, rightToLeft: boolean): PageItem[] {
    const { text, font, width, measured } = run;
    const shaped =
      run.shaped ?? (measured && !rightToLeft ? measured : this.shapeOnDots(text, font, rightToLeft));
    const { font: resolved, size } = this.fontOf(font);
    const fill = solid(font.color ?? BLACK);
    const y = font.script ? baseline + SCRIPT_SHIFT[font.script] * font.size : baseline;
    const items: PageItem[] = placeRuns(shaped, { x, y }, size, fill);
    const { underlineOffset, underlineThickness, strikeOffset } = resolved.metrics;
    const rule = (offset: number) => {
      const height = underlineThickness * size;
      items.push({
        kind: "path",
        path: rectPath({ x, y: y + offset * size - height / 2, width, height }),
        fill,
      });
    };
    const underline = font.accounting ? undefined : font.underline;
    if (underline) rule(underlineOffset);
    if (underline === "double") rule(underlineOffset + 2 * underlineThickness);
    if (font.strike) rule(-strikeOffset);
    return items;
  }

  private spread(runs: readonly Run[], spare: number): Run[] {
    const filler = runs.find(({ role }) => role === "fill");
    if (filler) {
      const { text, font } = filler;
      const count = text.trim() ? Math.floor(spare / Math.max(1, this.width(text, font))) : 0;
      const filled: Run = {
        text: text.repeat(count),
        font,
        width: spare,
        role: count > 0 ? undefined : "blank",
      };
      return runs.map((run) => (run === filler ? filled : run));
    }
    const words = runs.flatMap(({ text, font }) => text.split(GAP).map((word) => this.run(word, font)));
    const gaps = words.filter(({ text }, index) => {
      const next = words[index + 1];
      return next && GAP.test(`${[...text].at(-1) ?? ""}${[...next.text][0] ?? ""}`);
    });
    for (const word of gaps) word.width += spare / gaps.length;
    return words;
  }

  private wrapParagraph(spans: readonly StyledText[], room: number): Line[] {
    const whole = this.line(spans);
    if (whole.width <= room) return [whole];
    return new SpanText(this.byScript(spans), this.printer.isCalc ? CALC : EXCEL, this.measures)
      .lines({ start: 0, end: room })
      .map((broken) => {
        const runs = runsOf(broken).map(({ text, span }) => ({ text, font: span.font }));
        const font = broken.segments[0]?.span.font;
        const line = runs.length > 0 ? this.line(runs) : this.lineOf([], font ?? spans[0]?.font);
        line.isFull = broken.ending === "wrap";
        return line;
      });
  }

  private run(written: string, font: CellFont): Run {
    if (written.startsWith(FILL_MARK)) return { text: written.slice(1), font, width: 0, role: "fill" };
    if (written.startsWith(SKIP_MARK))
      return { text: " ", font, width: this.width(written.slice(1), font), role: "blank" };
    const text = written.replace(CONTROLS, (control) => (control === "\t" || control === "\n" ? " " : ""));
    return this.measuredRun(text, font);
  }

  private measuredRun(text: string, font: CellFont): Run {
    const measured = this.shapeOnDots(text, font, false);
    return { text, font, width: shapedWidth(measured, this.fontOf(font).size), measured };
  }

  private lineOf(runs: Run[], emptyFont: CellFont | undefined): Line {
    const line = { runs, width: 0, ascent: 0, descent: 0, isFull: false };
    const measured = runs.length === 0 && emptyFont ? [{ font: emptyFont, width: 0 }] : runs;
    for (const { font, width } of measured) {
      const { ascent, descent } = this.extent(font);
      line.width += width;
      line.ascent = Math.max(line.ascent, ascent);
      line.descent = Math.max(line.descent, descent);
    }
    return line;
  }

  /** Rounds each advance to whole dots. Letters that join must keep touching, so they are left alone. */
  private onDots(runs: readonly ShapedRun[], size: number): readonly ShapedRun[] {
    if (!this.printer.isCoarse) return runs;
    const dot = this.printer.dot / size;
    return runs.map((run) => {
      if (JOINED_SCRIPTS.test(run.text)) return run;
      let width = 0;
      const glyphs = run.glyphs.map(({ id, advance, dx, dy, text }) => {
        const rounded = roundTo(advance, dot);
        width += rounded;
        return { id, advance: rounded, dx, dy, text };
      });
      return { font: run.font, text: run.text, glyphs, width, rightToLeft: run.rightToLeft };
    });
  }

  private fontOf(cellFont: CellFont): PrinterFont {
    return this.fonts.get(cellFont) ?? this.addFont(cellFont);
  }

  private addFont(cellFont: CellFont): PrinterFont {
    const { family, standIn, bold, italic, size, script } = cellFont;
    const key = JSON.stringify([family, standIn, bold, italic, size, script]);
    const font = remember(this.fontsByKey, key, () => this.setFont(cellFont));
    this.fonts.set(cellFont, font);
    return font;
  }

  private setFont({ family, standIn, bold, italic, size, script }: CellFont): PrinterFont {
    const { dot, rule, aboveText, leastLeading, truncatesEastAsianLines } = this.printer;
    const font = this.provider.font({ family, standIn, weight: bold ? 700 : 400, italic });
    const inDots = (length: number) => Math.max(dot, roundTo(length, dot));
    const em = inDots(size);
    const { ascent, descent } = lineInEm(font, this.printer);
    const below = roundTo(descent * em, dot);
    const height =
      truncatesEastAsianLines && font.metrics.eastAsianLeading
        ? floorTo((ascent + descent) * em, dot)
        : roundTo(ascent * em, dot) + below;
    const above = Math.max(height, em + leastLeading - rule) - below;
    const digit = inDots(widestDigit(font) * em);
    return {
      font,
      size: script ? inDots(size * SCRIPT_SCALE) : em,
      extent: { ascent: above + aboveText, descent: below + rule - aboveText },
      digit,
      padding: this.printer.isCalc ? CALC_PADDING : ceilTo(digit / 4, dot) + rule / 2,
      letterWidths: new Map(),
    };
  }
}

/** In em. */
function widestDigit(font: Font): number {
  const glyphs = font.shape("0123456789", UNKERNED).flatMap((run) => run.glyphs);
  return Math.max(...glyphs.map(({ advance }) => advance));
}

/** Splits spans into paragraphs at their line breaks. */
function paragraphsOf(spans: readonly StyledText[]): StyledText[][] {
  const groups: StyledText[][] = [[]];
  for (const { text, font } of spans) {
    text.split(LINE_END).forEach((part, index) => {
      if (index > 0) groups.push([{ text: part, font }]);
      else groups.at(-1)?.push({ text: part, font });
    });
  }
  return groups;
}

/** The parts of spans that lie between two offsets of their joined text. */
function sliceSpans(spans: readonly StyledText[], start: number, end: number): StyledText[] {
  let offset = 0;
  return spans.flatMap(({ text, font }) => {
    const part = text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += text.length;
    return part ? { text: part, font } : [];
  });
}

function lettersOf({ text, font }: StyledText): StyledText[] {
  return Array.from(text.match(LETTER_WITH_MARKS) ?? [], (letter) => ({ text: letter, font }));
}
