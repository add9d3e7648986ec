import { renderPage } from "@platen/draw-engine";
import {
  type Context,
  type ImageItem,
  invert,
  multiply,
  type PageItem,
  pause,
  type Rect,
  rectMatrix,
  scaling,
  transformPoint,
  transformRect,
} from "@platen/model/internal";
import { dropShadow, gaussianBlur } from "./blur.js";
import { colorMatrix, componentTransfer, flood } from "./color.js";
import { blend, composite, merge } from "./compositing.js";
import { type Grid, wholePixels } from "./grid.js";
import { lighting } from "./lighting.js";
import { convolve, displace, hasOversizedKernel, morphology, offset, tile } from "./neighbourhood.js";
import type { FilterInput, FilterPlan, FilterStep } from "./plan.js";
import {
  blank,
  convertColorSpace,
  copyArea,
  fromImage,
  type Pixels,
  type Primitive,
  toImage,
} from "./surface.js";
import { turbulence } from "./turbulence.js";

const PRIMITIVES: Record<string, Primitive> = {
  feBlend: blend,
  feColorMatrix: colorMatrix,
  feComponentTransfer: componentTransfer,
  feComposite: composite,
  feConvolveMatrix: convolve,
  feDiffuseLighting: lighting,
  feDisplacementMap: displace,
  feDropShadow: dropShadow,
  feFlood: flood,
  feGaussianBlur: gaussianBlur,
  feImage: (_element, _canvas, picture) => picture,
  feMerge: merge,
  feMorphology: morphology,
  feOffset: offset,
  feSpecularLighting: lighting,
  feTile: tile,
  feTurbulence: turbulence,
};

/** These only move pixels, so they work in the colour space that their input comes in. */
const KEEPS_COLOR_SPACE = new Set(["feOffset", "feTile", "feImage"]);

interface Layer {
  pixels: Pixels;
  isLinear: boolean;
  area: Rect;
}

/** Runs a filter, and gives its result as a picture in user space. */
export async function paintFilter(
  plan: FilterPlan,
  grid: Grid,
  context: Context,
): Promise<ImageItem | undefined> {
  const toUser = invert(grid.fromUser);
  if (!toUser || !(grid.width >= 1 && grid.height >= 1)) return undefined;
  const result = await runSteps(plan, grid, context);
  if (!result) return undefined;
  const image = toImage(inColorSpace(result, false), grid);
  return { kind: "image", image, transform: multiply(toUser, scaling(grid.width, grid.height)) };
}

/** Runs the steps in order. To save memory, each layer is freed after the last step that reads it. */
async function runSteps(
  { steps, units }: FilterPlan,
  grid: Grid,
  context: Context,
): Promise<Layer | undefined> {
  const keyOf = (input: FilterInput) => ("step" in input ? input.step : input);
  const lastUse = new Map(
    steps.flatMap(({ inputs }, index) => inputs.map((input) => [keyOf(input), index] as const)),
  );
  lastUse.set(steps.length - 1, steps.length);
  const layers = new Map<ReturnType<typeof keyOf>, Layer>();

  for (const [index, step] of steps.entries()) {
    await pause(context.signal);
    if (hasOversizedKernel(step.element)) {
      const message = "Part of the SVG is left out, because its convolution filter is too large to apply.";
      context.warn({ code: "unsupported-content", message });
    }
    for (const input of step.inputs) {
      if ("items" in input && !layers.has(input))
        layers.set(input, await paintItems(input.items, !!input.alphaOnly, grid, context));
    }
    const inputs = step.inputs.flatMap((input) => layers.get(keyOf(input)) ?? []);
    layers.set(index, await runStep(step, inputs, grid, units, context.signal));
    for (const key of layers.keys()) if ((lastUse.get(key) ?? 0) <= index) layers.delete(key);
  }
  return layers.get(steps.length - 1);
}

async function runStep(
  step: FilterStep,
  inputs: Layer[],
  grid: Grid,
  units: Rect,
  signal: AbortSignal | undefined,
): Promise<Layer> {
  const { width, height, fromUser } = grid;
  const fromUnits = multiply(fromUser, rectMatrix(units));
  const isLinear = KEEPS_COLOR_SPACE.has(step.element.name) ? !!inputs[0]?.isLinear : step.isLinear;
  const area = wholePixels(transformRect(fromUser, step.subregion));
  const canvas = {
    width,
    height,
    scale: { x: fromUnits[0], y: fromUnits[3] },
    origin: transformPoint(fromUnits, 0, 0),
    userScale: { x: fromUser[0], y: fromUser[3] },
    userOrigin: transformPoint(fromUser, 0, 0),
    area,
    inputAreas: inputs.map((layer) => layer.area),
    isLinear,
    signal,
  };
  const sources = inputs.map((layer) => inColorSpace(layer, isLinear));
  const pixels = (await PRIMITIVES[step.element.name]?.(step.element, canvas, ...sources)) ?? blank(grid);
  const coversAll =
    area.x <= 0 && area.y <= 0 && area.x + area.width >= width && area.y + area.height >= height;
  return { pixels: coversAll ? pixels : copyArea(pixels, grid, area), isLinear, area };
}

async function paintItems(
  items: readonly PageItem[],
  alphaOnly: boolean,
  grid: Grid,
  context: Context,
): Promise<Layer> {
  const { width, height, fromUser } = grid;
  const layer = { isLinear: false, area: { x: 0, y: 0, width, height } };
  if (items.length === 0) return { ...layer, pixels: blank(grid) };
  const page = { width, height, items: [{ kind: "group", transform: fromUser, items } as const] };
  const image = await renderPage(page, { width }, context);
  return { ...layer, pixels: fromImage(image, alphaOnly) };
}

function inColorSpace({ pixels, isLinear }: Layer, wantsLinear: boolean): Pixels {
  return isLinear === wantsLinear ? pixels : convertColorSpace(pixels, wantsLinear);
}
