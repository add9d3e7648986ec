import { child, type XmlElement } from "@platen/containers/internal";
import {
  type Inline,
  type NamedStyle,
  type Paragraph,
  type ParagraphStyle,
  type RunStyle,
  remember,
} from "@platen/model/internal";
import { paragraphStyleOf } from "../paragraph-properties.js";
import { EMPTY_STYLE, inherited, layered, type Style, type Styles } from "../styles.js";
import { asEastAsian, runStyleOf, withoutUnset } from "../text-properties.js";
import { integerOf, lengthOf, type Properties, thicknessOf } from "../values.js";
import { type ListLevel, listIndents } from "./lists.js";
import type { Scope } from "./reading.js";

/** In the model's lines of exact height, this share lies above the baseline. */
export const EXACT_ASCENT_SHARE = 0.8;
const DEEPEST_HEADING = 9;
const GAPS = ["fo:margin-top", "fo:margin-bottom"];

/** Where a paragraph stands, as far as that changes its format. */
export interface ParagraphPlace {
  rightToLeft: boolean;
  headingLevel?: number;
  level?: ListLevel;
  hasLabel?: boolean;
}

/** A cache by text properties, and then by the name of the character style. */
type ByText<Value> = Map<Properties, Map<string | undefined, Value>>;

/** Converts styles to the model's formats, once each, so that equal runs and paragraphs share one object. */
export class Formats {
  /** Whether any paragraph so far is hyphenated. */
  hyphenates = false;
  /** Whether any paragraph so far is filled with more than a colour. */
  hasPatterns = false;
  private readonly spans = new Map<Style, ByText<Style>>();
  private readonly characterStyles = new Map<Style, string>();
  private readonly runs = new Map<Style, RunStyle>();
  private readonly runsByText: ByText<RunStyle> = new Map();
  private readonly sources = new Map<RunStyle, Properties | undefined>();
  private readonly paragraphs = new Map<Style, Map<string, ParagraphStyle>>();
  private readonly variants = new Map<RunStyle, Map<string, RunStyle>>();

  constructor(private readonly settings: ReadonlySet<string>) {}

  /** A span's style within the style of the text around it. Only its text properties differ from `around`. */
  span(around: Style, own: Style): Style {
    if (own.text === EMPTY_STYLE.text && !own.commonName) return around;
    const byText = remember(this.spans, around, () => new Map());
    const byName = remember(byText, own.text, () => new Map());
    return remember(byName, own.commonName, () => {
      const style = { ...around, text: inherited(around.text, own.text) };
      const name = own.commonName ?? this.characterStyles.get(around);
      if (name) this.characterStyles.set(style, name);
      return style;
    });
  }

  run(style: Style): RunStyle {
    return remember(this.runs, style, () => this.runOf(style.text, this.characterStyles.get(style)));
  }

  private runOf(text: Properties, name: string | undefined): RunStyle {
    const byName = remember(this.runsByText, text, () => new Map());
    return remember(byName, name, () => {
      const run = runStyleOf(text);
      if (name) run.styleId = idOf(name);
      this.sources.set(run, text);
      return run;
    });
  }

  /** A run's format with some changes. `key` stands for the changes. */
  variant(run: RunStyle, key: string, changes: Partial<RunStyle>): RunStyle {
    const known = remember(this.variants, run, () => new Map());
    return remember(known, key, () => {
      const variant = { ...run, ...changes };
      this.sources.set(variant, this.sources.get(run));
      return variant;
    });
  }

  /** A run's format for East Asian text. */
  eastAsian(run: RunStyle): RunStyle {
    const known = this.variants.get(run)?.get("asian");
    if (known) return known;
    const text = this.sources.get(run);
    const { size, bold, italic } = text ? runStyleOf(asEastAsian(text)) : run;
    return this.variant(run, "asian", { prefersEastAsian: true, size, bold, italic });
  }

  paragraph(style: Style, place: ParagraphPlace): ParagraphStyle {
    const { rightToLeft, headingLevel, level, hasLabel } = place;
    this.hasPatterns ||= /^(bitmap|gradient|hatch)$/.test(style.graphic["draw:fill"] ?? "");
    this.hyphenates ||= style.text["fo:hyphenate"] === "true";
    const known = remember(this.paragraphs, style, () => new Map());
    return remember(known, `${rightToLeft} ${headingLevel} ${level?.id} ${hasLabel}`, () =>
      this.convert(style, place),
    );
  }

