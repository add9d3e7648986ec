import {
  type Field,
  type FlowDocument,
  linearMath,
  type NamedStyle,
  type Paragraph,
  remember,
} from "@platen/model/internal";
import { type Fragment, forEachParagraph } from "../column/fragment.js";
import { forEachInline } from "../notes/note-numbers.js";

/** For one style, the paragraphs that a header can quote on a page. */
interface Quotable {
  first: Paragraph;
  last: Paragraph;
}

/** The keys are the ids of paragraph styles and character styles. */
type Quotables = ReadonlyMap<string, Quotable>;

/** A STYLEREF field names a style by its name, or a heading style by its level. */
function quotedStyle({ quote }: Field, styles: readonly NamedStyle[]): NamedStyle | undefined {
  const name = quote?.style.toLowerCase().replace(/^\d$/, "heading $&");
  return styles.find((candidate) => candidate.name.toLowerCase() === name);
}

/** Finds what a STYLEREF field in a header or footer quotes: text on its page, or else before it, or else after it. */
export class RunningText {
  private readonly pageIndexes = new WeakMap<object, number>();
  /** The paragraphs of each page. Few documents quote any, so they are searched only on demand. */
  private readonly paragraphs: Paragraph[][] = [];
  private readonly quotables: Quotables[] = [];
  private firstOfStyles: Map<string, Paragraph> | undefined;

  constructor(private readonly flow: Pick<FlowDocument, "styles" | "sections">) {}

  record(page: object, fragments: readonly Fragment[]): void {
    const paragraphs: Paragraph[] = [];
    forEachParagraph(fragments, ({ source }) => paragraphs.push(source.paragraph));
    this.pageIndexes.set(page, this.paragraphs.push(paragraphs) - 1);
  }

  /** It is `undefined` until the page is recorded, and if no text has the style. */
  quote(field: Field, page: object): string | undefined {
    const style = quotedStyle(field, this.flow.styles ?? []);
    const quotables = this.quotablesOn(page);
    if (!style || !quotables) return undefined;
    const paragraph = quotables.get(style.id)?.[field.quote?.from ?? "first"] ?? this.firstOf(style);
    return paragraph && quoteOf(paragraph, style, field);
  }

  private quotablesOn(page: object): Quotables | undefined {
    const index = this.pageIndexes.get(page);
    if (index === undefined) return undefined;
    for (const paragraphs of this.paragraphs.slice(this.quotables.length, index + 1))
      this.quotables.push(quotablesAmong(paragraphs, this.quotables.at(-1)));
    return this.quotables[index];
  }

  private firstOf({ id }: NamedStyle): Paragraph | undefined {
    if (!this.firstOfStyles) {
      const firsts = new Map<string, Paragraph>();
      for (const { blocks } of this.flow.sections) {
        forEachInline(blocks, (inline, paragraph) => {
          if (inline.kind !== "text") return;
          for (const { styleId } of [paragraph.style, inline.style])
            if (styleId) remember(firsts, styleId, () => paragraph);
        });
      }
      this.firstOfStyles = firsts;
    }
    return this.firstOfStyles.get(id);
  }
}

/** A page's first and last paragraph of each style. A style that it lacks keeps the last earlier one. */
function quotablesAmong(paragraphs: readonly Paragraph[], earlier: Quotables | undefined): Quotables {
  const found = new Map<string, Quotable>();
  const note = (styleId: string | undefined, paragraph: Paragraph) => {
    if (styleId) found.set(styleId, { first: found.get(styleId)?.first ?? paragraph, last: paragraph });
  };
  for (const paragraph of paragraphs) {
    note(paragraph.style.styleId, paragraph);
    for (const inline of paragraph.inlines) if (inline.kind === "text") note(inline.style.styleId, paragraph);
  }
  for (const [styleId, { last }] of earlier ?? [])
    if (!found.has(styleId)) found.set(styleId, { first: last, last });
  return found;
}

function quoteOf({ list, inlines }: Paragraph, style: NamedStyle, { quote }: Field): string {
  if (quote?.part === "number") return list?.label.replace(/\.$/, "") ?? "0";
  const texts = inlines.map((inline) => {
    if (inline.kind === "bookmark" || inline.style.hidden) return "";
    if (style.type === "character" && inline.style.styleId !== style.id) return "";
    if (inline.kind === "equation") return linearMath(inline.nodes);
    return inline.kind === "text" ? inline.text : inline.kind === "tab" ? " " : "";
  });
  return texts.join("");
}
