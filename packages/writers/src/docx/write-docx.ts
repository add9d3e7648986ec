import { type MarkupValue, Relationships } from "@platen/containers/internal-writing";
import {
  colorToHex,
  type Drawing,
  mapInSteps,
  pause,
  runAtOnce,
  runWithPauses,
  type Steps,
} from "@platen/model/internal";
import { partsOf, type ShapePart } from "../word/drawing-parts.js";
import { MediaStore } from "../word/media.js";
import type { WordOptions } from "../word/options.js";
import { Plan } from "../word/plan.js";
import type { DocumentFormatWriter } from "../writer.js";
import { blocksMarkup } from "./content/blocks.js";
import { w } from "./format/elements.js";
import { sectionProperties } from "./format/section-properties.js";
import { WordPackage } from "./package.js";
import { addNotes } from "./parts/notes.js";
import { addNumbering } from "./parts/numbering.js";
import { settingsMarkup } from "./parts/settings.js";
import { addFontTable, stylesMarkup } from "./parts/styles-and-fonts.js";
import type { DocumentWriting, StoredPicture, Writing } from "./writing.js";

/** Writes a Word document (ECMA-376, Transitional). */
export const writeDocx: DocumentFormatWriter<WordOptions> = async (input, output, options, context) => {
  const plan = new Plan(await input.flow(options.textMode), "DOCX", context);
  const media = new MediaStore(context);
  const archive = new WordPackage();
  const drawings = await plan.prepareDrawings((drawing) => storedParts(drawing, media));
  let shapeCount = 0;
  const document: DocumentWriting = {
    plan,
    archive,
    drawings,
    layers: plan.layers(),
    notes: {
      footnote: { entries: [], relationships: new Relationships() },
      endnote: { entries: [], relationships: new Relationships() },
    },
    equations: [],
    nextShapeId: () => ++shapeCount,
    blocksMarkup,
  };

  const sections = sectionsMarkup({ ...document, story: "body", relationships: archive.main });
  const body = w("body", {}, await runWithPauses(sections, context.signal));
  addNotes("footnote", document);
  addNotes("endnote", document);
  await addNumbering(plan.lists.definitions, archive, media);
  await pause(context.signal);
  addFontTable(plan, archive);
  archive.addPart("styles", "styles", "styles", stylesMarkup(plan.styles));
  archive.addPart("settings", "settings", "settings", settingsMarkup(document));
  const { background } = plan.flow;
  archive.addDocument([background && w("background", { color: colorToHex(background) }), body]);
  await archive.writeTo(output, input.metadata, context);
};

async function storedParts(drawing: Drawing, media: MediaStore): Promise<(StoredPicture | ShapePart)[]> {
  const stored: (StoredPicture | ShapePart)[] = [];
  for (const part of partsOf(drawing)) {
    if (part.kind === "shape") {
      stored.push(part);
      continue;
    }
    const file = await media.fileOf(part);
    if (file) stored.push({ ...part, kind: "picture", file });
  }
  return stored;
}

function sectionsMarkup(writing: Writing): Steps<MarkupValue> {
  const { sections } = writing.plan;
  return mapInSteps(sections, function* (section, index) {
    const properties = sectionProperties(section, runningReferences(index, writing));
    const isLast = index === sections.length - 1;
    return isLast
      ? [yield* blocksMarkup(section.blocks, writing), properties]
      : yield* blocksMarkup(section.blocks, writing, properties);
  });
}

const RUNNING_PARTS = [
  { side: "headers", type: "header", root: "hdr" },
  { side: "footers", type: "footer", root: "ftr" },
] as const;

function runningReferences(index: number, writing: Writing): MarkupValue {
  return RUNNING_PARTS.map(({ side, type, root }) =>
    (["default", "first", "even"] as const).map((pages, number) => {
      const blocks = writing.plan.runningBlocks(index, side, pages);
      if (!blocks) return undefined;
      const relationships = new Relationships();
      const content = runAtOnce(blocksMarkup(blocks, { ...writing, story: "header", relationships }));
      const id = writing.archive.addPart(
        type,
        `${type}${3 * index + number + 1}`,
        root,
        content,
        relationships,
      );
      return w(`${type}Reference`, { type: pages, "r:id": id });
    }),
  );
}
