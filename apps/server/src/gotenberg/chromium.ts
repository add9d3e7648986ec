// POST /forms/chromium/convert/… and /forms/chromium/screenshot/…
import { isUtf8 } from "node:buffer";
import type { PartOptions } from "@platen/converter";

import { POINTS_PER_CSS_PIXEL, POINTS_PER_INCH } from "@platen/model/internal";
import { badRequest } from "../http/problems.js";
import { Browsing } from "./browsing.js";
import { type ConvertWork, type Exchange, encodingOf, type Task } from "./exchange.js";
import { makePdfs, readFinishing } from "./finishing.js";
import { cannotHonour, type Form, listOf, type NamedFile, RECORD } from "./form.js";

export const PAGE_SOURCES = ["html", "markdown", "url"] as const;
type PageSource = (typeof PAGE_SOURCES)[number];
type Input = ConvertWork["inputs"][number];

const PAPER = { width: 8.5 * POINTS_PER_INCH, height: 11 * POINTS_PER_INCH };
const MARGIN = 0.39 * POINTS_PER_INCH;
/** PDF's largest page. */
const LONGEST_SIDE = 200 * POINTS_PER_INCH;
const WINDOW_PIXELS = { width: 800, height: 600 };
const LONGEST_WINDOW_PIXELS = LONGEST_SIDE / POINTS_PER_CSS_PIXEL;
/** Gotenberg prints every element's background. `printBackground` only decides about the page's own. */
const NO_PAGE_BACKGROUND = "html, body { background: none !important }";
/** These fields wait for a script's work, or judge it. */
const SCRIPT_FIELDS = ["waitForExpression", "waitForSelector", "waitWindowStatus"];

/** A template could name one file a million times. Each use counts as at least the smaller of these. */
const [LEAST_MARKDOWN_BYTES, MOST_MARKDOWN_BYTES] = [16 * 1024, 32 * 1024 * 1024];

export function printPage(form: Form, source: PageSource): Task {
  const printsBackground = form.flag("printBackground");
  if (form.flag("omitBackground") && !printsBackground)
    form.missing("printBackground=true for omitBackground");
  const singlePage = form.flag("singlePage");
  const pages = form.text("nativePageRanges");
  const margins = ["Top", "Right", "Bottom", "Left"].map((side) => form.length(`margin${side}`) ?? MARGIN);
  const [top = 0, right = 0, bottom = 0, left = 0] = margins;
  const sides = [form.length("paperWidth") ?? PAPER.width, form.length("paperHeight") ?? PAPER.height];
  const [width = 0, paperHeight = 0] = form.flag("landscape") ? sides.reverse() : sides;
  // A single page is as long as its content, and no shorter than the browser's window.
  const height = singlePage ? WINDOW_PIXELS.height * POINTS_PER_CSS_PIXEL + top + bottom : paperHeight;
  if (left + right >= width || top + bottom >= height || Math.max(width, height) > LONGEST_SIDE)
    throw badRequest("paperWidth and paperHeight must be larger than the margins, and at most 200 inches.");
  const [header, footer] = ["header.html", "footer.html"].map((name) => fileNamed(form, name));
  const page = new WebPage(form, source, {
    paper: `${width.toFixed(3)}x${height.toFixed(3)}pt`,
    pages: singlePage ? undefined : pages,
    web: {
      layout: singlePage ? "one-page" : "pages",
      margins: margins.map((points) => `${points.toFixed(3)}pt`).join(" "),
      scale: form.number("scale", { min: 0.1, max: 2 }),
      keepPaper: !form.flag("preferCssPageSize"),
      header: header && textOf(header.bytes),
      footer: footer && textOf(footer.bytes),
      styleSheet: printsBackground ? undefined : NO_PAGE_BACKGROUND,
    },
  });
  const finishing = readFinishing(form);
  const hasOutline = form.flag("generateDocumentOutline");
  finishing.pdf.tagged = form.flag("generateTaggedPdf") || hasOutline;
  // PDF/UA wants bookmarks in a long document.
  if (!hasOutline && !finishing.pdf.pdfua) finishing.edits.bookmarks = [];

  return async (exchange) => {
    const outputs = await makePdfs(
      { stem: "page", inputs: [await page.load(exchange)] },
      finishing,
      exchange,
    );
    page.checkScripts(exchange);
    return outputs;
  };
}

export function takeScreenshot(form: Form, source: PageSource): Task {
  const selector = form.text("selector") || undefined;
  const to = form.choice("format", ["png", "jpeg", "webp"]) ?? "png";
  const width = form.integer("width", 1, LONGEST_WINDOW_PIXELS) ?? WINDOW_PIXELS.width;
  const height = form.integer("height", 1, LONGEST_WINDOW_PIXELS) ?? WINDOW_PIXELS.height;
  const density = form.number("deviceScaleFactor", { min: 0.1, max: 10 }) ?? 1;
  const quality = Math.max(1, form.integer("quality", 0, 100) ?? 100);
  const isTransparent = form.flag("omitBackground") && to !== "jpeg";
  // It only trades the size of the file for speed.
  form.flag("optimizeForSpeed");
  const page = new WebPage(form, source, {
    paper: `${width * POINTS_PER_CSS_PIXEL}x${height * POINTS_PER_CSS_PIXEL}pt`,
    pages: "1",
    web: { layout: form.flag("clip") && !selector ? "viewport" : "screenshot", selector },
  });
  const writerOptions = {
    ...(selector
      ? { dpi: (density * POINTS_PER_INCH) / POINTS_PER_CSS_PIXEL }
      : { width: Math.max(1, Math.round(width * density)) }),
    ...(to === "jpeg" && { quality }),
    ...(isTransparent && { background: "transparent" }),
  };

  return async (exchange) => {
    const output = await exchange.convert([await page.load(exchange)], { to, writerOptions });
    page.checkScripts(exchange);
    return [{ ...output, name: `page.${to}` }];
  };
}

