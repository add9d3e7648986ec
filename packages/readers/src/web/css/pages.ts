// `@page`: which rules apply to a page, and the size, margins and margin boxes that they give it.

import {
  type Declaration,
  declarationsIn,
  initialUnits,
  isDelim,
  type PageRule,
  parseValues,
  pixelsOf,
  splitAt,
  type Value,
  wordOf,
} from "@platen/containers/internal-css";
import {
  clamp,
  invalidOption,
  POINTS_PER_CSS_PIXEL,
  remember,
  type Sides,
  type Size,
} from "@platen/model/internal";
import { type PageBox, type PageKind, resolveLength, type StyledElement } from "@platen/model/internal-web";
import type { StyleComputer } from "./compute.js";
import { type CounterStyles, Counters } from "./counters.js";
import type { CascadedStyle } from "./longhands.js";

/** Chromium's default margin is 1 cm, cut to whole points. */
const DEFAULT_MARGIN = 28 / POINTS_PER_CSS_PIXEL;
/** PDF's largest page is 200 inches a side. */
const LONGEST_SIDE = 200 * 96;
const SHEETS = new Map(
  Object.entries({
    a5: "148mm 210mm",
    a4: "210mm 297mm",
    a3: "297mm 420mm",
    b5: "176mm 250mm",
    b4: "250mm 353mm",
    "jis-b5": "182mm 257mm",
    "jis-b4": "257mm 364mm",
    letter: "8.5in 11in",
    legal: "8.5in 14in",
    ledger: "11in 17in",
  }),
);
const MARGIN_BOX = /^(?:(top|bottom)-(left|center|right)(-corner)?|(left|right)-(top|middle|bottom))$/;

/** The paper and the margins of a page whose rules name none, in pixels. */
export interface Paper extends Size {
  margin: Sides<number>;
}

/** Parses one to four lengths, in the order of CSS's `margin`. They must leave room on the paper. */
export function withMargins(size: Size, margins: string | undefined): Paper {
  const lengths = parseValues(margins ?? `${DEFAULT_MARGIN}px`).map(
    (each) => pixelsOf(each, initialUnits(size)) ?? -1,
  );
  const [top = -1, right = top, bottom = top, left = right] = lengths;
  if (lengths.length > 4 || Math.min(top, right, bottom, left) < 0)
    throw invalidOption("web.margins", "one to four lengths, such as 2cm 1in", margins);
  if (margins !== undefined && (left + right >= size.width || top + bottom >= size.height))
    throw invalidOption("web.margins", "margins that leave room on the paper", margins);
  return { ...size, margin: { top, right, bottom, left } };
}

/** The specificity of a page selector, or -1 if it does not match. */
function specificityFor(selector: Value[], page: PageKind, isRightToLeft: boolean): number {
  let specificity = 0;
  for (const [index, value] of selector.entries()) {
    if (isDelim(value, ":")) continue;
    const isName = !isDelim(selector[index - 1], ":");
    const side = page.index % 2 === Number(isRightToLeft) ? "right" : "left";
    const states = [side, page.index === 0 && "first", page.isBlank && "blank"];
    if (isName ? value.raw !== page.name : !states.includes(value.text)) return -1;
    specificity += isName ? 10_000 : value.text === side ? 1 : 100;
  }
  return specificity;
}

function sizeOf(values: Value[], paper: Size): Size | undefined {
  const words = values.map(wordOf);
  const turn = words.find((word) => word === "landscape" || word === "portrait");
  const rest = values.filter((value) => wordOf(value) !== turn && wordOf(value) !== "auto");
  const sheet = SHEETS.get(wordOf(rest[0]));
  const [width, height = width] =
    rest.length === 0
      ? [paper.width, paper.height]
      : (sheet ? parseValues(sheet) : rest).map((value) => pixelsOf(value, initialUnits(paper)) ?? 0);
  if (!width || !height || width < 0 || height < 0) return undefined;
  const isTurned = turn !== undefined && width > height !== (turn === "landscape");
  const [across, down] = (isTurned ? [height, width] : [width, height]).map((side) =>
    clamp(side, 4, LONGEST_SIDE),
  ) as [number, number];
  return { width: across, height: down };
}

