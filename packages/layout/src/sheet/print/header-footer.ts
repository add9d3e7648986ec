import { type PageItem, placePicture } from "@platen/model/internal";
import type { RunningText } from "@platen/model/internal-workbook";
import type { Grid } from "./grid.js";
import { parseRunningText, type RunningField, type RunningPart } from "./header-footer-codes.js";
import type { PagePlan } from "./page-plan.js";
import { heightOf } from "./typesetter.js";

/** A value is worked out only where its field is shown. */
export type FieldValues = Record<Exclude<RunningField, "picture">, () => string | number>;

/** Excel draws a header or footer this many points inside its margins. */
const INSET = { side: 0.96, header: 1, footer: 1.8 };
/** The side margins of a header or footer that does not follow those of the page: three quarters of an inch. */
const FIXED_MARGIN = 54;
const SECTIONS = [
  ["L", 0],
  ["C", 0.5],
  ["R", 1],
] as const;

export async function drawHeaderOrFooter(
  grid: Grid,
  plan: PagePlan,
  running: RunningText,
  kind: "header" | "footer",
  values: FieldValues,
): Promise<PageItem[]> {
  const codes = running[kind];
  if (!codes) return [];
  const { sheet, viewing } = grid.view;
  const { margins } = sheet.setup;
  const scale = sheet.setup.running.keepsSize ? 1 : plan.scale;
  const sections = parseRunningText(codes, viewing.workbook.defaultStyle.font);
  const isFixed = sheet.setup.running.ignoresMargins && plan.size.width > 4 * FIXED_MARGIN;
  const usual = isFixed ? { x: FIXED_MARGIN, width: plan.size.width - 2 * FIXED_MARGIN } : plan.frame;
  const area = grid.typesetter.printer.isCalc ? sheet.setup.running.areas?.[kind] : undefined;
  const frame = area
    ? {
        x: usual.x + area.left * scale - INSET.side,
        width: usual.width - (area.left + area.right) * scale + 2 * INSET.side,
      }
    : usual;
  const room = frame.width - 2 * INSET.side;
  const items: PageItem[] = [];
  for (const [name, share] of SECTIONS) {
    const parts = sections[name];
    if (parts.length === 0) continue;
    const pictureIndex = parts.findIndex((part) => "field" in part && part.field === "picture");
    const stored =
      pictureIndex < 0 ? undefined : running.pictures?.get(name + (kind === "header" ? "H" : "F"));
    if (pictureIndex >= 0 && !running.pictures) {
      viewing.context.warn({ code: "unsupported-content", message: `A picture in a ${kind} is left out.` });
    }
    // Excel stretches it as it does the sheet, by the ratios of the printer to the screen.
    const { across, down } = grid.measures;
    const picture = {
      width: (stored?.width ?? 0) * scale * across,
      height: (stored?.height ?? 0) * scale * down,
    };
    const spans = parts.map((part) => ({
      text: textOf(part, values),
      font: { ...part.font, size: part.font.size * scale },
    }));
    const lines = grid.typesetter.wrap(spans, room);

    // A picture sits on the baseline of the line that has its code, before or after that line's text.
    const before = spans
      .slice(0, Math.max(0, pictureIndex))
      .map(({ text }) => text)
      .join("")
      .split("\n");
    const pictureLine = stored && lines[Math.min(before.length, lines.length) - 1];
    const leads = before.at(-1) === "";
    if (pictureLine) pictureLine.ascent = Math.max(pictureLine.ascent, picture.height - pictureLine.descent);

    let top =
      kind === "header"
        ? margins.header + INSET.header
        : plan.size.height - margins.footer - INSET.footer - heightOf(lines);
    if (area) {
      // Calc centres the text between the page's margin and the gap to the cells.
      const [start, end] =
        kind === "header"
          ? [margins.header, plan.frame.y - area.gap * scale]
          : [plan.frame.y + plan.frame.height + area.gap * scale, plan.size.height - margins.footer];
      top = start + Math.max(0, end - start - heightOf(lines)) / 2;
    }
    for (const line of lines) {
      const extra = line === pictureLine ? picture.width : 0;
      const x = frame.x + INSET.side + (room - line.width - extra) * share;
      items.push(...grid.typesetter.draw(line, { x: leads ? x + extra : x, y: top + line.ascent }));
      top += line.ascent + line.descent;
      const opened = stored && line === pictureLine && (await stored.open(viewing.context));
      if (opened)
        items.push(
          placePicture(opened, { x: leads ? x : x + line.width, y: top - picture.height, ...picture }),
        );
    }
  }
  return items;
}

function textOf(part: RunningPart, values: FieldValues): string {
  if ("text" in part) return part.text;
  if (part.field === "picture") return "";
  return String(part.field === "page" ? Number(values.page()) + (part.plus ?? 0) : values[part.field]());
}
