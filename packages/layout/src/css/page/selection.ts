// Cuts a page down to the box of one element, as a browser does for its screenshot.
import {
  compose,
  IDENTITY,
  type Matrix,
  type Page,
  PlatenError,
  POINTS_PER_CSS_PIXEL,
  type Rect,
  scaling,
  transformRect,
  translation,
  unionRect,
} from "@platen/model/internal";
import type { WebDocument } from "@platen/model/internal-web";
import type { Fragment } from "../fragment.js";
import { transformOf } from "../positioned.js";
import type { PageStrip } from "./page-strip.js";

const BOX_ROLES: ReadonlySet<Fragment["role"]> = new Set(["box", "wrapper", "part"]);

/** `fragments` are the root and the fixed boxes of a document that has one page. */
export function selectedPart(
  page: Page,
  fragments: readonly Fragment[],
  strip: PageStrip,
  { selector, matches }: NonNullable<WebDocument["selection"]>,
): Page {
  let box: Rect | undefined;
  const visit = (fragment: Fragment, around: Matrix): void => {
    const { x, y, width, height, role } = fragment;
    const { element } = fragment.box;
    const own = compose(around, translation(x, y), transformOf(fragment) ?? IDENTITY);
    // An inline element has a fragment on each of its lines.
    if (element && BOX_ROLES.has(role) && matches(element))
      box = unionRect(box, transformRect(own, { x: 0, y: 0, width, height }));
    else for (const child of fragment.children) visit(child, own);
  };
  const { area } = strip.at(0);
  for (const fragment of fragments)
    visit(fragment, compose(translation(area.x, area.y), scaling(1 / strip.zoom)));
  if (!box || box.width <= 0 || box.height <= 0)
    throw new PlatenError("invalid-option", `The selector "${selector}" matches no element that has a box.`);

  // Whole pixels keep the edges of boxes sharp.
  const toPoints = (pixels: number) => Math.round(pixels) * POINTS_PER_CSS_PIXEL;
  return {
    width: toPoints(Math.max(1, box.width)),
    height: toPoints(Math.max(1, box.height)),
    items: [{ kind: "group", transform: translation(-toPoints(box.x), -toPoints(box.y)), items: page.items }],
  };
}
