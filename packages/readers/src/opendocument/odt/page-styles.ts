import { child, children, type XmlElement } from "@platen/containers/internal";
import {
  BLACK,
  type Block,
  type Drawing,
  type Inline,
  type NoteNumbering,
  type NoteSeparators,
  PLAIN_PARAGRAPH,
  type RunningContent,
  type RunStyle,
  rectPath,
  remember,
  type Section,
  type Sides,
  solid,
  sum,
} from "@platen/model/internal";
import { numberFormatOf } from "../numbering.js";
import { type PageLayout, pageLayoutOf, type RunningArea } from "../page-layout.js";
import { backgroundOf, isRightToLeft } from "../paragraph-properties.js";
import type { Style } from "../styles.js";
import { withoutUnset } from "../text-properties.js";
import {
  bordersOf,
  chosen,
  colorOf,
  integerOf,
  lengthOf,
  SIDES,
  shareOf,
  sidesOf,
  thicknessOf,
} from "../values.js";
import { LEDGER } from "./audit.js";
import { EXACT_ASCENT_SHARE } from "./formats.js";
import { patternOf, within } from "./frame-look.js";
import { notesConfiguration } from "./inlines.js";
import { approximate, type Scope } from "./reading.js";

const MOST_COLUMNS = 99;
/** What Writer leaves above and below the line over footnotes, by default: a millimetre. */
const NOTE_RULE_GAP = 2.85;
const NOTE_RULE_THICKNESS = 0.5;
const NOTE_RULE_SHARE = 0.25;
/** In a document from Word, the line is two inches long, and lies this far down in the room that it takes. */
const WORD_RULE = { width: 144, place: 0.6 };

type Setup = Omit<Section, "blocks">;

/** Turns master pages into the page set-up of sections. */
export class PageStyles {
  private readonly setups = new Map<XmlElement | undefined, Setup>();

  constructor(private readonly scope: Scope) {}

  /** The set-up of the pages from one that has this master page. With `startsPage`, that page is among them. */
  section(name: string, startsPage: boolean): Setup {
    const own = this.setupOf(name);
    const nextName = this.following(name);
    if (!startsPage) return { ...own, hasTitlePage: false };
    if (nextName === name) return this.withFacingPage(own, name);
    // A master page that names another as the next one is for one page only.
    const rest = this.withFacingPage(this.setupOf(nextName), nextName);
    const first = (kind: "headers" | "footers") => ({
      ...rest[kind],
      first: own[kind].first ?? own[kind].default,
    });
    return {
      ...rest,
      start: own.start,
      hasTitlePage: true,
      headers: first("headers"),
      footers: first("footers"),
      firstPage: own,
    };
  }

  /** The master page that the pages after this one have. Two that name each other are a left and a right page. */
  following(name: string): string {
    const next = this.nextOf(name);
    return this.nextOf(next) === name ? name : next;
  }

  private nextOf(name: string): string {
    const { masterPages } = this.scope.document.odf;
    const next = masterPages.get(name)?.attributes["style:next-style-name"];
    return next && masterPages.has(next) ? next : name;
  }

  private withFacingPage(own: Setup, name: string): Setup {
    const next = this.nextOf(name);
    if (next === name) return own;
    if (this.nextOf(next) !== name) {
      approximate(this.scope, "Only the first two page styles of a longer sequence are used.");
      return own;
    }
    const other = this.setupOf(next);
    const [right, left] =
      own.start === "even-page" || other.start === "odd-page" ? [other, own] : [own, other];
    const pair = (kind: "headers" | "footers") => ({
      default: right[kind].default,
      even: left[kind].default ?? [],
    });
    if (left.margins.left !== right.margins.left) this.scope.document.mirrorsMargins = true;
    return { ...right, start: own.start, headers: pair("headers"), footers: pair("footers") };
  }

  private setupOf(name: string): Setup {
    const { masterPages } = this.scope.document.odf;
    const master = masterPages.get(name) ?? masterPages.values().next().value;
    return remember(this.setups, master, () => this.read(master));
  }

