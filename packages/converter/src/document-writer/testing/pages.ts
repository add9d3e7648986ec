import { run } from "#testing/judges.js";

/** A page of 150 by 75 points with a line of text. */
export function svgPage(text: string, more = "") {
  const line = `<text x="10" y="50" font-family="Arial" font-size="16">${text}</text>`;
  return {
    kind: "svg",
    source: `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100">${more}${line}</svg>`,
  } as const;
}

export function wordsIn(pdf: string): string[] {
  return run("pdftotext", pdf, "-").match(/\p{L}+/gu) ?? [];
}
