import {
  compose,
  type Matrix,
  type Rect,
  rotation,
  type Size,
  scaling,
  transformRect,
  translation,
} from "../graphics/geometry.js";

/** How a PDF holds a page that is turned, cropped or scaled. The page's own size and items are as shown. */
export interface PdfFrame {
  /** Clockwise, in degrees. */
  rotation: 0 | 90 | 180 | 270;
  /** The lower left corner of what shows, in the PDF's space. */
  x: number;
  y: number;
  /** Points in a unit of that space. */
  unit: number;
}

/** A page's size, and how a PDF holds it. */
export type FramedSize = Size & { pdfFrame?: PdfFrame };

const PLAIN: PdfFrame = { rotation: 0, x: 0, y: 0, unit: 1 };
const ROTATIONS = [0, 90, 180, 270] as const;

/** The page that a viewer makes of a PDF's crop box, `Rotate` and `UserUnit`. */
export function framedSize({ x, y, width, height }: Rect, degrees: number, unit: number): FramedSize {
  const turn = ROTATIONS.find((each) => (degrees - each) % 360 === 0) ?? 0;
  const [across, down] = turn % 180 === 0 ? [width, height] : [height, width];
  const size = { width: across * unit, height: down * unit };
  const isPlain = turn === 0 && x === 0 && y === 0 && unit === 1;
  return isPlain ? size : { ...size, pdfFrame: { rotation: turn, x, y, unit } };
}

/** From a page's space, whose origin is at the top left, to the space that PDF and XFDF measure it in. */
export function toPdfSpace({ width, height, pdfFrame = PLAIN }: FramedSize): Matrix {
  const { x, y, unit } = pdfFrame;
  const turnedBack = compose(scaling(1 / unit, -1 / unit), rotation(-pdfFrame.rotation));
  const box = transformRect(turnedBack, { x: 0, y: 0, width, height });
  return compose(translation(x - box.x, y - box.y), turnedBack);
}
