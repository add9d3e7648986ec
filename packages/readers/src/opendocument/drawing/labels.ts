import { child, type XmlElement } from "@platen/containers/internal";
import { clamp, type ListItem, type RunStyle } from "@platen/model/internal";
import type { ResolvedParagraph } from "@platen/model/internal-shape";
import { familiesIn } from "../fonts.js";
import { formatNumber, numberFormatOf } from "../numbering.js";
import { standInOf } from "../text-properties.js";
import { colorOf, integerOf, lengthOf, shareOf } from "../values.js";
import { pictureOf } from "./images.js";
import type { ShapeScope } from "./scope.js";

const LARGEST_NUMBER = 32_767;

/** Where a paragraph stands in a list. */
export interface ListPlace {
  /** From 0. */
  level: number;
  /** The `text:list-style`. */
  style: XmlElement | undefined;
  /** It is the first paragraph of a `text:list-item`. */
  hasLabel: boolean;
  restartsAt?: number;
}

export function levelOf({ level, style }: ListPlace): XmlElement | undefined {
  return style?.children.find(({ attributes }) => integerOf(attributes["text:level"]) === level + 1);
}

/** How far a level moves its label from the paragraph's own indent, and the room that the label has. */
export function indentsOf(level: XmlElement | undefined): { before: number; width: number } {
  const properties = child(level, "style:list-level-properties");
  const aligned = child(properties, "style:list-level-label-alignment")?.attributes;
  if (aligned) {
    const hanging = lengthOf(aligned["fo:text-indent"]) ?? 0;
    return { before: (lengthOf(aligned["fo:margin-left"]) ?? 0) + hanging, width: -hanging };
  }
  const length = (name: string) => lengthOf(properties?.attributes[name]) ?? 0;
  return { before: length("text:space-before"), width: length("text:min-label-width") };
}

/** Makes the labels of one shape's paragraphs. A count goes on past deeper levels, and anything else restarts it. */
export class Labels {
  private readonly counts: ({ scheme: string; value: number } | undefined)[] = [];

  constructor(private readonly scope: ShapeScope) {}

  /** `text` is the format of the paragraph's first character. */
  next(place: ListPlace | undefined, text: RunStyle): Pick<ResolvedParagraph, "list" | "bulletPicture"> {
    this.counts.length = place ? place.level + 1 : 0;
    const level = place && levelOf(place);
    if (!place?.hasLabel || !level) return {};
    const { attributes } = level;
    const own = this.scope.styles.of(level).text;
    const share = shareOf(attributes["text:bullet-relative-size"] ?? own["fo:font-size"]) ?? 1;
    const size = text.size * clamp(share, 0.01, 10);
    const color = (own["style:use-window-font-color"] !== "true" && colorOf(own["fo:color"])) || text.color;
    const labelRoom = { width: indentsOf(level).width, gap: 0 };
    const common = { level: place.level, suffix: "tab", labelRoom } as const;

    if (level.name === "text:list-level-style-number") {
      const { font, standIn, eastAsianFont, eastAsianStandIn, bold, italic } = text;
      const number = this.count(place, level);
      return {
        list: number && {
          ...common,
          ...number,
          listId: 2,
          labelStyle: { font, standIn, eastAsianFont, eastAsianStandIn, bold, italic, size, color },
        },
      };
    }
    this.counts[place.level] = undefined;
    const isPicture = level.name === "text:list-level-style-image";
    const label = isPicture ? "•" : attributes["text:bullet-char"];
    if (!label) return {};
    const font = familiesIn(own["fo:font-family"])[0] ?? text.font;
    const standIn = own["fo:font-family"] ? standInOf(own, "") : text.standIn;
    const labelStyle = { font, standIn, eastAsianFont: font, eastAsianStandIn: standIn, size, color };
    const list: ListItem = {
      ...common,
      listId: 1,
      format: "bullet",
      value: 0,
      pattern: label,
      label,
      labelStyle,
    };
    if (!isPicture) return { list };
    const extent = (name: string) =>
      lengthOf(child(level, "style:list-level-properties")?.attributes[name]) || size;
    return {
      list,
      bulletPicture: {
        fill: pictureOf([level], this.scope),
        width: extent("fo:width"),
        height: extent("fo:height"),
      },
    };
  }

  private count(place: ListPlace, { attributes }: XmlElement) {
    const format = numberFormatOf(attributes["style:num-format"]) ?? "decimal";
    const { "style:num-prefix": prefix = "", "style:num-suffix": suffix = "" } = attributes;
    if (format === "none") return undefined;
    const start = integerOf(attributes["text:start-value"]) ?? 1;
    const scheme = `${format} ${prefix} ${suffix}`;
    const before = this.counts[place.level];
    const value = clamp(
      place.restartsAt ?? (before?.scheme === scheme ? before.value + 1 : start),
      0,
      LARGEST_NUMBER,
    );
    const number = formatNumber(value, format, attributes["style:num-letter-sync"] === "true");
    this.counts[place.level] = { scheme, value };
    return {
      format,
      value,
      pattern: `${prefix}%${place.level + 1}${suffix}`,
      label: prefix + number + suffix,
    };
  }
}
