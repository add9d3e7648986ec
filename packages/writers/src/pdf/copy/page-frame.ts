import {
  compose,
  IDENTITY,
  intersectRect,
  invert,
  LETTER,
  type Matrix,
  type Rect,
  rotation,
  scaling,
  transformRect,
  translation,
} from "@platen/model";
import type { Dictionary, Value } from "../file/syntax.js";
import type { SourceFile } from "./source-file.js";

/** From the page as a viewer shows it, cropped and turned, to the space that its content is in. */
export function toPdfSpace(source: SourceFile, page: Dictionary): Matrix {
  const media = boxOf(source, page.MediaBox) ?? { x: 0, y: 0, ...LETTER };
  const view = intersectRect(media, boxOf(source, page.CropBox) ?? media) ?? media;
  const degrees = Number(source.resolve(page.Rotate));
  const unit = Number(source.resolve(page.UserUnit)) || 1;
  const turned = compose(rotation(degrees % 90 === 0 ? degrees : 0), scaling(unit, -unit));
  const { x, y } = transformRect(turned, view);
  return invert(compose(translation(-x, -y), turned)) ?? IDENTITY;
}

function boxOf(source: SourceFile, value: Value | undefined): Rect | undefined {
  const [left = 0, bottom = 0, right = 0, top = 0] = source
    .list(value)
    .map((each) => Number(source.resolve(each)));
  const box = transformRect(IDENTITY, { x: left, y: bottom, width: right - left, height: top - bottom });
  return box.width > 0 && box.height > 0 ? box : undefined;
}
