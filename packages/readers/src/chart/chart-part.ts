import type { PageItem, Size } from "@platen/model";
import type { DrawingSource } from "../drawingml/index.js";

export async function drawChartPart(source: DrawingSource, _size: Size): Promise<PageItem[]> {
  source.context.warn({ code: "unsupported-content", message: "A chart is left out." });
  return [];
}
