// Elements are built through the DOM, never from markup, so a document's text stays text. It also lets the
// viewer run under a strict Content-Security-Policy.
import type { Point, Rect, Size } from "./geometry.js";

type Attributes = Record<string, string | number | boolean | undefined>;

function filled<Made extends Element>(
  element: Made,
  attributes: Attributes,
  children: (Node | string)[],
): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: (Node | string)[]): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Strokes on a grid of 24 by 24. */
const ICONS = {
  sidebar: "M4 5h16v14H4zM10 5v14",
  up: "M6 15l6-6 6 6",
  down: "M6 9l6 6 6-6",
  minus: "M6 12h12",
  plus: "M6 12h12M12 6v12",
  search: "M16 10.5a5.5 5.5 0 1 1-11 0 5.5 5.5 0 0 1 11 0zM14.5 14.5l5 5",
  close: "M7 7l10 10M17 7L7 17",
  select: "M7 4v14l4-3.5 2.5 5.5 2-1-2.5-5.5h5z",
  highlight: "M9 12l7-8 4 4-8 7zM9 12l-3 5h4l2-2M4 21h16",
  note: "M5 5h14v11h-8l-4 4v-4H5zM9 9h6M9 12h4",
  "free-text": "M6 8V5h12v3M12 5v14M9 19h6",
  rectangle: "M4 6h16v12H4z",
  ellipse: "M21 12a9 6.5 0 1 1-18 0 9 6.5 0 0 1 18 0z",
  line: "M5 19L19 5M11 5h8v8",
  ink: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  redact: "M4 5h16M4 19h10M4 10h16v4H4zM4 11.5h16M4 13h16",
  undo: "M8 6l-4 4 4 4M4 10h11a4.5 4.5 0 0 1 0 9h-3",
  redo: "M16 6l4 4-4 4M20 10H9a4.5 4.5 0 0 0 0 9h3",
  delete: "M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13",
};

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const element = html("button", { type: "button" }, label);
  element.addEventListener("click", onClick);
  return element;
}

export function iconButton(icon: keyof typeof ICONS, label: string, onClick: () => void): HTMLButtonElement {
  const picture = svg(
    "svg",
    { viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("path", { d: ICONS[icon] }),
  );
  return filled(button("", onClick), { class: "icon", title: label, "aria-label": label }, [picture]);
}

/** Makes a group of buttons one stop for Tab. The arrow keys, Home and End move within it. */
export function moveByArrows(group: HTMLElement): void {
  const buttons = () => [...group.querySelectorAll("button")];
  group.addEventListener("focusin", ({ target }) => makeTabStop(group, target as HTMLElement));
  group.addEventListener("keydown", (event) => {
    const all = buttons();
    const at = all.indexOf(event.target as HTMLButtonElement);
    const [before, after] = [at - 1, at + 1];
    const moves = { ArrowUp: before, ArrowLeft: before, ArrowDown: after, ArrowRight: after };
    const to = { ...moves, Home: 0, End: all.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    all[to]?.focus();
  });
}

export function makeTabStop(group: HTMLElement, stop: HTMLElement | undefined): void {
  for (const other of group.querySelectorAll<HTMLElement>("button:not([tabindex='-1'])")) other.tabIndex = -1;
  if (stop) stop.tabIndex = 0;
}

/** Positions an element on a page in percentages, so that it needs no change when the zoom does. */
export function place(
  element: HTMLElement,
  { x, y, width, height }: Partial<Rect> & Point,
  page: Size,
): void {
  const share = (length: number | undefined, whole: number) =>
    length === undefined ? "" : `${(100 * length) / whole}%`;
  Object.assign(element.style, {
    left: share(x, page.width),
    top: share(y, page.height),
    width: share(width, page.width),
    height: share(height, page.height),
  });
}

/** The font of the text layer and of text annotations. The service draws the latter in Arial too. */
export const TEXT_FONT = "Arial, 'Liberation Sans', sans-serif";
const MEASURING_PIXELS = 100;
let ruler: CanvasRenderingContext2D | null;

/** The width of a text, in ems. */
export function textWidth(text: string): number {
  ruler ??= Object.assign(html("canvas").getContext("2d") as CanvasRenderingContext2D, {
    font: `${MEASURING_PIXELS}px ${TEXT_FONT}`,
  });
  return ruler.measureText(text).width / MEASURING_PIXELS;
}
