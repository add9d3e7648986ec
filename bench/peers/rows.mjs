import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { filesOf, Skipped, sizeOf, sum } from "../measure.mjs";
import { img2pdf, libreOffice, libreOfficeThenPoppler, platen, platenJoining } from "./sides.mjs";

const SMALL_FILES = 5;
const TRIES = 3;
const PHOTO_COUNT = 100;
const LEAST_PHOTO_BYTES = 100_000;
const PNG_DPI = 150;
/** Painting every page of a corpus would take pdftoppm many minutes. */
const PNG_SAMPLE_STEP = 8;
const LONG_BATCH_ROUNDS = 4;
const JPEG_COMMENT = [0xff, 0xfe];

export const PEER_ROWS = {
  docx: batch("docx", 5),
  cold,
  pptx: batch("pptx", 4),
  xlsx: batch("xlsx", 4),
  size,
  jpeg,
  png,
  jobs,
};

function batch(kind, atLeast) {
  return ({ folder, scratch }) => {
    const files = filesOf(folder, kind);
    warmUp(files, scratch);
    const [ours, theirs] = [platen, libreOffice].map((side) =>
      best(() => side(files, scratch, { oneCore: true })),
    );
    return [speedUp(`${files.length} files on one core, against LibreOffice`, ours, theirs, atLeast)];
  };
}

function cold({ folder, scratch }) {
  const files = filesOf(folder, "docx").slice(0, SMALL_FILES);
  warmUp(files, scratch);
  const pairs = files.map((file) => [platen, libreOffice].map((side) => best(() => side([file], scratch))));
  const [ours, theirs] = median(pairs, ([a, b]) => b.seconds / a.seconds);
  const [ourPeak, theirPeak] = median(pairs, ([a, b]) => a.mebibytes / b.mebibytes).map(
    (side) => side.mebibytes,
  );
  const detail = `peak memory, against LibreOffice: ${ourPeak.toFixed(0)} vs ${theirPeak.toFixed(0)} MiB`;
  return [
    speedUp("a small DOCX in a new process, against LibreOffice", ours, theirs, 3),
    { figure: ourPeak / theirPeak, atMost: 0.6, detail },
  ];
}

function size({ folder, scratch }) {
  const wordsOwn = (file) => file.replace(/\.docx$/i, ".pdf");
  const files = filesOf(folder, "docx").filter((file) => existsSync(wordsOwn(file)));
  if (files.length === 0) throw new Skipped("no DOCX has Word's PDF beside it");
  const { outputs } = platen(files, scratch, { jobs: availableParallelism() });
  const [ours, theirs] = [outputs, files.map(wordsOwn)].map((pdfs) => sum(pdfs.map(sizeOf)) / 1e6);
  const detail = `${files.length} PDFs, against Word's own: ${ours.toFixed(1)} vs ${theirs.toFixed(1)} MB`;
  return [{ figure: ours / theirs, atMost: 1, detail }];
}

function jpeg({ folder, scratch }) {
  const originals = filesOf(folder, "images", /\.jpe?g$/i).filter(
    (file) => sizeOf(file) >= LEAST_PHOTO_BYTES,
  );
  if (originals.length === 0) throw new Skipped(`${folder} has no photos`);
  const photos = Array.from({ length: PHOTO_COUNT }, (_, index) => {
    const path = join(scratch, `photo-${index}.jpg`);
    writeFileSync(path, numbered(readFileSync(originals[index % originals.length]), index));
    return path;
  });
  const [ours, theirs] = [platenJoining, img2pdf].map((side) => best(() => side(photos, scratch)));
  const megabytes = (sum(photos.map(sizeOf)) / 1e6).toFixed(0);
  return [speedUp(`${PHOTO_COUNT} photos of ${megabytes} MB to one PDF, against img2pdf`, ours, theirs, 1)];
}

/** Platen stores equal pictures once, so each copy of a photo gets a comment of its own after the first segment. */
function numbered(photo, number) {
  const end = 4 + photo.readUInt16BE(4);
  return Buffer.concat([
    photo.subarray(0, end),
    Buffer.of(...JPEG_COMMENT, 0, 3, number),
    photo.subarray(end),
  ]);
}

function png({ folder, scratch }) {
  const files = filesOf(folder, "docx").filter((_, index) => index % PNG_SAMPLE_STEP === 0);
  warmUp(files, scratch);
  const ours = best(() =>
    platen(files, scratch, { to: "png", flags: ["--dpi", String(PNG_DPI)], oneCore: true }),
  );
  const theirs = best(() => libreOfficeThenPoppler(files, scratch, { dpi: PNG_DPI, oneCore: true }));
  const work = `${files.length} DOCX to ${ours.outputs.length} PNG (the peer: ${theirs.outputs.length}) on one core`;
  return [speedUp(`${work}, against LibreOffice and pdftoppm`, ours, theirs, 3)];
}

function jobs({ folder, scratch }) {
  if (availableParallelism() < 2) throw new Skipped("this machine has one core");
  const files = filesOf(folder, "docx");
  const against = (batch, oneCore) => {
    const two = best(() => platen(batch, scratch, { jobs: 2 }));
    const one = best(() => platen(batch, scratch, { jobs: 1, oneCore }));
    const work = `${batch.length} DOCX with --jobs 2, against --jobs 1${oneCore ? " on one core" : ""}`;
    return speedUp(work, two, one, oneCore ? 1.7 : undefined);
  };
  const longBatch = Array(LONG_BATCH_ROUNDS).fill(files).flat();
  return [against(files, false), against(longBatch, false), against(files, true)];
}

/** Lets each side make its profile and font index. */
function warmUp([smallest], scratch) {
  for (const side of [platen, libreOffice]) side([smallest], scratch);
}

function speedUp(work, ours, theirs, atLeast) {
  const both = (key) => `${ours[key].toFixed(2)} vs ${theirs[key].toFixed(2)} s`;
  const detail = `${work}: ${both("seconds")} (processor: ${both("cpuSeconds")})`;
  return { figure: theirs.seconds / ours.seconds, atLeast, detail };
}

function best(run) {
  return Array.from({ length: TRIES }, run).reduce((a, b) => (b.seconds < a.seconds ? b : a));
}

function median(items, scoreOf) {
  return items.toSorted((a, b) => scoreOf(a) - scoreOf(b))[items.length >> 1];
}
