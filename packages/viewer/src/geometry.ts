// Lengths are in points, from the top left of a page.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Point, Size {}

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

export function boundsOf(shapes: readonly (Point & Partial<Size>)[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of shapes) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function inflate({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: Math.max(0, width + 2 * by), height: Math.max(0, height + 2 * by) };
}

/** It is 0 for a point inside the rectangle. */
export function distanceTo({ x, y, width, height }: Rect, point: Point): number {
  return Math.hypot(point.x - clamp(point.x, x, x + width), point.y - clamp(point.y, y, y + height));
}

/** Moves a rectangle as little as is needed to put it on the page. */
export function keepOn(page: Size, rect: Rect): Rect {
  const [width, height] = [Math.min(rect.width, page.width), Math.min(rect.height, page.height)];
  return {
    x: clamp(rect.x, 0, page.width - width),
    y: clamp(rect.y, 0, page.height - height),
    width,
    height,
  };
}
