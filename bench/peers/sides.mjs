// Each side converts files into a new folder, and gives its cost and what it wrote.
import { mkdtempSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { measure, need, PLATEN } from "../measure.mjs";

export function platen(files, scratch, { to = "pdf", jobs = 1, flags = [], oneCore } = {}) {
  const convert = [
    process.execPath,
    PLATEN,
    "convert",
    ...files,
    "--to",
    to,
    "--jobs",
    String(jobs),
    ...flags,
  ];
  return written(scratch, files.length, (out) =>
    measure([...convert, "--quiet", "--out-dir", out], { oneCore }),
  );
}

export function libreOffice(files, scratch, { oneCore } = {}) {
  need("soffice");
  const profile = `-env:UserInstallation=${pathToFileURL(join(scratch, "profile"))}`;
  const convert = ["soffice", profile, "--headless", "--convert-to", "pdf"];
  return written(scratch, files.length, (out) =>
    measure([...convert, "--outdir", out, ...files], { oneCore }),
  );
}

export function libreOfficeThenPoppler(files, scratch, { dpi, oneCore }) {
  need("pdftoppm");
  const pdfs = libreOffice(files, scratch, { oneCore });
  return written(scratch, files.length, (out) => {
    const paint = (pdf) => ["pdftoppm", "-r", String(dpi), "-png", pdf, join(out, basename(pdf))];
    return pdfs.outputs
      .map((pdf) => measure(paint(pdf), { oneCore }))
      .reduce(
        (total, step) => ({
          seconds: total.seconds + step.seconds,
          cpuSeconds: total.cpuSeconds + step.cpuSeconds,
          mebibytes: Math.max(total.mebibytes, step.mebibytes),
        }),
        pdfs,
      );
  });
}

export function platenJoining(photos, scratch) {
  const convert = [process.execPath, PLATEN, "convert", ...photos, "--quiet"];
  return written(scratch, 1, (out) => measure([...convert, "-o", join(out, "photos.pdf")]));
}

export function img2pdf(photos, scratch) {
  need("img2pdf");
  const convert = ["img2pdf", "--rotation=ifvalid", ...photos];
  return written(scratch, 1, (out) => measure([...convert, "-o", join(out, "photos.pdf")]));
}

/** A side that leaves a file out would win unfairly, so that fails the row. */
function written(scratch, leastFiles, run) {
  const out = mkdtempSync(join(scratch, "out-"));
  const cost = run(out);
  const outputs = readdirSync(out).map((name) => join(out, name));
  if (outputs.length < leastFiles) throw new Error(`a side wrote ${outputs.length} of ${leastFiles} files`);
  return { ...cost, outputs };
}
