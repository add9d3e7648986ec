// Presentation MathML (MathML 3, chapter 3) as the flow model's equations, for web pages and OpenDocument.
import { type Color, type MathNode, mathLetter } from "@platen/model/internal";

/** An element, whichever parser it came from. Its names have no prefix. */
export interface MathElement {
  name: string;
  attributes: Readonly<Record<string, string | undefined>>;
  children: readonly MathElement[];
  /** All the text within it. */
  text(): string;
}

/** What the document around a formula decides. */
export interface MathHost {
  /** The family of `mtext`. */
  textFont: string;
  /** The formula stands within a line, so its limits go beside their operators. */
  isCompact?: boolean;
  colorOf?(written: string): Color | undefined;
  /** Called for an unknown element, whose content is then set as a plain row. */
  onUnknown(name: string): void;
}

/** What `mstyle` passes down. */
interface Look {
  variant?: string;
  color?: Color;
  scale?: number;
}

/** MathML writes accents as spacing characters, and the model has their combining forms. */
const ACCENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "^": "\u0302",
    ˆ: "\u0302",
    "~": "\u0303",
    "˜": "\u0303",
    "¯": "\u0305",
    "‾": "\u0305",
    _: "\u0332",
    "˙": "\u0307",
    "¨": "\u0308",
    "´": "\u0301",
    "`": "\u0300",
    ˇ: "\u030c",
    "˘": "\u0306",
    "˚": "\u030a",
    "→": "\u20d7",
  }),
);
const OPENING = /^[([{⟨⌈⌊|‖]$/;
const CLOSING = /^[)\]}⟩⌉⌋|‖]$/;
const LARGE_OPERATOR = /^[∏∐∑∫-∳⋀-⋃⨀-⨆]$/;
const TAKES_LIMITS = /^(lim|max|min|sup|inf)$/;
const WIDE_MARK = /^[¯‾_⏞⏟︷︸⎴⎵⏜⏝→←↔]$/;
/** Function application, invisible times and the like. */
const INVISIBLE = /[\u2061-\u2064]/g;
const ALPHABETS = ["script", "fraktur", "double-struck", "sans-serif", "monospace"] as const;
const ENCLOSURES = new Map([
  ["horizontalstrike", "horizontal"],
  ["verticalstrike", "vertical"],
  ["updiagonalstrike", "rising"],
  ["downdiagonalstrike", "falling"],
  ["top", "top"],
  ["bottom", "bottom"],
  ["left", "left"],
  ["right", "right"],
] as const);

/** Reads a `math` element. */
export function readMath(math: MathElement, host: MathHost): MathNode[] {
  return new MathReader(host).read(math, {});
}

class MathReader {
  constructor(private readonly host: MathHost) {}

