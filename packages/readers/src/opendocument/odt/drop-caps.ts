import { type Paragraph, PLAIN_PARAGRAPH } from "@platen/model/internal";
import type { Style } from "../styles.js";
import { integerOf, lengthOf } from "../values.js";
import { EXACT_ASCENT_SHARE } from "./formats.js";
import type { Scope } from "./reading.js";

const MOST_LINES = 10;

/** The model holds a drop cap as a framed paragraph before its own. Its top is that of the first line's capitals. */
export function splitDropCap(paragraph: Paragraph, style: Style, { document, styles }: Scope): Paragraph[] {
  const attributes = style.elements["style:drop-cap"]?.attributes;
  const lines = Math.min(integerOf(attributes?.["style:lines"]) ?? 1, MOST_LINES);
  if (!attributes || lines < 2) return [paragraph];
  const index = paragraph.inlines.findIndex(({ kind }) => kind !== "bookmark");
  const first = paragraph.inlines[index];
  if (first?.kind !== "text") return [paragraph];
  const length = attributes["style:length"];
  const text =
    length === "word"
      ? (first.text.split(" ")[0] ?? "")
      : [...first.text].slice(0, integerOf(length) ?? 1).join("");
  if (!text) return [paragraph];

  const own = attributes["style:style-name"];
  const run = own ? document.formats.run(document.formats.span(style, styles.own("text", own))) : first.style;
  const { ascent, descent, lineGap, capHeight } = document.fontContext().fonts.font({
    family: first.style.font,
    standIn: first.style.standIn,
  }).metrics;
  const { rule, value } = paragraph.style.lineSpacing;
  const { size } = first.style;
  const pitch =
    rule === "exact" ? value : (ascent + descent + lineGap) * size * (rule === "multiple" ? value : 1);
  const baseline = (lines - 1) * pitch + (ascent + lineGap) * size;
  // The frame ends just within its last line, so that the next line is not indented.
  const height = lines * pitch - 1;
  const capStyle = {
    ...run,
    size: size + ((lines - 1) * pitch) / capHeight,
    raise: height * EXACT_ASCENT_SHARE - baseline,
  };
  const distance = { top: 0, right: lengthOf(attributes["style:distance"]) ?? 0, bottom: 0, left: 0 };
  const cap: Paragraph = {
    kind: "paragraph",
    markStyle: capStyle,
    inlines: [{ ...first, text, style: capStyle }],
    style: {
      ...PLAIN_PARAGRAPH,
      lineSpacing: { rule: "exact", value: height },
      pageBreakBefore: paragraph.style.pageBreakBefore,
      frame: {
        position: {
          horizontal: { relativeTo: "column", offset: 0 },
          vertical: { relativeTo: "paragraph", offset: 0 },
        },
        wrap: { kind: "square", distance },
        dropCap: { lines, inMargin: false },
      },
    },
  };
  paragraph.inlines[index] = { ...first, text: first.text.slice(text.length) };
  paragraph.style = { ...paragraph.style, pageBreakBefore: false };
  return [cap, paragraph];
}
