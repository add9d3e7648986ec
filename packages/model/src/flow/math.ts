/** A part of an equation. Each array is a row of parts, side by side. */
export type MathNode =
  | { kind: "text"; text: string; upright?: boolean; bold?: boolean }
  | { kind: "fraction"; numerator: MathNode[]; denominator: MathNode[]; bar: "level" | "slanted" | "none" }
  | {
      kind: "scripts";
      base: MathNode[];
      below?: MathNode[];
      above?: MathNode[];
      place: "after" | "before" | "stacked";
    }
  | { kind: "radical"; base: MathNode[]; degree?: MathNode[] }
  | {
      kind: "operator";
      symbol: string;
      base: MathNode[];
      below?: MathNode[];
      above?: MathNode[];
      stacked?: boolean;
    }
  | { kind: "delimited"; open: string; close: string; separator: string; parts: MathNode[][] }
  | { kind: "accent"; base: MathNode[]; mark: string; below?: boolean; stretches?: boolean }
  | { kind: "matrix"; rows: MathNode[][][] }
  | { kind: "box"; base: MathNode[] };
