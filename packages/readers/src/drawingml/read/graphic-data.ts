import { child, descendant, type XmlElement } from "../../xml/index.js";
import { type Frame, leaveGroup } from "../geometry/frame.js";
import type { Shape } from "../shape.js";
import { readFill } from "./fill.js";
import { readLine } from "./line.js";
import { readShapes, type TreeOptions } from "./shape-tree.js";
import { type DrawingSource, relationshipOf, warnOfDamage } from "./source.js";

/** Reads an `a:graphicData` that fills a frame. */
export function readGraphicData(
  data: XmlElement,
  frame: Frame,
  source: DrawingSource,
  options: TreeOptions = {},
): Shape[] {
  const [content] = data.children;
  switch (content?.name) {
    case "pic:pic":
    case "wps:wsp":
    case "wpg:wgp":
    case "lc:lockedCanvas":
      return readShapes(content, source, {}, frame);
    case "wpc:wpc":
      return readCanvas(content, frame, source);
    case "c:chart":
      return [chartShape(content, frame, source)];
    case "dgm:relIds":
      try {
        return readDiagram(content, frame, source);
      } catch (error) {
        return warnOfDamage(error, "A SmartArt diagram", source.context) ?? [];
      }
    default: {
      const shapes = options.readOtherGraphic?.(data, frame, source);
      if (shapes) return shapes;
      const kind = data.attributes.uri?.split("/").at(-1) ?? "unknown";
      source.context.warn({
        code: "unsupported-content",
        message: `A drawing of the kind "${kind}" is left out.`,
      });
      return [];
    }
  }
}

/** Moves shapes that are placed from a frame's top left into the frame's own space. */
function within(frame: Frame, shapes: Shape[]): Shape[] {
  const inside = { ...frame, x: 0, y: 0 };
  return shapes.map((shape) => ({ ...shape, frame: leaveGroup(shape.frame, frame, inside) }));
}

function readCanvas(canvas: XmlElement, frame: Frame, source: DrawingSource): Shape[] {
  const fill = readFill(child(canvas, "wpc:bg"), source);
  const line = readLine(child(canvas, "wpc:whole", "a:ln"), source);
  const members = canvas.children.flatMap((member) => readShapes(member, source));
  return [{ frame, fill, line }, ...within(frame, members)];
}

function chartShape(reference: XmlElement, frame: Frame, source: DrawingSource): Shape {
  return {
    frame,
    async drawContent(size, context) {
      const { drawChartPart } = await import("../../chart/index.js");
      const partName = relationshipOf(source, reference.attributes["r:id"])?.target ?? "";
      return drawChartPart({ ...source, context, partName }, size);
    },
  };
}

/** SmartArt is drawn from the shapes that Office stored when it last laid the diagram out. */
function readDiagram(references: XmlElement, frame: Frame, source: DrawingSource): Shape[] {
  const model = source.archive.xml(relationshipOf(source, references.attributes["r:dm"])?.target);
  const partName = relationshipOf(source, descendant(model, "dsp:dataModelExt")?.attributes.relId)?.target;
  const tree = child(source.archive.xml(partName), "dsp:spTree");
  // The stored drawing holds plain shapes only; a graphic frame in it could lead back here.
  const heritageOf = (element: XmlElement) => (child(element, "a:graphic") ? undefined : {});
  const shapes = tree && partName ? readShapes(tree, { ...source, partName }, { heritageOf }) : [];
  if (shapes.length === 0) {
    source.context.warn({
      code: "unsupported-content",
      message: "A SmartArt diagram is left out, because the file stores no drawing of it.",
    });
  }
  const fill = readFill(child(model, "dgm:bg"), source);
  const line = readLine(child(model, "dgm:whole", "a:ln"), source);
  return [{ frame, fill, line }, ...within(frame, shapes)];
}
