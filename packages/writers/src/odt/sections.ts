import { element, type Markup, type MarkupValue } from "@platen/containers/internal-writing";
import {
  type Block,
  mapInSteps,
  type NoteNumbering,
  remember,
  runAtOnce,
  runsOf,
  type Section,
  type Steps,
} from "@platen/model/internal";
import {
  AutomaticStyles,
  bySide,
  distance,
  extent,
  hex,
  points,
  properties,
} from "../opendocument/styles.js";
import { textWidthOf } from "../word/placement.js";
import { paragraphsIn } from "../word/stories.js";
import { blocksMarkup } from "./blocks.js";
import { hasNumberFormat, numberFormatAttributes } from "./lists.js";
import { borderWidth, boxAttributes, warnOfBorders } from "./properties.js";
import { approximate, type BlockStart, type DocumentWriting, leaveOut, type Writing } from "./writing.js";

/** A header's height includes its gap to the text, and LibreOffice needs this much for the header itself. */
const LEAST_HEADER = 2.85;

/** Writes the body. Sections that start a page become master pages, and the others become `text:section`. */
export class Sections {
  readonly bodyStyles = new AutomaticStyles("_text");
  readonly pageStyles = new AutomaticStyles("_page");
  readonly masterPages: Markup[] = [];
  private readonly masterNames = new Map<string, string>();
  private readonly running = new Map<Block[], MarkupValue>();

  constructor(private readonly document: DocumentWriting) {}

  bodyMarkup(sections: readonly Section[]): Steps<MarkupValue> {
    const staysOnPage = ([{ pageSize }]: [Section, ...Section[]], next: Section) =>
      (next.start === "continuous" || next.start === "next-column") &&
      next.pageSize.width === pageSize.width &&
      next.pageSize.height === pageSize.height;
    return mapInSteps(runsOf(sections, staysOnPage), (run, index) => {
      const [page] = run;
      const start: BlockStart = {
        masterPage: this.masterPage(page, run.length === 1, index === 0),
        pageNumber: page.pageNumbers?.start,
      };
      if (start.pageNumber === 0)
        approximate(this.document, "page number 0", "the count goes on from before");
      if (
        run.some(
          ({ headers, footers }) =>
            headers.default !== page.headers.default || footers.default !== page.footers.default,
        )
      )
        approximate(
          this.document,
          "headers that change within a page",
          "they change at the next section that starts a page",
        );
      return mapInSteps(run, (section) =>
        this.sectionMarkup(section, page, run.length > 1, section === page ? start : {}),
      );
    });
  }

  private writing(section: Section, story: "body" | "header"): Writing {
    const automatic = story === "body" ? this.bodyStyles : this.pageStyles;
    const room = (story === "body" && section.columns?.[0]?.width) || textWidthOf(section);
    return { ...this.document, story, automatic, section, room };
  }

  private *sectionMarkup(
    section: Section,
    page: Section,
    sharesPage: boolean,
    start: BlockStart,
  ): Steps<MarkupValue> {
    const content = yield* blocksMarkup(section.blocks, this.writing(section, "body"), start);
    const [left, right] = [
      section.margins.left - page.margins.left,
      section.margins.right - page.margins.right,
    ];
    const columns = columnsMarkup(section);
    if (!sharesPage || !(columns || left || right)) return content;
    const look = properties(
      "section",
      { "fo:margin-left": points(left), "fo:margin-right": points(right) },
      columns,
    );
    const attributes = {
      "text:name": this.document.nextName("Section"),
      "text:style-name": this.bodyStyles.nameOf("section", {}, look),
    };
    return element("text:section", attributes, content);
  }