  /** The common styles, for editable outputs and for the headings that a header quotes. */
  named(styles: Styles): NamedStyle[] {
    return styles.all("style:style").flatMap(({ attributes }): NamedStyle[] => {
      const {
        "style:name": name,
        "style:family": family = "",
        "style:parent-style-name": parent,
      } = attributes;
      if (!name || (family !== "paragraph" && family !== "text")) return [];
      const naming = {
        id: idOf(name) ?? "",
        name: attributes["style:display-name"] ?? name,
        basedOn: idOf(parent),
      };
      if (family === "text") {
        const run = runStyleOf(layered(styles.get("paragraph", "Standard"), styles.own(family, name)).text);
        return [withoutUnset({ ...naming, type: "character", run })];
      }
      const style = styles.get(family, name);
      const headingLevel = integerOf(attributes["style:default-outline-level"]);
      const paragraph = this.convert(style, { rightToLeft: false, headingLevel });
      const isDefault = name === "Standard";
      return [withoutUnset({ ...naming, type: family, isDefault, paragraph, run: runStyleOf(style.text) })];
    });
  }

  private convert(
    style: Style,
    { rightToLeft, headingLevel, level, hasLabel }: ParagraphPlace,
  ): ParagraphStyle {
    const format = paragraphStyleOf(withPairedGaps(style), rightToLeft);
    // In Writer, `start` is always the left and `end` the right.
    if (
      format.rightToLeft &&
      style.paragraph["fo:text-align"] &&
      (format.align === "start" || format.align === "end")
    )
      format.align = format.align === "start" ? "end" : "start";
    if (style.commonName) format.styleId = idOf(style.commonName);
    if (headingLevel && headingLevel > 0) format.headingLevel = Math.min(headingLevel, DEEPEST_HEADING);
    if (level) Object.assign(format, listIndents(style, format, level, hasLabel ?? false));
    // Writer draws side borders within the indents, where the model has them outside.
    if (format.borders && !this.settings.has("InvertBorderSpacing")) {
      const { left, right } = format.borders;
      const [before, after] = format.rightToLeft ? [right, left] : [left, right];
      format.indentStart += thicknessOf(before) + (before?.space ?? 0);
      format.indentEnd += thicknessOf(after) + (after?.space ?? 0);
    }
    if (format.borders?.top && style.paragraph["style:join-border"] === "false")
      format.borders = { ...format.borders, between: format.borders.top };

    const origin = this.settings.has("TabsRelativeToIndent") ? format.indentStart : 0;
    let tabs = format.tabs?.map((stop) => ({ ...stop, position: stop.position + origin })) ?? [];
    const listTab = hasLabel ? lengthOf(level?.alignment?.["text:list-tab-stop-position"]) : undefined;
    if (listTab !== undefined && level?.suffix === "tab") {
      // The label's tab passes the paragraph's own stops on its way to the list's.
      tabs = [{ position: listTab, align: "start" }, ...tabs.filter(({ position }) => position > listTab)];
    }
    if (tabs.length > 0) format.tabs = tabs;
    return format;
  }
}

/** Writer sets the two gaps as a pair. A style that states only one takes the other from the default style, not its parent. */
function withPairedGaps(style: Style): Style {
  const written = (definition: XmlElement | undefined) =>
    child(definition, "style:paragraph-properties")?.attributes ?? {};
  const last = style.chain
    .map(written)
    .findLast((own) => "fo:margin" in own || GAPS.some((name) => name in own));
  const unstated = last && !("fo:margin" in last) && GAPS.find((name) => !(name in last));
  if (!unstated) return style;
  const defaults = written(style.chain.find(({ name }) => name === "style:default-style"));
  return { ...style, paragraph: { ...style.paragraph, [unstated]: defaults[unstated] } };
}

/** A style's id in the model. Its name in the file spells a space as `_20_`. */
export function idOf(name: string | undefined): string | undefined {
  return name?.replaceAll("_20_", "");
}

/** A paragraph in the default style, for a place that must have one. */
export function emptyParagraph(
  { document: { formats }, styles, rightToLeft }: Scope,
  inlines: Inline[] = [],
): Paragraph {
  const style = styles.get("paragraph", "Standard");
  return {
    kind: "paragraph",
    style: formats.paragraph(style, { rightToLeft }),
    markStyle: formats.run(style),
    inlines,
  };
}
