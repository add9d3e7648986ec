import { element, type Markup, type MarkupValue, printable } from "@platen/containers/internal-writing";
import {
  type Equation,
  type Field,
  type Inline,
  type LinkTarget,
  type NoteReference,
  type Ruby,
  type RunStyle,
  runAtOnce,
  runsByKey,
} from "@platen/model/internal";
import { legibleColor } from "../flow/appearance.js";
import { mathText } from "../flow/math-text.js";
import { mathElement } from "../html/mathml.js";
import { asUri, safeUrl } from "../markup/url.js";
import { embedding } from "../opendocument/package.js";
import { extent, properties, textMarkup } from "../opendocument/styles.js";
import { linkSpans } from "../word/fields.js";
import { headingLevelOf, type WordStyle } from "../word/style-sheet.js";
import { drawingMarkup } from "./frames.js";
import { hasNumberFormat, numberFormatAttributes } from "./lists.js";
import { approximate, leaveOut, type Writing } from "./writing.js";

export function inlinesMarkup(inlines: readonly Inline[], within: WordStyle, writing: Writing): MarkupValue {
  return linkSpans(inlines).map(([target, members]) => {
    const href = hrefOf(target, writing);
    const content = spans(members, within, writing, href);
    return href ? element("text:a", { "xlink:type": "simple", "xlink:href": href }, content) : content;
  });
}

function hrefOf(target: LinkTarget | undefined, { context }: Writing): string | undefined {
  if (target?.kind !== "url") return target && `#${encodeURIComponent(printable(target.name))}`;
  const url = safeUrl(target.url, context);
  // A relative address starts inside the package, as if that were a folder.
  return url && asUri(/^([a-z][a-z\d+.-]*:|[/\\#])/i.test(url) ? url : `../${url}`);
}

function spans(inlines: readonly Inline[], within: WordStyle, writing: Writing, href?: string): MarkupValue {
  const nameOf = (inline: Inline) => {
    if (inline.kind === "bookmark") return "";
    warnOfEffects(inline.style, writing);
    // A note's mark is raised by its own style.
    const style = inline.kind === "note" ? { ...inline.style, script: "superscript" as const } : inline.style;
    const { backdrop } = writing;
    const isAutomatic = backdrop && backdrop.a > 0.5 && !style.color && !style.highlight && !style.shading;
    const shown = isAutomatic ? { ...style, color: legibleColor(undefined, backdrop) } : style;
    return writing.styles.spanName(shown, within, writing.automatic);
  };
  return runsByKey(inlines, nameOf).map(([name, members]) => {
    const content = members.map((inline) => inlineMarkup(inline, within, writing, href));
    return name ? element("text:span", { "text:style-name": name }, content) : content;
  });
}

function warnOfEffects({ border, glow, fill, outline, fitWidth }: RunStyle, writing: Writing): void {
  if (border) leaveOut(writing, "borders around words");
  if (glow || outline || fitWidth || typeof fill === "object")
    approximate(writing, "glowing, outlined, fitted or gradient text", "it is plain");
}

function inlineMarkup(inline: Inline, within: WordStyle, writing: Writing, href?: string): MarkupValue {
  switch (inline.kind) {
    case "text":
      return textMarkup(inline.text);
    case "tab":
      return element("text:tab");
    case "break":
      return element("text:line-break");
    case "field":
      return fieldMarkup(inline, writing);
    case "note":
      return noteMarkup(inline, writing);
    case "note-mark":
      // The program that shows the note puts its number before it.
      return undefined;
    case "bookmark":
      if (writing.bookmarks.has(inline.name)) return undefined;
      writing.bookmarks.add(inline.name);
      return element("text:bookmark", { "text:name": inline.name });
    case "drawing":
      return drawingMarkup(inline.drawing, writing, href);
    case "ruby":
      return rubyMarkup(inline, within, writing);
    case "equation":
      return equationMarkup(inline, writing);
    case "check-box":
      approximate(writing, "check boxes that can be clicked", "they are characters");
      return inline.checked ? "☒" : "☐";
  }
}

function fieldMarkup({ field, text, format, bookmark, quote }: Field, writing: Writing): MarkupValue {
  const numbering = format && hasNumberFormat(format) ? numberFormatAttributes(format) : {};
  const level = quote && headingLevelOf(quote.style);
  if (field === "page")
    return element("text:page-number", { "text:select-page": "current", ...numbering }, text);
  if (field === "page-count") return element("text:page-count", numbering, text);
  if (field === "page-of-bookmark")
    return element("text:bookmark-ref", { "text:reference-format": "page", "text:ref-name": bookmark }, text);
  if (level) {
    const display = quote.part === "number" ? "number" : "name";
    return element("text:chapter", { "text:display": display, "text:outline-level": level }, text);
  }
  approximate(
    writing,
    "fields for sections, styles or calculations on page numbers",
    "their last value is text",
  );
  return textMarkup(text);
}

function noteMarkup({ type, mark, blocks }: NoteReference, writing: Writing): MarkupValue {
  if (writing.story !== "body") return leaveOut(writing, "notes in headers, text boxes and other notes");
  const id = writing.nextName(type);
  return element(
    "text:note",
    { "text:id": id, "text:note-class": type },
    element("text:note-citation", { "text:label": mark }, mark ?? id.slice(type.length)),
    element("text:note-body", {}, runAtOnce(writing.blocksMarkup(blocks, { ...writing, story: "note" }))),
  );
}

const RUBY_ALIGNMENTS = {
  left: "left",
  center: "center",
  right: "right",
  spread: "distribute-letter",
  "spread-inside": "distribute-space",
};

function rubyMarkup({ base, guide, align = "center" }: Ruby, within: WordStyle, writing: Writing): Markup {
  const position = { "style:ruby-position": "above", "style:ruby-align": RUBY_ALIGNMENTS[align] };
  return element(
    "text:ruby",
    { "text:style-name": writing.automatic.nameOf("ruby", {}, properties("ruby", position)) },
    element("text:ruby-base", {}, spans(base, within, writing)),
    element(
      "text:ruby-text",
      {},
      guide.map(({ text }) => text),
    ),
  );
}

/** In em. They only give the frame a first size: the program that sets the equation measures it. */
const EQUATION_SIZE = { character: 0.55, line: 1.2 };

function equationMarkup(equation: Equation, writing: Writing): Markup {
  const folder = writing.nextName("Formula");
  const { size } = equation.style;
  const text = mathText(equation.nodes);
  writing.formulas.push({ folder, mathml: mathElement(equation), size });
  const position = { "style:vertical-pos": "middle", "style:vertical-rel": "text" };
  const parent = { "style:parent-style-name": "Formula" };
  return element(
    "draw:frame",
    {
      "draw:name": folder,
      "draw:style-name": writing.automatic.nameOf("graphic", parent, properties("graphic", position)),
      "text:anchor-type": "as-char",
      "svg:width": extent(text.length * size * EQUATION_SIZE.character),
      "svg:height": extent(size * EQUATION_SIZE.line),
    },
    element("draw:object", embedding(`./${folder}`)),
    element("svg:desc", {}, text),
  );
}
