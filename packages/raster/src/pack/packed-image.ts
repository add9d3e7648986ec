import type { ColorSpace } from "../header/header.js";

/** The compression of packed samples. Each is one of PDF's filters. */
export type PackedEncoding =
  | { kind: "jpeg" }
  /** The data states its own colours and alpha. */
  | { kind: "jpeg2000" }
  /** A zlib stream of rows that each start with a PNG filter. */
  | { kind: "flate" }
  /** Group 4 fax coding. */
  | { kind: "ccitt" };

/** A picture in a form that a PDF can embed directly. */
export interface PackedImage {
  width: number;
  height: number;
  bitsPerComponent: number;
  colorSpace: ColorSpace;
  /** Red, green and blue for each index, when the samples are indices. */
  palette?: Uint8Array;
  iccProfile?: Uint8Array;
  /** Whether the sample values are inverted. */
  inverted?: boolean;
  encoding: PackedEncoding;
  data: Uint8Array;
  /** The data is truncated. Viewers show as much as there is. */
  isCutShort?: boolean;
  /** Opacity, as a grey picture of the same size. */
  alpha?: PackedImage;
}

/** The features that the output supports. Each is allowed by default. */
export interface PackOptions {
  jpeg2000?: boolean;
  sixteenBit?: boolean;
  cmyk?: boolean;
  /** When off, the picture is flattened onto white. */
  alpha?: boolean;
  /** Compress to the same bytes on every machine, more slowly. Off unless asked for. */
  portable?: boolean;
  /** Stops the work on a large picture. */
  signal?: AbortSignal;
}
