import type { Field, NamedStyle, Paragraph } from "@platen/model";
import { type Fragment, forEachParagraph } from "../flow/fragment.js";

/** For one style, the paragraphs that a header can quote on a page. */
interface Quotable {
  first: Paragraph;
  last: Paragraph;
}

/** By style id. */
export type Quotables = ReadonlyMap<string, Quotable>;

/** A page's first and last paragraph of each style, or else the last one on the pages before it. */
export function quotablesOn(fragments: readonly Fragment[], before: Quotables | undefined): Quotables {
  const found = new Map<string, Quotable>();
  forEachParagraph(fragments, ({ source: { paragraph } }) => {
    const { styleId } = paragraph.style;
    if (styleId) found.set(styleId, { first: found.get(styleId)?.first ?? paragraph, last: paragraph });
  });
  for (const [styleId, { last }] of before ?? [])
    if (!found.has(styleId)) found.set(styleId, { first: last, last });
  return found;
}

/** What a STYLEREF field shows. It names a style by its name, or a heading style by its level. */
export function quotedText(
  { quote }: Field,
  quotables: Quotables | undefined,
  styles: readonly NamedStyle[],
): string | undefined {
  if (!quote) return undefined;
  const name = quote.style.toLowerCase().replace(/^\d$/, "heading $&");
  const style = styles.find((candidate) => candidate.name.toLowerCase() === name);
  const paragraph = style && quotables?.get(style.id)?.[quote.from];
  if (!paragraph) return undefined;
  if (quote.part === "number") return paragraph.list?.label.replace(/\.$/, "") ?? "0";
  return paragraph.inlines
    .map((inline) =>
      inline.kind === "text" && !inline.style.hidden ? inline.text : inline.kind === "tab" ? " " : "",
    )
    .join("");
}
