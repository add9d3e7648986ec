import { execFileSync } from "node:child_process";
import { Chromiumly } from "chromiumly";
import { unzipSync } from "fflate";
import { needs, pdfPageTexts, run, scratchFile } from "#testing/judges.js";
import { startService } from "./service.js";

/** A service that `chromiumly` talks to. It may reach the test's own servers, unless `download` says otherwise. */
export async function startGotenberg(context, options = {}) {
  needs(context, "pdftotext", "pdftoppm", "pdfinfo", "qpdf", "convert");
  const service = await startService({ download: { allowedAddresses: ["127.0.0.1"] }, ...options });
  Chromiumly.configure({ endpoint: service.url });
  /** Posts a form without the client, for the headers of the answer and for what the client cannot send. */
  const post = (path, files = {}, fields = {}, headers = {}) => {
    const body = new FormData();
    for (const [name, content] of Object.entries(files)) body.append("files", new File([content], name));
    for (const [name, value] of Array.isArray(fields) ? fields : Object.entries(fields))
      body.append(name, value);
    return service.request("POST", `/forms/${path}`, { body, headers });
  };
  return { ...service, post };
}

export const judge = (tool, bytes, ...args) => run(tool, ...args, scratchFile("output.pdf", bytes));
export const texts = (pdf) => pdfPageTexts(pdf).map((text) => text.replace(/\s+/g, " "));
export const zipped = (zip) => Object.entries(unzipSync(zip)).map(([name, pdf]) => [name, ...texts(pdf)]);

/** Each page's size in whole points, with its rotation if it has one. */
export function sizes(pdf) {
  const pages = judge("pdfinfo", pdf, "-l", "999").matchAll(/size: +([\d.]+) x ([\d.]+).*\n.*rot: +(\d+)/g);
  return [...pages].map(
    ([, width, height, turn]) =>
      `${Math.round(width)}x${Math.round(height)}${Number(turn) ? ` ${turn}` : ""}`,
  );
}

/** Where a word first stands, in whole points from the top left corner. */
export function boxOf(pdf, word) {
  const words = run("pdftotext", "-bbox", scratchFile("output.pdf", pdf), "-");
  const [left, top, right, bottom] = new RegExp(`<word (.*)>${word}<`)
    .exec(words)[1]
    .match(/[\d.]+/g)
    .map(Math.round);
  return { left, top, right, bottom };
}

/** A picture as ImageMagick decodes it. `at` gives a pixel as RRGGBBAA. */
export function pixelsOf(picture) {
  const decode = (...args) => execFileSync("convert", ["-", ...args], { input: picture, maxBuffer: 1 << 28 });
  const [format, width, height] = String(decode("-format", "%m %w %h", "info:")).split(" ");
  const data = decode("-depth", "8", "rgba:-");
  const colors = Array.from({ length: data.length / 4 }, (_, index) =>
    data.toString("hex", 4 * index, 4 * index + 4),
  );
  return {
    kind: `${format} ${width}x${height}`,
    at: (x, y) => colors[y * width + x],
    count: (color) => colors.filter((each) => each === color).length,
  };
}

/** A page as Poppler draws it, with a pixel to a point. */
export function inkOf(pdf, page = 1) {
  return pixelsOf(
    execFileSync("pdftoppm", ["-r", "72", "-f", `${page}`, "-l", `${page}`, "-png", "-"], { input: pdf }),
  );
}

/** The PDF's objects as qpdf writes them out, on one line. */
export function objectsOf(pdf) {
  return run("qpdf", "--qdf", "--object-streams=disable", scratchFile("output.pdf", pdf), "-").replace(
    /\s+/g,
    " ",
  );
}

/** The bookmarks as qpdf reads them: `[title, page, ...children]`. */
export function outlineOf(pdf) {
  const short = ({ title, destpageposfrom1, kids }) => [title, destpageposfrom1, ...kids.map(short)];
  return JSON.parse(judge("qpdf", pdf, "--json", "--json-key=outlines")).outlines.map(short);
}
