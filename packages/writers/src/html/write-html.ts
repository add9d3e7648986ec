import { element, Markup, xml } from "@platen/containers/internal-writing";
import {
  type Context,
  type LinkTarget,
  type Metadata,
  pause,
  runAtOnce,
  runWithPauses,
  throwIfAborted,
} from "@platen/model/internal";
import type { Manuscript, Part } from "../flow/manuscript.js";
import { assetStore, PictureStore } from "../flow/pictures.js";
import { readManuscript, urlOf } from "../flow/read-manuscript.js";
import { figuresIn } from "../flow/walk.js";
import { languageTag } from "../language.js";
import { svgElement } from "../svg/write-svg.js";
import { textWidthOf } from "../word/placement.js";
import { USUAL_TAB_STOP } from "../word/units.js";
import type { DocumentFormatWriter, Output, WriterInput } from "../writer.js";
import { BlockWriter } from "./blocks.js";
import { cssColor, fontFamilies, percent, points } from "./css.js";
import { figureElements, storedUrl } from "./figures.js";
import { embedFonts } from "./fonts.js";
import type { HtmlOptions } from "./options.js";
import { StyleSheet } from "./style-sheet.js";

/**
 * The body's smallest `max-width`, in points, so that a tiny page such as a ticket still gets a readable
 * column.
 */
const NARROWEST_BODY = 360;

/** Writes one web page: the document's structure, or its exact pages. */
export const writeHtml: DocumentFormatWriter<HtmlOptions> = async (input, output, options, context) => {
  const store = assetStore(output, options.assets === "folder");
  const pictureStore = new PictureStore(store, context);
  if (options.layout === "pages") return writeExactPages(input, output, pictureStore, context);

  const manuscript = await readManuscript(await input.flow(options.textMode), context);
  const { header, footer, notes, title, language, rightToLeft } = manuscript;
  const body = manuscript.sections.flat();
  await pause(context.signal);
  const everything = [...header, ...body, ...footer];
  const styleSheet = pageStyleSheet(manuscript);
  if (options.embedFonts) await embedFonts(everything, manuscript, { styleSheet, store }, context);

  const figures = await figureElements(figuresIn(everything), "inline", pictureStore, context);
  const hrefOf = (link: LinkTarget) => urlOf(link, manuscript, context);
  const writer = new BlockWriter({
    manuscript,
    styleSheet,
    figures,
    hrefOf,
    isBook: false,
    signal: context.signal,
  });
  const running = (name: string, parts: Part[]) =>
    parts.length > 0 && xml`\n${element(name, {}, runAtOnce(writer.parts(parts)))}`;
  const text = await runWithPauses(writer.parts(body), context.signal);
  const main = element("main", {}, text, await runWithPauses(writer.notes(notes), context.signal), "\n");
  const content = xml`${running("header", header)}\n${main}${running("footer", footer)}`;

  await pause(context.signal);
  const head = pageHead({ ...input.metadata, title, language }, styleSheet.toString(), rightToLeft);
  await output.write(Buffer.from(`${head}${content}${PAGE_END}`));
};

function pageStyleSheet(manuscript: Manuscript): StyleSheet {
  const { bodyStyle, source } = manuscript;
  const width = source.sections.reduce(
    (widest, section) => Math.max(widest, textWidthOf(section)),
    NARROWEST_BODY,
  );
  const styleSheet = new StyleSheet();
  styleSheet.addRule("body", {
    "max-width": points(width),
    margin: "0 auto",
    padding: "2.5em 1.2em",
    "font-family": fontFamilies(bodyStyle, source.fonts),
    "font-size": points(bodyStyle.size),
    "tab-size": points(source.settings?.defaultTabStop ?? USUAL_TAB_STOP),
    "background-color": cssColor(source.background),
  });
  styleSheet.addRule("main", { clear: "both" });
  styleSheet.addRule("header", { "margin-bottom": "1.5em" });
  styleSheet.addRule("footer", { clear: "both", "margin-top": "2em" });
  return styleSheet;
}

const EXACT_PAGE_RULES = `body { margin: 0; background: #e8e8e8; }
.page { position: relative; max-width: 100%; margin: 12pt auto; background: #fff; box-shadow: 0 1px 4px #0005; }
.page svg { display: block; width: 100%; height: auto; }
.place { position: absolute; }
@page { margin: 0; }
@media print { body { background: none; } .page { margin: 0; box-shadow: none; break-inside: avoid; } }
`;

/** Writes each page as it prints, as SVG whose text can be searched and copied. */
async function writeExactPages(
  input: WriterInput,
  output: Output,
  pictureStore: PictureStore,
  context: Context,
): Promise<void> {
  const ids = new Map<string, string>();
  const idOf = (name: string) => {
    if (!ids.has(name)) ids.set(name, `place_${ids.size + 1}`);
    return ids.get(name);
  };
  const metadata = { ...input.metadata, language: languageTag(input.metadata.language) };
  await output.write(Buffer.from(pageHead(metadata, EXACT_PAGE_RULES).source));

  let number = 0;
  for await (const { width, height, items, anchors } of input.pages()) {
    throwIfAborted(context.signal);
    const id = `page-${++number}`;
    const settings = {
      idPrefix: `${id}-`,
      anchorUrl: (name: string) => `#${idOf(name)}`,
      imageUrl: storedUrl(pictureStore),
    };
    const svg = await svgElement({ width, height, items }, settings, context);
    const places = anchors?.map(({ name, y }) =>
      element("span", { id: idOf(name), class: "place", style: `top:${percent(y / height)}` }, ""),
    );
    const page = element("div", { id, class: "page", style: `width:${points(width)}` }, svg, places);
    await output.write(Buffer.from(xml`\n${page}`.source));
  }
  await output.write(Buffer.from(PAGE_END));
}

/**
 * The start of a web page, up to and including `<body>`. `css` is not escaped, so it must already be
 * sanitized.
 */
function pageHead(metadata: Metadata, css: string, rightToLeft = false): Markup {
  const { title, author, subject, keywords, language } = metadata;
  const descriptions = Object.entries({ author, description: subject, keywords }).map(
    ([name, content]) => !!content && xml`${element("meta", { name, content })}\n`,
  );
  return xml`<!DOCTYPE html>
<html${!!language && xml` lang="${language}"`}${rightToLeft && xml` dir="rtl"`}>
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>${title || "Untitled"}</title>
${descriptions}<style>
${new Markup(css)}</style>
</head>
<body>`;
}

const PAGE_END = "\n</body>\n</html>\n";
