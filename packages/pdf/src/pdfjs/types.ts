/** The parts of the pdf.js core that the reader uses, as they are in the pinned version. */
import type { Matrix } from "@platen/model";

/** Left, bottom, right and top. */
export type Box = readonly [number, number, number, number];

export interface Dict extends Iterable<[string, unknown]> {
  /** The ID of an indirect object, such as `12R`. */
  readonly objId: string | null;
  /** Gets the value of a key or of its abbreviation, and resolves a reference. */
  get(key: string, otherKey?: string): unknown;
  /** Like `get`, but also resolves the references inside an array. */
  getArray(key: string, otherKey?: string): unknown;
  getRaw(key: string): unknown;
  getKeys(): string[];
  has(key: string): boolean;
  set(key: string, value: unknown): void;
  clone(): Dict;
}

export interface Ref {
  readonly num: number;
}

export interface XRef {
  readonly trailer: Dict;
  /** By object number. */
  readonly entries: readonly unknown[];
  /** The whole file. `start` is the offset of its header, from which the entries' offsets count. */
  readonly stream: { readonly start: number };
  /** Only in an encrypted file. Each object has a cipher of its own. */
  readonly encrypt?: {
    createCipherTransform(number: number, generation: number): { encryptString(bytes: string): string };
  };
  getEntry(number: number): { offset: number; uncompressed?: boolean } | null;
  fetchIfRef(value: unknown): unknown;
}

export interface PdfStream {
  readonly dict: Dict;
  pos: number;
  reset(): void;
  getBytes(): Uint8Array;
  readonly isAsync: boolean;
  /** Resolves to null when the stream is damaged. `getBytes` then recovers what it can. */
  asyncGetBytes(): Promise<Uint8Array | null>;
}

/** A filter, and the stream that it reads. */
export interface FilterStream extends PdfStream {
  readonly stream: PdfStream;
}

export interface FaxStream extends FilterStream {
  readonly params: { K: number; Columns: number; EndOfLine: boolean; EncodedByteAlign: boolean };
}

export interface ColorSpace {
  readonly name: string;
  readonly numComps: number;
  getRgb(components: Float32Array, offset: number): Uint8ClampedArray;
}

export interface Raster {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
  interpolate?: boolean;
}

export interface PdfImage {
  readonly colorSpace?: ColorSpace;
  readonly needsDecode: boolean;
  readonly smask?: unknown;
  readonly mask?: unknown;
  readonly drawWidth: number;
  readonly drawHeight: number;
  readonly interpolate?: boolean;
  readonly width: number;
  readonly height: number;
  /** A stencil mask has none. */
  readonly numComps?: number;
  readonly bpc: number;
  getImageBytes(length: number, options: object): Promise<Uint8Array>;
  createImageData(forceRgba: boolean, useCanvas: boolean): Promise<Raster & { kind: number }>;
}

export interface OperatorList {
  readonly fnArray: readonly number[];
  readonly argsArray: readonly (readonly unknown[] | null | undefined)[];
}

export interface PdfGlyph {
  /** The character that maps to this glyph in the font file that pdf.js rebuilds. */
  readonly fontChar: string;
  readonly unicode: string;
  readonly originalCharCode: number;
  /** In glyph space. */
  readonly width: number;
  /** The advance and the origin in vertical writing. */
  readonly vmetric?: readonly [number, number, number];
  readonly accent: { fontChar: string; offset: { x: number; y: number } } | null;
  readonly operatorListId?: string;
  readonly isSpace: boolean;
  readonly isInFont: boolean;
}

export interface PdfFont {
  readonly name?: string;
  /** An OpenType file, unless the font is missing, broken or of Type 3. */
  readonly data?: Uint8Array;
  readonly error?: string;
  readonly missingFile?: boolean;
  readonly fallbackName?: string;
  readonly fontMatrix?: Matrix;
  readonly bbox?: Box;
  readonly widths?: Readonly<Record<number, number>>;
  readonly vertical?: boolean;
  readonly defaultVMetrics?: readonly [number, number, number];
  readonly isType3Font?: boolean;
  readonly composite?: boolean;
  charsToGlyphs(string: string): PdfGlyph[];
  /** Where each glyph's code starts and ends in the string. */
  getCharPositions(string: string): [start: number, end: number][];
  readonly charProcOperatorList?: Readonly<Record<string, OperatorList>>;
  /** The map from codes to text. It has a `firstChar` when it is pdf.js's fallback, the identity map. */
  readonly toUnicode?: { firstChar?: number; get(code: number): string | undefined };
}

