import type { Size } from "./geometry.js";

export const POINTS_PER_INCH = 72;
export const MILLIMETRES_PER_INCH = 25.4;
export const POINTS_PER_MILLIMETRE = POINTS_PER_INCH / MILLIMETRES_PER_INCH;
export const POINTS_PER_CSS_PIXEL = 0.75;
export const TWIPS_PER_POINT = 20;
export const EMU_PER_POINT = 12_700;

export const LETTER: Size = { width: 612, height: 792 };
export const A4: Size = { width: 595.3, height: 841.9 };