  private read(master: XmlElement | undefined): Setup {
    const { document } = this.scope;
    const layout = pageLayoutOf(document.odf, master);
    const { size, style, header, footer } = layout;
    const { page } = style;
    const borders = bordersOf(page);
    const margins = innerMargins(layout);
    const width = size.width - margins.left - margins.right;
    const rightToLeft = isRightToLeft(page["style:writing-mode"]) ?? false;
    const height = size.height - margins.top - margins.bottom;
    const scope = {
      ...this.scope,
      styles: document.odf.masterStyles,
      width,
      height,
      page: size,
      rightToLeft,
      isRunning: true,
    };
    const usage = style.attributes["style:page-usage"];
    if (usage === "mirrored") document.mirrorsMargins = true;
    const drawingPage = scope.styles.own("drawing-page", master?.attributes["draw:style-name"]).drawingPage;
    const room = (area: RunningArea | undefined) => (area ? Math.max(area.height, area.gap) : 0);
    const color = backgroundOf(drawingPage) ?? backgroundOf(page);
    const fillsPage = drawingPage["draw:background-size"] === "full";
    const insets = fillsPage ? undefined : layout.margins;
    const area = within({ x: 0, y: 0, ...size }, insets ?? sidesOf({}, "fo:margin"));
    const pattern = patternOf(
      { ...page, ...drawingPage },
      style.elements["style:background-image"],
      area,
      scope,
    );
    const drawing: Drawing | undefined = pattern && { ...size, graphics: [] };
    if (drawing && pattern) document.loading.fill(drawing, pattern());
    const hasTitlePage = Boolean(header?.first ?? footer?.first);
    return withoutUnset<Setup>({
      start: chosen({ left: "even-page", right: "odd-page" } as const, usage) ?? "next-page",
      pageSize: size,
      margins: { ...margins, top: margins.top + room(header), bottom: margins.bottom + room(footer) },
      fixedTopMargin: header?.isFixed,
      fixedBottomMargin: footer?.isFixed,
      gutter: lengthOf(page["loext:margin-gutter"]) || undefined,
      headerDistance: margins.top,
      footerDistance: margins.bottom,
      headerGap: gapOf(header),
      footerGap: gapOf(footer),
      headers: readRunning(header, hasTitlePage, scope),
      footers: readRunning(footer, hasTitlePage, scope),
      hasTitlePage,
      ...columnsOf(style, width),
      pageNumbers: withoutUnset({ format: numberFormatOf(page["style:num-format"] || undefined) }),
      rightToLeft,
      direction: chosen({ "tb-rl": "east-asian", tb: "east-asian" } as const, page["style:writing-mode"]),
      grid: gridOf(style),
      pageBorders: borders && { ...borders, from: "text", pages: "all" },
      background: (color ?? drawing) && { color, insets, drawing },
      lineNumbers: lineNumbersOf(scope),
      footnotes: numberingOf("footnote", scope),
      endnotes: numberingOf("endnote", scope),
    });
  }
}

/** A page's border and its padding lie inside its margins. */
function innerMargins({ margins, style: { page } }: PageLayout): Sides<number> {
  const borders = bordersOf(page);
  const padding = sidesOf(page, "fo:padding");
  const inner = { ...margins };
  for (const side of SIDES) inner[side] += thicknessOf(borders?.[side]) + padding[side];
  inner.left -= lengthOf(page["loext:margin-gutter"]) ?? 0;
  return inner;
}

function gapOf(area: RunningArea | undefined): Section["headerGap"] {
  return area && { points: area.gap, yields: area.style.page["style:dynamic-spacing"] === "true" };
}

function readRunning(area: RunningArea | undefined, hasTitlePage: boolean, scope: Scope): RunningContent {
  if (!area) return {};
  const { page } = area.style;
  const margins = sidesOf(page, "fo:margin");
  const width = scope.width - margins.left - margins.right;
  const [borders, shading] = [bordersOf(page), backgroundOf(page)];
  const read = (element: XmlElement): Block[] => {
    LEDGER.auditChildren(element, scope.document.context);
    const blocks = scope.document.readBlocks(element, { ...scope, width });
    if (!borders && !shading && !margins.left && !margins.right) return blocks;
    // The model has no box around a header, so one with margins, borders or a background becomes a table's cell.
    const padding = sidesOf(borders ? page : {}, "fo:padding");
    const cell = {
      blocks,
      column: 0,
      columnSpan: 1,
      rowSpan: 1,
      margins: padding,
      borders: borders ?? {},
      shading,
    };
    const rows = [
      { cells: [cell], height: { rule: "at-least", value: Math.max(0, area.height - area.gap) } as const },
    ];
    return [{ kind: "table", columns: [width], rows, layout: "fixed", align: "start", indent: margins.left }];
  };
  const usual = read(area.content);
  return withoutUnset({
    default: usual,
    even: area.left && read(area.left),
    first: area.first ? read(area.first) : hasTitlePage ? usual : undefined,
  });
}

/** The columns of a page or a section that is `width` points wide. */
export function columnsOf(
  { elements }: Style,
  width: number,
): Pick<Section, "columns" | "lineBetweenColumns"> {
  const element = elements["style:columns"];
  const count = Math.min(integerOf(element?.attributes["fo:column-count"]) ?? 1, MOST_COLUMNS);
  if (count < 2) return {};
  const separator = child(element, "style:column-sep")?.attributes;
  const lineBetweenColumns = separator !== undefined && separator["style:style"] !== "none";
  const listed = children(element, "style:column").map(({ attributes }) => ({
    share: Number.parseFloat(attributes["style:rel-width"] ?? ""),
    before: lengthOf(attributes["fo:start-indent"]) ?? 0,
    after: lengthOf(attributes["fo:end-indent"]) ?? 0,
  }));
  const gap = lengthOf(element?.attributes["fo:column-gap"]);
  if (gap !== undefined || listed.length !== count || !listed.every(({ share }) => share > 0)) {
    const column = { width: Math.max(1, (width - (gap ?? 0) * (count - 1)) / count), spaceAfter: gap ?? 0 };
    return { columns: Array.from({ length: count }, () => column), lineBetweenColumns };
  }
  const total = sum(listed.map(({ share }) => share));
  const columns = listed.map(({ share, before, after }, index) => ({
    width: Math.max(1, (width * share) / total - before - after),
    spaceAfter: after + (listed[index + 1]?.before ?? 0),
  }));
  return { columns, lineBetweenColumns };
}

