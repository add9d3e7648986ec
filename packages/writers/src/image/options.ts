import type { OptionSchema } from "@platen/model";

export type PngOptions = Record<never, never>;

export const PNG_OPTIONS: OptionSchema<PngOptions> = {};

export type JpegOptions = Record<never, never>;

export const JPEG_OPTIONS: OptionSchema<JpegOptions> = {};

export type WebpOptions = Record<never, never>;

export const WEBP_OPTIONS: OptionSchema<WebpOptions> = {};

export type TiffOptions = Record<never, never>;

export const TIFF_OPTIONS: OptionSchema<TiffOptions> = {};
