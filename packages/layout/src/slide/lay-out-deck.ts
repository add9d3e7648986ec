import {
  type Context,
  isTurnDue,
  type Page,
  type PageItem,
  pause,
  type Size,
  type SourceDocument,
  textOf,
  throwIfAborted,
  transformPoint,
  unlessDamaged,
  walkItems,
} from "@platen/model/internal";
import { type Deck, plainText, type Slide, type SlideEntry, slideAnchor } from "@platen/model/internal-shape";
import { drawShape } from "../shape/draw-shape.js";
import { Tagger, tagged } from "../shape/tagger.js";

/** Lays out the given slides as pages, or converts them to a flow document. Each slide is read on demand. */
export function layOutDeck(
  deck: Deck,
  entries: readonly SlideEntry[],
  outer: Context,
): Required<Pick<SourceDocument, "pages" | "flow">> {
  const fonts = deck.fonts?.length ? outer.fonts.withDocumentFonts(deck.fonts) : outer.fonts;
  const contextOf = (index: number): Context => ({
    ...outer,
    fonts,
    warn: (warning) => outer.warn({ page: index + 1, ...warning }),
  });

  return {
    async *pages(selection) {
      const tagger = new Tagger();
      const { notesSize } = deck;
      let pageIndex = 0;
      for (const entry of entries) {
        const context = contextOf(pageIndex);
        const isWanted = selection?.wants?.(pageIndex + 1) ?? true;
        const slide = isWanted ? await drawSlide(entry, deck, context, tagger) : { ...deck.size, items: [] };
        const pages = notesSize ? await notesPages(entry, slide, notesSize, context, tagger) : [slide];
        pageIndex += pages.length;
        yield* pages;
      }
    },
    async flow() {
      const { slideBlocks, notesBlocks, deckFlow } = await import("./deck-flow.js");
      const slides = [];
      for (const [index, entry] of entries.entries()) {
        await pause(outer.signal);
        const context = contextOf(index);
        const anchor = slideAnchor(entry.position);
        const blocks = await slideBlocks(readSlide(entry, context), anchor, deck.size, context);
        if (deck.notesSize)
          blocks.push(...(await notesBlocks(readNotes(entry, context), deck.size, context)));
        slides.push(blocks);
      }
      return deckFlow(deck, slides);
    },
  };
}

function readSlide(entry: SlideEntry, context: Context): Slide {
  throwIfAborted(context.signal);
  return unlessDamaged(`The content of slide ${entry.position}`, context, entry.read) ?? { shapes: [] };
}

function readNotes({ position, readNotes: read }: SlideEntry, context: Context): Slide | undefined {
  return read && unlessDamaged(`The notes page of slide ${position}`, context, read);
}

async function notesPages(entry: SlideEntry, slide: Page, size: Size, context: Context, tagger: Tagger) {
  const notes = readNotes(entry, context);
  // If the notes page is damaged, the slide is still printed.
  if (!notes) return [slide];
  const { drawNotesPages } = await import("./notes-page.js");
  const pages = await drawNotesPages(notes, size, slide, context, tagger.open("Sect"));
  return pages.map((items, index): Page => ({ ...(index === 0 && slide), ...size, items }));
}

async function drawSlide(entry: SlideEntry, { size }: Deck, context: Context, tagger: Tagger): Promise<Page> {
  const { name, background, shapes } = readSlide(entry, context);
  const section = tagger.open("Sect");
  const items = [];
  for (const shape of [
    { frame: { x: 0, y: 0, ...size }, fill: background, role: "decoration" as const },
    ...shapes,
  ]) {
    if (isTurnDue()) await pause(context.signal);
    const isDecoration = shape.role === "decoration";
    const drawn = await drawShape(shape, context, isDecoration ? undefined : section);
    if (runsOffSlide(drawn, size)) {
      const message =
        "Some text runs over the edge of its slide, and the lines beyond the edge are left out.";
      context.warn({ code: "unsupported-content", message });
    }
    items.push(isDecoration ? tagged(drawn, tagger, "Artifact") : drawn);
  }
  const title = plainText(shapes.find((shape) => shape.role === "title" && shape.text)?.text);
  return {
    ...size,
    items: items.flat(),
    anchors: [{ name: slideAnchor(entry.position), x: 0, y: 0 }],
    bookmarks: [
      { title: title.replace(/\s+/g, " ").trim() || name || `Slide ${entry.position}`, level: 1, y: 0 },
    ],
  };
}

/**
 * Whether a shape has lines of text both on the slide and above, below or right of it. A shape that is entirely off
 * the slide does not count, because its author put it there on purpose.
 */
function runsOffSlide(items: readonly PageItem[], { width, height }: Size): boolean {
  let isOn = false;
  let isOff = false;
  walkItems(items, (item, toPage) => {
    if (item.kind !== "text") return;
    const { x, y: baseline } = transformPoint(toPage, item.x, item.y);
    if (x < width && baseline >= 0 && baseline - item.size / 2 <= height) isOn = true;
    else isOff ||= textOf(item).trim() !== "";
  });
  return isOn && isOff;
}
