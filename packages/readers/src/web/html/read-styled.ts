// The door to HTML for the readers of this family: a page in, its styled tree out.
import { decoderNamed, decodeText, markedEncoding } from "@platen/containers/internal";
import {
  declarationsIn,
  type Element,
  type Medium,
  matchesMedia,
  parseValues,
  resolveUrl,
  StyleSheets,
  textOf,
} from "@platen/containers/internal-css";
import {
  type Context,
  LETTER,
  type LinkTarget,
  type Metadata,
  POINTS_PER_CSS_PIXEL,
  parsePaper,
  remember,
  runWithPauses,
  type Size,
  shapedWidth,
  throwIfAborted,
  type WebOptions,
} from "@platen/model/internal";
import type { Display, Style, StyledElement, WebDocument, WebPicture } from "@platen/model/internal-web";
import { Cascade } from "../css/cascade.js";
import { INITIAL_STYLE, isSupported, StyleComputer } from "../css/compute.js";
import { CounterStyles, Counters } from "../css/counters.js";
import { FontChooser } from "../css/fonts.js";
import type { CascadedStyle } from "../css/longhands.js";
import { PageRules, type Paper, withMargins } from "../css/pages.js";
import { Resources } from "../resources.js";
import { defaultStyles } from "./default-styles.js";
import { type Dom, parseHtmlInSteps } from "./dom.js";
import { svgFileOf } from "./inline-svg.js";
import { mathOf } from "./mathml.js";
import { hintsOf } from "./presentational.js";
import { plainLink, TreeBuilder } from "./styled-tree.js";

export interface PageSource {
  /** The page's own address: a URL, or a path among the resources. Linked files are resolved against it. */
  base?: string;
  /** The encoding of bytes, from the user or from a container. It overrides `<meta charset>`. */
  encoding?: string;
  /** It is XHTML, where any element may close itself. */
  isXml?: boolean;
  /** The paper for a page that names none. The default is Letter. */
  paper?: string;
  /** CSS that comes before the page's own sheets. */
  styleSheet?: string;
  web?: WebOptions;
  /** Texts that replace the content of the elements with these classes. */
  classTexts?: ReadonlyMap<string, string>;
  /** Names the anchor of an id. Documents that are joined use it to keep theirs apart. */
  anchorName?(id: string): string;
  /** Decides where a link leads, given its resolved URL. One within the page is only `#id`. */
  linkTo?(url: string): LinkTarget | undefined;
}

