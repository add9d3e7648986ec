import {
  localName,
  parseXmlInSteps,
  type Relationship,
  type XmlElement,
  type XmlOptions,
} from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import { NumberFormatter } from "@platen/formula/internal";
import {
  type Context,
  checkLimit,
  damaged,
  type ReadOptions,
  runWithPauses,
  type SourceDocument,
  type StandaloneReader,
  type Steps,
} from "@platen/model/internal";
import { Ledger } from "../../ledger.js";
import { CellCount } from "../cell-count.js";
import { literal, node, streamed, TranslatedPackage, textNode } from "../translated-package.js";
import { readPackage } from "../xlsx/read-xlsx.js";
import data from "./data/ledger.json" with { type: "json" };
import { all, find, inA1Notation, isOn, setting } from "./markup.js";
import { translateOptions, translateRules } from "./sheet-options.js";
import { NamedStyles } from "./styles.js";
import { type StoredRow, storedRow, type TableSettings, TableTranslator } from "./table.js";

const ledger = new Ledger(data);
const WORKBOOK = "workbook";
const SHEET_STATES = new Map<string | undefined, string>([
  ["SheetHidden", "hidden"],
  ["SheetVeryHidden", "veryHidden"],
]);
const PROPERTIES = {
  Title: "dc:title",
  Author: "dc:creator",
  Subject: "dc:subject",
  Keywords: "cp:keywords",
  Created: "dcterms:created",
  LastSaved: "dcterms:modified",
};
/** The names that have the prefix `_xlnm.` in XLSX. */
const BUILT_IN_NAME = /^(?=(Print_Area|Print_Titles|_FilterDatabase)$)/i;

/** Reads an "XML Spreadsheet 2003" file, which many programs export under the extension of XLS. */
export const readExcelXml: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) =>
  readPackage(
    new XmlWorkbookPackage(await runWithPauses(parse(bytes, context), context.signal), options, context),
    options,
    context,
  ),
);

interface StoredSheet {
  element: XmlElement;
  rows: StoredRow[];
}

interface StoredWorkbook {
  root: XmlElement;
  sheets: StoredSheet[];
}

/** Returns the workbook without its sheets, and those with their rows in a compact form. */
function* parse(bytes: Uint8Array, { limits }: Context): Steps<StoredWorkbook> {
  const head = Buffer.from(bytes.subarray(0, 4096)).toString("latin1").replaceAll("\0", "");
  const prefix = /<([\w.-]+:)Workbook\s/.exec(head)?.[1] ?? "";
  const cells = new CellCount(limits);
  const root = node("Workbook");
  const sheets: StoredSheet[] = [];
  let rows: StoredRow[] = [];
  const takeRow = (row: XmlElement) => {
    cells.add(1 + row.children.length);
    rows.push(storedRow(row));
  };
  const takePart = (element: XmlElement) => {
    if (localName(element) !== "Worksheet") root.children.push(element);
    else sheets.push({ element, rows: rows.concat(all(find(element, "Table"), "Row").map(storedRow)) });
    rows = [];
  };
  const parsed = yield* parseXmlInSteps(bytes, limits, {
    stream: { name: `${prefix}Row`, parent: `${prefix}Table`, take: takeRow },
    streamWithin: { name: `${prefix}Workbook`, take: takePart },
  });
  parsed.children.forEach(takePart);
  if (sheets.length === 0) throw damaged("it has no worksheet");
  return { root, sheets };
}

/** The parts of XLSX that the file's elements stand for. A sheet's part is named by its index. */
class XmlWorkbookPackage extends TranslatedPackage {
  private readonly parts = new Map<string, XmlElement>();
  private readonly links = new Map<string, Map<string, Relationship>>();
  private readonly unread = new Map<string, XmlElement[]>();
  private readonly sheets: (StoredSheet & { rules: XmlElement[] })[];
  private readonly shared: TableSettings;
  private addedCells = 0;