  private masterPage(section: Section, hasColumns: boolean, isFirst: boolean): string {
    if (section.verticalAlign && section.verticalAlign !== "top")
      leaveOut(this.document, "the vertical alignment of pages");
    const content = [this.runningMarkup(section, "header"), this.runningMarkup(section, "footer")];
    const define = (usage: string, next?: string) => {
      const layout = this.pageLayout(section, hasColumns, usage);
      const attributes = { "style:page-layout-name": layout, "style:next-style-name": next };
      return remember(this.masterNames, element("style:master-page", attributes, content).source, () => {
        const name = this.masterPages.length === 0 ? "Standard" : `Page${this.masterPages.length + 1}`;
        this.masterPages.push(element("style:master-page", { "style:name": name, ...attributes }, content));
        return name;
      });
    };
    const usual = define(this.document.flow.settings?.mirrorMargins ? "mirrored" : "all");
    // A master page for one side alone makes the program add a blank page where it is needed.
    const side = { "odd-page": "right", "even-page": "left" }[section.start as string];
    return side && !isFirst ? define(side, usual) : usual;
  }

  /** The kinds of page that have a header or footer of their own, by the ends of their elements' names. */
  private runningBlocks(section: Section, kind: "header" | "footer"): [string, Block[]][] {
    const { default: usual = [], even = [], first = [] } = section[`${kind}s`];
    const all: [string, Block[]][] = [["", usual]];
    if (this.document.flow.settings?.evenAndOddHeaders) all.push(["-left", even]);
    if (section.hasTitlePage) all.push(["-first", first]);
    return all.some(([, blocks]) => blocks.length > 0) ? all : [];
  }

  private runningMarkup(section: Section, kind: "header" | "footer"): MarkupValue {
    return this.runningBlocks(section, kind).map(([suffix, blocks]) => {
      const write = () => runAtOnce(blocksMarkup(blocks, this.writing(section, "header")));
      // Markup without names can be shared, and then sections that differ in nothing else share a master page.
      const markup = this.running.get(blocks) ?? write();
      const whole = element(`style:${kind}${suffix}`, {}, markup);
      if (!/ (xml:id|draw:name|table:name|text:name)=/.test(whole.source)) this.running.set(blocks, markup);
      return whole;
    });
  }

  private pageLayout(section: Section, hasColumns: boolean, usage: string): string {
    const { pageSize, pageBorders, gutter = 0, grid } = section;
    const { background, settings } = this.document.flow;
    const format = section.pageNumbers?.format ?? "decimal";
    if (!hasNumberFormat(format))
      approximate(this.document, `page numbers in the format ${format}`, "they are digits");
    warnOfBorders(pageBorders, this.document);
    const margins = { ...section.margins };
    margins[settings?.gutterAtTop ? "top" : "left"] += gutter;

    // A page's margin ends where its header starts, and the header's height reaches to the text.
    const running = (["header", "footer"] as const).map((kind) => {
      if (this.runningBlocks(section, kind).length === 0) return undefined;
      const [side, inner] = kind === "header" ? (["top", "bottom"] as const) : (["bottom", "top"] as const);
      const height = Math.max(LEAST_HEADER, margins[side] - section[`${kind}Distance`]);
      const isFixed = kind === "header" ? section.fixedTopMargin : section.fixedBottomMargin;
      margins[side] = Math.min(section[`${kind}Distance`], margins[side]);
      const look = properties("header-footer", {
        [isFixed ? "svg:height" : "fo:min-height"]: points(height),
        [`fo:margin-${inner}`]: isFixed ? "0pt" : points(height - LEAST_HEADER),
        "style:dynamic-spacing": "true",
      });
      return element(`style:${kind}-style`, {}, look);
    });

    // A border stands at the margin, and its padding reaches to the text.
    const gapOf = (side: keyof typeof margins) => {
      const border = pageBorders?.[side];
      if (!border) return 0;
      return pageBorders.from === "text"
        ? border.space
        : Math.max(0, margins[side] - border.space - borderWidth(border));
    };
    const textHeight = pageSize.height - section.margins.top - section.margins.bottom;
    const look = properties(
      "page-layout",
      {
        "fo:page-width": extent(pageSize.width),
        "fo:page-height": extent(pageSize.height),
        "style:print-orientation": pageSize.width > pageSize.height ? "landscape" : "portrait",
        ...bySide("fo:margin", (side) =>
          distance(margins[side] - gapOf(side) - borderWidth(pageBorders?.[side])),
        ),
        ...(pageBorders && {
          ...boxAttributes(pageBorders),
          ...bySide("fo:padding", (side) => distance(gapOf(side))),
        }),
        ...numberFormatAttributes(format),
        "fo:background-color": background && hex(background),
        "style:writing-mode": section.direction ? "tb-rl" : section.rightToLeft ? "rl-tb" : "lr-tb",
        ...(grid &&
          grid.linePitch > 0 && {
            "style:layout-grid-mode": "line",
            "style:layout-grid-base-height": points(grid.linePitch),
            "style:layout-grid-ruby-height": "0pt",
            "style:layout-grid-lines": Math.max(1, Math.floor(textHeight / grid.linePitch)),
            "style:layout-grid-display": "false",
            "style:layout-grid-print": "false",
          }),
      },
      hasColumns ? columnsMarkup(section) : undefined,
    );
    return this.pageStyles.define("style:page-layout", { "style:page-usage": usage }, [look, running]);
  }
}

