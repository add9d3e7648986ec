import * as acad from "@node-projects/acad-ts";
import { type Context, damaged, messageOf, PlatenError } from "@platen/model/internal";
import { type Block, type Drawing, keyOf, type Layer, type Layout, type TextStyle } from "../drawing.js";
import { inDrawOrder, paperEdgesOf } from "../figures/placed.js";
import { ORIGIN } from "../geometry/space.js";
import { checkLibrary, withCorrections } from "./corrections.js";
import { entityOf } from "./entities.js";
import { colorOf, extendedValues } from "./properties.js";

const VERSION_LENGTH = 6;
const OLDEST_VERSION = "AC1012";
const EXTERNAL_BLOCK = 4;

export function parseDwg(file: ArrayBuffer, context: Pick<Context, "warn" | "limits">): Drawing {
  const version = Buffer.from(file.slice(0, VERSION_LENGTH)).toString("latin1");
  if (version < OLDEST_VERSION) {
    throw new PlatenError("unsupported", "it is a DWG file from before AutoCAD Release 13", {
      hint: "Save it as DXF, or as a newer DWG.",
    });
  }
  checkLibrary();
  let document: acad.CadDocument | undefined;
  try {
    document = withCorrections(file.byteLength, context.limits, () => parse(file, context));
    return drawingOf(document);
  } catch (error) {
    if (error instanceof PlatenError && error.code === "limit-exceeded") throw error;
    // The library meets damage with any kind of error, so only its message tells anything.
    throw damaged("its DWG data is broken or cut short", document ? error : new Error(messageOf(error)));
  }
}

function parse(file: ArrayBuffer, context: Pick<Context, "warn">): acad.CadDocument {
  const configuration = new acad.DwgReaderConfiguration();
  configuration.keepUnknownEntities = true;
  return acad.DwgReader.readFromStreamWithConfig(file, configuration, (_, { message }) => {
    const kind = /^Could not read (\S+)/.exec(message)?.[1];
    // Viewport headers are bookkeeping, and draw nothing.
    if (!kind || Number(kind) === acad.ObjectType.VP_ENT_HDR) return;
    context.warn({
      code: "damaged-part",
      message: `Some ${acad.ObjectType[Number(kind)] ?? kind} objects of the DWG file could not be read, and are left out.`,
    });
  });
}

/** A damaged table may list entries of another kind. */
function tableOf<Entry extends acad.TableEntry, Value>(
  kind: new (...args: never[]) => Entry,
  entries: Iterable<Entry> | null,
  read: (entry: Entry) => Value,
): Map<string, Value> {
  const sound = [...(entries ?? [])].filter((entry) => entry instanceof kind);
  return new Map(sound.map((entry) => [keyOf(entry.name), read(entry)]));
}

function drawingOf(document: acad.CadDocument): Drawing {
  const { header, summaryInfo: summary } = document;
  const view = tableOf(acad.VPort, document.vPorts, (port) => port).get("*ACTIVE");
  return {
    metadata: {
      title: summary?.title || undefined,
      author: summary?.author || undefined,
      subject: summary?.subject || undefined,
      keywords: summary?.keywords || undefined,
    },
    layers: tableOf(acad.Layer, document.layers, layerOf),
    lineTypes: tableOf(acad.LineType, document.lineTypes, ({ segments }) => ({
      dashes: segments.map(({ length }) => length),
      hasSymbols: segments.some(({ shapeFlags }) => shapeFlags),
    })),
    textStyles: tableOf(acad.TextStyle, document.textStyles, textStyleOf),
    blocks: tableOf(acad.BlockRecord, document.blockRecords, blockOf),
    layouts: [...(document.blockRecords ?? [])].flatMap(({ layout, name }) =>
      layout ? [layoutOf(layout, name)] : [],
    ),
    modelView: view && { direction: view.direction, target: ORIGIN, twist: view.twistAngle },
    lineTypeScale: header?.lineTypeScale || 1,
    dashesInPaperUnits: Boolean(header?.paperSpaceLineTypeScaling),
    savedOnLayout: header?.showModelSpace === false,
    pointMode: header?.pointDisplayMode ?? 0,
    pointSize: header?.pointDisplaySize ?? 0,
  };
}

function layerOf(layer: acad.Layer): Layer {
  const [transparency] = extendedValues(layer, "AcCmTransparency");
  return {
    color: colorOf(layer.color),
    lineType: keyOf(layer.lineType?.name ?? ""),
    weight: layer.lineWeight,
    opacity: transparency ? (Number(transparency) & 0xff) / 0xff : 1,
    hidden: !layer.isOn || !layer.plotFlag,
    frozen: (layer.layerFlags & acad.LayerFlags.Frozen) !== 0,
  };
}

function textStyleOf(style: acad.TextStyle): TextStyle {
  const [family] = extendedValues(style, "ACAD");
  return {
    font: (typeof family === "string" && family) || style.filename,
    bold: (style.trueType & acad.FontFlags.Bold) !== 0,
    italic: (style.trueType & acad.FontFlags.Italic) !== 0,
    widthFactor: style.width || 1,
    oblique: style.obliqueAngle,
    isVertical: (style.styleFlags & acad.StyleFlags.VerticalText) !== 0,
  };
}

function blockOf({ name, blockEntity: head, entities, sortEntitiesTable }: acad.BlockRecord): Block {
  const sortHandles = new Map(
    [...(sortEntitiesTable ?? [])].map(({ entity, sortHandle }) => [entity?.handle, sortHandle]),
  );
  return {
    name,
    base: head.basePoint,
    entities: inDrawOrder([...entities].map(entityOf), sortHandles),
    externalFile: head.flags & EXTERNAL_BLOCK ? (head.xRefPath ?? "") : undefined,
  };
}

function layoutOf(layout: acad.Layout, block: string): Layout {
  return {
    name: layout.name,
    block: keyOf(block),
    order: layout.tabOrder,
    paper: { width: layout.paperWidth, height: layout.paperHeight },
    isTurned: layout.paperRotation % 2 === 1,
    plotStyles: layout.flags & acad.PlotFlags.PlotPlotStyles ? layout.styleSheet : undefined,
    hidesLines: (layout.flags & acad.PlotFlags.PlotHidden) !== 0,
    paperEdges: paperEdgesOf(layout.plotType, layout.minLimits, layout.maxLimits),
  };
}
