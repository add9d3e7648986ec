import { BoundedCache, type FontMetrics, remember } from "@platen/model/internal";
import { readData } from "../package-files.js";
import { type FontMeasures, partOf, type StyleMeasures, type WidthPart, type Widths } from "./measures.js";
import { type SymbolDecoder, symbolDecoder } from "./symbol-fonts.js";

/** How much wider than the regular a bold face usually is. */
const USUAL_BOLD_WIDENING = 1.06;
const LETTERS = Array.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", (letter) =>
  letter.charCodeAt(0),
);
const PRINTABLE_ASCII = Array.from({ length: 0x7f - 0x20 }, (_, index) => 0x20 + index);
const DIGITS = "0234567891";
/** A style with this many basic widths came from a whole font, so no other style has any that it lacks. */
const COMPLETE_BASIC_PART = 300;
const CACHED_PAIRS = 20_000;

const targets = new WeakMap<FontMeasures, Map<string, Target>>();

export function targetOf(profile: FontMeasures, bold: boolean, italic: boolean): Target {
  const known = remember(targets, profile, () => new Map());
  return remember(known, `${bold} ${italic}`, () => new Target(profile, bold, italic));
}

/** The target's metrics, completed with the substitute's where the target has none. */
export function metricsOf({ metrics }: Target, standIn: FontMetrics): FontMetrics {
  const { eastAsianLeading: _partOfItsOwnLine, ...others } = standIn;
  return { ...(metrics.ascent === undefined ? standIn : others), ...metrics };
}

/**
 * What a substitute is fitted to: one style of a profile, in em. Missing values come from the profile's other
 * styles.
 */
export class Target {
  /** Identifies the profile and the style, for cache keys and face ids. */
  readonly digest: string;
  readonly metrics: Partial<FontMetrics>;
  readonly stem?: number;
  readonly isSymbolic: boolean;
  /** The profile's styles, nearest first. */
  readonly #styles: readonly StyleMeasures[];
  readonly #bold: boolean;
  readonly #decode?: SymbolDecoder;
  readonly #parts = new Map<WidthPart, Widths>();
  #symbolBoxes?: StyleMeasures["boxes"];
  readonly #pairs = new BoundedCache<string, number | null>(CACHED_PAIRS);

  constructor(
    readonly profile: FontMeasures,
    bold: boolean,
    italic: boolean,
  ) {
    const distance = (style: StyleMeasures) =>
      2 * Number(style.bold !== bold) + Number(style.italic !== italic);
    const styles = profile.styles.toSorted((a, b) => distance(a) - distance(b));
    const decode = symbolDecoder(profile.family);
    this.#styles = styles;
    this.#bold = bold;
    this.#decode = decode;
    this.digest = `${profile.digest}${bold ? "b" : ""}${italic ? "i" : ""}`;
    this.metrics = Object.assign({}, ...styles.toReversed().map((style) => style.metrics));
    this.stem = styles.find((style) => style.bold === bold && style.stem)?.stem;
    this.isSymbolic = decode !== undefined;
  }

  /** The edges of a character's ink, where they are known. */
  boxOf(codePoint: number): readonly number[] | undefined {
    const decode = this.#decode;
    const boxes = this.#styles[0]?.boxes;
    if (!decode) return boxes?.get(codePoint);
    this.#symbolBoxes ??= new Map(Array.from(boxes ?? [], ([code, box]) => [decode(code), box]));
    return this.#symbolBoxes.get(codePoint);
  }

  widthOf(codePoint: number): number | undefined {
    return this.widths(this.isSymbolic ? "basic" : partOf(codePoint)).get(codePoint);
  }

  /** A symbol font's widths are all in the basic part, under the characters that its codes stand for. */
  widths(part: WidthPart): Widths {
    return this.#parts.get(part) ?? remember(this.#parts, part, () => this.mergeStyles(part));
  }

