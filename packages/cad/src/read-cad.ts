import { hasSignature } from "@platen/containers/internal";
import { standalone } from "@platen/fonts/internal";
import {
  type Context,
  parsePaper,
  pause,
  type SourceDocument,
  type StandaloneReader,
  unlessDamaged,
} from "@platen/model/internal";
import { imageFromBytes } from "@platen/raster";
import type { Drawing } from "./drawing.js";
import { readDwg } from "./dwg/read-dwg.js";
import { readDxf } from "./dxf/read-dxf.js";
import { chooseLayouts, plotLayout } from "./plot/layouts.js";
import type { Plot } from "./plot/pen.js";

const DWG_SIGNATURE = "AC1";

/** Reads a DXF or DWG drawing: a page for model space, or one for each layout. */
export const readCad: StandaloneReader = standalone<SourceDocument>(async (bytes, options, context) => {
  const paper = options.paper === undefined ? undefined : parsePaper(options.paper);
  const drawing = hasSignature(bytes, DWG_SIGNATURE)
    ? await readDwg(bytes, context)
    : await readDxf(bytes, options.encoding, context);
  await pause(context.signal);
  const layouts = chooseLayouts(drawing, options.sheets);
  const pictures = await loadPictures(drawing, context);
  return {
    metadata: drawing.metadata,
    pageCount: layouts.length,
    async *pages() {
      for (const layout of layouts) {
        const page = await plotLayout(layout, paper, { drawing, context, pictures });
        yield layouts.length > 1 ? { ...page, bookmarks: [{ title: layout.name, level: 1, y: 0 }] } : page;
      }
    },
  };
});

async function loadPictures({ blocks }: Drawing, context: Context): Promise<Plot["pictures"]> {
  const figures = [...blocks.values()].flatMap(({ entities }) =>
    entities.flatMap((entity) => entity.figures),
  );
  const files = new Set(figures.flatMap((figure) => (figure.kind === "picture" && figure.file) || []));
  const loading = [...files].map(async (file) => {
    // The path is often an absolute one on the author's machine, so the file's name alone is tried next.
    const path = file.replaceAll("\\", "/");
    const bytes =
      (await context.readResource(path)) ?? (await context.readResource(path.replace(/^.*\//, "")));
    return [
      file,
      bytes && unlessDamaged(`The picture ${file}`, context, () => imageFromBytes(bytes)),
    ] as const;
  });
  return new Map(await Promise.all(loading));
}