  read(element: MathElement | undefined, around: Look): MathNode[] {
    if (!element) return [];
    const { name, attributes, children } = element;
    const look = this.lookOf(element, around);
    const part = (index: number) => this.read(children[index], look);
    switch (name) {
      case "mi":
      case "mn":
      case "mo":
      case "mtext":
      case "ms":
        return this.token(name, element.text(), look);
      case "mspace":
        return spaceOf(attributes.width);
      case "math":
      case "mrow":
      case "mstyle":
      case "mpadded":
      case "merror":
      case "mtd":
        return this.row(children, look);
      case "semantics":
      case "maction":
        return part(0);
      case "mfrac": {
        const isBare = Number.parseFloat(attributes.linethickness ?? "") === 0;
        const bar = isBare ? "none" : attributes.bevelled === "true" ? "slanted" : "level";
        return [{ kind: "fraction", numerator: part(0), denominator: part(1), bar }];
      }
      case "msqrt":
        return [{ kind: "radical", base: this.row(children, look) }];
      case "mroot":
        return [{ kind: "radical", base: part(0), degree: part(1) }];
      case "msub":
        return [this.scripted(element, part(0), part(1), undefined)];
      case "msup":
        return [this.scripted(element, part(0), undefined, part(1))];
      case "munder":
      case "mover": {
        const [base, isBelow] = [part(0), name === "munder"];
        const accent = accented(element, base, isBelow);
        if (accent) return [accent];
        return [
          isBelow
            ? this.scripted(element, base, part(1), undefined)
            : this.scripted(element, base, undefined, part(1)),
        ];
      }
      case "msubsup":
      case "munderover":
        return [this.scripted(element, part(0), part(1), part(2))];
      case "mmultiscripts":
        return this.multiscripts(children, look);
      case "mfenced": {
        const { open = "(", close = ")", separators = "," } = attributes;
        const parts = children.map((inner) => this.read(inner, look));
        return [{ kind: "delimited", open, close, separator: separators.charAt(0), parts }];
      }
      case "mtable": {
        const cellsOf = (row: MathElement) => (row.name.endsWith("tr") ? row.children : [row]);
        const rows = children.map((row) => cellsOf(row).map((cell) => this.read(cell, look)));
        return [{ kind: "matrix", rows }];
      }
      case "mphantom":
        return [{ kind: "box", base: this.row(children, look), lines: [], hidden: true }];
      case "menclose": {
        const notations = attributes.notation?.split(" ") ?? [];
        const lines = [...ENCLOSURES].flatMap(([notation, line]) =>
          notations.includes(notation) ? line : [],
        );
        return [{ kind: "box", base: this.row(children, look), ...(lines.length > 0 && { lines }) }];
      }
      case "none":
      case "annotation":
      case "maligngroup":
      case "malignmark":
        return [];
      default:
        this.host.onUnknown(name);
        return children.length > 0 ? this.row(children, look) : this.token("mtext", element.text(), look);
    }
  }

  /** A row between stretchy fences is one bracketed part. A large operator takes what follows it as its base. */
  private row(elements: readonly MathElement[], look: Look): MathNode[] {
    const [open, close] = fencesOf(elements);
    const inside = elements.slice(open === undefined ? 0 : 1, close === undefined ? undefined : -1);
    const nodes: MathNode[] = [];
    for (const element of inside) {
      const [own, last] = [this.read(element, look), nodes.at(-1)];
      if (last?.kind === "operator" && last.base.length === 0 && element.name !== "mo") last.base = own;
      else for (const node of own) nodes.push(node);
    }
    if (open === undefined && close === undefined) return nodes;
    return [{ kind: "delimited", open: open ?? "", close: close ?? "", separator: "", parts: [nodes] }];
  }

  private scripted(
    { name, children }: MathElement,
    base: MathNode[],
    below?: MathNode[],
    above?: MathNode[],
  ): MathNode {
    const symbol = symbolOf(children[0]);
    const isLarge = LARGE_OPERATOR.test(symbol);
    const movesAside = this.host.isCompact && (isLarge || TAKES_LIMITS.test(symbol));
    const stacked = !name.startsWith("msu") && !movesAside;
    if (isLarge) return { kind: "operator", symbol, base: [], below, above, stacked };
    return { kind: "scripts", base, below, above, place: stacked ? "stacked" : "after" };
  }

  private multiscripts([base, ...scripts]: readonly MathElement[], look: Look): MathNode[] {
    const split = scripts.findIndex(({ name }) => name === "mprescripts");
    const sides = {
      after: split < 0 ? scripts : scripts.slice(0, split),
      before: split < 0 ? [] : scripts.slice(split + 1),
    };
    let nodes = this.read(base, look);
    for (const place of ["after", "before"] as const) {
      const every = (parity: number) => {
        const found = sides[place].flatMap((script, index) =>
          index % 2 === parity ? this.read(script, look) : [],
        );
        return found.length > 0 ? found : undefined;
      };
      if (sides[place].length > 0)
        nodes = [{ kind: "scripts", base: nodes, below: every(0), above: every(1), place }];
    }
    return nodes;
  }

