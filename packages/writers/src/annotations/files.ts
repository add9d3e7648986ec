import {
  type Annotation,
  type Context,
  invalidOption,
  type Page,
  type Point,
  type Size,
} from "@platen/model";
import { checkAnnotation } from "./check.js";
import { annotationsFromJson, annotationsToJson } from "./json.js";
import { flipped } from "./pdf-terms.js";
import { annotationsToXfdf } from "./xfdf-save.js";

export type AnnotationFormat = "xfdf" | "json";

/** Loaded annotations. XFDF measures from the foot of a page, so they are placed once its size is known. */
export interface AnnotationSet {
  /** The highest page number that has any. */
  lastPage: number;
  onPage(pageNumber: number, size: Size): Annotation[];
}

/** Reads the text of an XFDF or JSON file, or checks a list. An error's message completes "Cannot open…". */
export async function loadAnnotations(
  source: string | readonly Annotation[],
  context: Pick<Context, "warn">,
): Promise<AnnotationSet> {
  if (typeof source !== "string") return setOf(source.map(checkAnnotation), false);
  const text = source.trim();
  if (!text.startsWith("<")) return setOf(annotationsFromJson(text), false);
  const { annotationsFromXfdf } = await import("./xfdf-load.js");
  return setOf(annotationsFromXfdf(text, context), true);
}

/** The text of a file with the annotations of these pages, which are numbered from 1 as they come. */
export function saveAnnotations(
  pages: readonly Pick<Page, "height" | "annotations">[],
  format: AnnotationFormat,
): string {
  const placed = pages.flatMap(({ height, annotations = [] }, index) =>
    annotations.map((annotation) => ({
      annotation: { ...annotation, page: index + 1 },
      toPdf: flipped(height),
    })),
  );
  if (format === "xfdf") return annotationsToXfdf(placed);
  if (format === "json") return annotationsToJson(placed.map(({ annotation }) => annotation));
  throw invalidOption("the annotations' format", "xfdf or json", format);
}

function setOf(annotations: readonly Annotation[], isFromFoot: boolean): AnnotationSet {
  const byPage = new Map<number, Annotation[]>();
  let lastPage = 0;
  for (const annotation of annotations) {
    const onPage = byPage.get(annotation.page) ?? [];
    onPage.push(annotation);
    byPage.set(annotation.page, onPage);
    lastPage = Math.max(lastPage, annotation.page);
  }
  return {
    lastPage,
    onPage: (pageNumber, { height }) =>
      (byPage.get(pageNumber) ?? []).map((annotation) =>
        isFromFoot ? lowered(annotation, height) : annotation,
      ),
  };
}

function lowered(annotation: Annotation, distance: number): Annotation {
  const move = <Place extends Point>(place: Place): Place => ({ ...place, y: place.y + distance });
  const moved = { ...annotation, rect: move(annotation.rect) };
  if ("areas" in moved) return { ...moved, areas: moved.areas?.map(move) };
  if (moved.kind === "line") return { ...moved, from: move(moved.from), to: move(moved.to) };
  if (moved.kind === "polygon") return { ...moved, points: moved.points.map(move) };
  return moved.kind === "ink"
    ? { ...moved, strokes: moved.strokes.map((stroke) => stroke.map(move)) }
    : moved;
}
