import {
  booleanAttribute,
  child,
  children,
  descendants,
  numberAttribute,
  type XmlElement,
} from "@platen/containers/internal";
import { damaged, type LinkTarget } from "@platen/model/internal";
import { type Fill, type Frame, type Shape, type Slide, slideAnchor } from "@platen/model/internal-shape";
import { readFill } from "../../drawing/drawingml/fill.js";
import { readPictureFill } from "../../drawing/drawingml/picture.js";
import { type Inheritance, readShapes, type ShapeElement } from "../../drawing/drawingml/shape-tree.js";
import type { DrawingSource } from "../../drawing/drawingml/source.js";
import { fillOfStyle } from "../../drawing/drawingml/style.js";
import { readTable } from "../../drawing/drawingml/table/read-table.js";
import { hasText, type ListStyle, readListStyle } from "../../drawing/drawingml/text.js";
import { readTheme } from "../../drawing/drawingml/theme.js";
import { firstOf } from "../../drawing/inherit.js";
import { Repeats } from "../../repeats.js";
import { jumpTarget } from "../deck-parts.js";
import { auditRelationships, ledger } from "./audit.js";
import { blankNotesPage, defaultNotesMaster } from "./default-notes.js";
import { layoutPlaceholder, masterPlaceholder, placeholderOf } from "./placeholders.js";
import type { Presentation } from "./presentation.js";

/**
 * A shape with an equation requires the `a14` namespace. Its fallback is only a picture, which would lose
 * the text.
 */
const UNDERSTOOD = new Set(["a14"]);
/** PowerPoint has no named styles, so it repeats the whole format in each run, paragraph and cell. */
const SLIDE_PART = {
  understood: UNDERSTOOD,
  repeated: new Set(["a:rPr", "a:endParaRPr", "a:pPr", "a:tcPr"]),
};

/** A slide, its layout or its master. */
interface Layer {
  root: XmlElement | undefined;
  source: DrawingSource;
}

/** The XML of a slide or notes page, and of what it inherits from. Each comes with the name of its part. */
interface Parts {
  slide: [XmlElement, string];
  layout: [XmlElement | undefined, string];
  master: [XmlElement | undefined, string | undefined];
  isNotesPage?: boolean;
}

export function readSlide(presentation: Presentation, partName: string, position: number): Slide {
  const { archive, context, options } = presentation;
  const slide = archive.xml(partName, SLIDE_PART);
  if (!slide) throw damaged("its part is missing");
  const layoutPart = archive.related(partName, "slideLayout") ?? "";
  const masterPart = archive.related(layoutPart, "slideMaster");
  if (!masterPart && child(presentation.root, "p:sldMasterIdLst")) {
    const message = "A slide is drawn without its layout or master, which the file does not lead to.";
    context.warn({ code: "damaged-part", message });
  }
  auditRelationships(archive, partName, context, options.notes);
  const parts: Parts = {
    slide: [slide, partName],
    layout: [presentation.sharedPart(layoutPart), layoutPart],
    master: [presentation.sharedPart(masterPart), masterPart],
  };
  return new SlideReader(presentation, parts, position).read();
}

/** Reads the notes page of the slide in `slidePart`. */
export function readNotesPage(presentation: Presentation, slidePart: string, position: number): Slide {
  const { archive, context, notesSize, slideSize } = presentation;
  const partName = archive.related(slidePart, "notesSlide");
  const masterPart =
    (partName && archive.related(partName, "notesMaster")) ??
    archive.related(archive.mainPart, "notesMaster");
  const master =
    presentation.sharedPart(masterPart) ?? defaultNotesMaster(notesSize, slideSize, context.limits);
  const isNumbered =
    masterPlaceholder(master, { family: "sldNum" }) !== undefined &&
    booleanAttribute(child(master, "p:hf"), "sldNum") !== false;
  const page = partName ? archive.xml(partName, SLIDE_PART) : blankNotesPage(isNumbered, context.limits);
  if (!page) throw damaged("its part is missing");
  const parts: Parts = {
    slide: [page, partName ?? ""],
    layout: [undefined, ""],
    master: [master, masterPart],
    isNotesPage: true,
  };
  return new SlideReader(presentation, parts, position).read();
}

class SlideReader {
  private readonly slide: Layer;
  private readonly layout: Layer;
  private readonly master: Layer;
  private readonly listStyles: Record<"title" | "body" | "other" | "default", ListStyle>;

  constructor(
    private readonly presentation: Presentation,
    private readonly parts: Parts,
    private readonly position: number,
  ) {
    const { archive, context, options } = presentation;
    const [[slide, partName], [layout, layoutPart], [master, masterPart]] = [
      parts.slide,
      parts.layout,
      parts.master,
    ];
    const overridePart = firstOf([partName, layoutPart], (part) => archive.related(part, "themeOverride"));
    const masterTheme = presentation.themeOf(masterPart);
    const colorMap = firstOf([slide, layout], (root) => child(root, "p:clrMapOvr", "a:overrideClrMapping"));
    const firstNumber = numberAttribute(presentation.root, "firstSlideNum") ?? 1;
    const source: DrawingSource = {
      context,
      archive,
      partName,
      locale: options.locale,
      theme: overridePart ? readTheme(archive.optionalXml(overridePart), masterTheme) : masterTheme,
      colorMap: (colorMap ?? child(master, "p:clrMap"))?.attributes,
      setBy: presentation.setBy,
      seeThroughCharts: true,
      repeats: new Repeats(context.limits),
      fieldText: (type) => (type === "slidenum" ? String(firstNumber + position - 1) : undefined),
      linkWithin: (relationship, action) => this.linkToSlide(relationship?.target, action),
    };
    this.slide = { root: slide, source };
    this.layout = { root: layout, source: { ...source, partName: layoutPart } };
    this.master = { root: master, source: { ...source, partName: masterPart ?? "" } };

    const masterStyle = (name: string) =>
      readListStyle(child(master, "p:txStyles", name), this.master.source);
    this.listStyles = {
      title: masterStyle("p:titleStyle"),
      body: parts.isNotesPage
        ? readListStyle(child(master, "p:notesStyle"), this.master.source)
        : masterStyle("p:bodyStyle"),
      other: masterStyle("p:otherStyle"),
      default: readListStyle(child(presentation.root, "p:defaultTextStyle"), source),
    };
  }

