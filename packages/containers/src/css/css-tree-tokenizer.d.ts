/** These entries load none of css-tree's grammar tables, but they have no published types. */
declare module "css-tree/tokenizer" {
  export function tokenize(source: string, onToken: (type: number, start: number, end: number) => void): void;
  export const tokenTypes: Record<
    | "Ident"
    | "Function"
    | "AtKeyword"
    | "Hash"
    | "String"
    | "BadString"
    | "Url"
    | "BadUrl"
    | "Number"
    | "Percentage"
    | "Dimension"
    | "WhiteSpace"
    | "CDO"
    | "CDC"
    | "Comment",
    number
  >;
}
