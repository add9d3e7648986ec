import { clamp, toRadians, WHITE } from "@platen/model/internal";
import type { SvgElement } from "../document/element.js";
import {
  ALPHA,
  at,
  blank,
  type Canvas,
  CHANNELS,
  colorOf,
  eachPixel,
  numberOf,
  type Pixels,
  type Primitive,
  unit,
} from "./surface.js";

type Vector = readonly [x: number, y: number, z: number];

interface Light {
  /** The unit vector from a point of the surface to the light. */
  direction(point: Vector): Vector;
  /** The share of the light's colour that arrives from that direction. */
  strength(direction: Vector): number;
}

const LARGEST_SPECULAR_EXPONENT = 128;
/** A spot light's edge is anti-aliased by fading it over this range of the cosine. */
const CONE_SOFTNESS = 0.016;

/** `feDiffuseLighting` and `feSpecularLighting`: the input's alpha is the height of a surface. */
export const lighting: Primitive = async (element, canvas, input) => {
  const output = blank(canvas);
  const source = element.children.find(({ name }) => /^fe(Distant|Point|Spot)Light$/.test(name));
  if (!source) return output;
  const light = lightOf(source, canvas);
  const [red, green, blue] = colorOf(element, "lighting-color", WHITE, canvas);
  const surfaceScale = numberOf(element, "surfaceScale", 1);
  const isSpecular = element.name === "feSpecularLighting";
  const constant = numberOf(element, isSpecular ? "specularConstant" : "diffuseConstant", 1);
  const exponent = isSpecular
    ? clamp(numberOf(element, "specularExponent", 1), 1, LARGEST_SPECULAR_EXPONENT)
    : 1;

  await eachPixel(canvas, (start, x, y) => {
    const toLight = light.direction([x, y, surfaceScale * at(input, start + ALPHA)]);
    const facing = isSpecular ? normalize([toLight[0], toLight[1], toLight[2] + 1]) : toLight;
    const cosine = Math.max(0, dot(surfaceNormal(input, x, y, surfaceScale, canvas), facing));
    const brightness = constant * cosine ** exponent * light.strength(toLight);
    output[start] = unit(red * brightness);
    output[start + 1] = unit(green * brightness);
    output[start + 2] = unit(blue * brightness);
    output[start + ALPHA] = isSpecular ? unit(Math.max(red, green, blue) * brightness) : 1;
  });
  return output;
};

/** Computes the normal with a Sobel filter. At the edges, it uses only the neighbours that exist. */
function surfaceNormal(
  input: Pixels,
  x: number,
  y: number,
  surfaceScale: number,
  { width, height }: Canvas,
): Vector {
  const alpha = (column: number, row: number) => at(input, (row * width + column) * CHANNELS + ALPHA);
  const [left, right] = [Math.max(0, x - 1), Math.min(width - 1, x + 1)];
  const [top, bottom] = [Math.max(0, y - 1), Math.min(height - 1, y + 1)];
  const rise = (row: number) => alpha(right, row) - alpha(left, row);
  const fall = (column: number) => alpha(column, bottom) - alpha(column, top);
  const across = (rise(top) + 2 * rise(y) + rise(bottom)) / (2 * (right - left || 1));
  const down = (fall(left) + 2 * fall(x) + fall(right)) / (2 * (bottom - top || 1));
  return normalize([-surfaceScale * across, -surfaceScale * down, 1]);
}

function lightOf(source: SvgElement, { origin, scale }: Canvas): Light {
  const number = (name: string) => numberOf(source, name, 0);
  if (source.name === "feDistantLight") {
    const [azimuth, elevation] = [toRadians(number("azimuth")), toRadians(number("elevation"))];
    const vector: Vector = [
      Math.cos(azimuth) * Math.cos(elevation),
      Math.sin(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
    ];
    return { direction: () => vector, strength: () => 1 };
  }
  const place = (x: string, y: string, z: string): Vector => [
    origin.x + number(x) * scale.x,
    origin.y + number(y) * scale.y,
    (number(z) * Math.hypot(scale.x, scale.y)) / Math.SQRT2,
  ];
  const position = place("x", "y", "z");
  const direction = (point: Vector) =>
    normalize([position[0] - point[0], position[1] - point[1], position[2] - point[2]]);
  if (source.name === "fePointLight") return { direction, strength: () => 1 };

  const axis = direction(place("pointsAtX", "pointsAtY", "pointsAtZ"));
  const focus = number("specularExponent") > 0 ? number("specularExponent") : 1;
  const coneEdge = Math.max(0, Math.cos(toRadians(numberOf(source, "limitingConeAngle", 90))));
  return {
    direction,
    strength(toLight) {
      const cosine = dot(toLight, axis);
      return cosine > coneEdge ? cosine ** focus * unit((cosine - coneEdge) / CONE_SOFTNESS) : 0;
    },
  };
}

function dot(first: Vector, second: Vector): number {
  return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
}

function normalize(vector: Vector): Vector {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}
