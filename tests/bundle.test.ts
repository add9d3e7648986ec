// Platen inside a user's bundle, beside the folder that `platen assets` writes.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { PDFDocument } from "pdf-lib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { needs, scratchFolder } from "#testing/judges.js";
import { PLATEN, REPORT_DOCX } from "#testing/samples.js";
import { startRedis } from "#testing/servers.js";
import { convert } from "../packages/converter/src/index.js";
import { ROOT } from "../scripts/workspace.js";
import { PICTURE_SAMPLES, TEXT_SAMPLES } from "./samples.js";

/** Runs each conversion that it is given, and prints a digest of the output, or the error. */
const PROGRAM = `
  import { createHash } from "node:crypto";
  import { readFileSync } from "node:fs";
  import { buffer } from "node:stream/consumers";
  import { convert } from "@platen/converter";
  import { DocumentFactory, openCache, queryJobStatus } from "@platen/converter/library";
  import { openQueue, WorkerPool } from "@platen/queue";
  import { startServer } from "@platen/server";

  async function throughRedis({ url, input }) {
    const cache = await openCache(url);
    const pool = await WorkerPool.start({ threads: 1, portable: true });
    const queue = await openQueue(url, { cache, pool });
    const documents = new DocumentFactory({ cache, runner: pool });
    const { id } = await documents.loadFromFile(input);
    const jobToken = await queue.submit({ inputDocumentId: id, to: "text" });
    let status;
    while (!(status = await queryJobStatus(cache, undefined, jobToken)).isCompleted)
      await new Promise((resolve) => setTimeout(resolve, 25));
    const output = await documents.downloadDocumentData(status.outputDocumentId);
    const bytes = await buffer(output.stream());
    for (const each of [queue, pool, cache]) await each.dispose();
    return { bytes };
  }

  async function outcomeOf([input, options]) {
    if (input === "redis") return throughRedis(options);
    if (input === "pool") {
      const pool = await WorkerPool.start({ threads: 1, portable: true });
      return pool.convert(readFileSync(options.input), { to: "pdf" }).finally(() => pool.dispose());
    }
    if (input === "service") {
      const server = await startServer({ port: 0, cache: "memory:", pool: { portable: true, threads: 1 } });
      const page = await fetch(server.url);
      const answer = await fetch(server.url + "/convert?to=pdf", { method: "POST", body: readFileSync(options.input) });
      const bytes = Buffer.from(await (page.ok ? answer : page).arrayBuffer());
      await server.dispose();
      return { bytes };
    }
    return convert(input, { to: "pdf", portable: true, ...options });
  }

  (async () => {
    const outcomes = [];
    const digest = ({ bytes }) => createHash("sha1").update(bytes).digest("hex");
    const failure = ({ code, message, hint }) => [code, message, hint].join(" ");
    for (const call of JSON.parse(process.argv[2])) outcomes.push(await outcomeOf(call).then(digest, failure));
    console.log(JSON.stringify(outcomes));
  })();`;

const root = mkdtempSync(join(tmpdir(), "platen-bundle-"));
const folder = (name) => join(root, name);
const sample = (extension) => join(root, `sample.${extension}`);
const node = (args, options) => promisify(execFile)(process.execPath, args, options);
const platen = (...args) => node([PLATEN, ...args]);

/** Runs the bundle from a folder where nothing is installed. */
async function inBundle(format, assets, ...calls) {
  const env = { ...(assets && { PLATEN_ASSETS: folder(assets) }) };
  const { stdout } = await node([folder(`app.${format}`), JSON.stringify(calls)], { cwd: root, env });
  return JSON.parse(stdout);
}

async function unbundled([input, options]) {
  const { bytes } = await convert(input, { to: "pdf", portable: true, ...options });
  return createHash("sha1").update(bytes).digest("hex");
}

const NEEDS = { pdf: "pdf", heic: "heic", tiff: "images", webp: "images", avif: "images" };
const SAMPLES = { ...TEXT_SAMPLES, ...PICTURE_SAMPLES };

beforeAll(async () => {
  for (const [extension, make] of Object.entries(SAMPLES)) writeFileSync(sample(extension), await make());
  writeFileSync(sample("chinese"), `<p style="font-family: 'Noto Sans SC'">苹果`);
  const symbols = await PDFDocument.create();
  symbols.addPage().drawText("αβ", { font: await symbols.embedFont("Symbol") });
  writeFileSync(sample("symbol"), await symbols.save());
  writeFileSync(sample("page"), `<p>A picture: <img src="sample.webp">`);
  for (const [format, extension] of [
    ["esm", "mjs"],
    ["cjs", "cjs"],
  ]) {
    const stdin = { contents: PROGRAM, resolveDir: join(ROOT, "apps/cli") };
    await build({
      stdin,
      bundle: true,
      platform: "node",
      format,
      outfile: folder(`app.${extension}`),
      logLevel: "error",
    });
  }
  await platen("assets", folder("core"));
  await platen(
    "assets",
    folder("packs"),
    "--packs",
    "cjk,images,heic,pdf,ocr",
    "--packs",
    "native-render,service",
  );
}, 300_000);
afterAll(() => rmSync(root, { recursive: true }));

