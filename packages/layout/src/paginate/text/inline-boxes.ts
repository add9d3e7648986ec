import {
  BLACK,
  type CheckBox,
  linePath,
  type PageItem,
  placeRuns,
  type Ruby,
  rectPath,
  shapedWidth,
  solid,
  type TextRun,
} from "@platen/model";
import type { Typesetter } from "../typesetter.js";
import { fontSlot } from "./font-slot.js";
import type { InlineBox } from "./piece.js";

/** The guide is centred above its base, and the wider of the two sets the width. */
export function rubyBox(ruby: Ruby, setter: Typesetter): InlineBox {
  const base = textBox(ruby.base, setter);
  const guide = textBox(ruby.guide, setter);
  const width = Math.max(base.width, guide.width);
  const raise = ruby.raise ?? ruby.style.size;
  const centred = (box: InlineBox, y: number): PageItem => ({
    kind: "group",
    transform: [1, 0, 0, 1, (width - box.width) / 2, y],
    items: box.items ?? [],
  });
  return {
    width,
    ascent: Math.max(base.ascent, raise + guide.ascent),
    descent: base.descent,
    items: [centred(base, 0), centred(guide, -raise)],
  };
}

function textBox(runs: readonly TextRun[], setter: Typesetter): InlineBox {
  const items: PageItem[] = [];
  const box = { width: 0, ascent: 0, descent: 0, items };
  for (const { text, style } of runs) {
    const format = setter.formats.of(style, fontSlot(text.charAt(0), style));
    const shaped = format.font.shapeLine(text, format.shaping);
    items.push(...placeRuns(shaped, { x: box.width, y: 0 }, format.size, solid(style.color ?? BLACK)));
    box.width += shapedWidth(shaped, format.size);
    box.ascent = Math.max(box.ascent, format.ascent);
    box.descent = Math.max(box.descent, format.descent);
  }
  return box;
}

const CHECK_BOX_EMS = 1.15;
const CHECK_BOX_DESCENT_SHARE = 0.19;
const CHECK_BOX_INSET = 1;
const CHECK_BOX_LINE_WIDTH = 0.75;

/** A form field's box, crossed when it is checked. */
export function checkBox({ checked, size, style }: CheckBox): InlineBox {
  const width = (size ?? style.size) * CHECK_BOX_EMS;
  const descent = width * CHECK_BOX_DESCENT_SHARE;
  const side = width - 2 * CHECK_BOX_INSET;
  const x = CHECK_BOX_INSET;
  const y = descent - width + CHECK_BOX_INSET;
  const cross = checked ? [...linePath(x, y, x + side, y + side), ...linePath(x + side, y, x, y + side)] : [];
  const path = [...rectPath({ x, y, width: side, height: side }), ...cross];
  const stroke = { paint: solid(style.color ?? BLACK), width: CHECK_BOX_LINE_WIDTH };
  return { width, ascent: width - descent, descent, items: [{ kind: "path", path, stroke }] };
}
