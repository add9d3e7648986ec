import { type Context, type Page, walkItems } from "@platen/model";

/** Warns, for a page that gave no text, when there may be some in its pictures or outlines. */
export function warnOfMissingText(page: Page, pageNumber: number, context: Context): void {
  let hasPicture = false;
  let hasMarks = false;
  walkItems(page.items, ({ kind }) => {
    hasPicture ||= kind === "image";
    hasMarks ||= kind === "path";
  });
  if (!hasPicture && !hasMarks) return;
  context.warn({
    code: "no-text",
    message: `A page has no text, only ${hasPicture ? "a picture" : "shapes"}. Recognise its words with --ocr.`,
    page: pageNumber,
  });
}
