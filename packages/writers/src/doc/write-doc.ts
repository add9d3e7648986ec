import { deflateSync } from "node:zlib";
import { ByteWriter } from "@platen/containers/internal-writing";
import { runAtOnce, runWithPauses, WORD_RUNNING_STORIES } from "@platen/model/internal";
import { portableCompression } from "../compression.js";
import { warnOfLosses } from "../word/legacy/inlines.js";
import { legacyDrawing } from "../word/legacy/shapes.js";
import { MediaStore } from "../word/media.js";
import type { WordOptions } from "../word/options.js";
import { textWidthOf } from "../word/placement.js";
import { Plan } from "../word/plan.js";
import type { DocumentFormatWriter } from "../writer.js";
import { writeBlocks } from "./content/blocks.js";
import { SPECIAL } from "./content/inlines.js";
import { CHARACTERS, TextPart } from "./content/text-part.js";
import { FloatingShapes } from "./drawings/floating-shapes.js";
import { assemble } from "./file/assemble.js";
import { Formatter } from "./format/formatter.js";
import type { DocumentWriting, Writing } from "./writing.js";

/** Writes a Word 97 to 2003 document ([MS-DOC]). */
export const writeDoc: DocumentFormatWriter<WordOptions> = async (input, output, options, context) => {
  const plan = new Plan(await input.flow(options.textMode), "DOC", context);
  warnOfLosses(plan);
  const media = new MediaStore(context);
  const document: DocumentWriting = {
    plan,
    drawings: await plan.prepareDrawings((drawing) => legacyDrawing(drawing, plan, media)),
    formatter: new Formatter(plan.styles),
    parts: {
      body: new TextPart(false),
      footnote: new TextPart(),
      header: new TextPart(),
      endnote: new TextPart(),
      bodyBox: new TextPart(),
      headerBox: new TextPart(),
    },
    references: { footnote: [], endnote: [] },
    shapes: new FloatingShapes(),
    data: new ByteWriter(),
    deflate: (await portableCompression(context))?.deflate ?? deflateSync,
    writeBlocks,
  };

  const { body, header } = document.parts;
  writeSeparators(header);
  for (const [index, section] of plan.sections.entries()) {
    const writing: Writing = {
      ...document,
      section,
      part: body,
      story: "body",
      depth: 0,
      room: textWidthOf(section),
    };
    body.beginStory();
    const mark = CHARACTERS[index === plan.sections.length - 1 ? "paragraph" : "section"];
    await runWithPauses(writeBlocks(section.blocks, writing, { mark }), context.signal);
    writeRunningContent(index, { ...writing, part: header, story: "header" });
  }
  await output.write(await assemble(document, input.metadata));
};

/**
 * The header part starts with the footnote separator, continuation separator and an empty continuation
 * notice, then the same three for endnotes.
 */
function writeSeparators(part: TextPart): void {
  const rules = [CHARACTERS.noteSeparator, CHARACTERS.continuationSeparator, undefined];
  for (const rule of [...rules, ...rules]) {
    part.beginStory();
    if (!rule) continue;
    part.add(rule, SPECIAL);
    part.endParagraph();
    part.endParagraph();
  }
}

/**
 * Writes a section's headers and footers. An empty story inherits from the previous section, and any other
 * ends with an extra paragraph mark.
 */
function writeRunningContent(index: number, writing: Writing): void {
  for (const [side, pages] of WORD_RUNNING_STORIES) {
    const blocks = writing.plan.runningBlocks(index, side, pages);
    writing.part.beginStory();
    if (!blocks) continue;
    runAtOnce(writeBlocks(blocks, writing));
    writing.part.endParagraph();
  }
}
