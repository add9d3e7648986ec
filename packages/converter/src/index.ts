export type {
  BatesOptions,
  BookmarkEntry,
  CropOptions,
  FitOptions,
  RotateOptions,
  SeparatorOptions,
  StampOptions,
  StampPlace,
  StampStyle,
} from "@platen/edit/internal-arrange";
export type { FieldInfo } from "@platen/edit/internal-forms";
export type { SignatureInfo } from "@platen/edit/internal-sign";
export { FontSettings } from "@platen/fonts";
export {
  type Annotation,
  DEFAULT_LIMITS,
  type EngineType,
  type ErrorCode,
  type Limits,
  type Metadata,
  type Page,
  PlatenError,
  type Warning,
  type WarningCode,
} from "@platen/model";
export type { WebOptions } from "@platen/model/internal";
export type { OcrOptions } from "@platen/ocr";
export type { Barcode, BarcodeKind } from "@platen/ocr/internal-barcodes";
export { INPUT_FORMATS, type InputFormat } from "@platen/readers";
export type {
  DocumentTree,
  TreeArtifact,
  TreeBlock,
  TreeBox,
  TreeCell,
  TreeListItem,
  TreePage,
} from "@platen/reflow/internal";
export {
  OUTPUT_FORMATS,
  type OutputFormat,
  type OutputFormatName,
  outputFormat,
  type WriterOptions,
} from "@platen/writers";
export { type BytesResult, type ConvertResult, convert, type FileResult } from "./convert.js";
export { type Conversion, Converter } from "./converter.js";
export { appendLtd } from "./document-writer/append-ltd.js";
export { DocumentWriter, type DocumentWriterResult } from "./document-writer/document-writer.js";
export { type LoadPagesOptions, loadPages, loadSvg } from "./document-writer/load-pages.js";
export type { DocumentWriterOptions, WriterProgress } from "./document-writer/open-document.js";
export type { WriterPage } from "./document-writer/writer-page.js";
export { fixImageResolution } from "./fix-resolution.js";
export type { Input } from "./input/load.js";
export { type DocumentInfo, type FontUse, inspect } from "./inspect.js";
export type {
  AnnotationsMode,
  AnnotationsSource,
  ConvertOptions,
  FormatChoice,
  InputOptions,
  OperationOptions,
  OutputOptions,
  PageEditOptions,
  PartOptions,
  Progress,
  ResourceOptions,
} from "./options.js";
export type { OutputFile } from "./output/memory-target.js";
export type { PageRedactions, RedactOptions } from "./pipeline/redact-options.js";
export type { SeparatorSheet } from "./pipeline/separators.js";
export type { SignatureDetails, SignOptions } from "./pipeline/sign-options.js";
export type { BatesRange, BatesResult } from "./pipeline/stamp.js";
export { type PageBarcode, readBarcodes } from "./read-barcodes.js";
export { loadWriterOptions, type SavedWriterOptions } from "./saved-options.js";