const byImportance = (declarations: Declaration[]) =>
  declarations.toSorted((a, b) => Number(a.isImportant) - Number(b.isImportant));

function marginBoxDefaults(name: string): Declaration[] {
  const [, edge, across, corner, , down] = MARGIN_BOX.exec(name) ?? [];
  const align = corner ? (across === "left" ? "right" : "left") : edge ? across : "center";
  return declarationsIn(
    parseValues(`display: block; text-align: ${align}; vertical-align: ${down ?? "middle"}`),
  );
}

export class PageRules {
  private readonly boxes = new Map<string, PageBox>();

  constructor(
    private readonly rules: readonly PageRule[],
    private readonly paper: Paper,
    private readonly computer: StyleComputer,
    private readonly counterStyles: CounterStyles,
    private readonly root: CascadedStyle,
    /** Makes the children of a box from its `content`. */
    private readonly generate: (style: CascadedStyle, counters: Counters) => StyledElement["children"],
  ) {}

  boxOf(page: PageKind): PageBox {
    // Without selectors, all pages are alike.
    const isSelected = this.rules.some(({ prelude }) => prelude.length > 0);
    const key = isSelected ? `${page.name} ${page.index > 0} ${page.index % 2} ${page.isBlank}` : "";
    return remember(this.boxes, key, () => this.compute(page));
  }

  private compute(page: PageKind): PageBox {
    const { computer, paper, root } = this;
    const contents = this.rules
      .flatMap((rule) =>
        splitAt(rule.prelude, ",").map((selector) => ({
          rule,
          rank: specificityFor(selector, page, root.direction === "rtl"),
        })),
      )
      .filter(({ rank }) => rank >= 0)
      .sort((a, b) => a.rank - b.rank)
      .flatMap(({ rule }) => rule.contents);
    const declarations = byImportance(contents.filter((content) => "name" in content));
    const size =
      declarations
        .map(({ name, values }) => (name === "size" ? sizeOf(values, paper) : undefined))
        .findLast(Boolean) ?? paper;
    const { top, right, bottom, left } = paper.margin;
    const defaults = parseValues(`display: block; margin: ${top}px ${right}px ${bottom}px ${left}px`);
    const style = computer.compute(
      [...declarationsIn(defaults), ...declarations.filter(({ name }) => name !== "size")],
      0,
      root,
    );
    const marginOf = (side: keyof Sides<number>, base: number) => {
      const length = style.margin[side];
      return length === "auto" ? 0 : resolveLength(length, base);
    };
    let margin = {
      top: marginOf("top", size.height),
      right: marginOf("right", size.width),
      bottom: marginOf("bottom", size.height),
      left: marginOf("left", size.width),
    };
    if (margin.left + margin.right >= size.width || margin.top + margin.bottom >= size.height)
      margin = { top: 0, right: 0, bottom: 0, left: 0 };

    const blocks = new Map<string, Declaration[]>();
    for (const content of contents) {
      if (!("at" in content)) continue;
      if (MARGIN_BOX.test(content.at))
        blocks.set(content.at, [
          ...(blocks.get(content.at) ?? marginBoxDefaults(content.at)),
          ...declarationsIn(content.block ?? []),
        ]);
      else computer.environment.unsupported(`The CSS rule @${content.at}`);
    }
    const styles = [...blocks].map(
      ([name, block]) => [name, computer.compute(byImportance(block), 0, style)] as const,
    );
    const marginBoxes = (pageNumber: number, pageCount: number) => {
      const counters = new Counters(this.counterStyles);
      counters.reset("page", pageNumber, 0);
      counters.reset("pages", pageCount, 0);
      const shown = styles.filter(([, { generated }]) => Array.isArray(generated.content));
      return new Map(
        shown.map(([name, own]) => [
          name,
          { name: `@${name}`, attributes: {}, style: own, children: this.generate(own, counters) },
        ]),
      );
    };
    return { ...size, margin, style, marginBoxes };
  }
}
