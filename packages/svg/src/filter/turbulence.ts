import { ALPHA, at, blank, CHANNELS, eachPixel, numberOf, type Primitive, pairOf, unit } from "./surface.js";

/**
 * Filter Effects 1 specifies the random generator and the lattice, so a seed gives the same noise
 * everywhere.
 */
const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 16_807;
const LATTICE_SIZE = 256;
const LATTICE_MASK = LATTICE_SIZE - 1;
/** Further octaves would change a channel by less than 1/255. */
const MOST_OCTAVES = 9;

interface Lattice {
  shuffle: Float32Array;
  /** The two parts of a unit vector for each channel and lattice point. */
  gradientX: Float32Array;
  gradientY: Float32Array;
}

/** One axis of the noise: its frequency, and the lattice cells that make up a tile when tiles are stitched. */
interface Wave {
  frequency: number;
  start: number;
  period: number;
}

/** The lattice points on both sides of a position, and the position's fractional offset from the first. */
interface Cell {
  before: number;
  after: number;
  past: number;
}

export const turbulence: Primitive = async (element, canvas) => {
  const output = blank(canvas);
  const frequency = pairOf(element, "baseFrequency", 0);
  if (frequency.x < 0 || frequency.y < 0) return output;
  const { area, userOrigin, userScale } = canvas;
  const stitches = element.attributes.stitchTiles === "stitch";
  const across = waveOf(
    frequency.x,
    (area.x - userOrigin.x) / userScale.x,
    stitches ? area.width / userScale.x : 0,
  );
  const down = waveOf(
    frequency.y,
    (area.y - userOrigin.y) / userScale.y,
    stitches ? area.height / userScale.y : 0,
  );
  const lattice = latticeOf(Math.trunc(numberOf(element, "seed", 0)));
  const octaves = Math.min(MOST_OCTAVES, Math.trunc(numberOf(element, "numOctaves", 1)));
  const isFractal = element.attributes.type === "fractalNoise";

  const noise = new Float32Array(CHANNELS);
  const sums = new Float32Array(CHANNELS);
  await eachPixel(canvas, (start, column, row) => {
    const y = ((row - userOrigin.y) / userScale.y) * down.frequency;
    const x = ((column - userOrigin.x) / userScale.x) * across.frequency;
    sums.fill(isFractal ? 0.5 : 0);
    for (let ratio = 1; ratio < 2 ** octaves; ratio *= 2) {
      sampleNoise(lattice, cellOf(x, ratio, across), cellOf(y, ratio, down), noise);
      for (let channel = 0; channel < CHANNELS; channel++) {
        const value = isFractal ? at(noise, channel) / 2 : Math.abs(at(noise, channel));
        sums[channel] = at(sums, channel) + value / ratio;
      }
    }
    const alpha = unit(at(sums, ALPHA));
    for (let channel = 0; channel < ALPHA; channel++)
      output[start + channel] = unit(at(sums, channel)) * alpha;
    output[start + ALPHA] = alpha;
  });
  return output;
};

/**
 * Stitching needs a whole number of cells in a tile, so it adjusts the frequency to the nearest one that
 * gives that.
 */
function waveOf(wanted: number, tileStart: number, tileLength: number): Wave {
  const cells = wanted * tileLength;
  if (cells === 0) return { frequency: wanted, start: 0, period: 0 };
  const period = cells / Math.floor(cells) < Math.ceil(cells) / cells ? Math.floor(cells) : Math.ceil(cells);
  const frequency = period / tileLength;
  return { frequency, start: Math.floor(tileStart * frequency), period };
}

function cellOf(position: number, ratio: number, { start, period }: Wave): Cell {
  const scaled = position * ratio;
  const first = Math.floor(scaled);
  const wrapped = (point: number) => (point >= (start + period) * ratio ? point - period * ratio : point);
  return {
    before: wrapped(first) & LATTICE_MASK,
    after: wrapped(first + 1) & LATTICE_MASK,
    past: scaled - first,
  };
}

function sampleNoise(
  { shuffle, gradientX, gradientY }: Lattice,
  x: Cell,
  y: Cell,
  noise: Float32Array,
): void {
  const easedX = x.past * x.past * (3 - 2 * x.past);
  const easedY = y.past * y.past * (3 - 2 * y.past);
  noise.fill(0);
  for (let corner = 0; corner < 4; corner++) {
    const isRight = corner & 1;
    const isLower = corner >> 1;
    const point = at(
      shuffle,
      (at(shuffle, isRight ? x.after : x.before) + (isLower ? y.after : y.before)) & LATTICE_MASK,
    );
    const weight = (isRight ? easedX : 1 - easedX) * (isLower ? easedY : 1 - easedY);
    for (let channel = 0; channel < CHANNELS; channel++) {
      const index = channel * LATTICE_SIZE + point;
      const slope = (x.past - isRight) * at(gradientX, index) + (y.past - isLower) * at(gradientY, index);
      noise[channel] = at(noise, channel) + weight * slope;
    }
  }
}

function latticeOf(seed: number): Lattice {
  let state = seed > 0 ? Math.min(seed, MODULUS - 1) : (-seed % (MODULUS - 1)) + 1;
  const next = () => {
    state = (state * MULTIPLIER) % MODULUS;
    return state;
  };
  const gradientX = new Float32Array(CHANNELS * LATTICE_SIZE);
  const gradientY = new Float32Array(CHANNELS * LATTICE_SIZE);
  for (let index = 0; index < gradientX.length; index++) {
    const x = (next() % (2 * LATTICE_SIZE)) - LATTICE_SIZE;
    const y = (next() % (2 * LATTICE_SIZE)) - LATTICE_SIZE;
    const length = Math.hypot(x, y) || 1;
    gradientX[index] = x / length;
    gradientY[index] = y / length;
  }
  const shuffle = Float32Array.from({ length: LATTICE_SIZE }, (_, index) => index);
  for (let index = LATTICE_MASK; index > 0; index--) {
    const other = next() % LATTICE_SIZE;
    [shuffle[index], shuffle[other]] = [at(shuffle, other), at(shuffle, index)];
  }
  return { shuffle, gradientX, gradientY };
}
