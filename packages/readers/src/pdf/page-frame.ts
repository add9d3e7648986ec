import {
  compose,
  type Matrix,
  type Rect,
  rotation,
  type Size,
  transformRect,
  translation,
} from "@platen/model";
import type { Box, PdfPage } from "./pdfjs/types.js";

/** A page as a viewer shows it: cropped, turned and in points. */
export interface PageFrame extends Size {
  /** From the PDF's default user space. */
  toPage: Matrix;
}

export function frameOf({ view, rotate, userUnit }: PdfPage): PageFrame {
  const turned = compose(rotation(rotate), [userUnit, 0, 0, -userUnit, 0, 0]);
  const { x, y, width, height } = transformRect(turned, boxRect(view));
  return { width, height, toPage: compose(translation(-x, -y), turned) };
}

export function boxRect([left, bottom, right, top]: Box): Rect {
  return {
    x: Math.min(left, right),
    y: Math.min(bottom, top),
    width: Math.abs(right - left),
    height: Math.abs(top - bottom),
  };
}
