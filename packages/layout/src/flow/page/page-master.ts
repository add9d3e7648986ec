import type { Rect, Section } from "@platen/model";
import { boxRegion, type PageFrame } from "../column/column.js";
import type { Fragment } from "../column/fragment.js";
import { type Obstacle, Obstacles } from "../float/obstacles.js";
import { followsWord2013, type Typesetter } from "../typesetter.js";
import { pageFrame, runningBlocks } from "./page-geometry.js";

export interface PageIdentity {
  section: Section;
  /** The printed page number, which may differ from the page's position in the document. */
  number: number;
  startsSection: boolean;
}

/** A page's geometry, header and footer, which are laid out before its body text. */
export interface PageMaster extends PageIdentity {
  /** The section as it applies to this page, which may be a first page with a layout of its own. */
  setup: Section;
  frame: PageFrame;
  header: Fragment[];
  footer: Fragment[];
  /** The room for the text. Vertical text is laid out on its side at the origin, and then turned. */
  body: Rect;
  /** The floats of the header and footer that the text wraps around. */
  obstacles: Obstacle[];
}

/** Sets a page's header and footer. One that is taller than its margin pushes the text away. */
export function preparePageMaster(setter: Typesetter, identity: PageIdentity): PageMaster {
  const { firstPage, blocks, headers, footers } = identity.section;
  const section =
    firstPage && identity.startsSection
      ? { ...firstPage, blocks, headers, footers, hasTitlePage: true }
      : identity.section;
  const frame = pageFrame(section, setter.settings, identity.number);
  const { x, y, width, height } = frame.margins;
  // Before Word 2013, the text of a header or footer does not wrap around its floats.
  const ignoresOwnFloats = !followsWord2013(setter);
  const layOut = (content: Section["headers"], top: number) => {
    const obstacles = new Obstacles();
    const blocks = runningBlocks(content, section, setter.settings, identity) ?? [];
    const region = boxRegion(x, top, width, {
      frame,
      obstacles,
      grid: section.grid,
      ignoresOwnFloats,
      isHeaderOrFooter: true,
    });
    return { ...setter.stack(blocks, region), obstacles: obstacles.all };
  };

  const header = layOut(section.headers, section.headerDistance);
  const footerBottom = section.pageSize.height - section.footerDistance;
  const footerHeight = layOut(section.footers, footerBottom).height;
  // Writer's footer starts at the top of its area, where Word's ends at the bottom.
  const areaTop = section.footerGap ? y + height + section.footerGap.points : Infinity;
  const footerTop =
    section.fixedBottomMargin && section.footerGap ? areaTop : Math.min(footerBottom - footerHeight, areaTop);
  const footer = layOut(section.footers, footerTop);

  const headerBottom = section.headerDistance + header.height + firmGap(section.headerGap);
  const top = section.fixedTopMargin || header.height === 0 ? y : Math.max(y, headerBottom);
  const bottom =
    section.fixedBottomMargin || footer.height === 0
      ? y + height
      : Math.min(y + height, footerTop - firmGap(section.footerGap));
  const body = bottom > top ? { x, y: top, width, height: bottom - top } : frame.margins;
  return {
    ...identity,
    setup: section,
    frame: { ...frame, margins: body },
    header: header.fragments,
    footer: footer.fragments,
    body: section.direction ? { x: 0, y: 0, width: body.height, height: body.width } : body,
    obstacles: [...header.obstacles, ...footer.obstacles].map((one) => ({
      ...one,
      disturbsEarlierText: false,
    })),
  };
}

/** The gap to the body that is left however tall a header or a footer grows. */
function firmGap(gap: Section["headerGap"]): number {
  return gap && !gap.yields ? gap.points : 0;
}
