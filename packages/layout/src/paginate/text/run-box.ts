import type { RunStyle } from "@platen/model";
import { clusterCount, type Piece, padPiece, spreadPiece, totalWidth } from "./piece.js";

/** The room between the edge of a run's border and its text. */
export function borderInset({ border }: RunStyle): number {
  return border ? border.width + border.space : 0;
}

/** Fits the pieces of one run, from `start` on, to the width that it asks for, and makes room for its border. */
export function fitRun(pieces: Piece[], start: number, style: RunStyle): void {
  const last = pieces.length - 1;
  let extra = 2 * borderInset(style);
  if (style.fitWidth) {
    const run = pieces.splice(start);
    const gaps = run.reduce((count, piece) => count + clusterCount(piece), -1);
    const share = gaps > 0 ? (style.fitWidth - totalWidth(run)) / gaps : 0;
    for (const piece of run) pieces.push(spreadPiece(piece, share));
    extra -= share;
  }
  const piece = pieces[last];
  if (piece && last >= start) pieces[last] = padPiece(piece, extra);
}
