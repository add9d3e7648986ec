import type { Context, FlowDocument, Size } from "@platen/model";
import { mapInSteps, runWithPauses } from "@platen/model/internal";
import { type CellStyle, emptySheet, PLAIN_STYLE, type Workbook } from "@platen/model/internal-workbook";
import { Catalogue } from "../catalogue.js";
import { drawnWords } from "../flow/drawings.js";
import type { Manuscript, Part } from "../flow/manuscript.js";
import { readManuscript, warnOfRunningContent } from "../flow/read-manuscript.js";
import { figuresIn, notesIn } from "../flow/walk.js";
import type { WorkbookOptions } from "./options.js";
import { SheetBuilder } from "./sheet-builder.js";

/** The parts that make one sheet. */
interface SheetContent {
  name?: string;
  parts: Part[];
  rightToLeft: boolean;
  pageSize?: Size;
}

/**
 * A document as a workbook whose sheets print one page wide. `isPlainText` is for a format that holds only
 * the cells' text.
 */
export async function flowWorkbook(
  flow: FlowDocument,
  options: WorkbookOptions & { isPlainText?: boolean },
  context: Context,
): Promise<Workbook> {
  const { content, detectTypes = true, isPlainText = false } = options;
  const manuscript = await readManuscript(flow, context, { keepsDiagrams: false });
  const contents = contentsOf(manuscript, options);
  // Extra rows for headers, footers and drawn words would spoil a workbook's data.
  const isWorkbook = contents.every(({ name }) => name !== undefined);
  const takesAllText = !isWorkbook && content !== "tables";
  if (takesAllText) contents.at(-1)?.parts.push(...manuscript.header, ...manuscript.footer);
  else if (content !== "tables") warnOfRunningContent(manuscript, context);

  if (contents.some(({ parts }) => figuresIn(parts).length > 0))
    context.warn({
      code: "unsupported-content",
      message: "Pictures and drawings are left out of the cells.",
    });
  if (contents.every(({ parts }) => parts.length === 0))
    context.warn({
      code: "no-text",
      message: `The document has no ${content === "tables" ? "tables" : "text"} to put in cells.`,
    });

  const styles = new Catalogue<CellStyle>();
  const steps = mapInSteps(contents, function* ({ name, parts, rightToLeft, pageSize }, index) {
    const sheet = { ...emptySheet(name ?? `Sheet${index + 1}`), rightToLeft };
    sheet.setup.fit = { wide: 1, tall: 0 };
    sheet.setup.landscape = pageSize && pageSize.width > pageSize.height;
    const builder = new SheetBuilder(sheet, { styles, detectTypes, isPlainText, context });
    yield* builder.add(parts);
    for (const { drawing } of takesAllText ? figuresIn(parts) : []) builder.addText(drawnWords(drawing));
    for (const note of notesIn(parts)) yield* builder.add(note.parts, { label: `[${note.label}]` });
    return builder.finish();
  });
  const sheets = await runWithPauses(steps, context.signal);
  // Excel for Windows has not fitted these rows, so its measures do not apply.
  return { sheets, defaultStyle: PLAIN_STYLE, platform: "windows", metadata: flow.metadata };
}

/** A section that opens with a titled table is a sheet of a workbook. There is always at least one sheet. */
function contentsOf(manuscript: Manuscript, { content, sheetPerTable }: WorkbookOptions): SheetContent[] {
  const { sections, rightToLeft, source } = manuscript;
  const contents: SheetContent[] = [];
  let holdsTable = false;
  for (const [index, all] of sections.entries()) {
    const { pageSize } = source.sections[index] ?? {};
    for (const part of content === "tables" ? tablesAmong(all) : all) {
      const table = part.kind === "table" ? part.table : undefined;
      const name = part === all[0] || sheetPerTable ? table?.title : undefined;
      const startsSheet =
        (part === all[0] && name) ||
        (sheetPerTable && holdsTable && (table || (part.kind === "text" && part.level)));
      if (startsSheet || contents.length === 0) {
        contents.push({ name, parts: [], pageSize, rightToLeft: table?.rightToLeft ?? rightToLeft });
        holdsTable = false;
      }
      contents.at(-1)?.parts.push(part);
      holdsTable ||= Boolean(table);
    }
  }
  return contents.length > 0 ? contents : [{ parts: [], rightToLeft }];
}

function tablesAmong(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => {
    if (part.kind === "box") return tablesAmong(part.parts);
    return part.kind === "table" ? part : [];
  });
}
