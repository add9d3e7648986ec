import { oneLine } from "@platen/containers/internal-writing";
import {
  type Block,
  type Context,
  type FlowDocument,
  heaviest,
  type LinkTarget,
  mapInSteps,
  mapWithPauses,
  pause,
  type RunningContent,
  type RunStyle,
  runAtOnce,
  runWithPauses,
} from "@platen/model/internal";
import { languageTag } from "../language.js";
import { safeUrl } from "../markup/url.js";
import type { Manuscript, Part, Span } from "./manuscript.js";
import { PartReader, type ReadingOptions } from "./part-reader.js";
import { commonestStyle, figuresIn, paragraphsIn, plainText, spansIn, titleOf } from "./walk.js";

const DEFAULT_STYLE: RunStyle = { font: "Calibri", size: 11 };
/**
 * In a paragraph with a page number, up to this many letters count as part of the number, as in "Page 1 of
 * 3".
 */
const PAGE_WORDING_LETTERS = 10;
const LONGEST_TITLE = 120;

export async function readManuscript(
  flow: FlowDocument,
  context: Context,
  options: ReadingOptions = { keepsDiagrams: true, spansOverflow: true },
): Promise<Manuscript> {
  const reader = new PartReader(flow, options, context);
  const steps = mapInSteps(flow.sections, (section) => {
    reader.section = section;
    return reader.parts(section.blocks);
  });
  const sections = await runWithPauses(steps, context.signal);
  const running = (side: "headers" | "footers") =>
    distinctParts(
      flow.sections.flatMap((section) => shownContent(section[side], section.hasTitlePage, flow)),
      reader,
    );

  const [header = [], ...laterHeaders] = running("headers");
  const body = sections.flat();
  const paragraphs = paragraphsIn(body);
  const spans = spansIn(body);
  await pause(context.signal);
  const bodyStyle = commonestStyle(spans) ?? DEFAULT_STYLE;
  const directions = await mapWithPauses(
    paragraphs,
    context.signal,
    ({ style, spans: own }): [boolean, number] => [Boolean(style.rightToLeft), plainText(own).length],
  );
  const texts = spans.filter((span) => span.kind === "text");
  const opening = paragraphs.find((part) => part.role === "heading") ?? paragraphs.find(titleOf);
  return {
    source: flow,
    sections,
    header,
    footer: [...laterHeaders, ...running("footers")].flat(),
    notes: reader.notes,
    bodyStyle,
    title: oneLine(flow.metadata.title ?? "") || (opening && shortened(titleOf(opening))) || "Untitled",
    language:
      languageTag(heaviest(texts.map(({ style, text }) => [style.language, text.length]))) ??
      languageTag(flow.metadata.language),
    rightToLeft: heaviest(directions) ?? false,
    anchorIds: anchorIdsOf(spans),
  };
}

/** Returns a link's URL, for a format that holds the whole manuscript in one file. */
export function urlOf(link: LinkTarget, { anchorIds }: Manuscript, context: Context): string | undefined {
  if (link.kind === "url") return safeUrl(link.url, context);
  const id = anchorIds.get(link.name);
  return id && `#${id}`;
}

/** Warns that headers and footers are left out, if there are any. */
export function warnOfRunningContent({ header, footer }: Manuscript, context: Context): void {
  if (header.length + footer.length === 0) return;
  context.warn({
    code: "unsupported-content",
    message: "Running headers and footers are left out, as this format has no pages.",
  });
}

function shownContent(
  content: RunningContent,
  hasTitlePage: boolean | undefined,
  flow: FlowDocument,
): Block[][] {
  const shown = [
    hasTitlePage && content.first,
    content.default,
    flow.settings?.evenAndOddHeaders && content.even,
  ];
  return shown.flatMap((blocks) => (blocks ? [blocks] : []));
}

function distinctParts(contents: readonly Block[][], reader: PartReader): Part[][] {
  const byLook = new Map<string, Part[]>();
  for (const blocks of new Set(contents)) {
    const parts = runAtOnce(reader.parts(withoutPageNumbers(blocks)));
    const sizes = figuresIn(parts).map(({ drawing }) => Math.round(drawing.width));
    const look = [...paragraphsIn(parts).map(titleOf), ...sizes].join("");
    if (look && !byLook.has(look)) byLook.set(look, parts);
  }
  return [...byLook.values()];
}

function withoutPageNumbers(blocks: readonly Block[]): Block[] {
  return blocks.map((block): Block => {
    if (block.kind === "table") {
      const rows = block.rows.map((row) => ({
        ...row,
        cells: row.cells.map((cell) => ({ ...cell, blocks: withoutPageNumbers(cell.blocks) })),
      }));
      return { ...block, rows };
    }
    if (!block.inlines.some((inline) => inline.kind === "field")) return block;
    const words = block.inlines.map((inline) => (inline.kind === "text" ? inline.text : "")).join("");
    const isOnlyWording = words.replace(/\P{L}/gu, "").length <= PAGE_WORDING_LETTERS;
    const inlines = block.inlines.filter(
      ({ kind }) => kind !== "field" && !(isOnlyWording && kind === "text"),
    );
    return { ...block, inlines };
  });
}

/**
 * Gives an id to each bookmark that is a link target. If several have the same name, only the first keeps it.
 */
function anchorIdsOf(spans: readonly Span[]): Map<string, string> {
  const wanted = new Set(spans.map(({ link }) => link?.kind === "anchor" && link.name));
  const ids = new Map<string, string>();
  for (const span of spans) {
    if (span.kind !== "bookmark" || !wanted.has(span.name)) continue;
    if (ids.has(span.name)) span.name = "";
    else ids.set(span.name, `place_${ids.size + 1}`);
  }
  return ids;
}

function shortened(title: string): string {
  const characters = [...title];
  return characters.length <= LONGEST_TITLE ? title : `${characters.slice(0, LONGEST_TITLE).join("")}…`;
}
