import { inflateRect, PathBuilder, type Point, type Rect } from "@platen/model";
import { PLOT_MARGIN } from "../axes/axis-plots.js";
import { type Canvas, centreOf, largest } from "../canvas.js";
import { type Plot, type Series, styleOfPoint } from "../model.js";
import { labelOf, type PointLabel, placeLabel } from "./data-label.js";

const FULL_TURN = 2 * Math.PI;

interface Ring {
  centre: Point;
  inner: number;
  outer: number;
}

export function drawPie(canvas: Canvas, plot: Plot, area: Rect): void {
  const rings = plot.kind === "pie" ? plot.series.slice(0, 1) : plot.series;
  const outermost = rings.at(-1);
  if (!outermost) return;
  const styles = outermost.values.map((_, index) => styleOfPoint(outermost, index));
  const stored = canvas.chart.plotArea.rect;
  const outsideLabels = styles.map(({ label }, index) =>
    label?.position === "outside-end" ? (labelOf(canvas, outermost, index, 1)?.block.height ?? 0) : 0,
  );
  const rect = stored ? canvas.toPoints(stored) : inflateRect(area, -PLOT_MARGIN - largest(outsideLabels));
  const explosion = largest(styles.map((style) => style.explosion ?? 0));
  const radius = Math.max(1, Math.min(rect.width, rect.height) / 2 / (1 + explosion));
  const hole = plot.kind === "pie" ? 0 : radius * (plot.holeSize ?? 0.5);
  const thickness = (radius - hole) / rings.length;
  rings.forEach((series, index) => {
    const inner = hole + index * thickness;
    drawRing(canvas, plot, series, { centre: centreOf(rect), inner, outer: inner + thickness });
  });
}

function drawRing(canvas: Canvas, plot: Plot, series: Series, { centre, inner, outer }: Ring): void {
  const total = series.values.reduce((sum: number, value) => sum + Math.abs(value ?? 0), 0);
  let start = (((plot.firstSliceAngle ?? 0) - 90) / 360) * FULL_TURN;
  series.values.forEach((value, index) => {
    if (value === undefined || total === 0) return;
    const share = Math.abs(value) / total;
    const sweep = share * FULL_TURN;
    const style = styleOfPoint(series, index);
    const outward = { x: Math.cos(start + sweep / 2), y: Math.sin(start + sweep / 2) };
    const pull = (style.explosion ?? 0) * outer;
    const slice = {
      centre: { x: centre.x + outward.x * pull, y: centre.y + outward.y * pull },
      inner,
      outer,
    };

    const { x, y } = slice.centre;
    const outline = new PathBuilder().arc(x, y, outer, outer, start, sweep);
    if (inner > 0) outline.arc(x, y, inner, inner, start + sweep, -sweep);
    else if (share < 1) outline.lineTo(x, y);
    if (share > 0) canvas.paint(outline.close().path, style);

    const label = labelOf(canvas, series, index, share);
    if (label) labelSlice(canvas, label, slice, outward, sweep);
    start += sweep;
  });
}

function labelSlice(
  canvas: Canvas,
  found: PointLabel,
  { centre, inner, outer }: Ring,
  outward: Point,
  sweep: number,
) {
  const at = (radius: number) => ({ x: centre.x + outward.x * radius, y: centre.y + outward.y * radius });
  const { width, height } = found.block;
  let position = inner > 0 ? "center" : (found.label.position ?? "best-fit");
  if (position === "best-fit") {
    const breadth = Math.abs(outward.y) * width + Math.abs(outward.x) * height;
    const fitsInside = breadth < 0.7 * outer * sweep && width < outer;
    position = fitsInside && !found.label.offset ? "inside-end" : "outside-end";
  }
  if (position === "outside-end") placeLabel(canvas, found, at(outer), outward);
  else if (position === "inside-end")
    placeLabel(canvas, found, at(outer), { x: -outward.x, y: -outward.y }, height / 4);
  else placeLabel(canvas, found, at((inner + outer) / 2), { x: 0, y: 0 });
}