/** The page that a request names, and the fields that printing and screenshots share. */
class WebPage {
  private readonly browsing: Browsing;
  private readonly options: PartOptions;
  private readonly content: string | NamedFile;
  private readonly scriptFields: string[];

  constructor(
    private readonly form: Form,
    private readonly source: PageSource,
    options: PartOptions,
  ) {
    this.browsing = new Browsing(form);
    this.content =
      source === "url"
        ? (form.text("url") ?? form.missing("url"))
        : (fileNamed(form, "index.html") ?? form.missing("a file named index.html"));
    const features =
      form.json<{ name: unknown; value: unknown }[]>("emulatedMediaFeatures", listOf(RECORD)) ?? [];
    const media = form.choice("emulatedMediaType", ["print", "screen"]);
    const mediaFeatures = Object.fromEntries(
      features.map(({ name, value }) => [String(name), String(value)]),
    );
    this.options = { ...options, name: "index.html", web: { ...options.web, media, mediaFeatures } };
    this.scriptFields = SCRIPT_FIELDS.filter((name) => form.text(name));
    if (form.flag("failOnConsoleExceptions")) this.scriptFields.push("failOnConsoleExceptions");
    for (const name of this.scriptFields) form.ignore(name, "the page has no script");
    // Every linked file is loaded before the layout starts, so there is never anything to wait for.
    for (const name of ["waitDelay", "skipNetworkIdleEvent", "skipNetworkAlmostIdleEvent"]) form.text(name);
  }

  async load(exchange: Exchange): Promise<Input> {
    const { content, options, browsing } = this;
    if (typeof content === "string") {
      const page = await browsing.page(content, exchange);
      const { bytes, finalUrl, charset, mimeType = "text/html", name } = page;
      // A browser shows a picture or a plain text too.
      if (!mimeType.includes("html"))
        return {
          bytes,
          options: { name, encoding: encodingOf(page), pages: options.pages, paper: options.paper },
        };
      const own = { name: mimeType === "text/html" ? "index.html" : "index.xhtml", encoding: charset };
      return browsing.withLinkedFiles(
        { bytes, options: { ...options, ...own, web: { ...options.web, url: finalUrl } } },
        exchange,
      );
    }
    const files = new Map(this.form.files().map(({ name, bytes }) => [name, bytes]));
    const bytes =
      this.source === "markdown" ? await withMarkdown(content.bytes, files, exchange) : content.bytes;
    return browsing.withLinkedFiles({ bytes, files, options }, exchange);
  }

  /** A page without scripts is complete as it is. One that has some may be an empty frame, which nobody wants. */
  checkScripts({ warnings }: Exchange): void {
    if (
      this.scriptFields.length > 0 &&
      warnings.some(({ message }) => message.includes("scripts were not run"))
    )
      throw cannotHonour(this.scriptFields.join(", "), "the page has scripts, and Platen runs none");
  }
}

function fileNamed(form: Form, wanted: string): NamedFile | undefined {
  return form.files().find(({ name }) => name.toLowerCase() === wanted);
}

/** Windows editors save UTF-16 with a byte order mark, or a code page without one. */
function textOf(bytes: Uint8Array): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return new TextDecoder(isUtf16 ? "utf-16le" : isUtf8(bytes) ? "utf-8" : "windows-1252").decode(bytes);
}

/** Fills in a template's `{{ toHTML "file.md" }}`, the one action of Go's templates that has a use here. */
async function withMarkdown(
  template: Uint8Array,
  files: ReadonlyMap<string, Uint8Array>,
  exchange: Exchange,
): Promise<Uint8Array> {
  const [start = "", ...pieces] = textOf(template).split("{{");
  // The byte order mark outranks an encoding that the template names.
  const parts = ["\ufeff", start];
  let length = 0;
  for (const piece of pieces) {
    const end = piece.indexOf("}}");
    const action = piece
      .slice(0, Math.max(0, end))
      .replace(/^-\s|\s-$/g, "")
      .trim();
    const [, called, piped] =
      /^toHTML\s+["`]([^"`]*)["`]$|^["`]([^"`]*)["`]\s*\|\s*toHTML$/.exec(action) ?? [];
    const name = (called ?? piped)?.normalize("NFC");
    if (name === undefined && !/^\/\*.*\*\/$/s.test(action))
      throw cannotHonour(
        `{{${piece.slice(0, end < 0 ? 40 : Math.min(end, 40))}}}`,
        'a template may hold only {{ toHTML "file.md" }}',
      );
    if (name !== undefined) {
      const bytes = files.get(name);
      if (!bytes) throw badRequest(`The template names ${name}, which is not among the form's files.`);
      length += Math.max(bytes.length, LEAST_MARKDOWN_BYTES);
      if (length > MOST_MARKDOWN_BYTES) throw badRequest("The template takes in too much Markdown.");
      parts.push(await exchange.run({ kind: "markdown-to-html", bytes }));
    }
    parts.push(piece.slice(end + "}}".length));
  }
  return Buffer.from(parts.join(""));
}
