import type { Context, Page } from "@platen/model";
import { drawAnnotations } from "./draw.js";

/** The page with its annotations drawn into it. A page of a PDF can still be copied. */
export function overlayAnnotations(page: Page, context: Pick<Context, "fonts">): Page {
  const { annotations, origin, ...rest } = page;
  if (!annotations?.length) return page;
  const marks = drawAnnotations(annotations, context);
  return {
    ...rest,
    items: [...page.items, ...marks],
    origin: origin && { ...origin, added: [...(origin.added ?? []), ...marks] },
  };
}

/** A page of the same size that shows the annotations alone, to write as SVG or EMF. */
export function annotationsAlone(
  { width, height, annotations = [] }: Pick<Page, "width" | "height" | "annotations">,
  context: Pick<Context, "fonts">,
): Page {
  return { width, height, items: drawAnnotations(annotations, context) };
}
