import { percentDecoded, type XmlElement } from "@platen/containers/internal";
import {
  type Color,
  type LinkTarget,
  POINTS_PER_MILLIMETRE,
  type RunStyle,
  remember,
  rgb,
  sameColor,
  toLinear,
  WHITE,
} from "@platen/model/internal";
import { colorOfFill, type Fill, type TextParagraph, type TextSpan } from "@platen/model/internal-shape";
import { charactersOf, plainTextOf, WhiteSpace } from "../characters.js";
import { paragraphStyleOf } from "../paragraph-properties.js";
import { EMPTY_STYLE, inherited, layered, type Style } from "../styles.js";
import { asEastAsian, runStyleOf, transformed } from "../text-properties.js";
import { integerOf, lengthOf, type Properties } from "../values.js";
import { DEFAULT_FILL_COLOR } from "./fills.js";
import { indentsOf, Labels, type ListPlace, levelOf } from "./labels.js";
import type { ShapeScope } from "./scope.js";

const DEEPEST_LEVEL = 9;
const DEFAULT_TAB = 12.5 * POINTS_PER_MILLIMETRE;
const LINK_COLOR = rgb(0, 0, 0x80);
/** A fill is dark up to this relative luminance, out of 255. */
const DARK = 87;
/** East Asian letters, with the spaces and symbols after them, which take the same font. */
const EAST_ASIAN =
  /([\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7ff\uf900-\ufaff\ufe30-\ufe6f\uff00-\uffef][ \u1100-\u11ff\u2000-\ua4cf\uac00-\ud7ff\uf900-\ufaff\ufe30-\ufe6f\uff00-\uffef]*)/;
const WEAK = /^[ \u2000-\u2bff]+/;
const UNSHOWN = /^(office:|draw:|text:(note|ruby-text|number|bookmark|soft-page-break))/;

/** What the paragraphs of one shape or cell inherit. */
export interface TextSource {
  /** The style of a paragraph at this level of a list, from 0. Only an outline's levels differ. */
  styleAt(level: number): Style;
  fill?: Fill;
}

const runStyles = new WeakMap<Properties, RunStyle>();

/** Reads the paragraphs and lists inside an element. */
export function readParagraphs(parent: XmlElement, source: TextSource, scope: ShapeScope): TextParagraph[] {
  const reader = new TextReader(source, scope);
  reader.readBlocks(parent);
  return reader.paragraphs;
}

/** Where an `xlink:href` leads. */
export function linkOf({ attributes }: XmlElement, scope: ShapeScope): LinkTarget | undefined {
  const href = attributes["xlink:href"];
  if (!href?.startsWith("#")) return href ? { kind: "url", url: href } : undefined;
  const name = percentDecoded(href.slice(1));
  return scope.anchor ? scope.anchor(name) : { kind: "anchor", name };
}

class TextReader {
  readonly paragraphs: TextParagraph[] = [];
  private readonly labels: Labels;
  private readonly isOnDark: boolean;

  constructor(
    private readonly source: TextSource,
    private readonly scope: ShapeScope,
  ) {
    this.labels = new Labels(scope);
    this.isOnDark = isDark(colorOfFill(source.fill) ?? colorOfFill(scope.background));
  }

  readBlocks(parent: XmlElement, around?: ListPlace): void {
    let place = around;
    for (const element of parent.children) {
      if (element.name === "text:list") this.readList(element, around);
      else if (/^(text:[ph]|loext:p)$/.test(element.name)) this.readParagraph(element, place);
      else continue;
      place &&= { ...place, hasLabel: false };
    }
  }

  private readList(list: XmlElement, around: ListPlace | undefined): void {
    const named = (name: string | undefined) =>
      name ? this.scope.styles.definition("text:list-style", name) : undefined;
    const level = around ? Math.min(around.level + 1, DEEPEST_LEVEL) : 0;
    const style =
      named(list.attributes["text:style-name"]) ??
      around?.style ??
      this.source.styleAt(0).elements["text:list-style"];
    for (const item of list.children) {
      this.readBlocks(item, {
        level,
        style: named(item.attributes["text:style-override"]) ?? style,
        hasLabel: item.name === "text:list-item",
        restartsAt: integerOf(item.attributes["text:start-value"]),
      });
    }
  }

