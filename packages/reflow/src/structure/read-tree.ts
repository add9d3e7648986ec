import {
  type Context,
  checkLimit,
  groupBy,
  isStampTag,
  type Metadata,
  type Page,
  runWithPauses,
  sumOf,
  throwIfAborted,
} from "@platen/model/internal";
import { analysePage } from "../page/analyse-page.js";
import { type AnalysedPage, letterCount, type Phrase, tagAround, wordsText } from "../page/parts.js";
import { EDGES } from "../page/running.js";
import { recogniseParts, takeDrawnParts } from "../reflow.js";
import { TAGGED_SHARE } from "../text/reading-order.js";
import { BoxMaker, rounded } from "./block-maker.js";
import { inferredBlocks } from "./inferred.js";
import { TaggedStory } from "./stated.js";
import type { DocumentTree, TreeArtifact, TreeBlock, TreePage } from "./tree.js";

/** Reads the structure of pages: from their tags where they have them, and otherwise from how they look. */
export async function readTree(
  printed: AsyncIterable<Page> | Iterable<Page>,
  { title, author, subject, keywords, language }: Metadata,
  context: Context,
): Promise<DocumentTree> {
  const boxes = new BoxMaker();
  const pages: TreePage[] = [];
  /** Consecutive pages of one kind are read together, because a paragraph or a table may run over them. */
  const stretches: (TaggedStory | AnalysedPage[])[] = [];

  for await (const given of printed) {
    throwIfAborted(context.signal);
    const number = pages.length + 1;
    checkLimit(context.limits, "pages", number);
    const page = analysePage(given, number, context);
    boxes.addPage(number, given, page.toPrinted);
    // The tag around a scan or a photo says nothing about what it shows.
    const isStated = !given.resolution && statesStructure(page);
    pages.push({
      number,
      width: rounded(given.width),
      height: rounded(given.height),
      structure: isStated ? "stated" : "inferred",
      bookmarks: page.bookmarks.map((bookmark) => ({ title: bookmark.title, level: bookmark.level })),
      artifacts: takeArtifacts(page, isStated, boxes),
    });

    const last = stretches.at(-1);
    if (isStated) {
      const story = last instanceof TaggedStory ? last : new TaggedStory();
      if (story !== last) stretches.push(story);
      story.addPage(page, given);
    } else {
      takeDrawnParts(page);
      if (Array.isArray(last)) last.push(page);
      else stretches.push([page]);
    }
  }

  const blocksOf = async (stretch: TaggedStory | AnalysedPage[]): Promise<TreeBlock[]> => {
    if (stretch instanceof TaggedStory) return runWithPauses(stretch.blocks(boxes), context.signal);
    const sources = await recogniseParts(stretch, "flowing", context);
    for (const { page, running } of sources) {
      const found = EDGES.flatMap((edge) => artifactsOf(running[edge].phrases, edge, boxes));
      pages[page.number - 1]?.artifacts.push(...found);
    }
    return inferredBlocks(sources, boxes, context);
  };
  const stories: TreeBlock[][] = [];
  for (const stretch of stretches) stories.push(await blocksOf(stretch));
  const blocks = stories.flat();
  return {
    format: "platen-tree",
    version: 1,
    metadata: { title, author, subject, keywords, language },
    pages,
    blocks,
  };
}

const isArtifact = ({ tag }: Pick<Phrase, "tag">) => tagAround(tag, "Artifact") !== undefined;

/** OCR tags its paragraphs too, but it knows no headings, lists or tables. */
function statesStructure({ phrases, marks }: AnalysedPage): boolean {
  const content = phrases.filter((phrase) => !isArtifact(phrase));
  if (content.length === 0) {
    // A page whose text is all marked as decoration is tagged wrongly, unless that is only its header or a stamp.
    const hasFigure = marks.some(({ tag }) => tagAround(tag, "Figure"));
    return (
      hasFigure ||
      (marks.every(isArtifact) && marks.length + phrases.length > 0 && phrases.every(isOutsideBody))
    );
  }
  const tagged = content.filter(({ tag, isRecognised }) => tag && !isRecognised);
  return sumOf(tagged, letterCount) >= TAGGED_SHARE * sumOf(content, letterCount);
}

function isOutsideBody({ tag }: Phrase): boolean {
  const artifact = tagAround(tag, "Artifact");
  return isStampTag(artifact) || artifact?.running !== undefined;
}

/** Removes the text that is marked as lying outside the reading order, and returns it. */
function takeArtifacts(page: AnalysedPage, isStated: boolean, boxes: BoxMaker): TreeArtifact[] {
  const isTaken = isStated ? isArtifact : isOutsideBody;
  const byRole = groupBy(
    page.phrases.filter(isTaken),
    ({ tag }) => tagAround(tag, "Artifact")?.running ?? "other",
  );
  page.phrases = page.phrases.filter((phrase) => !isTaken(phrase));
  page.marks = page.marks.filter(({ tag }) => !isStampTag(tag));
  return [...byRole].flatMap(([role, phrases]) => artifactsOf(phrases, role, boxes));
}

function artifactsOf(
  phrases: readonly Phrase[],
  role: TreeArtifact["role"],
  boxes: BoxMaker,
): TreeArtifact[] {
  return [...groupBy(phrases, ({ block }) => block).values()].flatMap((lines) =>
    boxes
      .around(lines.flatMap(({ words }) => words))
      .map((box) => ({ role, text: lines.map(wordsText).join("\n"), box })),
  );
}
