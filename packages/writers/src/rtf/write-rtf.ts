import type { Block, Metadata, Paragraph } from "@platen/model";
import { mapInSteps, runAtOnce, runWithPauses, type Steps } from "@platen/model/internal";
import { legacyInlines, warnOfLosses } from "../word/legacy/inlines.js";
import { holdsFloats, legacyDrawing } from "../word/legacy/shapes.js";
import { MediaStore } from "../word/media.js";
import type { WordOptions } from "../word/options.js";
import { textWidthOf } from "../word/placement.js";
import { Plan } from "../word/plan.js";
import type { DocumentFormatWriter } from "../writer.js";
import { inlinesRtf } from "./content/inlines.js";
import { tableRtf } from "./content/table.js";
import { Formatter } from "./format/formatter.js";
import { documentWords, sectionWords } from "./format/section-words.js";
import { escapeText, words } from "./syntax.js";
import type { Writing } from "./writing.js";

/** Writes Rich Text Format 1.9. */
export const writeRtf: DocumentFormatWriter<WordOptions> = async (input, output, options, context) => {
  const plan = new Plan(await input.flow(options.textMode), "RTF", context);
  warnOfLosses(plan);
  const media = new MediaStore(context);
  const formatter = new Formatter(plan);
  const drawings = await plan.prepareDrawings((drawing) => legacyDrawing(drawing, plan, media));
  const layers = plan.layers();

  const steps = mapInSteps(plan.sections, function* (section, index) {
    const writing: Writing = {
      plan,
      formatter,
      drawings,
      layers,
      section,
      story: "body",
      depth: 0,
      room: textWidthOf(section),
      blocksRtf,
    };
    const settings = index === 0 ? documentWords(plan.flow.settings ?? {}, section) : "";
    const body = yield* blocksRtf(
      section.blocks,
      writing,
      index === plan.sections.length - 1 ? "\\par" : "\\sect",
    );
    return `${settings}${sectionWords(section, formatter.resources)}\n${runningContent(index, writing)}${body}`;
  });
  const sections = await runWithPauses(steps, context.signal);
  // These two add fonts and colours, so they must be built before the font and colour tables that precede
  // them.
  const definitions = formatter.styleSheet() + formatter.listTables();
  const head = `{\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0\n${formatter.resources.tables()}${definitions}${information(input.metadata)}`;
  for (const text of [head, ...sections, "}\n"]) await output.write(Buffer.from(text, "latin1"));
};

/** Writes blocks. `end` is the control word that ends the last paragraph, such as `\cell` or `\sect`. */
function* blocksRtf(blocks: readonly Block[], writing: Writing, end = "\\par"): Steps<string> {
  const writable = writing.plan.writable(blocks, holdsFloats(writing.story));
  const written: string[] = [];
  for (const [index, block] of writable.entries()) {
    const ending = index === writable.length - 1 ? end : "\\par";
    written.push(
      block.kind === "table" ? yield* tableRtf(block, writing) : paragraphRtf(block, writing, ending),
    );
    yield;
  }
  return written.join("");
}

function paragraphRtf(paragraph: Paragraph, writing: Writing, end: string): string {
  const { plan, formatter, depth } = writing;
  const { style, markStyle, list } = paragraph;
  const named = plan.styles.ofParagraph(style);
  const place = plan.lists.placeOf(paragraph);
  const format = formatter.paragraph(style, named, place);
  // The label is also written as text, for readers that do not support lists.
  const label =
    list && place
      ? `{\\listtext\\pard\\plain${formatter.run(list.labelStyle, named)} ${escapeText(list.label)}\\tab}`
      : "";
  const content = inlinesRtf(legacyInlines(paragraph, plan), named, writing);
  const nesting = words({ intbl: depth > 0, itap: depth || undefined });
  return `${label}\\pard\\plain${nesting}${format} ${content}${formatter.run(markStyle, named)}${end}\n`;
}

function runningContent(index: number, writing: Writing): string {
  const { plan } = writing;
  const suffixes = plan.flow.settings?.evenAndOddHeaders
    ? ([
        ["default", "r"],
        ["even", "l"],
        ["first", "f"],
      ] as const)
    : ([
        ["default", ""],
        ["first", "f"],
      ] as const);
  const groups = (["header", "footer"] as const).flatMap((side) =>
    suffixes.map(([pages, suffix]) => {
      const blocks = plan.runningBlocks(index, `${side}s`, pages);
      return (
        blocks && `{\\${side}${suffix}${runAtOnce(blocksRtf(blocks, { ...writing, story: "header" }))}}\n`
      );
    }),
  );
  return groups.join("");
}

function information({ title, subject, author, keywords, created, modified }: Metadata): string {
  const texts = Object.entries({ title, subject, author, keywords }).map(
    ([name, text]) => text && `{\\${name} ${escapeText(text)}}`,
  );
  const times = Object.entries({ creatim: created, revtim: modified }).map(
    ([name, date]) => date && `{\\${name}${timeWords(date)}}`,
  );
  return `{\\info${[...texts, ...times].join("")}}\n`;
}

function timeWords(date: Date): string {
  return words({
    yr: date.getUTCFullYear(),
    mo: date.getUTCMonth() + 1,
    dy: date.getUTCDate(),
    hr: date.getUTCHours(),
    min: date.getUTCMinutes(),
  });
}
