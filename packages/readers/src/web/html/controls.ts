// Form controls, as they look in Chromium's light theme. Their values are printed, and they cannot be filled in.

import { type Element, textOf } from "@platen/containers/internal-css";
import {
  type Color,
  clamp,
  ellipsePath,
  type PageItem,
  PathBuilder,
  type Rect,
  rectPath,
  rgb,
  scaling,
  solid,
  WHITE,
} from "@platen/model/internal";
import {
  percentage,
  type Replaced,
  type Style,
  type StyledElement,
  sidesOf,
} from "@platen/model/internal-web";
import type { CascadedStyle } from "../css/longhands.js";
import { integerOf } from "./presentational.js";

const EDGE = rgb(118, 118, 118);
const ACCENT = rgb(0, 117, 255);
const TRACK = rgb(239, 239, 239);
const METER = rgb(16, 124, 16);
const TICK_BOX_SIZE = 13;
/** The room that a text area keeps for its scroll bar, and a drop-down list for its arrow. */
const SCROLL_BAR = 15;
const BUTTON_LABELS = new Map(
  Object.entries({ submit: "Submit", reset: "Reset", button: "", file: "Choose File" }),
);

export interface ControlMeasures {
  /** The width of a typical character, and the height of a line. */
  character: number;
  line: number;
  widthOf(text: string): number;
}

type Control = Pick<StyledElement, "replaced" | "controlSize"> & { text?: string; isPlaceholder?: boolean };

function drawing(width: number, height: number, items: PageItem[]): Replaced {
  return {
    kind: "picture",
    picture: {
      width,
      height,
      fit: "fill",
      item: { kind: "group", transform: scaling(1 / width, 1 / height), items },
    },
  };
}

const square = (inset: number): Rect => ({
  x: inset,
  y: inset,
  width: TICK_BOX_SIZE - 2 * inset,
  height: TICK_BOX_SIZE - 2 * inset,
});

function tickBox(isRadio: boolean, isChecked: boolean): Replaced {
  const path = (isRadio ? ellipsePath : rectPath)(square(0.5));
  const frame: PageItem = {
    kind: "path",
    path,
    fill: solid(isChecked && !isRadio ? ACCENT : WHITE),
    stroke: { paint: solid(isChecked ? ACCENT : EDGE), width: 1, join: "round" },
  };
  const tick = new PathBuilder().moveTo(2.6, 6.5).lineTo(5.2, 9.1).lineTo(10.4, 3.2).path;
  const mark: PageItem = isRadio
    ? { kind: "path", path: ellipsePath(square(2.6)), fill: solid(ACCENT) }
    : { kind: "path", path: tick, stroke: { paint: solid(WHITE), width: 2 } };
  return drawing(TICK_BOX_SIZE, TICK_BOX_SIZE, isChecked ? [frame, mark] : [frame]);
}

function gauge({ attributes }: Element, usualMax: number, usualShare: number, color: Color): Replaced {
  const [min, max] = [Number(attributes.min) || 0, Number(attributes.max) || usualMax];
  const share =
    attributes.value === undefined
      ? usualShare
      : clamp((Number(attributes.value) - min) / (max - min) || 0, 0, 1);
  const bar = (width: number, fill: Color): PageItem => ({
    kind: "path",
    path: rectPath({ x: 0, y: 4, width, height: 8 }),
    fill: solid(fill),
  });
  return drawing(129, 16, [bar(129, TRACK), bar(129 * share, color)]);
}

function optionsOf(element: Element): Element[] {
  return element.children.flatMap((child) => (child.name === "option" ? [child] : optionsOf(child)));
}

