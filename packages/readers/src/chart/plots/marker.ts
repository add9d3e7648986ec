import { ellipsePath, type Path, type Point, rectPath } from "@platen/model";
import { type Canvas, polyline, rectAround } from "../canvas.js";
import type { Marker } from "../model.js";

export function drawMarker(canvas: Canvas, marker: Marker, centre: Point): void {
  const { symbol, size } = marker;
  const at = (x: number, y: number) => ({ x: centre.x + (x * size) / 2, y: centre.y + (y * size) / 2 });
  const box = (width: number, height: number) =>
    rectAround(centre, { width: width * size, height: height * size });
  const through = (x: number, y: number): Path => polyline([at(-x, -y), at(x, y)]);
  const paths: Record<Marker["symbol"], () => Path> = {
    circle: () => ellipsePath(box(1, 1)),
    square: () => rectPath(box(1, 1)),
    diamond: () => polyline([at(0, -1), at(1, 0), at(0, 1), at(-1, 0)], true),
    triangle: () => polyline([at(0, -1), at(1, 1), at(-1, 1)], true),
    dash: () => rectPath(box(1, 0.2)),
    dot: () => rectPath(box(0.5, 0.2)),
    x: () => [...through(1, 1), ...through(1, -1)],
    plus: () => [...through(1, 0), ...through(0, 1)],
    star: () => [...through(1, 1), ...through(1, -1), ...through(0, 1)],
  };
  canvas.paint(paths[symbol](), marker);
}