  private readParagraph(element: XmlElement, place: ListPlace | undefined): void {
    const level = place?.level ?? 0;
    const own = this.scope.styles.own("paragraph", element.attributes["text:style-name"]);
    const style = over(this.source.styleAt(level), own);
    const spans: TextSpan[] = [];
    const last = this.readSpans(element, style.text, undefined, spans, new WhiteSpace());
    const endFormat = { resolved: this.runOf(last) };
    const { before, width } = indentsOf(place && levelOf(place));
    const label = this.labels.next(place, spans[0]?.format.resolved ?? endFormat.resolved);
    // The shape's own margins, borders and fill are not its paragraphs'.
    const { borders: _borders, shading: _shading, ...format } = paragraphStyleOf(style);
    const indentStart = format.indentStart + before + width;
    this.paragraphs.push({
      level,
      format: {
        defaultTab:
          lengthOf(
            style.paragraph["loext:tab-stop-distance"] ?? style.paragraph["style:tab-stop-distance"],
          ) ?? DEFAULT_TAB,
      },
      spans,
      endFormat,
      resolved: {
        ...label,
        leading: lengthOf(style.paragraph["style:line-spacing"]),
        style: {
          ...format,
          // LibreOffice mirrors the alignment of right-to-left text in Writer only.
          align:
            format.rightToLeft && format.align === "start"
              ? "end"
              : format.rightToLeft && format.align === "end"
                ? "start"
                : format.align,
          indentStart,
          indentFirstLine: format.indentFirstLine - (label.list ? width : 0),
          tabs: format.tabs?.map((tab) => ({ ...tab, position: tab.position + indentStart })),
        },
      },
    });
  }

  /** Adds an element's text to `spans`. Returns the format at its end, which an empty span sets too. */
  private readSpans(
    element: XmlElement,
    text: Properties,
    link: LinkTarget | undefined,
    spans: TextSpan[],
    space: WhiteSpace,
  ): Properties {
    const add = (content: string) => this.add(content, text, link, spans);
    let last = text;
    add(space.collapse(element.text));
    for (const inner of element.children) {
      const { name, attributes } = inner;
      if (name === "text:span") {
        const own = this.scope.styles.own("text", attributes["text:style-name"]).text;
        last = this.readSpans(inner, inherited(text, own), link, spans, space);
      } else if (name === "text:a") {
        this.readSpans(inner, text, linkOf(inner, this.scope), spans, space);
      } else if (!UNSHOWN.test(name)) {
        add(charactersOf(inner) ?? this.scope.field?.(inner) ?? plainTextOf(inner));
        space.interrupt();
      }
      add(space.collapse(inner.tail));
    }
    return last;
  }

  private add(content: string, text: Properties, link: LinkTarget | undefined, spans: TextSpan[]): void {
    if (!content) return;
    const before = spans.at(-1);
    const shown = transformed(content, text, before?.text);
    const following = (before?.format.resolved?.prefersEastAsian && WEAK.exec(shown)?.[0]) || "";
    const parts = ["", following, ...shown.slice(following.length).split(EAST_ASIAN)];
    for (const [index, part] of parts.entries()) {
      if (!part) continue;
      let resolved = this.runOf(index % 2 ? asEastAsian(text) : text);
      if (index % 2) resolved = { ...resolved, prefersEastAsian: true };
      if (link) resolved = { ...resolved, color: runStyles.get(text)?.color ?? LINK_COLOR };
      spans.push({ text: part, link, format: { resolved } });
    }
  }

  private runOf(text: Properties): RunStyle {
    const run = remember(runStyles, text, () => runStyleOf(text));
    return this.isOnDark && !run.color && !run.shading ? { ...run, color: WHITE } : run;
  }
}

const layeredStyles = new WeakMap<Style, WeakMap<Style, Style>>();

/** As `layered`, but the same two styles give the same object, so that what is made from it can be cached. */
export function over(under: Style, own: Style): Style {
  if (under === EMPTY_STYLE) return own;
  return remember(
    remember(layeredStyles, under, () => new WeakMap()),
    own,
    () => layered(under, own),
  );
}

function isDark(color: Color | undefined): boolean {
  // LibreOffice keeps text black on its default fill, which is just dark enough to count.
  if (!color || sameColor({ ...color, a: 1 }, DEFAULT_FILL_COLOR)) return false;
  const [red, green, blue] = toLinear([color.r / 255, color.g / 255, color.b / 255]);
  return (0.2126 * red + 0.7152 * green + 0.0722 * blue) * 255 <= DARK;
}