function gridOf({ page }: Style): Section["grid"] {
  const linePitch =
    (lengthOf(page["style:layout-grid-base-height"]) ?? 0) +
    (lengthOf(page["style:layout-grid-ruby-height"]) ?? 0);
  const isOn = page["style:layout-grid-mode"] === "line" || page["style:layout-grid-mode"] === "both";
  return isOn && linePitch > 0 ? { type: "lines", linePitch, characterSpace: 0 } : undefined;
}

function lineNumbersOf({ styles, document: { formats } }: Scope): Section["lineNumbers"] {
  const attributes = styles.definition("text:linenumbering-configuration", undefined)?.attributes;
  if (!attributes || attributes["text:number-lines"] === "false") return undefined;
  return {
    every: Math.max(1, integerOf(attributes["text:increment"]) ?? 1),
    start: 1,
    distance: lengthOf(attributes["text:offset"]),
    restart: attributes["text:restart-on-page"] === "true" ? "page" : "never",
    style: formats.run(
      formats.span(styles.defaults("paragraph"), styles.own("text", attributes["text:style-name"])),
    ),
  };
}

function numberingOf(type: "footnote" | "endnote", scope: Scope): NoteNumbering {
  const attributes = notesConfiguration(scope, type)?.attributes ?? {};
  const restart = type === "footnote" ? attributes["text:start-numbering-at"] : undefined;
  if (restart === "chapter" && scope.document.hasNotes())
    approximate(scope, "Footnotes are numbered through the document, and not by chapter.");
  if (attributes["text:footnotes-position"] === "document" && scope.document.hasNotes())
    approximate(scope, "Footnotes stand on their own pages, and not at the end of the document.");
  return withoutUnset<NoteNumbering>({
    format:
      numberFormatOf(attributes["style:num-format"]) ?? (type === "footnote" ? "decimal" : "lowerRoman"),
    // The attribute is an offset.
    start: (integerOf(attributes["text:start-value"]) ?? 0) + 1,
    restart: restart === "page" ? "page" : undefined,
  });
}

/**
 * The line above footnotes, as a paragraph that is as high as the line and its gaps. A document from Word gives
 * `lineHeight`, which is that of its default paragraph: Writer then imitates Word's line, whatever the page style says.
 */
export function noteSeparatorsOf(
  { size, margins, style }: PageLayout,
  markStyle: RunStyle,
  lineHeight?: number,
): NoteSeparators {
  const attributes = style.elements["style:footnote-sep"]?.attributes ?? {};
  const above = lineHeight
    ? lineHeight * WORD_RULE.place
    : (lengthOf(attributes["style:distance-before-sep"]) ?? NOTE_RULE_GAP);
  const below = lengthOf(attributes["style:distance-after-sep"]) ?? NOTE_RULE_GAP;
  const height =
    attributes["style:line-style"] === "none"
      ? 0
      : (lengthOf(attributes["style:width"]) ?? NOTE_RULE_THICKNESS);
  const width = lineHeight
    ? WORD_RULE.width
    : (shareOf(attributes["style:rel-width"]) ?? NOTE_RULE_SHARE) *
      (size.width - margins.left - margins.right);
  const value = lineHeight || Math.max(above + height + below, NOTE_RULE_THICKNESS);
  const fill = solid(colorOf(attributes["style:color"]) ?? BLACK);
  const rule: Inline = {
    kind: "drawing",
    style: { ...markStyle, raise: value * EXACT_ASCENT_SHARE - above - height },
    drawing: {
      width,
      height,
      graphics: [
        { kind: "art", items: [{ kind: "path", path: rectPath({ x: 0, y: 0, width, height }), fill }] },
      ],
    },
  };
  const align =
    chosen({ center: "center", right: "end" } as const, attributes["style:adjustment"]) ?? "start";
  const rightToLeft = isRightToLeft(style.page["style:writing-mode"]);
  const format = {
    ...PLAIN_PARAGRAPH,
    align,
    rightToLeft,
    ignoresGrid: true,
    lineSpacing: { rule: "exact", value },
  } as const;
  const footnote: Block[] = [
    { kind: "paragraph", style: format, markStyle, inlines: height > 0 ? [rule] : [] },
  ];
  return { footnote, footnoteContinuation: footnote, withoutLine: ["footnote", "footnoteContinuation"] };
}
