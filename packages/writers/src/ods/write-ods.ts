import { element, type Markup, type MarkupValue, printable } from "@platen/containers/internal-writing";
import { NumberFormatter, tokenize } from "@platen/formula/internal";
import { toOpenFormula } from "@platen/formula/internal-open-formula";
import { sheetSizes } from "@platen/layout/internal-sheet";
import { eachWithPauses } from "@platen/model/internal";
import {
  COLUMN_COUNT,
  oneCell,
  plainValue,
  ROW_COUNT,
  type Sheet,
  type SheetLink,
  type Workbook,
} from "@platen/model/internal-workbook";
import { portableCompression } from "../compression.js";
import { enclosed, OpenDocumentPackage, settingItems, settingsMarkup } from "../opendocument/package.js";
import { describedAs, Pictures } from "../opendocument/pictures.js";
import {
  AutomaticStyles,
  extent,
  FontFaces,
  points,
  properties,
  textMarkup,
} from "../opendocument/styles.js";
import { MediaStore } from "../word/media.js";
import { type ExcelFormat, excelWorkbook, outlineLevelOf } from "../workbook/excel-workbook.js";
import type { WorkbookOptions } from "../workbook/options.js";
import type { DocumentFormatWriter } from "../writer.js";
import { CellStyles, defaultCellStyle, type StyleTools } from "./cell-styles.js";
import { ConditionalFormats } from "./conditional-formats.js";
import { addressOf, Formulas } from "./formulas.js";
import { NumberStyles } from "./number-styles.js";
import { masterPage } from "./page-styles.js";
import { grouped, type Overlay, SheetGrid, type SheetTools } from "./rows.js";

const ODS: ExcelFormat = { grid: { rows: ROW_COUNT, columns: COLUMN_COUNT }, keepsStyleOf: () => false };

/** Writes an OpenDocument spreadsheet (ODF 1.3). Only some conditional formats need an extension. */
export const writeOds: DocumentFormatWriter<WorkbookOptions> = async (input, output, options, context) => {
  const workbook = await excelWorkbook(input, options, ODS, context);
  const archive = new OpenDocumentPackage(output, (await portableCompression(context))?.DeflateStream);
  await archive.start("spreadsheet", input.metadata, context.date);
  const fonts = new FontFaces();
  const formatter = new NumberFormatter(workbook, context);
  const toolsOf = (automatic: AutomaticStyles, forNumbers = automatic): StyleTools => {
    return {
      automatic,
      numbers: new NumberStyles(forNumbers, formatter, workbook.locale, context),
      fonts,
      context,
    };
  };
  // A named style can only use a number style that is named too.
  const namedNumbers = new AutomaticStyles("_number");
  const shared = toolsOf(new AutomaticStyles("_page"), namedNumbers);
  const own = toolsOf(new AutomaticStyles("_sheet"));
  const formulas = new Formulas(workbook, context);
  const sizes = workbook.sheets.map((sheet) => sheetSizes(workbook, sheet, context));
  const cellStyles = new CellStyles(own, sizes[0]?.indentStep ?? 0);
  const tools: SheetTools = { ...own, workbook, cellStyles, formulas, formatter };
  const pictures = new SheetPictures(archive, tools);

  const defaultStyle = defaultCellStyle(workbook.defaultStyle, fonts);
  const conditionalFormats = new ConditionalFormats(workbook, formulas, shared);
  const masterPages: Markup[] = [];
  const tables: (() => Iterable<string>)[] = [];
  for (const [index, sheet] of workbook.sheets.entries()) {
    const { overlays: conditions, list } = conditionalFormats.of(sheet);
    const overlays = [...attachments(sheet), ...conditions, ...(await pictures.of(sheet))];
    const grid = new SheetGrid(sheet, sizes[index] ?? sheetSizes(workbook, sheet, context), overlays, tools);
    masterPages.push(masterPage(`Page${index + 1}`, sheet, workbook, shared));
    tables.push(() => tableMarkup(sheet, grid, `Page${index + 1}`, list, tools));
  }

  function* body() {
    yield calculationSettings(workbook).source;
    for (const table of tables) yield* table();
    yield* [formulas.namesMarkup(undefined), databaseRanges(workbook)].map((markup) => markup?.source ?? "");
  }
  // The styles come before the cells that use them. A first pass finds them, so that no sheet is held in memory.
  await eachWithPauses(body(), context.signal, () => undefined);
  function* content() {
    yield fonts.toMarkup().source + own.automatic.toMarkup().source;
    yield* enclosed("office:body", {}, enclosed("office:spreadsheet", {}, body()));
  }
  await archive.addContentInChunks(content(), context.signal);
  await archive.addPart(
    "styles",
    fonts.toMarkup(),
    element("office:styles", {}, namedNumbers.definitions, defaultStyle, conditionalFormats.styles),
    shared.automatic.toMarkup(),
    element("office:master-styles", {}, masterPages),
  );
  await archive.addPart("settings", viewSettings(workbook.sheets));
  await archive.finish();
};

function tableMarkup(
  sheet: Sheet,
  grid: SheetGrid,
  page: string,
  conditions: Markup | undefined,
  tools: SheetTools,
): Iterable<string> {
  const { name, setup, columns, rows } = sheet;
  const look = properties("table", {
    "table:display": String(!sheet.hidden),
    "style:writing-mode": sheet.rightToLeft ? "rl-tb" : "lr-tb",
  });
  const attributes = {
    "table:name": name,
    "table:style-name": tools.automatic.nameOf("table", { "style:master-page-name": page }, look),
    "table:print-ranges": setup.areas.map((area) => addressOf(name, area)).join(" ") || undefined,
  };
  function* content() {
    const { titleColumns, titleRows } = setup;
    const across = titleColumns && { first: titleColumns.left, last: titleColumns.right };
    yield* grouped("column", grid.columns(), (index) => outlineLevelOf(columns[index]), across);
    const down = titleRows && { first: titleRows.top, last: titleRows.bottom };
    yield* grouped("row", grid.rows(), (index) => outlineLevelOf(rows[index]), down);
    yield tools.formulas.namesMarkup(name)?.source ?? "";
    yield conditions?.source ?? "";
  }
  return enclosed("table:table", attributes, content());
}

