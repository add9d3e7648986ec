import { checkLimit, type Limits, type Rect } from "@platen/model/internal";
import type { Break, PageBox, WebDocument } from "@platen/model/internal-web";
import { snap } from "../fragment.js";
import type { Fragmentainer, Strip } from "../pager.js";
import { edgesOfStyle } from "../sizing.js";
import { firstAtLeast } from "../slice.js";

export interface PageSlot extends Fragmentainer {
  name: string;
  box: PageBox;
  /** The page area on the sheet. */
  area: Rect;
}

/** Chromium puts the page area on whole pixels, and rounds its size up. */
function areaOf({ width, height, margin, style }: PageBox): Rect {
  const { inset, across, down } = edgesOfStyle(style, width);
  const roundUp = (length: number) => Math.max(1, Math.ceil(length - 1e-3));
  return {
    x: Math.round(margin.left + inset.left),
    y: Math.round(margin.top + inset.top),
    width: roundUp(width - snap(margin.left) - snap(margin.right) - across),
    height: roundUp(height - snap(margin.top) - snap(margin.bottom) - down),
  };
}

/** A document's pages, which are added as content reaches them. They hold `zoom` times their size of content. */
export class PageStrip implements Strip {
  readonly isColumns = false;
  readonly pages: PageSlot[] = [];
  private readonly bottoms: number[] = [];

  constructor(
    private readonly document: WebDocument,
    private readonly limits: Limits,
    readonly zoom: number,
    firstName: string,
  ) {
    this.add(firstName, false);
  }

  at(y: number): PageSlot {
    return this.pages[this.indexAt(y)] as PageSlot;
  }

  indexAt(y: number): number {
    while (y >= (this.bottoms.at(-1) ?? 0)) this.add(this.pages.at(-1)?.name ?? "", false);
    return firstAtLeast(this.bottoms, y);
  }

  /** Makes the first page long enough for content that ends at `bottom`, once the layout is finished. */
  lengthenFirst(bottom: number): void {
    const first = this.at(0);
    const extra = Math.ceil((bottom - first.bottom) / this.zoom);
    if (extra <= 0) return;
    this.pages[0] = {
      ...first,
      box: { ...first.box, height: first.box.height + extra },
      area: { ...first.area, height: first.area.height + extra },
      bottom: first.bottom + extra * this.zoom,
    };
  }

  breakAfter(y: number, kind: Break, name: string): number {
    const next = this.indexAt(y) + 1;
    const isRight = next % 2 === Number(this.document.root.style.direction === "rtl");
    const needsBlank = kind === (isRight ? "left" : "right");
    if (needsBlank || this.pages[next]?.name !== name) {
      this.pages.length = this.bottoms.length = next;
      if (needsBlank) this.add(name, true);
      this.add(name, false);
    }
    return this.pages[next + Number(needsBlank)]?.top ?? 0;
  }

  private add(name: string, isBlank: boolean): void {
    const { pages, zoom } = this;
    checkLimit(this.limits, "pages", pages.length + 1);
    const box = this.document.pageBox({ name, index: pages.length, isBlank });
    const area = areaOf(box);
    const top = pages.at(-1)?.bottom ?? 0;
    const bottom = top + Math.floor(area.height * zoom);
    pages.push({
      name,
      box,
      area,
      top,
      bottom,
      extraWidth: (area.width - (pages[0]?.area ?? area).width) * zoom,
    });
    this.bottoms.push(bottom);
  }
}
