import { child, children, type OpcPackage, type XmlElement } from "@platen/containers/internal";
import { type Context, PlatenError, type ReadOptions, remember, type Size } from "@platen/model/internal";
import type { TextBody } from "@platen/model/internal-shape";
import { lengthAttribute } from "../../drawing/drawingml/attributes.js";
import { readTheme, THEME_PART, type Theme } from "../../drawing/drawingml/theme.js";
import { DEFAULT_NOTES_SIZE } from "../deck-parts.js";

const DEFAULT_SLIDE_SIZE = { width: 720, height: 540 };

/** The parts that slides share, each parsed once. */
export class Presentation {
  /** In the order of the show. A slide whose part cannot be found is "". */
  readonly slideParts: string[];
  private readonly parsed = new Map<string | undefined, XmlElement | undefined>();
  private readonly themes = new Map<string | undefined, Theme>();

  constructor(
    readonly archive: OpcPackage,
    readonly root: XmlElement,
    readonly context: Context,
    readonly options: ReadOptions,
  ) {
    const relationships = archive.relationships(archive.mainPart);
    this.slideParts = children(child(root, "p:sldIdLst"), "p:sldId").map(
      ({ attributes }) => relationships.get(attributes["r:id"] ?? "")?.target ?? "",
    );
  }

  /** A deck that PowerPoint 2011 for Mac saved is set as its author saw it. */
  get setBy(): TextBody["setBy"] {
    const properties = this.sharedPart(this.archive.related("", "extended-properties"));
    const isMac = child(properties, "Application")?.text === "Microsoft Macintosh PowerPoint";
    return isMac && child(properties, "AppVersion")?.text.startsWith("14.") ? "powerpoint-2011" : undefined;
  }

  get slideSize(): Size {
    return sizeOf(child(this.root, "p:sldSz")) ?? DEFAULT_SLIDE_SIZE;
  }

  get notesSize(): Size {
    return sizeOf(child(this.root, "p:notesSz")) ?? DEFAULT_NOTES_SIZE;
  }

  /** A layout, master or list of styles. */
  sharedPart(partName: string | undefined): XmlElement | undefined {
    if (!this.parsed.has(partName)) this.parsed.set(partName, this.archive.optionalXml(partName));
    return this.parsed.get(partName);
  }

  themeOf(masterPart: string | undefined): Theme {
    const partName = this.archive.related(masterPart ?? this.archive.mainPart, "theme");
    if (masterPart && this.archive.relationships(masterPart).size === 0)
      this.context.warn({ code: "damaged-part", message: "A slide master has lost its theme." });
    return remember(this.themes, partName, () => ({
      ...readTheme(this.archive.optionalXml(partName, THEME_PART)),
      partName,
    }));
  }

  get tableStyles(): XmlElement | undefined {
    return this.sharedPart(this.archive.related(this.archive.mainPart, "tableStyles"));
  }

  /**
   * A part's raw XML, for a quick search without parsing. Damage is reported later, when the part is
   * parsed.
   */
  markupOf(partName: string): string {
    try {
      return Buffer.from(this.archive.read(partName) ?? [])
        .toString("utf8")
        .replaceAll("\0", "");
    } catch (error) {
      if (error instanceof PlatenError && error.code === "damaged-input") return "";
      throw error;
    }
  }
}

function sizeOf(element: XmlElement | undefined): Size | undefined {
  const [width = 0, height = 0] = ["cx", "cy"].map((name) => lengthAttribute(element, name));
  return width > 0 && height > 0 ? { width, height } : undefined;
}
