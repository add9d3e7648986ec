import {
  type Border,
  type Color,
  linePath,
  PathBuilder,
  type PathItem,
  type Rect,
  rectPath,
  type Sides,
  solid,
} from "@platen/model";

const THIN_LINE = 0.75;
const THINNEST = 0.25;

/** Lengths on and off, in line widths. */
const DASHES: Partial<Record<Border["style"], readonly number[]>> = {
  dotted: [1, 1],
  dashed: [4, 2],
  "dot-dash": [5, 2, 2, 2],
  "dot-dot-dash": [5, 2, 2, 2, 2, 2],
};

/** The widths of a border's lines and of the gaps between them, from the outside in. */
function stripes({ style, width }: Pick<Border, "style" | "width">): number[] {
  if (style === "double") return [width, width, width];
  if (style === "triple") return [width, width, width, width, width];
  if (style === "thin-thick") return [width, THIN_LINE, THIN_LINE];
  if (style === "thick-thin") return [THIN_LINE, THIN_LINE, width];
  return [width];
}

export function borderThickness(border: Border | undefined): number {
  if (!border) return 0;
  return border.style === "single" ? border.width : stripes(border).reduce((sum, width) => sum + width, 0);
}

export function filledRect(rect: Rect, color: Color): PathItem {
  return { kind: "path", path: rectPath(rect), fill: solid(color) };
}

/** A line that runs from `from` to `to`, and whose thickness starts at `across`. */
export interface Rule {
  direction: "horizontal" | "vertical";
  from: number;
  to: number;
  across: number;
}

export function ruleItems(border: Omit<Border, "space">, { direction, from, to, across }: Rule): PathItem[] {
  const isHorizontal = direction === "horizontal";
  const width = Math.max(border.width, THINNEST);
  const dash = DASHES[border.style]?.map((length) => length * width);
  if (dash || border.style === "wave") {
    const middle = across + width / 2;
    const straight = isHorizontal ? linePath(from, middle, to, middle) : linePath(middle, from, middle, to);
    const path = dash ? straight : wavePath({ direction, from, to, across: middle }, width);
    return [{ kind: "path", path, stroke: { paint: solid(border.color), width, dash } }];
  }
  let offset = across;
  return stripes({ style: border.style, width }).flatMap((thickness, index) => {
    const rect = isHorizontal
      ? { x: from, y: offset, width: to - from, height: thickness }
      : { x: offset, y: from, width: thickness, height: to - from };
    offset += thickness;
    return index % 2 === 0 ? [filledRect(rect, border.color)] : [];
  });
}

function wavePath({ direction, from, to, across }: Rule, width: number) {
  const step = Math.max(1.5, 2 * width);
  const builder = new PathBuilder();
  for (let along = from, side = 1; along <= to; along += step, side = -side) {
    const swing = across + (side * step) / 3;
    if (direction === "horizontal") builder.lineTo(along, swing);
    else builder.lineTo(swing, along);
  }
  return builder.path;
}

/** Borders drawn just inside a rectangle. */
export function frameItems(borders: Partial<Sides<Border>>, { x, y, width, height }: Rect): PathItem[] {
  const { top, right, bottom, left } = borders;
  const horizontal = { direction: "horizontal", from: x, to: x + width } as const;
  const vertical = { direction: "vertical", from: y, to: y + height } as const;
  return [
    ...(top ? ruleItems(top, { ...horizontal, across: y }) : []),
    ...(bottom ? ruleItems(bottom, { ...horizontal, across: y + height - borderThickness(bottom) }) : []),
    ...(left ? ruleItems(left, { ...vertical, across: x }) : []),
    ...(right ? ruleItems(right, { ...vertical, across: x + width - borderThickness(right) }) : []),
  ];
}