  /** The kerning between two characters, or `undefined` if it is not known. */
  kerningOf(pair: string): number | undefined {
    const known = this.#pairs.get(pair);
    if (known !== undefined) return known ?? undefined;
    const kerning = this.#styles.find((style) => style.kerning)?.kerning?.(pair.charAt(0), pair.charAt(1));
    return this.#pairs.set(pair, kerning ?? null) ?? undefined;
  }

  private mergeStyles(part: WidthPart): Widths {
    const decode = this.#decode;
    const [nearest] = this.#styles;
    if (part === "basic" && !decode && nearest?.bold === this.#bold && isComplete(nearest.widths(part)))
      return nearest.widths(part);
    const widths = new Map<number, number>();
    for (const style of this.#styles) {
      if (part === "basic" && isComplete(widths)) break;
      const known = style.widths(part);
      const scale = this.scaleOf(style, part, widths);
      known.forEach((width, code) => {
        const codePoint = decode ? decode(code) : code;
        // A character that is one em wide has that width in every style.
        if (!widths.has(codePoint)) widths.set(codePoint, width === 1 ? 1 : width * scale);
      });
      if (!decode && (part === "basic" || part === "other")) this.inferWidths(widths, part);
    }
    return widths;
  }

  /** The factor that turns another style's widths into estimates for this one. */
  private scaleOf(style: StyleMeasures, part: WidthPart, merged: Widths): number {
    if (style === this.#styles[0] && style.bold === this.#bold) return 1;
    const [own, basic] = [style.widths(part), style.widths("basic")];
    const isEven = basic.has(0x69) && basic.get(0x69) === basic.get(0x6d);
    // A heavy family such as B Titr has one face, which calls itself bold and serves for regular text too.
    const isOnlyWeight = this.profile.heavy && style.bold;
    const widening =
      isEven || isOnlyWeight ? 1 : USUAL_BOLD_WIDENING ** (Number(this.#bold) - Number(style.bold));
    const [ours, theirs] = part === "other" ? [this.widths("basic"), basic] : [merged, own];
    const compared = part === "basic" || part === "other" ? LETTERS : own.keys();
    const ratio = widthRatio(
      (codePoint) => ours.get(codePoint),
      (codePoint) => theirs.get(codePoint),
      compared,
    );
    return ratio ?? widening;
  }

  /** Infers missing widths from known ones: all digits are equally wide, and an accent adds no width. */
  private inferWidths(widths: Map<number, number>, part: "basic" | "other"): void {
    if (part === "basic" && isComplete(widths)) return;
    const models = part === "basic" ? widths : this.widths("basic");
    const spread = (model: string, others: string) => {
      const width = widths.get(model.charCodeAt(0)) ?? models.get(model.charCodeAt(0));
      for (let index = 0; width !== undefined && index < others.length; index++) {
        const codePoint = others.charCodeAt(index);
        if (!widths.has(codePoint) && partOf(codePoint) === part) widths.set(codePoint, width);
      }
    };
    const { alike } = readData<{ alike: Record<string, string> }>("equal-widths");
    for (const digit of DIGITS) spread(digit, DIGITS);
    for (const model in alike) spread(model, alike[model] ?? "");
  }
}

/** How much wider one font's characters are than another's, over those that both have. */
export function widthRatio(
  widthOf: (codePoint: number) => number | undefined,
  otherWidthOf: (codePoint: number) => number | undefined,
  codePoints: Iterable<number> = LETTERS,
): number | undefined {
  let [sum, otherSum] = [0, 0];
  for (const codePoint of codePoints) {
    const [width, other] = [widthOf(codePoint), otherWidthOf(codePoint)];
    if (!width || !other) continue;
    sum += width;
    otherSum += other;
  }
  return otherSum > 0 ? sum / otherSum : undefined;
}

function isComplete(widths: Widths): boolean {
  return widths.size >= COMPLETE_BASIC_PART && PRINTABLE_ASCII.every((codePoint) => widths.has(codePoint));
}
