import { checkOptions, checkValue, type FramedSize, type PdfFrame } from "@platen/model/internal";
import { checkOcrOptions } from "@platen/ocr/internal";
import type { Barcode } from "@platen/ocr/internal-barcodes";
import { CONVERT_OPTIONS, type OutputOptions } from "../options.js";
import type { OutputBytes } from "../output/memory-target.js";
import { chooseWriter } from "../pipeline/write.js";
import type { PageWords } from "../work/work.js";
import type { Content } from "./content.js";
import type { CachedDocument } from "./document.js";

const THUMBNAIL_PIXELS = 200;
const PAGE_IMAGE_FORMAT = {
  type: "choice",
  values: ["png", "jpeg", "webp"],
  description: "The format",
} as const;

/** The kind and size of a page's picture. The default is a PNG at the writer's usual resolution. */
export interface PageImageOptions {
  format?: "png" | "jpeg" | "webp";
  dpi?: number;
  width?: number;
  height?: number;
}

/** How a page's text is found. With `ocr`, a page that has no text of its own is recognised. */
export type PageTextOptions = Pick<OutputOptions, "ocr">;

/** One page of a stored document. Each view of it is made on demand, and then kept in the cache. */
export class DocumentPage {
  readonly width: number;
  readonly height: number;
  /** Set on a page that its PDF rotates or crops. */
  readonly pdfFrame?: PdfFrame;
  /** The document whose file holds the page. */
  readonly document: CachedDocument;
  /** Its place in that document, from 1. */
  readonly pageNumber: number;

  /** @internal */
  constructor(
    document: CachedDocument,
    pageNumber: number,
    size: FramedSize,
    private readonly content: Content,
  ) {
    this.document = document;
    this.pageNumber = pageNumber;
    this.width = size.width;
    this.height = size.height;
    this.pdfFrame = size.pdfFrame;
  }

  /** Its text in reading order, and where each word lies. */
  async getText(options?: PageTextOptions): Promise<PageWords> {
    const { ocr } = checkOptions<PageTextOptions>({ ocr: CONVERT_OPTIONS.ocr }, options, "options");
    if (!ocr) return this.findings({ kind: "words" });
    return this.findings({
      kind: "words",
      ocr: checkOcrOptions(ocr === true ? {} : ocr),
    });
  }

  /** Its barcodes, from the top down. */
  getBarcodes(): Promise<Barcode[]> {
    return this.findings({ kind: "barcodes" });
  }

  /** The markup of an SVG file. */
  async getSvg(): Promise<string> {
    return new TextDecoder().decode(await this.rendition("svg", {}));
  }

  /** The bytes of a picture file. */
  async getImage({ format = "png", ...size }: PageImageOptions = {}): Promise<OutputBytes> {
    checkValue(PAGE_IMAGE_FORMAT, format, "options.format");
    return this.rendition(format, size);
  }

  /** A PNG that fits a square of this many pixels. */
  getThumbnail(pixels = THUMBNAIL_PIXELS): Promise<OutputBytes> {
    return this.getImage({ width: pixels, height: pixels });
  }

  private async findings<Found>(search: { kind: "words" | "barcodes" } & PageTextOptions): Promise<Found> {
    const view = search.ocr ? `${search.kind} ${JSON.stringify(search.ocr)}` : search.kind;
    const json = await this.cached(view, async () => {
      const work = { ...search, ...(await this.content.page(this.pageNumber)) };
      return Buffer.from(JSON.stringify(await this.content.runner.run(work)));
    });
    return JSON.parse(new TextDecoder().decode(json));
  }

  private async rendition(to: string, writerOptions: object): Promise<OutputBytes> {
    return this.cached(`${to} ${JSON.stringify(chooseWriter(to, writerOptions).options)}`, async () => {
      const page = await this.content.page(this.pageNumber);
      return this.content.runner.run({ kind: "picture", ...page, to, writerOptions });
    });
  }

  private async cached(view: string, make: () => Promise<OutputBytes>): Promise<OutputBytes> {
    const { records, record } = this.content;
    // No cache returns bytes in shared memory.
    return (await records.derived(record, `page ${this.pageNumber} ${view}`, make)) as OutputBytes;
  }
}
