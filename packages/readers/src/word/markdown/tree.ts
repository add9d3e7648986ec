import { countBytes } from "@platen/containers/internal";
import { type Context, checkLimit, type Limits } from "@platen/model/internal";
import MarkdownIt, { type Token } from "markdown-it";

/** A node of the syntax tree: an opening token, and the nodes before its closing token. */
export interface Node {
  /** The token's type, without the `_open` suffix. */
  type: string;
  token: Token;
  children: Node[];
}

/** The parser ignores content that is nested deeper than this. */
const DEEPEST_NESTING = 100;
/** Each of these characters may start a block or a span, which takes three tokens: open, text and close. */
const MARKS = "\n*_~`[<>|";
const ELEMENTS_PER_MARK = 3;

/** CommonMark, with GitHub's tables, strike-through and bare links. */
const parser = new MarkdownIt({ html: true, linkify: true });
// Without this, file names such as README.md would become links.
parser.linkify.set({ fuzzyLink: false });

export function parseMarkdown(text: string, context: Context): Node[] {
  return treeOf(tokensOf(text, context), context.limits);
}

export function renderMarkdown(text: string, context: Context): string {
  return parser.renderer.render(tokensOf(text, context), parser.options, {});
}

function tokensOf(text: string, context: Context): Token[] {
  const { limits } = context;
  if (text.length * ELEMENTS_PER_MARK > limits.elements)
    checkLimit(limits, "elements", ELEMENTS_PER_MARK * countBytes(Buffer.from(text), MARKS, limits.elements));
  const tokens = parser.parse(text, {});
  if (tokens.some(({ level }) => level >= DEEPEST_NESTING - 1)) {
    const message = `What lies over ${DEEPEST_NESTING} levels deep in lists and quotations is left out.`;
    context.warn({ code: "unsupported-content", message });
  }
  return tokens;
}

/** The content of a block of HTML as one run of text and tags. */
export function parseHtmlBlock(html: string, limits: Limits): Node[] {
  const shown = html.replace(/<(script|style)\b.*?(<\/\1>|$)|<!--.*?(-->|$)/gis, "").trim();
  return treeOf(parser.parseInline(shown, {}), limits);
}

function treeOf(tokens: readonly Token[], limits: Limits): Node[] {
  const open: Node[][] = [[]];
  for (const token of tokens) {
    if (token.nesting < 0) {
      open.pop();
    } else if (token.type === "inline") {
      for (const node of treeOf(token.children ?? [], limits)) open.at(-1)?.push(node);
    } else {
      const node = {
        type: token.type.replace(/_open$/, ""),
        token,
        children: treeOf(token.children ?? [], limits),
      };
      open.at(-1)?.push(node);
      if (token.nesting > 0) checkLimit(limits, "nestingDepth", open.push(node.children));
    }
  }
  return open[0] ?? [];
}

export function attributeOf({ token }: Node, name: string): string {
  return String(token.attrGet(name) ?? "");
}

export function textOf(nodes: readonly Node[]): string {
  return nodes
    .map(({ type, token, children }) =>
      type === "text" || type === "code_inline" ? token.content : textOf(children),
    )
    .join("");
}