const TWIPS_PER_POINT = 20;

/** Each column's width includes half of the gap on either side. */
function columnsMarkup({ columns = [], lineBetweenColumns }: Section): Markup | undefined {
  if (columns.length < 2) return undefined;
  const each = columns.map(({ width, spaceAfter }, index) => {
    const before = (columns[index - 1]?.spaceAfter ?? 0) / 2;
    const after = index === columns.length - 1 ? 0 : spaceAfter / 2;
    return element("style:column", {
      "style:rel-width": `${Math.max(1, Math.round((before + width + after) * TWIPS_PER_POINT))}*`,
      "fo:start-indent": points(before),
      "fo:end-indent": points(after),
    });
  });
  const line =
    lineBetweenColumns && element("style:column-sep", { "style:width": "0.5pt", "style:color": "#000000" });
  return element("style:columns", { "fo:column-count": columns.length }, line, each);
}

const hasNotes = ({ blocks }: Section, type: "footnote" | "endnote") =>
  paragraphsIn(blocks).some(({ inlines }) =>
    inlines.some((each) => each.kind === "note" && each.type === type),
  );

/** How notes and lines are numbered. OpenDocument has one setting for the whole document. */
export function numberingMarkup(sections: readonly Section[], document: DocumentWriting): MarkupValue {
  const notes = (type: "footnote" | "endnote", usual: NoteNumbering) => {
    const { format, start, restart } = sections[0]?.[`${type}s`] ?? usual;
    const differs = (own = usual) => own.format !== format || own.start !== start || own.restart !== restart;
    if (sections.some((section) => differs(section[`${type}s`]) && hasNotes(section, type)))
      approximate(document, "note numbering for single sections", "all notes are numbered as in the first");
    return element("text:notes-configuration", {
      "text:note-class": type,
      ...numberFormatAttributes(format),
      // LibreOffice counts this from 0.
      "text:start-value": Math.max(0, start - 1),
      "text:start-numbering-at": restart === "section" ? "chapter" : (restart ?? "document"),
      "text:citation-style-name": "_noteNumber",
    });
  };
  const raised = properties("text", { "style:text-position": "super 58%" });
  const lines = sections.find(({ lineNumbers }) => lineNumbers)?.lineNumbers;
  if (lines && !sections.every(({ lineNumbers }) => lineNumbers))
    approximate(document, "line numbers for single sections", "all lines are numbered");
  return [
    element(
      "style:style",
      { "style:name": "_noteNumber", "style:display-name": "Note Number", "style:family": "text" },
      raised,
    ),
    notes("footnote", { format: "decimal", start: 1 }),
    notes("endnote", { format: "lowerRoman", start: 1 }),
    lines &&
      element("text:linenumbering-configuration", {
        "text:number-lines": "true",
        "style:num-format": "1",
        "text:increment": Math.max(1, lines.every),
        "text:offset": distance(lines.distance ?? 18),
        "text:restart-on-page": String(lines.restart === "page"),
      }),
    // Without this, a grid is one of squares for Chinese manuscript paper.
    element(
      "style:default-page-layout",
      {},
      properties("page-layout", { "style:layout-grid-standard-mode": "true" }),
    ),
  ];
}