  read(): Slide {
    const { slide, layout, master } = this;
    const background = firstOf([slide, layout, master], readBackground);
    const showsBackdrop = ({ root }: Layer) => booleanAttribute(root, "showMasterSp") ?? true;
    const backdrop = showsBackdrop(slide) ? [...(showsBackdrop(layout) ? [master] : []), layout] : [];
    const decoration = backdrop.flatMap((layer) => this.readLayer(layer, background));
    return {
      background,
      shapes: [
        ...decoration.map((shape): Shape => ({ ...shape, role: "decoration" })),
        ...this.readLayer(slide, background),
      ],
    };
  }

  private readLayer(layer: Layer, background: Fill | undefined): Shape[] {
    ledger.auditChildren(layer.root, layer.source.context);
    const tree = child(layer.root, "p:cSld", "p:spTree");
    if (!tree) return [];
    const shapes = readShapes(tree, layer.source, {
      background,
      inheritanceOf: (element) => this.inheritanceOf(element, layer),
      readOtherGraphic: (data, frame, source) => this.readOtherGraphic(data, frame, source),
    });
    return [...shapes, ...readControls(layer)];
  }

  private inheritanceOf(element: XmlElement, layer: Layer): Inheritance | undefined {
    const placeholder = placeholderOf(element);
    if (!placeholder) return { listStyles: [this.listStyles.default] };
    // Placeholders on layouts and masters, and empty ones on a slide, are editing prompts and do not print.
    if (layer !== this.slide || (placeholder.type !== "sldImg" && isEmptyPrompt(element))) return undefined;

    const inLayout = layoutPlaceholder(this.layout.root, placeholder);
    const inMaster = masterPlaceholder(this.master.root, placeholder);
    const ancestors: ShapeElement[] = [
      ...(inLayout ? [{ element: inLayout, source: this.layout.source }] : []),
      ...(inMaster ? [{ element: inMaster, source: this.master.source }] : []),
    ];
    const { family } = placeholder;
    const isContent = family === "title" || family === "body";
    return {
      ancestors,
      listStyles: isContent ? [this.listStyles[family]] : [this.listStyles.other, this.listStyles.default],
      role: this.roleOf(family),
    };
  }

  private roleOf(family: string): Shape["role"] {
    if (family === "body") return this.parts.isNotesPage ? "notes" : undefined;
    return family === "title" ? "title" : family === "sldImg" ? "slide-image" : "decoration";
  }

  private readOtherGraphic(data: XmlElement, frame: Frame, source: DrawingSource): Shape[] | undefined {
    const table = child(data, "a:tbl");
    if (!table) return readEmbeddedObject(child(data, "p:oleObj"), frame, source);
    const defaults = {
      styles: this.presentation.tableStyles,
      listStyles: [this.listStyles.other, this.listStyles.default],
    };
    return [{ frame, table: readTable(table, defaults, source) }];
  }

  private linkToSlide(partName: string | undefined, action: string | undefined): LinkTarget | undefined {
    const { slideParts } = this.presentation;
    const target = partName
      ? slideParts.indexOf(partName) + 1
      : jumpTarget(/jump=(\w+)/.exec(action ?? "")?.[1], this.position, slideParts.length);
    return target ? { kind: "anchor", name: slideAnchor(target) } : undefined;
  }
}

function readBackground({ root, source }: Layer): Fill | undefined {
  const background = child(root, "p:cSld", "p:bg");
  return readFill(child(background, "p:bgPr"), source) ?? fillOfStyle(child(background, "p:bgRef"), source);
}

/** An ActiveX control prints as the picture that it stores. */
function readControls({ root, source }: Layer): Shape[] {
  return children(child(root, "p:cSld", "p:controls")).flatMap((control) => {
    const picture = child(control, "p:pic");
    if (picture) return readShapes(picture, source);
    source.context.warn({ code: "unsupported-content", message: "An ActiveX control is left out." });
    return [];
  });
}

function isEmptyPrompt(element: XmlElement): boolean {
  if (element.name !== "p:sp" || child(element, "p:spPr", "a:blipFill")) return false;
  return !hasText(child(element, "p:txBody"));
}

/** Reads the preview picture of a `p:oleObj`, such as an embedded workbook or equation. */
function readEmbeddedObject(
  object: XmlElement | undefined,
  frame: Frame,
  source: DrawingSource,
): Shape[] | undefined {
  const picture = child(object, "p:pic");
  if (picture) return readShapes(picture, source, {}, frame);

  // PowerPoint 2007 keeps the picture in a VML drawing beside the slide.
  const id = object?.attributes.spid;
  const partName = id && source.archive.related(source.partName, "vmlDrawing");
  if (!partName) return undefined;
  const shape = descendants(source.archive.optionalXml(partName), "v:shape").find(
    ({ attributes }) => attributes.id === id || attributes["o:spid"] === id,
  );
  const image = child(shape, "v:imagedata");
  if (!image) return undefined;
  const blip = { ...image, name: "a:blip", attributes: { "r:embed": image.attributes["o:relid"] } };
  return [{ frame, picture: readPictureFill({ ...image, children: [blip] }, { ...source, partName }) }];
}
