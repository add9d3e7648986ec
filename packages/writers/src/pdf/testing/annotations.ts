import { type Annotation, rgb } from "@platen/model";

const at = (x: number, y: number) => ({ page: 1, rect: { x, y, width: 40, height: 20 } });
const GREEN = rgb(0, 128, 0);

/** One annotation of each kind, on a page of 200 by 100 points. */
export const EVERY_KIND: Annotation[] = [
  { kind: "highlight", ...at(0, 0), areas: [at(0, 0).rect], color: rgb(255, 255, 0), opacity: 0.5 },
  { kind: "underline", ...at(50, 0), areas: [at(50, 0).rect], id: "a-1" },
  { kind: "strike-out", ...at(100, 0), areas: [at(100, 0).rect], modified: "2026-01-02T03:04:05Z" },
  { kind: "note", ...at(150, 0), author: "Reviewer", contents: "007 <b> & “more”\nlines" },
  { kind: "free-text", ...at(0, 30), contents: "See this", fontSize: 8, color: GREEN },
  { kind: "line", ...at(50, 30), from: { x: 50, y: 30 }, to: { x: 90, y: 50 }, arrow: "end" },
  { kind: "rectangle", ...at(100, 30), fillColor: GREEN, lineWidth: 2 },
  { kind: "ellipse", ...at(150, 30) },
  {
    kind: "polygon",
    ...at(0, 60),
    points: [
      { x: 0, y: 60 },
      { x: 40, y: 60 },
      { x: 20, y: 80 },
    ],
  },
  {
    kind: "ink",
    ...at(50, 60),
    strokes: [
      [
        { x: 50, y: 60 },
        { x: 90, y: 80 },
      ],
    ],
  },
  { kind: "stamp", ...at(100, 60), label: "Approved" },
  { kind: "link", ...at(150, 60), target: { kind: "url", url: "https://example.com/?a=1&b=2" } },
];
