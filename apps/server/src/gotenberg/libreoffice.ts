// POST /forms/libreoffice/convert
import type { PartOptions } from "@platen/converter";
import type { PackedOutput } from "@platen/converter/library";
import type { ConvertWork, Exchange, Task } from "./exchange.js";
import { type Finishing, makePdfs, type PdfOptions, readFinishing } from "./finishing.js";
import type { Form, NamedFile } from "./form.js";
import { readNativeWatermarks } from "./stamps.js";

/** Gotenberg's default for `maxImageResolution`. */
const USUAL_IMAGE_DPI = 300;
const EVERY_LEVEL = 1000;
/** Viewers look this far into a file for a PDF's header. */
const PDF_HEADER_BYTES = 1024;
const DECKS = new Set(["pptx", "ppt", "odp"]);

/** Switches that change nothing here when they are on, with the reason. */
const IDLE_SWITCHES = {
  allowDuplicateFieldNames: "fields always get names of their own",
  exportPlaceholders: "placeholders are printed as the document shows them",
  convertOooTargetToPdfTarget: "links keep their targets",
  exportLinksRelativeFsys: "links keep their targets",
  useTransitionEffects: "the transitions of slides are not written",
};

export function convertOffice(form: Form): Task {
  const files = form.files();
  if (files.length === 0) form.missing("a file");
  const merge = form.flag("merge");
  const options: PartOptions = {
    password: form.text("password"),
    pages: form.text("nativePageRanges"),
    landscape: form.flag("landscape"),
    skipBlankPages: form.flag("skipEmptyPages"),
    updateIndexes: form.flag("updateIndexes") ?? true,
    singlePageSheets: form.flag("singlePageSheets"),
    hiddenSlides: form.flag("exportHiddenSlides"),
    formFields: form.flag("exportFormFields") ?? true,
    commentAnnotations: form.flag("exportNotes"),
    commentsInMargin: form.flag("exportNotesInMargin"),
  };
  const [withNotes, onlyNotes] = [form.flag("exportNotesPages"), form.flag("exportOnlyNotesPages")];
  const notes = withNotes ? (onlyNotes ? "only" : "too") : undefined;
  const attachesOriginal = form.flag("addOriginalDocumentAsStream");
  const finishing = readOfficeFinishing(form);
  // A PDF loses its fields only by being flattened, which would also cost other documents their comments.
  const flattens = (group: readonly NamedFile[]) =>
    finishing.edits.flatten || (!options.formFields && group.some(isPdf));

  return async (exchange) => {
    const outputs: PackedOutput[] = [];
    for (const group of merge ? [files] : files.map((file) => [file])) {
      const inputs: ConvertWork["inputs"] = [];
      for (const file of group) inputs.push(...(await inputsOf(file, options, notes, exchange)));
      const originals = attachesOriginal
        ? group.map(({ name, bytes }) => ({ name, bytes, relationship: "Source" as const }))
        : [];
      const pdf = { ...finishing.pdf, attachments: [...(finishing.pdf.attachments ?? []), ...originals] };
      const edits = { ...finishing.edits, flatten: flattens(group) };
      outputs.push(
        ...(await makePdfs({ stem: group[0]?.name ?? "", inputs }, { ...finishing, edits, pdf }, exchange)),
      );
    }
    return outputs;
  };
}

function isPdf({ bytes }: NamedFile): boolean {
  return Buffer.from(bytes.subarray(0, PDF_HEADER_BYTES)).includes("%PDF-");
}

/** LibreOffice prints a presentation's notes pages after all of its slides. */
async function inputsOf(
  { name, bytes, encoding }: NamedFile,
  options: PartOptions,
  notes: "only" | "too" | undefined,
  exchange: Exchange,
): Promise<ConvertWork["inputs"]> {
  const input = { bytes, options: { ...options, name, encoding } };
  if (!notes || !DECKS.has((await exchange.run({ kind: "summary", input })).format)) return [input];
  const notesPages = { bytes, options: { ...input.options, notes: true } };
  return notes === "only" ? [notesPages] : [input, notesPages];
}

function readOfficeFinishing(form: Form): Finishing {
  const { marks, edits, pdf, ...others } = readFinishing(form);
  for (const [name, reason] of Object.entries(IDLE_SWITCHES)) if (form.flag(name)) form.ignore(name, reason);
  // It only chooses which of Gotenberg's engines makes PDF/A.
  form.flag("nativePdfFormats");
  return {
    ...others,
    marks: [...readNativeWatermarks(form), ...marks],
    edits: {
      ...edits,
      bookmarks: form.flag("exportBookmarks") === false ? [] : undefined,
    },
    pdf: {
      ...pdf,
      ...readImageOptions(form),
      tagged: form.flag("generateTaggedPdf"),
      namedDestinations: form.flag("exportBookmarksToPdfDestination"),
      view: readView(form),
    },
  };
}

/** Platen recompresses pictures only when it reduces them, so otherwise they lose nothing. */
function readImageOptions(form: Form): PdfOptions {
  const [isLossless, reduces] = [form.flag("losslessImageCompression"), form.flag("reduceImageResolution")];
  const quality = form.integer("quality", 1, 100);
  const maxImageDpi = form.integer("maxImageResolution", 10) ?? USUAL_IMAGE_DPI;
  return reduces ? { maxImageDpi, jpegQuality: isLossless ? 100 : quality } : {};
}

function readView(form: Form): PdfOptions["view"] {
  const mode = ([undefined, "bookmarks", "thumbnails"] as const)[form.integer("initialView", 0, 2) ?? 0];
  const magnification = form.integer("magnification", 0, 4) ?? 0;
  const zoom = form.integer("zoom", 1) ?? 100;
  const facing = form.flag("firstPageOnLeft") ? "facing-left" : "facing-right";
  const levels = form.integer("openBookmarkLevels", -1, 10) ?? -1;
  return {
    mode: form.flag("openInFullScreenMode") ? "full-screen" : mode,
    layout: ([undefined, "single-page", "continuous", facing] as const)[
      form.integer("pageLayout", 0, 3) ?? 0
    ],
    page: form.integer("initialPage", 1),
    fit: ([undefined, "page", "width", "visible", undefined] as const)[magnification],
    zoom: magnification === 4 ? zoom : undefined,
    bookmarkLevels: levels < 0 ? EVERY_LEVEL : Math.max(1, levels),
    showTitle: form.flag("displayPDFDocumentTitle") ?? true,
    hideMenubar: form.flag("hideViewerMenubar"),
    hideToolbar: form.flag("hideViewerToolbar"),
    hideWindowControls: form.flag("hideViewerWindowControls"),
    fitWindow: form.flag("resizeWindowToInitialPage"),
    centerWindow: form.flag("centerWindow"),
  };
}
