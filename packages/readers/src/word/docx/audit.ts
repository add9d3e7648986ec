import { posix } from "node:path";
import { child, children, type OpcPackage, type XmlElement } from "@platen/containers/internal";
import type { Context } from "@platen/model";
import { Ledger } from "../../ledger.js";
import { isLineStyle } from "../borders.js";
import { warnOfBulletPicture } from "../lists.js";
import type { ResolvedParagraph } from "../style-sheet.js";
import data from "./data/ledger.json" with { type: "json" };
import { isOn, valueAt } from "./format/values.js";

export const LEDGER = new Ledger(data);

const PROPERTY_SETS = ["w:pPr", "w:rPr", "w:tblPr", "w:trPr", "w:tcPr", "w:sectPr"];
const STYLE_REFERENCES = new Set(["w:pStyle", "w:rStyle", "w:tblStyle"]);
/**
 * The reader ignores these 3-D settings. Their children decide whether that is visible and needs a warning.
 */
const AUDITED_BY_CHILDREN = new Set(["w14:props3d", "w14:scene3d"]);

/** Whether a property is under the wrong parent. Generators do this, and Word ignores such a property too. */
export function isMisplacedProperty(name: string, parent = ""): boolean {
  return !LEDGER.lists(name, parent) && PROPERTY_SETS.some((set) => LEDGER.lists(name, set));
}

/**
 * Checks formatting against the ledger at its first use, so that an unused style or list level never warns.
 */
export class FormatAudit {
  private readonly seen = new WeakSet<object>();
  private readonly styles: Map<string | undefined, XmlElement>;

  constructor(
    private readonly stylesRoot: XmlElement | undefined,
    private readonly levelElements: ReadonlyMap<object | undefined, XmlElement>,
    private readonly context: Context,
  ) {
    this.styles = new Map(
      children(stylesRoot, "w:style").map((style) => [style.attributes["w:styleId"], style]),
    );
    for (const defaults of children(child(stylesRoot, "w:docDefaults"))) this.propertiesIn(defaults);
  }

  /** Checks a property set, such as a `w:pPr` or `w:rPr`, and the style that it names. */
  properties(set: XmlElement | undefined): void {
    // The parser gives identical property sets one array of children, so most calls return here.
    if (!set || set.children.length === 0 || !this.isNew(set.children)) return;
    for (const property of set.children) {
      const { name } = property;
      if (isMisplacedProperty(name, set.name)) continue;
      LEDGER.audit(property, this.context, set.name);
      if (AUDITED_BY_CHILDREN.has(name)) LEDGER.auditChildren(property, this.context);
      if (STYLE_REFERENCES.has(name)) this.reference(valueAt(property));
    }
  }

  /** Checks a paragraph's resolved style and list level. */
  paragraph(format: ResolvedParagraph): void {
    if (!this.isNew(format)) return;
    const { layered, list } = format;
    this.style(layered.styleId);
    const level = this.levelElements.get(list?.list.levelAt(list.level));
    if (level) {
      LEDGER.auditChildren(level, this.context);
      this.propertiesIn(level);
      warnOfBulletPicture(list, this.context);
    } else if (!list && (layered.listId ?? 0) > 0) {
      const message = "A list that the text uses is not defined, so its numbers or bullets are left out.";
      this.context.warn({ code: "damaged-part", message });
    }
  }

  /** Checks a style reference. Word also ignores an undefined style, so only a missing styles part warns. */
  private reference(id: string | undefined): void {
    if (!id) return;
    if (this.styles.has(id)) this.style(id);
    else if (!this.stylesRoot) {
      const message = "The document's styles are missing, so its text has only its own formatting.";
      this.context.warn({ code: "damaged-part", message });
    }
  }

  private style(id: string | undefined): void {
    let style = id === undefined ? undefined : this.styles.get(id);
    while (style && this.isNew(style)) {
      this.propertiesIn(style);
      for (const region of children(style, "w:tblStylePr")) this.propertiesIn(region);
      style = this.styles.get(valueAt(style, "w:basedOn") ?? "");
    }
  }

  private propertiesIn(parent: XmlElement): void {
    for (const set of parent.children) if (PROPERTY_SETS.includes(set.name)) this.properties(set);
  }

  private isNew(thing: object): boolean {
    if (this.seen.has(thing)) return false;
    this.seen.add(thing);
    return true;
  }
}

/** Warns about unsupported section settings that only have an effect in combination with another setting. */
export function auditSection(
  section: XmlElement | undefined,
  settings: XmlElement | undefined,
  context: Context,
): void {
  const approximate = (message: string) => context.warn({ code: "approximated-content", message });
  const endnotePlace = valueAt(section, "w:endnotePr", "w:pos") ?? valueAt(settings, "w:endnotePr", "w:pos");
  if (endnotePlace === "sectEnd" && isOn(child(section, "w:noEndnote")))
    approximate("Endnotes follow their own section, though it passes them on to the next.");
  if (children(child(section, "w:pgBorders")).some((side) => !isLineStyle(valueAt(side) ?? "none")))
    approximate("A page border of pictures is drawn as a row of dots.");
}

/** Warns about whole parts that are left out. */
export function auditPackage(archive: OpcPackage, context: Context): void {
  const { mainPart } = archive;
  const types = [...archive.relationships(mainPart).values()].map(({ type }) => type);
  if (types.length === 0 && archive.has(posix.join(posix.dirname(mainPart), "styles.xml"))) {
    const message =
      "The document's list of parts is missing, so its styles, pictures and headers are left out.";
    context.warn({ code: "damaged-part", message });
  }
  if (context.editableOutput && types.includes("vbaProject"))
    context.warn({ code: "unsupported-content", message: "Macros are left out." });
}
