// Words are shaped one by one, so the kerning between a word and the space beside it is added afterwards.
import { type Font, remember } from "@platen/model/internal";
import { isRightToLeft, padSegment, type Segment } from "../segment.js";
import type { TextFormat } from "./text-format.js";

/** A smaller difference between two sums of advances is not a kern. */
const ROUNDING_EMS = 1e-6;

const kernsByFormat = new WeakMap<TextFormat, SpaceKerns>();
const kernsByFont = new WeakMap<Font, Map<string, SpaceKerns>>();

/** Gives each kerned space the kerning on both its sides. At the end of a line it then hangs with the space. */
export function kernSpaces(segments: Segment[]): Segment[] {
  if (!segments.some(isKernedSpace)) return segments;
  return segments.map((space, index) => {
    if (!isKernedSpace(space)) return space;
    const { format } = space;
    const before = wordInFont(segments[index - 1], format)?.glyphs.at(-1)?.text;
    const after = wordInFont(segments[index + 1], format)?.glyphs[0]?.text;
    const kerns = kernsOf(format);
    const ems = (before ? kerns.before(before) : 0) + (after ? kerns.after(after) : 0);
    return ems === 0 ? space : padSegment(space, ems * format.emWidth);
  });
}

function isKernedSpace(segment: Segment): boolean {
  const { kind, format } = segment;
  return (
    kind === "space" && format.shaping.kerning === true && format.slot === "ascii" && !isRightToLeft(segment)
  );
}

function wordInFont(segment: Segment | undefined, { font, size }: TextFormat): Segment | undefined {
  return segment?.kind === "word" && segment.format.font === font && segment.format.size === size
    ? segment
    : undefined;
}

function kernsOf(format: TextFormat): SpaceKerns {
  return remember(kernsByFormat, format, () => {
    const byShaping = remember(kernsByFont, format.font, () => new Map());
    return remember(byShaping, JSON.stringify(format.shaping), () => new SpaceKerns(format));
  });
}

/** The kerning of letters with the space, in em. All the formats that shape alike share one table. */
class SpaceKerns {
  private readonly beforeSpace = new Map<string, number>();
  private readonly afterSpace = new Map<string, number>();

  constructor(private readonly format: TextFormat) {}

  before(letter: string): number {
    return (
      this.beforeSpace.get(letter) ?? remember(this.beforeSpace, letter, () => this.measure(letter, " "))
    );
  }

  after(letter: string): number {
    return this.afterSpace.get(letter) ?? remember(this.afterSpace, letter, () => this.measure(" ", letter));
  }

  private measure(left: string, right: string): number {
    const { font, shaping } = this.format;
    const widthOf = (text: string) => font.shape(text, shaping).reduce((sum, run) => sum + run.width, 0);
    const kern = widthOf(left + right) - widthOf(left) - widthOf(right);
    return Math.abs(kern) < ROUNDING_EMS ? 0 : kern;
  }
}
