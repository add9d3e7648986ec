/** The tags that Platen reads or writes, from TIFF 6.0. EXIF uses the same numbers. */
export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  resolutionUnit: 296,
  colorMap: 320,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  iccProfile: 34675,
} as const;

export type TagName = keyof typeof TAG;

export const FIELD_TYPE = { short: 3, long: 4, rational: 5, long8: 16 } as const;
export const COMPRESSION = { group4: 4, deflate: 8 } as const;
export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, separated: 5 } as const;
export const PLANES = { interleaved: 1, separate: 2 } as const;
export const RESOLUTION_UNIT = { inch: 2, centimetre: 3 } as const;
