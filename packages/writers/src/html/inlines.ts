import {
  element,
  formatNumber,
  type Markup,
  type MarkupValue,
  withLineBreaks,
  xml,
} from "@platen/containers/internal-writing";
import type { Color, LinkTarget, RunStyle } from "@platen/model";
import { legibleColor, tint } from "../flow/appearance.js";
import {
  type Figure,
  type Manuscript,
  type Note,
  noteId,
  referenceId,
  type Span,
} from "../flow/manuscript.js";
import { linkedRuns } from "../flow/walk.js";
import { languageTag } from "../language.js";
import { textWidthOf } from "../word/placement.js";
import { cssColor, type Declarations, decorationDeclarations, fontFamilies, points } from "./css.js";
import { floatDeclarations } from "./figures.js";
import { mathElement } from "./mathml.js";
import type { StyleSheet } from "./style-sheet.js";

/** The state that all parts of a web page or a book share. */
export interface Setting {
  manuscript: Manuscript;
  styleSheet: StyleSheet;
  figures: ReadonlyMap<Figure, Markup>;
  /** In a book, notes get EPUB markup, and the e-reader chooses the line spacing. */
  isBook: boolean;
  hrefOf(link: LinkTarget): string | undefined;
  signal: AbortSignal | undefined;
}

/** What text inherits from the element around it. */
export interface Surroundings {
  style: RunStyle;
  backdrop?: Color;
}

const SCRIPT_ELEMENTS = { superscript: "sup", subscript: "sub" } as const;
/** Letter spacing below this many points is ignored: the author used it only to make a line fit. */
const LEAST_SPACING = 0.5;

/** The inheritable CSS properties in which text differs from its parent element. */
export function fontDeclarations(
  own: Surroundings,
  outer: Surroundings,
  { source }: Manuscript,
): Declarations {
  const inherited = ({ style, backdrop }: Surroundings): Declarations => ({
    "font-family": fontFamilies(style, source.fonts),
    "font-weight": style.bold ? "bold" : "normal",
    "font-style": style.italic ? "italic" : "normal",
    "font-variant": style.caps === "small" ? "small-caps" : "normal",
    "text-transform": style.caps === "all" ? "uppercase" : "none",
    "letter-spacing": Math.abs(style.spacing ?? 0) >= LEAST_SPACING ? points(style.spacing ?? 0) : "normal",
    color: cssColor(legibleColor(style.color, backdrop)) ?? "initial",
  });
  const around = inherited(outer);
  const changes = Object.entries(inherited(own)).filter(([property, value]) => value !== around[property]);
  const scale = own.style.size / outer.style.size;
  return { "font-size": scale !== 1 && `${formatNumber(scale)}em`, ...Object.fromEntries(changes) };
}

/** Returns a style's language if it differs from the parent element's. */
export function languageChange(style: RunStyle, outer: string | undefined): string | undefined {
  return style.language === outer ? undefined : languageTag(style.language);
}

export class InlineWriter {
  constructor(private readonly setting: Setting) {}

  spans(spans: readonly Span[], around: Surroundings): Markup {
    const runs = linkedRuns(spans).map(([link, run]) => {
      const href = link && this.setting.hrefOf(link);
      const content = run.map((span) => this.span(span, around, Boolean(href)));
      if (!href) return content;
      // Links in a table of contents are not underlined in the source, and should not look like links here.
      const isPlain =
        link.kind === "anchor" && !run.some((span) => span.kind === "text" && span.style.underline);
      const name = isPlain
        ? this.setting.styleSheet.classFor("quiet", { color: "inherit", "text-decoration": "none" })
        : undefined;
      return element("a", { href, class: name }, content);
    });
    return xml`${runs}`;
  }

  private span(span: Span, around: Surroundings, isLinked: boolean): MarkupValue {
    switch (span.kind) {
      case "text":
        return span.text !== "" && this.styled(withLineBreaks(span.text), span.style, around, isLinked);
      case "ruby": {
        const ruby = xml`<ruby>${span.base}<rp>(</rp><rt>${span.guide}</rt><rp>)</rp></ruby>`;
        return this.styled(ruby, span.style, around, isLinked);
      }
      case "bookmark": {
        const id = this.setting.manuscript.anchorIds.get(span.name);
        return id && element("span", { id }, "");
      }
      case "note":
        return this.noteReference(span.note);
      case "equation":
        return mathElement(span);
      case "figure":
        return this.figure(span.figure);
    }
  }

  private styled(text: MarkupValue, style: RunStyle, around: Surroundings, isLinked: boolean): MarkupValue {
    const background = tint(style.highlight ?? style.shading, around.backdrop);
    const isStrong = style.bold && !around.style.bold;
    const isEmphasised = style.italic && !around.style.italic;
    const isPlain = style === around.style && !background;
    const own = { style, backdrop: background ?? around.backdrop };
    const declarations: Declarations = {
      ...(!isPlain && fontDeclarations(own, around, this.setting.manuscript)),
      ...(isStrong && { "font-weight": undefined }),
      ...(isEmphasised && { "font-style": undefined }),
      ...decorationDeclarations(style),
      "background-color": cssColor(background),
    };
    const attributes = {
      class: this.setting.styleSheet.classFor(style.styleId ?? "text", declarations),
      lang: languageChange(style, around.style.language),
    };
    const names = [
      style.underline && !isLinked && "u",
      style.highlight && background && "mark",
      style.strike && "s",
      isStrong && "strong",
      isEmphasised && "em",
      style.script && SCRIPT_ELEMENTS[style.script],
    ].filter((name) => typeof name === "string");
    const [outermost = (attributes.class || attributes.lang) && "span", ...inner] = names;
    const content = inner.reduceRight((wrapped, name) => element(name, {}, wrapped), text);
    return outermost ? element(outermost, attributes, content) : content;
  }

  private noteReference(note: Note): Markup {
    const attributes = {
      id: referenceId(note),
      href: `#${noteId(note)}`,
      class: "noteref",
      role: "doc-noteref",
      "epub:type": this.setting.isBook ? "noteref" : undefined,
    };
    return xml`<sup>${element("a", attributes, note.label)}</sup>`;
  }

  private figure(figure: Figure): MarkupValue {
    const { figures, styleSheet, manuscript } = this.setting;
    const picture = figures.get(figure) ?? figure.altText;
    const [first] = manuscript.source.sections;
    const name = styleSheet.classFor(
      "float",
      floatDeclarations(figure.drawing, first ? textWidthOf(first) : 0),
    );
    return name ? element("span", { class: name }, picture) : picture;
  }
}
