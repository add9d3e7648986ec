import type { Rect } from "./geometry.js";
import type { Path } from "./path.js";

class Extent {
  lowest = Number.POSITIVE_INFINITY;
  highest = Number.NEGATIVE_INFINITY;

  include(value: number): void {
    if (value < this.lowest) this.lowest = value;
    if (value > this.highest) this.highest = value;
  }

  /** A cubic turns where its derivative, a quadratic, is zero. */
  includeTurns(start: number, first: number, second: number, end: number): void {
    const a = end - 3 * second + 3 * first - start;
    const b = 2 * (second - 2 * first + start);
    const c = first - start;
    const root = Math.sqrt(b * b - 4 * a * c);
    const turns = Math.abs(a) < 1e-12 ? [-c / b] : [(-b + root) / (2 * a), (-b - root) / (2 * a)];
    for (const t of turns) {
      if (!(t > 0 && t < 1)) continue;
      const rest = 1 - t;
      this.include(rest ** 3 * start + 3 * rest * t * (rest * first + t * second) + t ** 3 * end);
    }
  }
}

/** The tight box around a path's outline, or nothing for an empty path. */
export function pathBounds(path: Path): Rect | undefined {
  const across = new Extent();
  const down = new Extent();
  let start = { x: 0, y: 0 };
  let pen = start;
  for (const command of path) {
    if (command.op === "close") {
      pen = start;
      continue;
    }
    if (command.op === "move") start = command;
    if (command.op === "cubic") {
      across.includeTurns(pen.x, command.x1, command.x2, command.x);
      down.includeTurns(pen.y, command.y1, command.y2, command.y);
    }
    across.include(command.x);
    down.include(command.y);
    pen = command;
  }
  if (across.lowest > across.highest) return undefined;
  return {
    x: across.lowest,
    y: down.lowest,
    width: across.highest - across.lowest,
    height: down.highest - down.lowest,
  };
}
