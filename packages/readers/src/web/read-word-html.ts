// HTML and MHTML as Word opens them: a flow, which is paginated by Word's rules and not by a browser's.

import { wordOf } from "@platen/containers/internal-css";
import { clamp, type Reader, type Section } from "@platen/model/internal";
import type { PageBox, StyledElement, WebDocument } from "@platen/model/internal-web";
import { officeProperty } from "./flow/lists.js";
import { flowOf, type SectionSetup } from "./flow/to-flow.js";
import {
  linkedPage,
  type OfficePage,
  officePoints,
  officeValues,
  openOfficePage,
  styleOfficePage,
} from "./office-page.js";
import { elementsIn } from "./table-grid.js";

const WORD_STYLES = "@page { margin: 1in } body { margin: 0 }";
const MOST_COLUMNS = 45;
const DEFAULT_COLUMN_GAP = 36;
/** Word writes the start, the code and the end of a field in comments that only it reads. */
const FIELD_MARK = /<!--\[if supportFields\]>((?:[^<]|<(?!!))*)<!\[endif\]-->/g;
const PAGE_FIELD = /field-begin[\s\S]*?\b(PAGE|NUMPAGES|SECTIONPAGES)\b/;
const HEADER_FILE = /mso-(?:first-|even-)?(?:header|footer)\s*:\s*url\(["']?([^"')]+)/i;
const RUNNING_KINDS = { default: "", first: "first-", even: "even-" } as const;

export const readWordHtml: Reader = async (bytes, options, context) => {
  const style = (page: OfficePage) =>
    styleOfficePage({ ...page, text: withPageFields(page.text) }, WORD_STYLES, options.paper);
  const page = await openOfficePage(bytes, options, context);
  const document = await style(page);
  const headerFile = HEADER_FILE.exec(page.text)?.[1];
  const headerPage = headerFile ? await linkedPage(page, headerFile) : undefined;
  const running = new Map<string, StyledElement>();
  for (const { root } of headerPage ? [document, await style(headerPage)] : [document])
    collectRunning(root, running);
  const flow = await flowOf([document], context, sectionSetup(running));
  if (/mso-facing-pages\s*:\s*yes/.test(page.text)) flow.settings = { evenAndOddHeaders: true };
  return { metadata: flow.metadata, flow: async () => flow };
};

/** Rewrites the fields that count pages to their short form, a span with `mso-field-code`. */
function withPageFields(text: string): string {
  let isOpen = false;
  return text.replace(FIELD_MARK, (_, hidden: string) => {
    const code = PAGE_FIELD.exec(hidden)?.[1];
    const start = code && !isOpen ? `<mso-field style="mso-field-code:${code}">` : "";
    isOpen ||= Boolean(code);
    if (!isOpen || !hidden.includes("field-end")) return start;
    isOpen = false;
    return `${start}</mso-field>`;
  });
}

function collectRunning(element: WebDocument["root"], found: Map<string, StyledElement>): void {
  const { id } = element.attributes;
  if (id && /^(header|footer)$/.test(officeProperty(element, "element") ?? ""))
    found.set(id.toLowerCase(), element);
  else for (const child of elementsIn(element)) collectRunning(child, found);
}

function sectionSetup(running: ReadonlyMap<string, StyledElement>): SectionSetup {
  return (section, page, read) => {
    const values = (name: string) => officeValues(page.style, name);
    const { width, height } = section.pageSize;
    if (wordOf(values("page-orientation")[0]) === "landscape" && width < height)
      section.pageSize = { width: height, height: width };
    section.headerDistance = officePoints(values("header-margin")[0]) ?? section.headerDistance;
    section.footerDistance = officePoints(values("footer-margin")[0]) ?? section.footerDistance;
    section.hasTitlePage = wordOf(values("title-page")[0]) === "yes" || undefined;
    for (const place of ["header", "footer"] as const) {
      for (const kind of ["default", "first", "even"] as const) {
        const element = running.get(wordOf(values(RUNNING_KINDS[kind] + place).at(-1)));
        if (element) section[`${place}s`][kind] = read(element);
      }
    }
    section.columns = columnsOf(section, page);
  };
}

/** `mso-columns` is a count, the word `even` and a gap. */
function columnsOf({ pageSize, margins }: Section, { style }: PageBox): Section["columns"] {
  const [given, , gap] = officeValues(style, "columns");
  const count = clamp(Math.floor(given?.number ?? 1), 1, MOST_COLUMNS);
  const spaceAfter = officePoints(gap) ?? DEFAULT_COLUMN_GAP;
  const width = (pageSize.width - margins.left - margins.right - (count - 1) * spaceAfter) / count;
  return count > 1 && width > 0 ? Array.from({ length: count }, () => ({ width, spaceAfter })) : undefined;
}
