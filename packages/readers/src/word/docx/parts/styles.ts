import { booleanAttribute, child, children, type XmlElement } from "@platen/containers/internal";
import { remember } from "@platen/model/internal";
import type { ParagraphFormat } from "../../paragraph-format.js";
import type { StyleDefinition, TextFormat } from "../../style-sheet.js";
import { type RegionFormat, TableStyle, type TableStyleDefinition, WHOLE_TABLE } from "../../table-styles.js";
import type { DocumentTheme } from "../format/document-theme.js";
import { readParagraphProperties } from "../format/paragraph-properties.js";
import { readRunProperties } from "../format/run-properties.js";
import { readCellProperties, readRowProperties, readTableProperties } from "../format/table-properties.js";
import { valueAt } from "../format/values.js";

/** Reads the `w:pPr` and `w:rPr` of a style or a list level. */
export function readTextFormat(element: XmlElement | undefined, theme: DocumentTheme): TextFormat {
  const { styleId: _paragraphStyle, ...paragraph } = readParagraphProperties(child(element, "w:pPr"), theme);
  return { paragraph, run: readRunProperties(child(element, "w:rPr"), theme) };
}

/** What Word 365 takes from its own Normal template when a style sheet has no `w:pPrDefault`, not even an empty one. */
const BUILT_IN_PARAGRAPH: ParagraphFormat = { spaceAfter: 8, line: 278, lineRule: "multiple" };

export function readDefaults(styles: XmlElement | undefined, theme: DocumentTheme): TextFormat {
  const defaults = child(styles, "w:docDefaults");
  const stated = child(defaults, "w:pPrDefault");
  const paragraph = styles && !stated ? BUILT_IN_PARAGRAPH : readTextFormat(stated, theme).paragraph;
  return {
    paragraph: { widowControl: true, ...paragraph },
    run: readTextFormat(child(defaults, "w:rPrDefault"), theme).run,
  };
}

const idOf = (style: XmlElement) => style.attributes["w:styleId"] ?? "";
const typeOf = (style: XmlElement) => style.attributes["w:type"] ?? "paragraph";

/** The paragraph and character styles. */
export function readTextStyles(styles: XmlElement | undefined, theme: DocumentTheme): StyleDefinition[] {
  return children(styles, "w:style")
    .filter((style) => typeOf(style) === "paragraph" || typeOf(style) === "character")
    .map((style) => new StoredStyle(style, theme));
}

/** Most styles are never used, so all but the start tag is read on demand. */
class StoredStyle implements StyleDefinition {
  readonly id: string;
  readonly type: StyleDefinition["type"];
  readonly isDefault: boolean | undefined;

  constructor(
    private readonly element: XmlElement,
    private readonly theme: DocumentTheme,
  ) {
    this.id = idOf(element);
    this.type = typeOf(element) === "character" ? "character" : "paragraph";
    this.isDefault = booleanAttribute(element, "w:default");
  }

  get name() {
    return valueAt(this.element, "w:name") ?? this.id;
  }

  get basedOn() {
    return valueAt(this.element, "w:basedOn");
  }

  get paragraph() {
    return readTextFormat(this.element, this.theme).paragraph;
  }

  get run() {
    return readRunProperties(child(this.element, "w:rPr"), this.theme);
  }
}

/** Returns a lookup of table styles by id. Templates hold a hundred, so each is parsed on first use. */
export function tableStylesOf(
  styles: XmlElement | undefined,
  theme: DocumentTheme,
): (id?: string) => TableStyle {
  const elements = children(styles, "w:style").filter((style) => typeOf(style) === "table");
  const byId = new Map(elements.map((style) => [idOf(style), style]));
  const parsed = new Map<string, TableStyleDefinition | undefined>();
  const definitions = { get: (id: string) => remember(parsed, id, () => definitionOf(byId.get(id), theme)) };
  const defaultStyle = elements.findLast((style) => booleanAttribute(style, "w:default"));
  const resolved = new Map<string | undefined, TableStyle>();
  return (wanted) => {
    const id = wanted !== undefined && byId.has(wanted) ? wanted : defaultStyle && idOf(defaultStyle);
    return remember(resolved, id, () => new TableStyle(definitions, id));
  };
}

function definitionOf(style: XmlElement | undefined, theme: DocumentTheme): TableStyleDefinition | undefined {
  if (!style) return undefined;
  const readRegion = (element: XmlElement): [string, RegionFormat] => [
    element === style ? WHOLE_TABLE : (element.attributes["w:type"] ?? ""),
    {
      ...readTextFormat(element, theme),
      table: readTableProperties(child(element, "w:tblPr"), theme),
      row: readRowProperties(child(element, "w:trPr"), theme),
      cell: readCellProperties(child(element, "w:tcPr"), theme),
    },
  ];
  return {
    basedOn: valueAt(style, "w:basedOn"),
    regions: [style, ...children(style, "w:tblStylePr")].map(readRegion),
  };
}
