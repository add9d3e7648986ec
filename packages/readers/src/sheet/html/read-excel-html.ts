// HTML and MHTML as Excel opens them: a workbook with a sheet for each page.

import { textOf, wordOf } from "@platen/containers/internal-css";
import { damaged, POINTS_PER_CSS_PIXEL, type Reader, runWithPauses } from "@platen/model/internal";
import type { PageBox } from "@platen/model/internal-web";
import { freeSheetName, PLAIN_STYLE, type Sheet, type Workbook } from "@platen/model/internal-workbook";
import { parseHtml } from "../../web/html/dom.js";
import {
  linkedPage,
  type OfficePage,
  officePoints,
  officeValues,
  openOfficePage,
  styleOfficePage,
} from "../../web/office-page.js";
import { openWorkbook } from "../open-workbook.js";
import { SheetFiller } from "./sheet-filler.js";

/** A page of this size has no `size` of its own, and so takes the workbook's usual paper. */
const UNSET_PAPER = 9999;
const EXCEL_STYLES = `@page { size: ${UNSET_PAPER}px; margin: 0.75in 0.7in }
html, table { font: 11pt Calibri } thead, tbody, tfoot { vertical-align: bottom }`;
const SHEET_ENTRY = /<x:ExcelWorksheet>/i;

export const readExcelHtml: Reader = async (bytes, options, context) => {
  const main = await openOfficePage(bytes, options, context);
  const workbook: Workbook = { sheets: [], defaultStyle: PLAIN_STYLE, platform: "windows", metadata: {} };
  const takenNames = new Set<string>();
  const entries = sheetEntriesOf(main);
  for (const { name, source } of entries) {
    const page = source ? await linkedPage(main, source) : main;
    if (!page) continue;
    const document = await styleOfficePage(page, EXCEL_STYLES);
    const fallback = options.name?.replace(/^.*[\\/]|\.\w+$/g, "") || "Sheet1";
    const filler = new SheetFiller(freeSheetName(name || fallback, takenNames), options.locale, context);
    const sheet = await runWithPauses(filler.fill(document.root), context.signal);
    setUpPage(sheet, document.pageBox({ name: "", index: 0, isBlank: false }), page.text);
    workbook.sheets.push(sheet);
    workbook.metadata = document.metadata;
  }
  if (workbook.sheets.length === 0) throw damaged("its sheets are in a folder beside it, which is missing");
  return openWorkbook(workbook, options, context);
};

/** Excel lists the sheets as XML in a comment. A workbook with several keeps each in a file of its own. */
function sheetEntriesOf({ text, context }: OfficePage): { name?: string; source?: string }[] {
  const entries = text
    .split(SHEET_ENTRY)
    .slice(1)
    .map((entry) => ({
      name: textOf(parseHtml(/<x:Name>([^<]*)/i.exec(entry)?.[1] ?? "", context.limits).root).trim(),
      source: /<x:WorksheetSource\s+HRef=["']([^"']+)/i.exec(entry)?.[1],
    }));
  const linked = new Map(entries.flatMap((entry) => (entry.source ? [[entry.source, entry]] : [])));
  return linked.size > 0 ? [...linked.values()] : [entries[0] ?? {}];
}

function setUpPage({ setup }: Sheet, { width, height, margin, style }: PageBox, text: string): void {
  const points = (pixels: number) => Math.max(0, pixels * POINTS_PER_CSS_PIXEL);
  const value = (name: string) => officeValues(style, name)[0];
  setup.margins = {
    top: points(margin.top),
    right: points(margin.right),
    bottom: points(margin.bottom),
    left: points(margin.left),
    header: officePoints(value("header-margin")) ?? setup.margins.header,
    footer: officePoints(value("footer-margin")) ?? setup.margins.footer,
  };
  const isSized = width !== UNSET_PAPER && width !== height;
  if (isSized)
    setup.paper = { width: points(Math.min(width, height)), height: points(Math.max(width, height)) };
  setup.landscape = wordOf(value("page-orientation")) === "landscape" || (isSized && width > height);
  setup.running.odd = { header: value("header-data")?.text, footer: value("footer-data")?.text };
  const count = (name: string) => Number(new RegExp(`<x:${name}>(\\d{1,4})<`, "i").exec(text)?.[1] ?? 1);
  if (/<x:FitToPage\s*\/>/i.test(text)) setup.fit = { wide: count("FitWidth"), tall: count("FitHeight") };
}
