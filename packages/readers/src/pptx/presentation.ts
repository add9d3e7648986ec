import { type Context, PlatenError } from "@platen/model";
import { readTheme, type Theme } from "../drawingml/index.js";
import type { OpcPackage } from "../package/index.js";
import { child, children, type XmlElement } from "../xml/index.js";

const HIDDEN_SLIDE = /<(?:\w+:)?sld\s[^>]*\bshow\s*=\s*["'](?:0|false)["']/;
const OPENING_BYTES = 4096;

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
    readonly locale: string | undefined,
  ) {
    const relationships = archive.relationships(archive.mainPart);
    this.slideParts = children(child(root, "p:sldIdLst"), "p:sldId").map(
      ({ attributes }) => relationships.get(attributes["r:id"] ?? "")?.target ?? "",
    );
  }

  /** A layout, master or list of styles. */
  sharedPart(partName: string | undefined): XmlElement | undefined {
    if (!this.parsed.has(partName)) this.parsed.set(partName, this.archive.xml(partName));
    return this.parsed.get(partName);
  }

  themeOf(masterPart: string | undefined): Theme {
    const partName = this.archive.related(masterPart ?? this.archive.mainPart, "theme");
    const theme = this.themes.get(partName) ?? { ...readTheme(this.archive.xml(partName)), partName };
    this.themes.set(partName, theme);
    return theme;
  }

  get tableStyles(): XmlElement | undefined {
    return this.sharedPart(this.archive.related(this.archive.mainPart, "tableStyles"));
  }

  /** Looks only at the slide's first tag, so that counting pages parses no slide. */
  isHidden(partName: string): boolean {
    try {
      const opening = this.archive.read(partName)?.subarray(0, OPENING_BYTES) ?? [];
      return HIDDEN_SLIDE.test(Buffer.from(opening).toString("latin1").replaceAll("\0", ""));
    } catch (error) {
      // The damage is reported when the slide is read.
      if (error instanceof PlatenError && error.code === "damaged-input") return false;
      throw error;
    }
  }
}