/** What a control shows, or nothing if the element is not one. */
export function controlOf(
  element: Element,
  style: CascadedStyle,
  measure: () => ControlMeasures,
): Control | undefined {
  const { name, attributes } = element;
  const withPlaceholder = (text: string) =>
    text === "" && attributes.placeholder ? { text: attributes.placeholder, isPlaceholder: true } : { text };
  if (name === "progress" || name === "meter")
    return { replaced: gauge(element, 1, 0, name === "meter" ? METER : ACCENT) };
  if (name === "textarea") {
    const { character, line } = measure();
    const [columns, rows] = [integerOf(attributes.cols) || 20, integerOf(attributes.rows) || 2];
    return {
      ...withPlaceholder(textOf(element)),
      controlSize: { width: Math.ceil(character * columns) + SCROLL_BAR, height: line * rows },
    };
  }
  if (name === "select") {
    const { widthOf, line } = measure();
    const options = optionsOf(element);
    const labels = options.map((option) =>
      (option.attributes.label ?? textOf(option)).replace(/\s+/g, " ").trim(),
    );
    const width = Math.ceil(labels.reduce((widest, label) => Math.max(widest, widthOf(label)), 0));
    const rows = integerOf(attributes.size) || (attributes.multiple === undefined ? 1 : 4);
    if (rows > 1)
      return { text: labels.join("\n"), controlSize: { width: width + SCROLL_BAR, height: line * rows } };
    return {
      text:
        labels[
          Math.max(
            0,
            options.findLastIndex((option) => option.attributes.selected !== undefined),
          )
        ] ?? "",
      controlSize: { width },
    };
  }
  if (name !== "input") return undefined;
  const type = attributes.type?.toLowerCase() ?? "text";
  if (type === "checkbox" || type === "radio")
    return {
      replaced:
        style.appearance === "none"
          ? drawing(1, 1, [])
          : tickBox(type === "radio", attributes.checked !== undefined),
    };
  if (type === "range") return { replaced: gauge(element, 100, 0.5, ACCENT) };
  const label = BUTTON_LABELS.get(type);
  if (label !== undefined) return { text: attributes.value ?? label, controlSize: {} };
  const value = (attributes.value ?? "").replace(/[\r\n]/g, "");
  const { character } = measure();
  // A field is wider than its characters by about the difference between the widest one and a typical one.
  const width = Math.ceil(character * (integerOf(attributes.size) || 20) + style.fontSize * 1.25);
  return {
    ...withPlaceholder(type === "password" ? "•".repeat(value.length) : value),
    controlSize: { width },
  };
}

/** Chromium draws a control with its default border as a thin, rounded frame, and keeps room for an arrow. */
export function themed(name: string, style: CascadedStyle): CascadedStyle {
  const result = { ...style };
  if (name === "select" && style.appearance === "auto") {
    const { top, right, bottom, left } = style.padding;
    const more = (length: typeof top, extra: number) =>
      typeof length === "number" ? length + extra : length;
    result.padding = {
      top: more(top, 1),
      bottom: more(bottom, 1),
      left: more(left, 4),
      right: more(right, SCROLL_BAR + 1),
    };
  }
  if (!/^(inset|outset)$/.test(style.borderStyle.top) || style.borderWidth.top !== 2) return result;
  const grown = (side: keyof typeof style.padding) => {
    const length = style.padding[side];
    return typeof length === "number" ? length + 1 : length;
  };
  const corner = [2, 2] as const;
  return Object.assign(result, {
    borderWidth: sidesOf(1),
    borderStyle: sidesOf("solid"),
    borderColor: sidesOf(EDGE),
    borderRadius: { topLeft: corner, topRight: corner, bottomRight: corner, bottomLeft: corner },
    padding: { top: grown("top"), right: grown("right"), bottom: grown("bottom"), left: grown("left") },
  });
}

const ARROW_URL =
  "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='16' height='6'><path d='M4 1l4 4 4-4' fill='none' stroke='black' stroke-width='2'/></svg>";

/** A drop-down list's arrow, as a background. `load` is told of its picture. */
export function withArrow(style: Style, load: (url: string) => unknown): Style {
  load(ARROW_URL);
  const x = [percentage(style.direction === "rtl" ? 0 : 100)];
  return {
    ...style,
    background: {
      ...style.background,
      image: [{ kind: "url", url: ARROW_URL }],
      x,
      y: [percentage(50)],
      size: [["auto", "auto"]],
      repeat: [["no-repeat", "no-repeat"]],
    },
  };
}