const PRESCAN_BYTES = 4096;
const DECLARED_ENCODING =
  /<meta[^>]*?charset\s*=\s*["']?\s*([\w:.-]+)|^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)/i;
const RUNS_SCRIPT = /^(|module|(text|application)\/(java|ecma)script)$/i;
const MOST_WARNINGS = 100;
/** Fonts can change the lengths, and with them the sizes of inline SVG, so two more rounds may be needed. */
const MOST_ROUNDS = 3;

/** Reads a page and all that it links to. Linked files come from `data:` URLs and `context.readResource`. */
export async function readStyledDocument(
  content: Uint8Array | string,
  source: PageSource,
  context: Context,
): Promise<WebDocument> {
  const text = typeof content === "string" ? content : await decodeHtml(content, source.encoding, context);
  const dom = await runWithPauses(parseHtmlInSteps(text, context.limits, source.isXml), context.signal);
  for (const [name, value] of source.classTexts ?? []) {
    for (const element of dom.elements.filter(({ classes }) => classes.includes(name)))
      Object.assign(element, { content: [value], children: [] });
  }
  return new PageReading(dom, source, context).read();
}

/** A byte-order mark comes first, then the given encoding, then the page's own word, and last a guess (HTML, 13.2.3). */
export async function decodeHtml(
  bytes: Uint8Array,
  encoding: string | undefined,
  context: Context,
): Promise<string> {
  if (markedEncoding(bytes)) return decodeText(bytes, undefined, context);
  const head = Buffer.from(bytes.subarray(0, PRESCAN_BYTES))
    .toString("latin1")
    .replace(/<!--[\s\S]*?-->/g, "");
  const [, inMeta, inProlog] = DECLARED_ENCODING.exec(head) ?? [];
  const declared = inMeta ?? inProlog;
  // A page that calls itself UTF-8 and is not has been saved again by an editor, so its bytes decide.
  return decodeText(
    bytes,
    encoding ?? (declared && !/^utf/i.test(declared) && decoderNamed(declared) ? declared : undefined),
    context,
  );
}

class PageReading {
  private readonly resources: Resources;
  private readonly base: string;
  private readonly isQuirks: boolean;
  private readonly paper: Paper;
  /** It is shown as in a browser's window, where nothing is printed. */
  private readonly isWindow: boolean;
  /** Chromium answers media queries for the default paper and margins, whatever `@page` says. */
  private readonly media: Medium;
  private readonly sheets: StyleSheets;
  private readonly byId = new Map<string, Element>();
  private readonly pictures = new Map<string, WebPicture>();
  private readonly drawings = new Map<Element, WebPicture | undefined>();
  private readonly svgTextStyles = new Set<CascadedStyle>();
  private readonly asked = new Set<string>();
  /** The loading that the last tree has asked for. */
  private readonly pending: (() => Promise<void>)[] = [];
  private readonly reported = new Set<string>();
  private fonts: FontChooser;
  private usesViewport = false;

  constructor(
    private readonly dom: Dom,
    private readonly source: PageSource,
    private readonly context: Context,
  ) {
    const { width, height } = source.paper ? parsePaper(source.paper) : LETTER;
    const { layout, margins, scale = 1, media, mediaFeatures = {} } = source.web ?? {};
    this.isWindow = layout === "screenshot" || layout === "viewport";
    const size = { width: width / POINTS_PER_CSS_PIXEL, height: height / POINTS_PER_CSS_PIXEL };
    this.paper = withMargins(size, this.isWindow ? "0" : margins);
    const { top, right, bottom, left } = this.paper.margin;
    this.media = {
      width: (size.width - left - right) / scale,
      height: (size.height - top - bottom) / scale,
      type: media ?? (this.isWindow ? "screen" : "print"),
      features: new Map(Object.entries(mediaFeatures)),
    };
    this.resources = new Resources(context);
    this.isQuirks = dom.mode === "quirks";
    const href = dom.elements.find(({ name, attributes }) => name === "base" && attributes.href)?.attributes
      .href;
    this.base = href ? resolveUrl(href, source.base ?? "") : (source.base ?? "");
    this.sheets = new StyleSheets({
      viewport: this.media,
      isQuirks: this.isQuirks,
      supports: isSupported,
      unsupported: this.unsupported,
      limits: context.limits,
      load: (url) => this.resources.styleSheet(url),
    });
    this.fonts = new FontChooser([], context);
  }

  private readonly unsupported = (what: string): void => {
    if (this.reported.has(what) || this.reported.size >= MOST_WARNINGS) return;
    this.reported.add(what);
    this.context.warn({ code: "unsupported-content", message: `${what} is not supported, and was ignored.` });
  };

  async read(): Promise<WebDocument> {
    const { dom, context } = this;
    const { web } = this.source;
    const selection = web?.selector ? (await import("./selection.js")).select(dom, web) : undefined;
    await this.readHead();
    if (dom.lacksShadowStyles) this.unsupported("The style sheet of a shadow tree");
    this.fonts = new FontChooser(this.sheets.fontFaces, context);
    const first = this.pageRules(this.computerFor(this.media), INITIAL_STYLE).boxOf({
      name: "",
      index: 0,
      isBlank: false,
    });
    const viewportAt = (factor: number) => ({
      width: Math.floor((first.width - first.margin.left - first.margin.right) * factor),
      height: Math.floor((first.height - first.margin.top - first.margin.bottom) * factor),
    });
    const { layout = "pages", scale = 1 } = this.source.web ?? {};
    let tree = await this.styleTree(viewportAt(1 / scale));
    for (let round = 1; round < MOST_ROUNDS && (await this.loadFor(tree.builder)); round++)
      tree = await this.styleTree(viewportAt(1 / scale));
    for (const style of new Map([...tree.builder.styles].map((style) => [style.fontFamily, style])).values())
      this.fonts.reportSubstitution(style);

    const { root, pages, computer } = tree;
    const metadata = metadataOf(dom);
    if (!this.usesViewport) this.releaseElements();
    const anonymous = new Map<Style, Map<Display, Style>>();
    return {
      root,
      mode: dom.mode,
      scale,
      continuous: layout === "pages" ? undefined : { grows: layout !== "viewport", shrinks: !this.isWindow },
      selection,
      metadata,
      pictures: this.pictures,
      inheritedStyle: (parent, display) =>
        remember(
          remember(anonymous, parent, () => new Map()),
          display,
          () =>
            computer.compute(declarationsIn(parseValues(`display:${display}`)), 0, parent as CascadedStyle),
        ),
      fontsOf: (style) => this.fonts.fontsOf(style),
      pageBox: (page) => pages.boxOf(page),
      restyled: this.usesViewport
        ? async (factor) => (await this.styleTree(viewportAt(factor))).root
        : undefined,
    };
  }

  /** The document keeps this reading alive, but needs its elements only to style them again. */
  private releaseElements(): void {
    this.dom.elements = [];
    Object.assign(this.dom.root, { children: [], content: [] });
    this.byId.clear();
    this.drawings.clear();
  }

  private async readHead(): Promise<void> {
    const { sheets, base, source } = this;
    if (source.styleSheet) await sheets.add(source.styleSheet, base);
    for (const element of this.dom.elements) {
      const { name, attributes } = element;
      if (attributes.id && !this.byId.has(attributes.id)) this.byId.set(attributes.id, element);
      if (name === "script" && RUNS_SCRIPT.test(attributes.type ?? ""))
        this.context.warn({ code: "unsupported-content", message: "The page's scripts were not run." });
      if (
        (name !== "style" && name !== "link") ||
        !this.appliesInPrint(element) ||
        !/^(text\/css.*)?$/i.test(attributes.type ?? "")
      )
        continue;
      const relations = attributes.rel?.toLowerCase().split(/\s+/) ?? [];
      if (name === "style") await sheets.add(textOf(element), base);
      else if (
        attributes.href &&
        relations.includes("stylesheet") &&
        !relations.includes("alternate") &&
        attributes.disabled === undefined
      )
        await sheets.addLinked(resolveUrl(attributes.href, base));
    }
    if (source.web?.styleSheet) await sheets.add(source.web.styleSheet, base);
  }

  private appliesInPrint({ attributes }: Element): boolean {
    return matchesMedia(parseValues(attributes.media ?? ""), this.media);
  }

  /** Loads what a tree needs, and returns whether it has to be built again. */
  private async loadFor({ styles }: TreeBuilder): Promise<boolean> {
    const needsRebuilding = this.pending.length > 0;
    for (const { background } of styles)
      for (const image of background.image)
        if (image !== "none" && image.kind === "url") this.picture(image.url);
    const hasFonts = await this.fonts.load([...styles, ...this.svgTextStyles], this.resources);
    for (const load of this.pending.splice(0)) {
      throwIfAborted(this.context.signal);
      await load();
    }
    return needsRebuilding || hasFonts;
  }

  private picture(url: string): WebPicture | undefined {
    if (this.asked.size < this.asked.add(url).size) {
      this.pending.push(async () => {
        const picture = await this.resources.picture(url);
        if (picture) this.pictures.set(url, picture);
      });
    }
    return this.pictures.get(url);
  }

  private inlineSvg(element: Element, style: CascadedStyle, cascade: Cascade): WebPicture | undefined {
    if (this.drawings.has(element)) return this.drawings.get(element);
    this.drawings.set(element, undefined);
    const size = {
      width: typeof style.width === "number" ? style.width : this.media.width,
      height: typeof style.height === "number" ? style.height : 150,
    };
    if (size.width <= 0 || size.height <= 0) return undefined;
    const familyOf = (own: Style) => this.fonts.familyForSvg(own);
    const bytes = svgFileOf(element, style, size, {
      cascade,
      byId: this.byId,
      limits: this.context.limits,
      familyOf,
      textStyles: this.svgTextStyles,
    });
    this.pending.push(async () => {
      const picture = await this.resources.open(bytes, {
        ...this.context,
        fonts: this.fonts.providerForSvg(),
      });
      const isUnscaled = picture && !element.attributes.viewBox;
      this.drawings.set(element, isUnscaled ? { ...picture, ratio: undefined, fit: "none" } : picture);
    });
    return undefined;
  }

  private computerFor(viewport: Size): StyleComputer {
    return new StyleComputer({
      isQuirks: this.isQuirks,
      registered: this.sheets.registered,
      unsupported: this.unsupported,
      viewport: () => {
        this.usesViewport = true;
        return viewport;
      },
      fontUnit: (style, unit) => {
        if (unit === "lh") return this.measures(style).line;
        return unit === "ch"
          ? this.measures(style).widthOf("0")
          : this.fonts.fontsOf(style)[0].open().metrics.xHeight * style.fontSize;
      },
    });
  }

  private measures(style: Style) {
    const font = this.fonts.fontsOf(style)[0].open();
    const { fontSize, lineHeight } = style;
    const { ascent, descent, lineGap, averageWidth = 0.5 } = font.face.metrics;
    const normal =
      Math.round(ascent * fontSize) + Math.round(descent * fontSize) + Math.round(lineGap * fontSize);
    return {
      character: Math.max(averageWidth * fontSize, Math.round(averageWidth * fontSize)),
      line:
        lineHeight === "normal"
          ? normal
          : typeof lineHeight === "number"
            ? lineHeight
            : lineHeight.factor * fontSize,
      widthOf: (text: string) => shapedWidth(font.shape(text), fontSize),
    };
  }

  private counterStyles(): CounterStyles {
    return new CounterStyles(this.sheets.counterStyles, this.unsupported);
  }

  private pageRules(computer: StyleComputer, root: CascadedStyle, builder?: TreeBuilder): PageRules {
    return new PageRules(
      this.isWindow ? [] : this.sheets.pageRules,
      this.paper,
      computer,
      this.counterStyles(),
      root,
      (style, counters) => builder?.generate(style, counters) ?? [],
    );
  }

  private async styleTree(viewport: Size): Promise<{
    root: StyledElement;
    builder: TreeBuilder;
    pages: PageRules;
    computer: StyleComputer;
  }> {
    const { base, isQuirks, source, unsupported } = this;
    const { limits } = this.context;
    const computer = this.computerFor(viewport);
    const cascade = new Cascade(
      { defaults: defaultStyles(isQuirks), authored: this.sheets.rules, hintsOf, base, limits },
      computer,
    );
    const builder = new TreeBuilder(
      {
        cascade,
        base,
        isQuirks,
        unsupported,
        picture: (url) => this.picture(url),
        inlineSvg: (element, style) => this.inlineSvg(element, style, cascade),
        math: (element) => mathOf(element, unsupported),
        measures: (style) => this.measures(style),
        sourceOf: ({ children }) =>
          children
            .find((child) => child.name === "source" && this.appliesInPrint(child))
            ?.attributes.srcset?.trim()
            .split(/,?\s+/)[0],
        anchorName: source.anchorName ?? ((id) => id),
        linkTo: source.linkTo ?? plainLink,
      },
      new Counters(this.counterStyles()),
    );
    const root = await runWithPauses(builder.build(this.dom.root), this.context.signal);
    const pages = this.pageRules(computer, root.style as CascadedStyle, builder);
    // The margin boxes of each kind of page are made once now, so that their fonts and pictures are loaded.
    for (const name of new Set([...builder.styles].map(({ page }) => page))) {
      for (const index of [0, 1, 2]) {
        const box = pages.boxOf({ name, index, isBlank: false });
        builder.styles.add(box.style as CascadedStyle);
        box.marginBoxes(1, 1);
      }
    }
    return { root, builder, pages, computer };
  }
}

function metadataOf({ root, elements }: Dom): Metadata {
  const tidy = (text: string | undefined) => text?.replace(/\s+/g, " ").trim() || undefined;
  const metas = elements.filter(({ name }) => name === "meta");
  const meta = (wanted: string) =>
    tidy(metas.find(({ attributes }) => attributes.name?.toLowerCase() === wanted)?.attributes.content);
  const title = elements.find(({ name, isForeign }) => name === "title" && !isForeign);
  return {
    title: tidy(title && textOf(title)),
    author: meta("author"),
    subject: meta("description"),
    keywords: meta("keywords"),
    creator: meta("generator"),
    language: tidy(root.attributes.lang ?? root.attributes["xml:lang"]),
  };
}
