import { type Drawing, POINTS_PER_MILLIMETRE, runAtOnce, TWIPS_PER_POINT } from "@platen/model/internal";
import { anchorOf, lookOf, shapeTypeOf } from "../../word/legacy/office-art.js";
import { type FloatingShape, type LegacyShape, shapesIn } from "../../word/legacy/shapes.js";
import { escapeText, words } from "../syntax.js";
import type { Writing } from "../writing.js";

const BLIPS = { png: "pngblip", jpeg: "jpegblip", emf: "emfblip" };
const HORIZONTAL_BASES = ["shpbxmargin", "shpbxpage", "shpbxcolumn"];
const VERTICAL_BASES = ["shpbymargin", "shpbypage", "shpbypara"];
/** A metafile's size is in hundredths of a millimetre. */
const METAFILE_UNITS_PER_POINT = 100 / POINTS_PER_MILLIMETRE;
const NO_CROP = { top: 0, right: 0, bottom: 0, left: 0 };
const SMALLEST_SHOWN_SHARE = 0.01;

export function drawingRtf(drawing: Drawing, writing: Writing): string {
  const { story, drawings, plan } = writing;
  const { inline, floating } = shapesIn(story, drawing, drawings.get(drawing), plan);
  const description = inline?.altText
    ? `{\\*\\picprop${property("wzDescription", escapeText(inline.altText))}}`
    : "";
  return (
    floating.map((shape) => floatingShape(shape, writing)).join("") +
    (inline ? pictureRtf(inline, description) : "")
  );
}

const property = (name: string, value: string | number) => `{\\sp{\\sn ${name}}{\\sv ${value}}}`;

/** RTF states the size of the whole picture, before cropping. */
function pictureRtf({ picture, rect }: LegacyShape, properties = ""): string {
  if (!picture) return "";
  const { file, crop = NO_CROP } = picture;
  const whole = (shown: number, cut: number) =>
    (shown * TWIPS_PER_POINT) / Math.max(1 - cut, SMALLEST_SHOWN_SHARE);
  const [width, height] = [
    whole(rect.width, crop.left + crop.right),
    whole(rect.height, crop.top + crop.bottom),
  ];
  const scale = file.format === "emf" ? METAFILE_UNITS_PER_POINT : 1;
  const size = words({
    picscalex: 100,
    picscaley: 100,
    piccropl: crop.left * width,
    piccropr: crop.right * width,
    piccropt: crop.top * height,
    piccropb: crop.bottom * height,
    picw: file.width * scale,
    pich: file.height * scale,
    picwgoal: width,
    pichgoal: height,
    [BLIPS[file.format]]: true,
  });
  const digits = Buffer.from(file.bytes)
    .toString("hex")
    .replace(/.{128}/g, "$&\n");
  return `{\\pict${properties}${size}\n${digits}}`;
}

function floatingShape(shape: FloatingShape, writing: Writing): string {
  const { picture, text, rect, float, altText } = shape;
  const { edges, horizontalBase, verticalBase, wrap, wrapSide, properties } = anchorOf(
    shape,
    writing.section,
  );
  const place = words({
    shpleft: edges.left,
    shptop: edges.top,
    shpright: edges.right,
    shpbottom: edges.bottom,
    shpfhdr: Number(writing.story === "header"),
    [`${HORIZONTAL_BASES[horizontalBase]}`]: true,
    shpbxignore: true,
    [`${VERTICAL_BASES[verticalBase]}`]: true,
    shpbyignore: true,
    shpwr: wrap,
    shpwrk: wrapSide,
    shpfblwtxt: Number(float.behindText),
    // A drawing's text box goes just above its picture in z-order.
    shpz: 2 * (writing.layers.get(float.zOrder) ?? 0) + Number(text !== undefined),
  });
  const values = Object.entries({ shapeType: shapeTypeOf(shape), ...lookOf(shape), ...properties });
  const content = [
    ...values.map(([name, value]) => property(name, value)),
    altText && property("wzDescription", escapeText(altText)),
    picture && property("pib", pictureRtf({ rect, picture: { file: picture.file } })),
    text &&
      `{\\shptxt${runAtOnce(writing.blocksRtf(text.blocks, { ...writing, story: "text-box", depth: 0, room: rect.width }))}}`,
  ];
  return `{\\shp{\\*\\shpinst${place}${content.join("")}}}`;
}
