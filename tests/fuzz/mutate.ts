/** Gives a whole number below its bound. */
export type Random = (bound: number) => number;

const AWKWARD_NUMBERS = "0,-1,1,2,255,65536,2147483647,-2147483648,99999999999999,1e308,0.0000001,NaN,".split(
  ",",
);
const AWKWARD_NAMES = ["", "constructor", "__proto__"];
const FLOAT_BITS = { largest: 0x7f7fffff, infinite: 0x7f800000, tiny: 0x0da24260, minusOne: 0xbf800000 };
const AWKWARD_WORDS = [
  ...[0, 1, 2, 0x7f, 0xff, 0x7fff, 0x8000, 0xffff, 0x100000, 0x7fffffff, 0x80000000, 0xffffffff],
  ...Object.values(FLOAT_BITS),
];
const MOST_CHANGES = 6;
const MOST_COPIED_BYTES = 32;

const NUMBER = /(?<![\w:#])-?\d+(\.\d+)?(?![\w:])|(?<=\\[a-z]+)-?\d+/g;
const WORD = /\b[A-Za-z][\w-]*/g;
const ATTRIBUTE = / [\w:-]+="[^"]*"/g;
const VALUE = /(?<==")[^"<]*(?=")|(?<=": ?)(?:"[^"]*"|[\w.-]+)/g;
/** An element, a group in brackets, or two lines. */
const PIECE =
  /<[\w:]+[^<>]*\/>|<([\w:]+)[ >](?:(?!<\1[ >]).){0,400}?<\/\1>|\{[^{}]*\}|\[[^[\]]*\]|^(?:.{0,80}\r?\n){2}/gm;

/** The same numbers for the same seed (mulberry32). */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x85ebca6b);
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % Math.max(1, bound);
  };
}

export function pick<Choice>(random: Random, choices: readonly Choice[]): Choice {
  return choices[random(choices.length)] as Choice;
}

/** A copy with a few changes: of numbers, names and elements in text, and of fields in binary data. */
export function mutate(original: Uint8Array, random: Random): Uint8Array {
  let bytes: Buffer = Buffer.from(original);
  const isText = !original.subarray(0, 200).some((byte) => byte < 9);
  // Few changes are likelier than many, since a strict parser stops at the first that it notices.
  for (let count = 1 + random(1 + random(MOST_CHANGES)); count > 0; count--) {
    const asText = isText && random(24) > 0;
    bytes = asText
      ? Buffer.from(mutateText(bytes.toString("latin1"), random), "latin1")
      : mutateBytes(bytes, random);
  }
  return bytes;
}

function mutateText(text: string, random: Random): string {
  const find = (pattern: RegExp) => {
    pattern.lastIndex = random(text.length);
    // A search that fails starts again from the top.
    return pattern.exec(text) ?? pattern.exec(text);
  };
  const replaceOne = (pattern: RegExp, choices: (own: string, other: string) => string[]) => {
    const match = find(pattern);
    if (!match) return undefined;
    const replacement = pick(random, choices(match[0], find(pattern)?.[0] ?? ""));
    return text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length);
  };
  const changeNumber = () => replaceOne(NUMBER, (own, other) => [...AWKWARD_NUMBERS, other, `-${own}`]);
  const change = pick(random, [
    changeNumber,
    changeNumber,
    () => replaceOne(WORD, (_, other) => [other, other, other, ...AWKWARD_NAMES]),
    () =>
      replaceOne(VALUE, (_, other) => [other, other, other, ...AWKWARD_NAMES, pick(random, AWKWARD_NUMBERS)]),
    () => replaceOne(ATTRIBUTE, (_, other) => ["", other]),
    () => replaceOne(PIECE, (own, other) => ["", own + own, other]),
  ]);
  return change() ?? changeNumber() ?? text;
}

function mutateBytes(bytes: Buffer, random: Random): Buffer {
  if (bytes.length < 8) return bytes;
  // Headers and tables of contents come first, so early bytes are hit more often.
  const at = random((random(4) === 0 ? random(bytes.length) : bytes.length) - 4);
  const word = pick(random, AWKWARD_WORDS);
  const from = random(bytes.length);
  const kind = random(40);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(from)]);
  // A download that stops leaves the rest of a file that was allocated whole as zeros.
  if (kind === 2) return bytes.fill(0, at);
  if (kind < 5) bytes.copy(bytes, at, from, from + 1 + random(MOST_COPIED_BYTES));
  else if (kind < 13) bytes.writeUInt32LE(word, at - (at % pick(random, [1, 2, 4, 4])));
  else if (kind < 16) bytes.writeUInt32BE(word, at - (at % pick(random, [1, 4])));
  else if (kind < 22) bytes.writeUInt16LE(word & 0xffff, at - (at % pick(random, [1, 2, 2])));
  else if (kind < 24) bytes.writeUInt16BE(word & 0xffff, at - (at % 2));
  else if (kind < 29) bytes[at] = bytes.readUInt8(at) ^ (1 << random(8));
  else if (kind < 33) bytes[at] = bytes.readUInt8(at) + random(9) - 4;
  else bytes[at] = random(256);
  return bytes;
}