function attachments({ merges, links, endNotes = [] }: Sheet): Overlay[] {
  return [
    ...merges.map((range) => ({ range, isMerge: true })),
    ...links.map((link) => ({ range: link.range, href: hrefOf(link) })),
    ...endNotes.map(({ row, column, spans }) => {
      const lines = String(plainValue({ spans })).split("\n");
      const content = element(
        "office:annotation",
        {},
        lines.map((line) => element("text:p", {}, textMarkup(line))),
      );
      return { range: oneCell(row, column), content };
    }),
  ];
}

function hrefOf({ target, location = "" }: SheetLink): string {
  if (target.kind === "url") return target.url;
  const isAddress = tokenize(location)[0]?.kind === "reference";
  const place = isAddress
    ? toOpenFormula(location, () => undefined)?.replace(/^\[\$?\.?|\]$/g, "")
    : location;
  return `#${encodeURI(printable(place ?? location)).replaceAll("#", "%23")}`;
}

/** Stores the pictures of a workbook's sheets, and anchors each in its first cell. */
class SheetPictures {
  private readonly media: MediaStore;
  private readonly pictures: Pictures;
  private count = 0;

  constructor(
    archive: OpenDocumentPackage,
    private readonly tools: SheetTools,
  ) {
    this.media = new MediaStore(tools.context);
    this.pictures = new Pictures(archive);
  }

  async of(sheet: Sheet): Promise<Overlay[]> {
    if (sheet.drawings.length === 0) return [];
    const { workbook, automatic, context } = this.tools;
    const { sheetPictures } = await import("../workbook/sheet-pictures.js");
    const sizes = sheetSizes(workbook, sheet, context);
    const overlays: Overlay[] = [];
    for await (const { image, crop, from, to, altText, url } of sheetPictures(workbook, sheet, context)) {
      const file = await this.media.bitmap(image);
      if (!file) continue;
      const stored = await this.pictures.add(file, crop);
      const [start, end] = [sizes.placeOf(from), sizes.placeOf(to)];
      const look = properties("graphic", { "draw:stroke": "none", "draw:fill": "none", ...stored.clip });
      const width = end.x - start.x;
      const frame = element(
        "draw:frame",
        {
          "draw:name": `Picture ${++this.count}`,
          "draw:z-index": this.count,
          "draw:style-name": automatic.nameOf("graphic", {}, look),
          "svg:x": points(sheet.rightToLeft ? -start.inCell.x - width : start.inCell.x),
          "svg:y": points(start.inCell.y),
          "svg:width": extent(width),
          "svg:height": extent(end.y - start.y),
        },
        stored.image,
        describedAs(altText),
      );
      const content = url ? element("draw:a", { "xlink:type": "simple", "xlink:href": url }, frame) : frame;
      overlays.push({ range: oneCell(from.row.index, from.column.index), content });
    }
    return overlays;
  }
}

/** These make formulas compare and search as Excel's do. */
function calculationSettings({ date1904 }: Workbook): Markup {
  const attributes = {
    "table:case-sensitive": "false",
    "table:automatic-find-labels": "false",
    "table:use-regular-expressions": "false",
    "table:use-wildcards": "true",
  };
  const firstDay = date1904 && element("table:null-date", { "table:date-value": "1904-01-01" });
  return element("table:calculation-settings", attributes, firstDay);
}

function databaseRanges({ sheets }: Workbook): Markup | undefined {
  const ranges = sheets.flatMap(({ name: sheet, namedTables = [] }) =>
    namedTables.map(({ name, range, headerRows, hasFilterButtons }) =>
      element("table:database-range", {
        "table:name": name,
        "table:target-range-address": addressOf(sheet, range),
        "table:contains-header": String(headerRows > 0),
        "table:display-filter-buttons": String(hasFilterButtons),
      }),
    ),
  );
  return ranges.length > 0 ? element("table:database-ranges", {}, ranges) : undefined;
}

const FROZEN = 2;
const PANES = { bottomLeft: 2, bottomRight: 3 };

function viewSettings(sheets: readonly Sheet[]): Markup {
  const entry = (name: string | undefined, ...content: MarkupValue[]) =>
    element("config:config-item-map-entry", { "config:name": name }, content);
  const tables = sheets.map(({ name, hidesGridlines, frozen: { rows = 0, columns = 0 } = {} }) =>
    entry(
      name,
      settingItems({
        ShowGrid: !hidesGridlines,
        HorizontalSplitMode: columns && FROZEN,
        VerticalSplitMode: rows && FROZEN,
        HorizontalSplitPosition: columns,
        VerticalSplitPosition: rows,
        ActiveSplitRange: columns ? PANES.bottomRight : PANES.bottomLeft,
        PositionRight: columns,
        PositionBottom: rows,
      }),
    ),
  );
  const view = entry(
    undefined,
    settingItems({ ViewId: "view1" }),
    element("config:config-item-map-named", { "config:name": "Tables" }, tables),
    settingItems({ ActiveTable: sheets.find(({ hidden }) => !hidden)?.name ?? "" }),
  );
  return settingsMarkup("view", element("config:config-item-map-indexed", { "config:name": "Views" }, view));
}