export interface LoadedFont {
  readonly loadedName: string;
  readonly font: PdfFont;
  readonly dict?: Dict;
}

export type GradientShading = readonly [
  kind: "RadialAxial",
  type: "axial" | "radial",
  box: Box | null,
  stops: readonly (readonly [offset: number, color: string])[],
  from: readonly [number, number],
  to: readonly [number, number],
  fromRadius: number | null,
  toRadius: number | null,
];

export interface MeshFigure {
  /** Offsets into the mesh's coordinates and colours, one for each vertex. */
  readonly coords: Int32Array;
  readonly colors: Int32Array;
  /** Set on a lattice; other figures list whole triangles. */
  readonly verticesPerRow?: number;
}

export type MeshShading = readonly [
  kind: "Mesh",
  type: number,
  coordinates: Float32Array,
  colors: Uint8Array,
  figures: readonly MeshFigure[],
  bounds: Box,
  box: Box | null,
];

export type Shading = GradientShading | MeshShading | readonly [kind: "Dummy"];

export type TilingPattern = readonly [
  kind: "TilingPattern",
  color: string | null,
  cell: OperatorList,
  matrix: Matrix,
  box: Box,
  xStep: number,
  yStep: number,
];

export type ShadingPattern = readonly [kind: "Shading", shadingId: string, matrix: Matrix | null];

export interface SoftMaskOptions {
  readonly subtype: string;
  readonly backdrop?: string;
  readonly transferMap?: Uint8Array;
}

export interface GroupOptions {
  readonly matrix: Matrix | null;
  readonly bbox: Box | null;
  readonly smask: SoftMaskOptions | null;
  readonly isolated: boolean;
  readonly knockout: boolean;
}

export type VisibilityExpression = readonly (string | VisibilityExpression)[];

export interface OptionalContent {
  readonly id?: string;
  readonly ids?: readonly string[];
  readonly policy?: string | null;
  readonly expression?: VisibilityExpression | null;
}

export interface LayerConfig {
  readonly baseState: string | null;
  readonly on: readonly string[];
  readonly off: readonly string[];
}

export interface Action {
  url?: string | null;
  /** The address as the file has it, when it is not an absolute web address. */
  unsafeUrl?: string;
  dest?: string | readonly unknown[] | null;
}

export interface OutlineItem extends Action {
  readonly title: string;
  readonly items: readonly OutlineItem[];
}

export interface Catalog {
  readonly lang: string | null;
  readonly documentOutline: readonly OutlineItem[] | null;
  readonly optionalContentConfig: LayerConfig | null;
  readonly metadata: { parsedData: ReadonlyMap<string, string | string[]> } | null;
  readonly structTreeRoot: { dict: Dict; parentTree?: { get(key: number): unknown } | null } | null;
  getDestination(name: string): readonly unknown[] | null;
}

export interface PageRequest {
  handler: { send(message: string, data: unknown): void };
  sink: { readonly ready: Promise<unknown>; enqueue(chunk: OperatorList): void };
  task: { name: string; ensureNotTerminated(): void };
  intent: number;
}

export interface PdfPage {
  readonly ref: Ref | null;
  readonly pageDict: Dict;
  /** The crop box, within the media box. */
  readonly view: Box;
  readonly rotate: number;
  readonly userUnit: number;
  readonly resources: Dict;
  readonly _localIdFactory: unknown;
  readonly evaluatorOptions: unknown;
  getContentStream(): Promise<PdfStream>;
  getOperatorList(request: PageRequest): Promise<unknown>;
}

export interface PdfDocument {
  readonly xref: XRef;
  readonly catalog: Catalog;
  readonly numPages: number;
  readonly _globalIdFactory: unknown;
  readonly formInfo: { hasXfa: boolean; hasAcroForm: boolean };
  checkHeader(): void;
  parseStartXRef(): void;
  parse(recover: boolean): void;
  checkFirstPage(recover: boolean): Promise<void>;
  checkLastPage(recover: boolean): Promise<void>;
  getPage(index: number): Promise<PdfPage>;
}