  constructor(
    { root, sheets }: StoredWorkbook,
    { locale }: ReadOptions,
    private readonly reading: Context,
  ) {
    super({ has: () => true, read: () => undefined }, reading);
    const styles = new NamedStyles(find(root, "Styles"));
    const date1904 = find(root, "ExcelWorkbook", "Date1904") !== undefined;
    this.shared = { styles, date1904, locale, formatter: new NumberFormatter({ locale, date1904 }) };
    this.sheets = sheets.map((sheet) => ({ ...sheet, rules: translateRules(sheet.element, styles) }));
    this.add("", "officeDocument", WORKBOOK, workbookOf(root, sheets, date1904));
    this.add(WORKBOOK, "styles", "styles", styles.toElement());
    const properties = Object.entries(PROPERTIES).map(([name, inXlsx]) =>
      textNode(inXlsx, find(root, "DocumentProperties", name)?.text ?? ""),
    );
    this.add("", "core-properties", "properties", node("cp:coreProperties", {}, properties));
    for (const index of sheets.keys()) this.add(WORKBOOK, "worksheet", String(index));
    this.unread.set(WORKBOOK, root.children);
  }

  /** Adds a part, or a link if `target` is a URL. The target is also the id of the relationship. */
  private add(from: string, type: string, target: string, content?: XmlElement): string {
    const links = this.links.get(from) ?? new Map();
    this.links.set(from, links.set(target, { id: target, type, target, external: type === "hyperlink" }));
    if (content) this.parts.set(target, content);
    return target;
  }

  override relationships(part: string): ReadonlyMap<string, Relationship> {
    return this.links.get(part) ?? new Map();
  }

  override xml(part: string | undefined): XmlElement | undefined {
    return this.parts.get(part ?? "");
  }

  override async longXml(part: string, options: XmlOptions): Promise<XmlElement | undefined> {
    const sheet = this.sheets[Number(part)];
    if (!sheet) return undefined;
    const { element, rows, rules } = sheet;
    const table = new TableTranslator(find(element, "Table"), this.shared, (count) => {
      this.addedCells += count;
      checkLimit(this.reading.limits, "expandedItems", this.addedCells);
    });
    await streamed(table.rows(rows.splice(0)), options, this.reading);
    const links = table.links.map(({ ref, target }) =>
      node("hyperlink", { ref, "r:id": this.add(part, "hyperlink", target) }),
    );
    if (table.comments.length > 0)
      this.add(
        part,
        "comments",
        `comments${part}`,
        node("comments", {}, [node("commentList", {}, table.comments)]),
      );
    const notesInPlace = find(element, "WorksheetOptions", "Print", "CommentsLayout")?.text === "InPlace";
    this.unread.set(part, [
      ...element.children,
      ...(find(element, "Table")?.children ?? []),
      ...table.unread,
      ...(notesInPlace && table.comments.length > 0 ? [node("notes-in-place")] : []),
    ]);
    return node("worksheet", {}, [
      ...translateOptions(element),
      ...table.sizes(),
      node("mergeCells", {}, table.merges),
      node("hyperlinks", {}, links),
      ...rules,
    ]);
  }

  override audit(part: string, context: Context): void {
    for (const name of new Set(this.unread.get(part)?.map(localName))) ledger.account(name, context);
  }
}

function workbookOf(root: XmlElement, sheets: readonly StoredSheet[], date1904: boolean): XmlElement {
  const namesIn = (holder: XmlElement, localSheetId?: number) =>
    all(find(holder, "Names"), "NamedRange").map((name) =>
      textNode("definedName", inA1Notation(setting(name, "RefersTo") ?? ""), {
        name: setting(name, "Name")?.replace(BUILT_IN_NAME, "_xlnm."),
        hidden: isOn(name, "Hidden"),
        localSheetId,
      }),
    );
  const entries = sheets.map(({ element }, index) =>
    node("sheet", {
      name: literal(setting(element, "Name") || `Sheet${index + 1}`),
      state: SHEET_STATES.get(find(element, "WorksheetOptions", "Visible")?.text.trim()),
      "r:id": index,
    }),
  );
  const names = [...namesIn(root), ...sheets.flatMap(({ element }, index) => namesIn(element, index))];
  return node("workbook", {}, [
    node("workbookPr", { date1904 }),
    node("sheets", {}, entries),
    node("definedNames", {}, names),
  ]);
}
