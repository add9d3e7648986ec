import { type Page, transformPoint, walkItems } from "@platen/model/internal";

/** Each run of text on some pages, with its origin and size to a tenth of a point. */
export async function placedText(pages: AsyncIterable<Page>) {
  const tenths = (length: number) => Math.round(length * 10) / 10;
  const runs: { text: string; x: number; y: number; size: number; font: string; fill: unknown }[] = [];
  for await (const { items } of pages) {
    walkItems(items, (item, toPage) => {
      if (item.kind !== "text") return;
      const { x, y } = transformPoint(toPage, item.x, item.y);
      const text = item.glyphs
        .map((glyph) => glyph.text)
        .join("")
        .trim();
      if (text)
        runs.push({
          text,
          x: tenths(x),
          y: tenths(y),
          size: tenths(item.size),
          font: item.face.family,
          fill: item.fill,
        });
    });
  }
  return runs;
}