export interface ImageRequest {
  resources: Dict;
  image: PdfStream;
  isInline?: boolean;
  operatorList: { addImageOps(code: number, args: unknown[], layer: unknown, hasMask?: boolean): void };
  localColorSpaceCache: unknown;
}

/** pdf.js's PartialEvaluator, which turns a content stream into an operator list. */
export interface Evaluator {
  readonly xref: XRef;
  readonly parsingType3Font: boolean;
  readonly globalColorSpaceCache: unknown;
  readonly _pdfFunctionFactory: FunctionFactory;
  loadFont(name: string, font: null, resources: object, task: PageRequest["task"]): Promise<LoadedFont>;
  parseMarkedContentProps(properties: unknown, resources: Dict): Promise<OptionalContent | null>;
}

export interface FunctionFactory {
  create(
    source: unknown,
    acceptsArray: boolean,
  ): (input: Float32Array, inputOffset: number, output: Float32Array, outputOffset: number) => void;
}

export type ShadingRequest = [
  shading: Dict | PdfStream,
  xref: XRef,
  resources: Dict,
  functions: FunctionFactory,
  globalColorSpaceCache: unknown,
  localColorSpaceCache: unknown,
];

export interface DecodeStream {
  readonly stream: PdfStream;
  readonly dict?: Dict;
  /** The compressed length, or 0 for a filter that follows another. */
  readonly _rawMinBufferLength: number;
}

export interface Decompression {
  /** When it is null, pdf.js uses its own decoder, which recovers what it can of a damaged stream. */
  decompressed: Uint8Array | null;
  compressed: Uint8Array;
}

export interface ParsedShading {
  getIR(): Shading;
}

/** The callbacks that `pdfjs/parser.patch` makes the parser call. */
export interface Host {
  log(message: unknown): void;
  readData(path: string): Uint8Array;
  paintImage(evaluator: Evaluator, request: ImageRequest): Promise<void> | undefined;
  checkStreamSize(stream: DecodeStream, byteCount: number): void;
  decompress(stream: DecodeStream, format: string): Promise<Decompression>;
  parseShading(...request: ShadingRequest): ParsedShading | undefined;
  /** Called before `count` DeviceCMYK colours, from `offset` on, are converted to sRGB. */
  noteCmyk(inks: ArrayLike<number>, offset: number, count: number): void;
}

type Class<Instance> = new (...args: never[]) => Instance;

/** What the patched parser exports. */
export interface Core {
  setHost(host: Host): void;
  OPS: Readonly<Record<string, number>>;
  Dict: Class<Dict>;
  Name: Class<{ name: string }> & { get(name: string): unknown };
  Cmd: Class<{ cmd: string }>;
  Ref: Class<Ref> & { get(number: number, generation: number): Ref };
  LocalPdfManager: new (args: object) => { pdfDocument: PdfDocument };
  Catalog: { parseDestDictionary(request: { destDict: Dict; resultObj: Action }): void };
  ColorSpaceUtils: { parse(request: object): ColorSpace };
  BaseStream: Class<PdfStream>;
  DecodeStream: Class<DecodeStream>;
  JpegStream: Class<PdfStream & { bytes: Uint8Array; params?: Dict | null }>;
  JpxStream: Class<FilterStream>;
  CCITTFaxStream: Class<FaxStream>;
  DecryptStream: Class<FilterStream>;
  FlateStream: Class<FilterStream>;
  PredictorStream: Class<FilterStream>;
  EvaluatorPreprocessor: new (
    content: PdfStream,
    xref: XRef,
  ) => { parser: { getObj(): unknown }; read(operation: { args: null }): boolean };
  PartialEvaluator: new (settings: object) => Evaluator;
  Stream: new (bytes: Uint8Array) => PdfStream;
  PDFImage: {
    new (request: object): PdfImage;
    buildImage(request: object): Promise<PdfImage>;
    createMask(request: { image: PdfStream }): Promise<Raster | { isSingleOpaquePixel: true }>;
  };
  stringToPDFString(bytes: string): string;
}