  private lookOf({ attributes }: MathElement, around: Look): Look {
    const { mathvariant, fontweight = "", fontstyle = "", mathsize } = attributes;
    const color = attributes.mathcolor ?? attributes.color;
    const share = mathsize?.endsWith("%") ? Number.parseFloat(mathsize) / 100 : 0;
    return {
      variant: mathvariant ?? (fontweight + fontstyle || around.variant),
      color: (color && this.host.colorOf?.(color)) || around.color,
      scale: share > 0 && Number.isFinite(share) ? share * (around.scale ?? 1) : around.scale,
    };
  }

  private token(name: string, written: string, { variant, color, scale }: Look): MathNode[] {
    const collapsed = written.replace(INVISIBLE, "").replace(/[ \t\r\n]+/g, " ");
    // The standard trims `mtext` too, but LibreOffice keeps the spaces of quoted text there.
    const text = name === "mtext" && !/[\r\n]/.test(written) ? collapsed : collapsed.replace(/^ | $/g, "");
    if (!text) return [];
    if (name === "mo" && LARGE_OPERATOR.test(text)) return [{ kind: "operator", symbol: text, base: [] }];
    const bold = variant?.includes("bold");
    // Only an identifier of one letter is italic by default.
    const upright = variant ? !variant.includes("italic") : name !== "mi" || [...text].length > 1;
    const alphabet = ALPHABETS.find((each) => variant?.includes(each));
    const letters = alphabet
      ? [...text].map((each) => mathLetter(each, { upright, bold }, alphabet)).join("")
      : text;
    const font = name === "mtext" ? this.host.textFont : undefined;
    return [{ kind: "text", text: letters, upright, bold, color, scale, font }];
  }
}

function symbolOf(element: MathElement | undefined): string {
  return element?.name === "mo" ? element.text().trim() : "";
}

/** A space of an em or more is an em wide, and a smaller one is thin. */
function spaceOf(width = ""): MathNode[] {
  const amount = Number.parseFloat(width);
  return amount > 0
    ? [{ kind: "text", text: amount >= 1 && width.endsWith("em") ? "\u2003" : "\u2009" }]
    : [];
}

/** The fences at the ends of a row. Brackets stretch unless they say otherwise, but only if they belong together. */
function fencesOf(row: readonly MathElement[]): [open?: string, close?: string] {
  const [first, last] = [row[0], row.at(-1)];
  if (!first || !last || first === last) return [];
  const [open, close] = [symbolOf(first), symbolOf(last)];
  const inner = row.slice(1, -1);
  const isStated = ({ name, attributes }: MathElement) =>
    name === "mo" && attributes.stretchy === "true" && attributes.fence !== "false";
  if (isStated(first) || isStated(last))
    return [isStated(first) ? open : undefined, isStated(last) ? close : undefined];
  if (first.attributes.stretchy === "false" || !OPENING.test(open)) return [];
  if (open === "{" && row.length === 2 && last.name === "mtable") return [open];
  return CLOSING.test(close) && inner.length > 0 && !inner.some((each) => CLOSING.test(symbolOf(each)))
    ? [open, close]
    : [];
}

function accented(
  { attributes, children: [, mark] }: MathElement,
  base: MathNode[],
  below: boolean,
): MathNode | undefined {
  const sign = symbolOf(mark);
  const isStated = attributes[below ? "accentunder" : "accent"] === "true";
  const isWide = WIDE_MARK.test(sign);
  if (!sign || !(isStated || isWide || ACCENTS.has(sign) || /^\p{M}$/u.test(sign))) return undefined;
  const stretchy = mark?.attributes.stretchy;
  // An arrow that is an accent marks a vector, and keeps its size.
  const stretches = stretchy ? stretchy === "true" : isWide && !(isStated && sign === "→");
  return { kind: "accent", base, mark: ACCENTS.get(sign) ?? sign, below, stretches };
}
