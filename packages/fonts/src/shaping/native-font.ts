import { messageOf, PlatenError } from "@platen/model/internal";
import { type Contour, ContourPen } from "../face/contours.js";
import { tagNumber } from "../sfnt/records.js";
import { harfBuzz } from "./harfbuzz.js";

/** The axis values of a variable font, such as `{ wght: 700 }`. */
export type Variations = Readonly<Record<string, number>>;

/**
 * Allocates heap memory through the callback and copies a font file into it. It returns a loader if it left
 * the outlines to be read on demand.
 */
export type LoadFont = (allocate: (size: number) => Uint8Array) => OutlineLoader | undefined;

export interface OutlineLoader {
  /** Copies a glyph's outline into the font in the heap. Returns false if it was already there. */
  load(glyphId: number, font: Uint8Array): boolean;
}

interface LoadedFont {
  data: number;
  size: number;
  outlines?: OutlineLoader;
}

export function loadBytes(bytes: Uint8Array): LoadFont {
  return (allocate) => void allocate(bytes.length).set(bytes);
}

const MAX_OPEN_BYTES = 96 * 2 ** 20;
const MAX_OPEN_FONTS = 128;
const MEMORY_MODE_WRITABLE = 2;
const BEFORE_FIRST_IN_SET = -1;

const openFonts = new Set<NativeFont>();
let openBytes = 0;
let useCount = 0;

/**
 * A font in HarfBuzz's heap. The least recently used fonts are closed to bound the heap, and reopen on
 * demand.
 */
export class NativeFont {
  private opened?: LoadedFont & { font: number };
  lastUse = 0;

  constructor(
    private readonly load: LoadFont,
    private readonly index: number,
    readonly unitsPerEm: number,
    private readonly variations: Variations,
  ) {}

  /** The `hb_font_t` pointer. It is valid until another font is opened. */
  get pointer(): number {
    this.lastUse = ++useCount;
    return this.opened?.font ?? this.open();
  }

  private open(): number {
    const hb = harfBuzz();
    const { data, size, outlines } = loadIntoHeap(this.load);
    const blob = hb.call.hb_blob_create(data, size, MEMORY_MODE_WRITABLE, 0, 0);
    const face = hb.call.hb_face_create(blob, this.index);
    const font = hb.call.hb_font_create(face);
    hb.call.hb_face_destroy(face);
    hb.call.hb_blob_destroy(blob);
    hb.call.hb_font_set_scale(font, this.unitsPerEm, this.unitsPerEm);
    setVariations(font, this.variations);

    this.opened = { font, data, size, outlines };
    this.lastUse = ++useCount;
    openFonts.add(this);
    openBytes += size;
    return font;
  }

  glyphFor(codePoint: number): number {
    const hb = harfBuzz();
    const font = this.pointer;
    const result = hb.scratch(4);
    return hb.call.hb_font_get_nominal_glyph(font, codePoint, result) ? (hb.words[result / 4] ?? 0) : 0;
  }

  /** Every character that the font has, in order. */
  codePoints(): Uint32Array {
    const hb = harfBuzz();
    const set = hb.call.hb_set_create();
    hb.call.hb_face_collect_unicodes(hb.call.hb_font_get_face(this.pointer), set);
    const count = hb.call.hb_set_get_population(set);
    const result = hb.scratch(count * 4);
    hb.call.hb_set_next_many(set, BEFORE_FIRST_IN_SET, result, count);
    hb.call.hb_set_destroy(set);
    return new Uint32Array(hb.words.subarray(result / 4, result / 4 + count));
  }

  /** In font units. */
  advanceOf(glyphId: number): number {
    return harfBuzz().call.hb_font_get_glyph_h_advance(this.pointer, glyphId);
  }

  /** Makes sure that a glyph's outline is in the heap, and says whether it had to be read. */
  loadOutline(glyphId: number): boolean {
    const { opened } = this;
    if (!opened?.outlines) return false;
    return opened.outlines.load(
      glyphId,
      new Uint8Array(harfBuzz().call.memory.buffer, opened.data, opened.size),
    );
  }

  contoursOf(glyphId: number): Contour[] {
    const font = this.pointer;
    this.loadOutline(glyphId);
    drawFunctions ??= createDrawFunctions();
    pen = new ContourPen();
    harfBuzz().call.hb_font_draw_glyph(font, glyphId, drawFunctions, 0);
    return pen.contours();
  }

  close(): void {
    if (!this.opened) return;
    const { call } = harfBuzz();
    call.hb_font_destroy(this.opened.font);
    call.free(this.opened.data);
    openBytes -= this.opened.size;
    openFonts.delete(this);
    this.opened = undefined;
  }
}

function loadIntoHeap(load: LoadFont): LoadedFont {
  const hb = harfBuzz();
  const block = { data: 0, size: 0 };
  try {
    const outlines = load((size) => {
      while (openFonts.size >= MAX_OPEN_FONTS || (openFonts.size > 0 && openBytes + size > MAX_OPEN_BYTES)) {
        [...openFonts].reduce((a, b) => (a.lastUse < b.lastUse ? a : b)).close();
      }
      Object.assign(block, { data: hb.allocate(size), size });
      return new Uint8Array(hb.call.memory.buffer, block.data, size);
    });
    return { ...block, outlines };
  } catch (error) {
    hb.call.free(block.data);
    if (error instanceof PlatenError && error.code === "io-error") throw error;
    throw new PlatenError("io-error", `Cannot read a font file: ${messageOf(error)}`, { cause: error });
  }
}

function setVariations(font: number, variations: Variations): void {
  const settings = Object.entries(variations);
  if (settings.length === 0) return;
  const recordSize = 8;
  const records = Buffer.alloc(settings.length * recordSize);
  let offset = 0;
  for (const [axis, value] of settings) {
    offset = records.writeFloatLE(value, records.writeUInt32LE(tagNumber(axis), offset));
  }
  const hb = harfBuzz();
  hb.call.hb_font_set_variations(font, hb.write(hb.scratch(records.length), records), settings.length);
}

let pen = new ContourPen();
let drawFunctions: number | undefined;

function createDrawFunctions(): number {
  const hb = harfBuzz();
  const functions = hb.call.hb_draw_funcs_create();
  // Each callback gets three pointers, then its coordinates, then one more pointer.
  const register = (
    kind: "move" | "line" | "quadratic" | "cubic",
    count: number,
    draw: (...values: number[]) => void,
  ) => {
    const pointer = hb.functionPointer(["i32", "i32", "i32", ...new Array(count).fill("f32"), "i32"], draw);
    hb.call[`hb_draw_funcs_set_${kind}_to_func`](functions, pointer, 0, 0);
  };
  register("move", 2, (_a, _b, _c, x, y) => pen.moveTo(x, y));
  register("line", 2, (_a, _b, _c, x, y) => pen.lineTo(x, y));
  register("quadratic", 4, (_a, _b, _c, x1, y1, x, y) => pen.quadraticTo(x1, y1, x, y));
  register("cubic", 6, (_a, _b, _c, x1, y1, x2, y2, x, y) => pen.cubicTo(x1, y1, x2, y2, x, y));
  return functions;
}
