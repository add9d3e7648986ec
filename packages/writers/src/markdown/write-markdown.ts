import { pause, runWithPauses } from "@platen/model/internal";
import type { Figure } from "../flow/manuscript.js";
import { assetStore, PictureStore } from "../flow/pictures.js";
import { readManuscript, warnOfRunningContent } from "../flow/read-manuscript.js";
import { figuresIn, notesIn } from "../flow/walk.js";
import type { DocumentFormatWriter } from "../writer.js";
import { BlockWriter } from "./blocks.js";
import { InlineWriter } from "./inlines.js";
import type { MarkdownOptions } from "./options.js";
import { splitAtPages } from "./page-markers.js";

/** Writes CommonMark, with GitHub's tables, footnotes, strikes and math. */
export const writeMarkdown: DocumentFormatWriter<MarkdownOptions> = async (
  input,
  output,
  options,
  context,
) => {
  const hasPictures = options.assets !== "none";
  const { textMode, pageMarkers } = options;
  const flow = pageMarkers
    ? await (await import("@platen/reflow")).reflow(
        input.pages(),
        { textMode, metadata: input.metadata, marksPages: true },
        context,
      )
    : await input.flow(textMode);
  const manuscript = await readManuscript(flow, context, {
    keepsDiagrams: hasPictures,
  });
  const body = manuscript.sections.flat();
  warnOfRunningContent(manuscript, context);

  const pictureStore = new PictureStore(assetStore(output, options.assets === "folder"), context);
  const pictureUrls = new Map<Figure, string | undefined>();
  for (const figure of hasPictures ? figuresIn(body) : []) {
    await pause(context.signal);
    pictureUrls.set(figure, await pictureStore.addDrawing(figure.drawing));
  }

  const writer = new BlockWriter(new InlineWriter(manuscript, pictureUrls, context), context);
  const pieces = pageMarkers ? splitAtPages(body) : [body];
  const blocks: string[] = [];
  for (const piece of pieces)
    blocks.push(typeof piece === "string" ? piece : await runWithPauses(writer.parts(piece), context.signal));
  for (const note of notesIn(body)) blocks.push(await runWithPauses(writer.note(note), context.signal));
  await output.write(Buffer.from(`${blocks.join("\n\n")}\n`));
};