test.for(["mjs", "cjs"])(
  "with core alone, a bundle in .%s gives the same PDF or names the pack",
  async (format) => {
    const extensions = Object.keys(SAMPLES);
    const outcomes = await inBundle(format, "core", ...extensions.map((extension) => [sample(extension)]));
    const expected = [];
    for (const extension of extensions) {
      const error = new RegExp(`^missing-dependency Platen needs the .* --packs ${NEEDS[extension]}"`);
      expected.push(NEEDS[extension] ? expect.stringMatching(error) : await unbundled([sample(extension)]));
    }
    const byName = (list) =>
      Object.fromEntries(extensions.map((extension, index) => [extension, list[index]]));
    expect(byName(outcomes)).toEqual(byName(expected));
  },
);

test("with its packs, a bundle reads PDFs and pictures, paints, recognises text and serves", async () => {
  const calls = [
    ...Object.keys(NEEDS).map((extension) => [sample(extension)]),
    [sample("jp2"), { to: "png" }],
    [sample("docx"), { to: "jpeg", engine: "default" }],
    [sample("pdf"), { to: "text", ocr: { force: true } }],
    ...["doc", "xls", "epub"].map((to) => [sample("docx"), { to }]),
    [sample("docx"), { to: "text", writerOptions: { encoding: "ansi" } }],
  ];
  const outcomes = await inBundle(
    "mjs",
    "packs",
    ...calls,
    ...["pool", "service"].map((way) => [way, { input: REPORT_DOCX }]),
  );
  const expected = [];
  for (const call of [...calls, [REPORT_DOCX], [REPORT_DOCX]]) expected.push(await unbundled(call));
  expect(outcomes).toEqual(expected);
});

test("with the redis pack, a bundle runs a job through Redis", async (context) => {
  needs(context, "redis-server");
  const call = ["redis", { url: await startRedis(), input: REPORT_DOCX }];
  expect(await inBundle("cjs", "core", call)).toEqual([
    expect.stringMatching(/^missing-dependency .*ioredis.*--packs redis/),
  ]);
  await platen("assets", folder("redis"), "--packs", "redis,workers");
  expect(await inBundle("mjs", "redis", call)).toEqual([await unbundled([REPORT_DOCX, { to: "text" }])]);
});

test("a picture that needs a pack is not called damaged, and is not left out", async () => {
  const calls = ["pdf", "png"].map((to) => [sample("page"), { to }]);
  expect(await inBundle("cjs", "core", ...calls, ["pool", { input: REPORT_DOCX }])).toEqual([
    expect.stringMatching(
      /^missing-dependency Platen needs the package sharp, which is missing.*--packs images/,
    ),
    expect.stringMatching(/^missing-dependency/),
    expect.stringMatching(/^missing-dependency .*--packs workers/),
  ]);
});

test.for([
  ["fonts/dist/vendor/harfbuzzjs/dist/harfbuzz.wasm", "docx", { to: "png" }],
  ["fonts/data/substitutes.json", "docx", {}],
  ["fonts/data/profiles/index.json", "docx", {}],
  ["shadow-fonts/fonts/index.json", "docx", {}],
  ["shadow-fonts/fonts/Cousine_400Regular.ttf.br", "txt", {}],
  ["shadow-fonts-cjk/fonts/NotoSansSC_400Regular.ttf", "chinese", {}],
  ["pdf/dist/vendor/pdfjs-dist/standard_fonts/FoxitSymbol.pfb", "symbol", { to: "png" }],
  ["pdf/dist/pdfjs-parser.cjs", "pdf", { to: "text" }],
  ["draw-engine/dist/vendor/canvaskit-wasm/bin/canvaskit.wasm", "docx", { to: "png" }],
  ["ocr/dist/vendor/tesseract.js-core/tesseract-core-simd-lstm.wasm", "png", { ocr: true }],
])("without %s, the error names it", async ([path, extension, options]) => {
  const file = join(folder("packs"), "platen-assets", path);
  renameSync(file, `${file}.away`);
  const [outcome] = await inBundle("cjs", "packs", [sample(extension), options]).finally(() =>
    renameSync(`${file}.away`, file),
  );
  expect(outcome).toMatch(
    /^missing-dependency Platen needs the file .*, which is missing. Run "platen assets DIR/,
  );
  expect(outcome).toContain(path.split("/").at(-1));
});

test("a bundle without assets, or with those of another build, says what to run", async () => {
  mkdirSync(folder("stale"));
  writeFileSync(folder("stale/platen-assets.json"), JSON.stringify({ version: 1, build: "older" }));
  expect([
    ...(await inBundle("mjs", undefined, [REPORT_DOCX])),
    ...(await inBundle("cjs", "stale", [REPORT_DOCX])),
  ]).toEqual([
    expect.stringMatching(/^missing-dependency Platen needs the file .* Run "platen assets DIR"/),
    expect.stringMatching(/^missing-dependency The assets in .* another build .* Run "platen assets DIR"/),
  ]);
});

test("the command keeps licences, refuses an unknown pack, and replaces no folder but its own", async () => {
  const licences = ["shadow-fonts/fonts/licences", "layout/NOTICE", "writers/dist/THIRD-PARTY-NOTICES.txt"];
  expect(licences.filter((path) => !existsSync(join(folder("core"), "platen-assets", path)))).toEqual([]);
  const target = scratchFolder();
  await expect(platen("assets", target, "--packs", "image")).rejects.toThrow("Did you mean images?");
  mkdirSync(join(target, "platen-assets/mine"), { recursive: true });
  await expect(platen("assets", target)).rejects.toThrow('"platen assets" did not write it');
  expect(readdirSync(target, { recursive: true })).toEqual(["platen-assets", join("platen-assets", "mine")]);
});
