import {
  BLACK,
  type Color,
  type Image,
  type Matrix,
  multiply,
  type Point,
  type Rect,
  rectMatrix,
} from "@platen/model/internal";
import { decodeImage } from "@platen/raster";
import { placeImage } from "../output/picture.js";
import type { DeviceContext } from "./device-context.js";
import { type Dib, decodeBgra, decodeDib, encodedDib, withRows } from "./dib.js";
import { type Brush, solidBrush } from "./objects.js";
import {
  applyOperation,
  colorBetween,
  imageOf,
  type LayeredBlit,
  OPERATION,
  packColor,
  packedPixels,
  unpackColor,
  usesSource,
  WHITE_PAPER,
} from "./raster-operations.js";

/** The source rectangle in a bitmap, and where it is drawn. */
export interface Placement {
  /** In pixels from the top left. */
  source: Rect;
  /** The transform from the unit square to logical units. */
  target: Matrix;
}

export function placementOf(source: Rect, target: Rect): Placement {
  return { source, target: rectMatrix(target) };
}

/** `StretchDIBits` measures its source from the bottom of a bitmap that is stored bottom up. */
export function fromBottom(source: Rect, { height, isTopDown }: Dib): Rect {
  return isTopDown ? source : { ...source, y: height - source.y - source.height };
}

/** Extracts the 8-bit truth table from a record's 32-bit raster operation. */
export function operationCode(field: number): number {
  return (field >> 16) & 0xff;
}

export function patternBlit(device: DeviceContext, target: Rect, operation: number): void {
  if (usesSource(operation)) return;
  const usesPattern = operation >> 4 !== (operation & 0xf);
  device.fillRects([target], usesPattern ? device.state.brush : solidBrush(BLACK), operation);
}

export async function blit(
  device: DeviceContext,
  image: Image,
  placement: Placement,
  operation: number,
): Promise<void> {
  if (operation === OPERATION.copySource) return device.add(place(device, image, placement));
  const { context, canvas } = device.playback;
  const { width, height } = image;
  const colors = packedPixels(await decodeImage(image, context.limits, context.warn, context.signal));
  const { source } = placement;
  const target = multiply(device.toPage, placement.target);
  const key = JSON.stringify([width, height, source, target]);

  if (device.lastBlit?.key !== key) {
    const { area } = device;
    const layers: LayeredBlit = {
      key,
      onBlack: new Uint32Array(colors.length),
      onWhite: new Uint32Array(colors.length).fill(WHITE_PAPER),
      operations: [],
    };
    canvas.defer(() => {
      device.lastBlit = undefined;
      const { onBlack, onWhite, operations } = layers;
      const inverts = operations.length === 1 && operations[0] === OPERATION.invertWithSource;
      const result = inverts
        ? image
        : imageOf(width, height, (pixel) => colorBetween(onBlack[pixel] ?? 0, onWhite[pixel] ?? 0));
      const item = placeImage(result, source, target);
      if (item) inverts ? canvas.addInverting(item, area) : canvas.add(item, area);
    });
    device.lastBlit = layers;
  }
  const { brush } = device.state;
  const pattern = "color" in brush ? packColor(brush.color) : 0;
  device.lastBlit.operations.push(operation);
  for (const paper of [device.lastBlit.onBlack, device.lastBlit.onWhite]) {
    for (let pixel = 0; pixel < paper.length; pixel++)
      paper[pixel] = applyOperation(operation, pattern, colors[pixel] ?? 0, paper[pixel] ?? 0);
  }
}

/**
 * Plays `SetDIBitsToDevice`, which draws a band of rows, counted from the bitmap's bottom, without scaling.
 */
export function blitBand(
  device: DeviceContext,
  dib: Dib,
  source: Rect,
  origin: Point,
  firstRow: number,
  rows: number,
): Promise<void> {
  const band = withRows(dib, rows);
  const part = fromBottom({ ...source, y: source.y - firstRow }, band);
  return blit(device, encodedDib(band), placementOf(part, { ...source, ...origin }), OPERATION.copySource);
}

export function alphaBlend(
  device: DeviceContext,
  dib: Dib,
  placement: Placement,
  opacity: number,
  hasAlpha: boolean,
): void {
  const { width, height, isTopDown, bits, bitsPerPixel } = dib;
  const layout = { width, height, stride: width * (isTopDown ? 4 : -4) };
  const item = place(
    device,
    hasAlpha && bitsPerPixel === 32 ? decodeBgra(bits, layout, true) : encodedDib(dib),
    placement,
  );
  device.add(item && opacity < 1 ? { kind: "group", opacity, items: [item] } : item);
}

export async function transparentBlit(
  device: DeviceContext,
  dib: Dib,
  placement: Placement,
  clear: Color,
): Promise<void> {
  const key = packColor(clear);
  await blitWhere(device, dib, placement, (color) => color !== key);
}

/** Draws only the pixels where the mask is white, or where it is black if `showsWhite` is false. */
export async function maskedBlit(
  device: DeviceContext,
  dib: Dib,
  placement: Placement,
  mask: Dib,
  showsWhite: boolean,
): Promise<void> {
  const bits = packedPixels(await decodeDib(mask, device.playback.context));
  await blitWhere(
    device,
    dib,
    placement,
    (_, x, y) => (bits[(y % mask.height) * mask.width + (x % mask.width)] !== 0) === showsWhite,
  );
}

async function blitWhere(
  device: DeviceContext,
  dib: Dib,
  placement: Placement,
  shows: (color: number, x: number, y: number) => boolean,
): Promise<void> {
  const pixels = await decodeDib(dib, device.playback.context);
  const { width, height } = pixels;
  const colors = packedPixels(pixels);
  const image = imageOf(width, height, (pixel) => {
    const color = colors[pixel] ?? 0;
    return unpackColor(color, Number(shows(color, pixel % width, Math.floor(pixel / width))));
  });
  device.add(place(device, image, placement));
}

export async function patternBrush(device: DeviceContext, dib: Dib, isMonochrome = false): Promise<Brush> {
  return {
    kind: "brush",
    style: "pattern",
    image: await decodeDib(dib, device.playback.context),
    isMonochrome,
  };
}

function place(device: DeviceContext, image: Image, { source, target }: Placement) {
  return placeImage(image, source, multiply(device.toPage, target));
}
