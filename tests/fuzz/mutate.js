import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const AWKWARD_NUMBERS = [
  "0",
  "-1",
  "1",
  "255",
  "65536",
  "2147483647",
  "-2147483648",
  "99999999999999",
  "1e308",
  "0.0000001",
  "NaN",
  "",
];
const AWKWARD_WORDS = [0, 1, 0x7f, 0xff, 0x7fff, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff];

/** Whole numbers below a bound, the same for the same seed (xorshift). */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % Math.max(1, bound);
  };
}

const pick = (random, choices) => choices[random(choices.length)];

/** A damaged copy of a file. In a package it damages one part, so that the fault gets past the ZIP layer. */
export function mutate(bytes, random) {
  const isPackage = bytes[0] === 0x50 && bytes[1] === 0x4b;
  if (!isPackage || random(10) === 0) return mutateContent(bytes, random);

  const parts = unzipSync(bytes);
  const names = Object.keys(parts);
  // Of two parts the larger is taken, since that is where most of a reader's work is.
  const [name] = [pick(random, names), pick(random, names)].sort((a, b) => parts[b].length - parts[a].length);
  if (random(20) === 0) delete parts[name];
  else parts[name] = mutateContent(parts[name], random);
  return zipSync(parts, { level: 0 });
}

function mutateContent(original, random) {
  let bytes = original;
  const isText = !original.subarray(0, 200).some((byte) => byte < 9);
  for (let count = 1 + random(6); count > 0; count--) {
    bytes =
      isText && random(12) > 0
        ? strToU8(mutateText(strFromU8(bytes, true), random), true)
        : mutateBytes(bytes, random);
  }
  return bytes;
}

function mutateText(text, random) {
  const replaceOne = (pattern, change) => {
    const matches = [...text.matchAll(pattern)];
    const match = pick(random, matches);
    if (!match) return text;
    const replacement = change(match[0], pick(random, matches)[0]);
    return text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length);
  };
  const element = /<[\w:]+[^<>]*\/>|<([\w:]+)[ >](?:(?!<\1[ >]).){0,400}?<\/\1>|\{[^{}]*\}|^.{1,80}\n/gm;
  return pick(random, [
    () => replaceOne(/(?<![\w:]"?[a-z]:)-?\d+(\.\d+)?(?![\w:])/g, () => pick(random, AWKWARD_NUMBERS)),
    () => replaceOne(/(?<==")-?\d+(?=")/g, () => pick(random, AWKWARD_NUMBERS)),
    () =>
      replaceOne(/(?<==")[^"<]*(?=")/g, (_, other) => pick(random, [other, "", "constructor", "__proto__"])),
    () => replaceOne(/ [\w:]+="[^"]*"/g, () => ""),
    () => replaceOne(element, (own, other) => pick(random, ["", own + own, other])),
  ])();
}

function mutateBytes(original, random) {
  const bytes = Buffer.from(original);
  if (bytes.length < 8) return bytes;
  const at = random(bytes.length - 4);
  const word = pick(random, AWKWARD_WORDS);
  const kind = random(16);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind < 3)
    bytes.set(original.subarray(random(bytes.length)).subarray(0, Math.min(32, bytes.length - at)), at);
  else if (kind < 6) bytes.writeUInt32LE(word, at & ~1);
  else if (kind < 9) bytes.writeUInt16LE(word & 0xffff, at & ~1);
  else bytes[at] = random(256);
  return bytes;
}
