import { type Context, type Path, remember, runWithPauses, type Steps } from "@platen/model/internal";
import {
  type Block,
  type Drawing,
  type Entity,
  keyOf,
  type Layer,
  type Layout,
  MODEL_SPACE,
  PAPER_SPACE,
  type TextStyle,
} from "../drawing.js";
import { inDrawOrder, paperEdgesOf } from "../figures/placed.js";
import { blockClip } from "../figures/shapes.js";
import { ORIGIN, Z_AXIS } from "../geometry/space.js";
import { readAppearance, readEntity } from "./entities.js";
import { readGroups } from "./groups.js";
import type { DxfRecord } from "./record.js";
import { DxfFile } from "./sections.js";

const OWNER = 330;
const EXTERNAL_BLOCK = 4;
const VERTICAL_STYLE = 4;
const PLOTS_HIDDEN_REMOVED = 8;
const PLOTS_WITH_STYLES = 32;
const ITALIC_FONT = 0x1000000;
const BOLD_FONT = 0x2000000;
const NUMBERS_IN_TWO_MATRICES = 24;

export async function readDxf(
  bytes: Uint8Array,
  encoding: string | undefined,
  context: Context,
): Promise<Drawing> {
  const file = new DxfFile(await readGroups(bytes, encoding, context), context);
  const table = <Entry>(type: string, read: (record: DxfRecord) => Entry) =>
    new Map(file.all(type).map((record) => [keyOf(record.text(2)), read(record)]));
  const view = file.entry("VPORT", "*Active");
  return {
    metadata: {},
    layers: table("LAYER", readLayer),
    lineTypes: table("LTYPE", (type) => ({
      dashes: type.numbers(49),
      hasSymbols: type.numbers(74).some(Boolean),
    })),
    textStyles: table("STYLE", readTextStyle),
    blocks: await runWithPauses(readBlocks(file), context.signal),
    layouts: readLayouts(file),
    modelView: view && { direction: view.point(16, Z_AXIS), target: ORIGIN, twist: view.angle(51) },
    lineTypeScale: file.variable("$LTSCALE").number(40) || 1,
    dashesInPaperUnits: file.variable("$PSLTSCALE").number(70, 1) !== 0,
    savedOnLayout: file.variable("$TILEMODE").number(70, 1) === 0,
    pointMode: file.variable("$PDMODE").number(70),
    pointSize: file.variable("$PDSIZE").number(40),
  };
}

function readLayer(record: DxfRecord): Layer {
  return {
    ...readAppearance(record, record.extendedData("AcCmTransparency").number(1071)),
    hidden: record.number(62) < 0 || record.number(290, 1) === 0,
    frozen: record.flag(70),
  };
}

function readTextStyle(record: DxfRecord): TextStyle {
  const trueType = record.extendedData("ACAD");
  return {
    font: trueType.text(1000) || record.text(3),
    bold: trueType.flag(1071, BOLD_FONT),
    italic: trueType.flag(1071, ITALIC_FONT),
    widthFactor: record.number(41) || 1,
    oblique: record.angle(50),
    isVertical: record.flag(70, VERTICAL_STYLE),
  };
}

function* readBlocks(file: DxfFile): Steps<Map<string, Block>> {
  const heads = new Map<string, DxfRecord>();
  const members = new Map<string, DxfRecord[]>();
  const add = (block: string, record: DxfRecord) => remember(members, block, () => []).push(record);
  let open: string | undefined;
  for (const record of file.section("BLOCKS")) {
    if (record.type === "BLOCK") {
      open = keyOf(record.text(2));
      heads.set(open, record);
    } else if (record.type === "ENDBLK") open = undefined;
    else if (open) add(open, record);
  }
  for (const record of file.section("ENTITIES")) add(record.flag(67) ? PAPER_SPACE : MODEL_SPACE, record);

  const isFramed = (settings: string) => file.all(settings).some((record) => record.number(70) === 1);
  const frames = { wipeouts: isFramed("WIPEOUTVARIABLES"), images: isFramed("RASTERVARIABLES") };
  const entityContext = { file, filledBlocks: new Set(members.keys()), clips: readClips(file), frames };
  const sortHandles = new Map(
    file
      .all("SORTENTSTABLE")
      .flatMap((table) => table.split(331).map((pair) => [pair.handle(331), pair.handle(5)] as const)),
  );
  const blocks = new Map<string, Block>();
  for (const key of new Set([...heads.keys(), ...members.keys()])) {
    const head = heads.get(key);
    const entities: Entity[] = [];
    for (const record of members.get(key) ?? []) {
      entities.push(readEntity(record, entityContext));
      yield;
    }
    blocks.set(key, {
      name: head?.text(2) ?? key,
      base: head?.point(10) ?? ORIGIN,
      entities: inDrawOrder(entities, sortHandles),
      externalFile: head?.flag(70, EXTERNAL_BLOCK) ? head.text(1) : undefined,
    });
  }
  return blocks;
}

/**
 * Reads clipping boundaries, by the handle of their insert. An insert owns its SPATIAL_FILTER through two nested
 * dictionaries.
 */
function readClips(file: DxfFile): Map<number, Path> {
  const ownerOf = (record: DxfRecord | undefined) => record && file.object(record.handle(OWNER));
  const filters = file.all("SPATIAL_FILTER").filter((filter) => filter.number(71, 1));
  return new Map(
    filters.map((filter) => [
      ownerOf(ownerOf(filter))?.handle(OWNER) ?? -1,
      blockClip(filter.points(10), filter.numbers(40).slice(-NUMBERS_IN_TWO_MATRICES)),
    ]),
  );
}

function readLayouts(file: DxfFile): Layout[] {
  return file.all("LAYOUT").map((record): Layout => {
    const plot = record.before(100, "AcDbLayout");
    const layout = record.after(100, "AcDbLayout");
    return {
      name: layout.text(1),
      block: keyOf(file.nameOf(layout.handle(OWNER)) ?? ""),
      order: layout.number(71),
      paper: { width: plot.number(44), height: plot.number(45) },
      isTurned: plot.flag(73),
      plotStyles: plot.flag(70, PLOTS_WITH_STYLES) ? plot.text(7) : undefined,
      hidesLines: plot.flag(70, PLOTS_HIDDEN_REMOVED),
      paperEdges: paperEdgesOf(plot.number(74), layout.point(10), layout.point(11)),
    };
  });
}
