import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import typescript from "typescript";
import { expect, test } from "vitest";
import { scratchFile, scratchFolder } from "#testing/judges.js";
import { PLATEN, REPORT_DOCX } from "#testing/samples.js";
import { derivedRootFields } from "../scripts/root-dependencies.js";
import { packageOf } from "../scripts/vendor.js";
import { ROOT, readManifest, workspacePackages } from "../scripts/workspace.js";

test("the root has the packages' paths and dependencies; `node scripts/root-dependencies.js` mends it", () => {
  const { exports, dependencies, optionalDependencies } = readManifest(ROOT);
  expect({ exports, dependencies, optionalDependencies }).toEqual(derivedRootFields());
});

test.for([ROOT, ...workspacePackages().map(({ folder }) => folder)])(
  "%s has a changelog for its version",
  (folder) => {
    const [, newest] = /^## (.*)/m.exec(readFileSync(join(folder, "CHANGELOG.md"), "utf8"));
    expect(newest).toBe(readManifest(folder).version);
  },
);

/** These are found at run time: the East Asian fonts by `@platen/fonts`, and OCR data by its language. */
const USED_UNNAMED = /shadow-fonts-cjk|tesseract\.js-data/;

test.for(workspacePackages())("$manifest.name declares what it uses, and no more", ({ folder, manifest }) => {
  const sources = readdirSync(join(folder, "src"), { recursive: true })
    .filter((name) => name.endsWith(".ts") && !/\.test\.ts$|\btesting\b/.test(name))
    .map((name) => readFileSync(join(folder, "src", name), "utf8"));
  const imported = sources.flatMap((source) => [
    ...typescript.preProcessFile(source).importedFiles.map(({ fileName }) => fileName),
    ...[...source.matchAll(/(?:loadModule|assets\.load)(?:<.*>)?\("(.+?)"/g)].map(([, name]) => name),
  ]);
  const used = imported.filter((path) => !/^(\.|#|node:)/.test(path)).map(packageOf);
  const declared = Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  }).concat(Object.values(manifest.vendor ?? {}).flatMap((names) => names.map(packageOf)));
  const isNamed = (name) =>
    sources.some((source) => source.includes(`"${name}"`) || source.includes(`"${name}/`));
  expect({
    undeclared: [...new Set(used)].filter((name) => !declared.includes(name)),
    unused: declared.filter((name) => !isNamed(name) && !USED_UNNAMED.test(name)),
  }).toEqual({ undeclared: [], unused: [] });
});

/** The modules that Node loads for a program, as lines of URLs and paths. */
function modulesLoadedBy(...args) {
  const hook = `import { writeSync } from "node:fs";
    export function load(url, context, next) { writeSync(1, url + "\\n"); return next(url, context); }`;
  const register = `import { createRequire, register } from "node:module";
    register(${JSON.stringify(pathToFileURL(scratchFile("hook.mjs", hook)))});
    process.on("exit", () => console.log(Object.keys(createRequire(import.meta.url).cache).join("\\n")));`;
  const preload = pathToFileURL(scratchFile("register.mjs", register)).href;
  return execFileSync(process.execPath, ["--import", preload, ...args], { encoding: "utf8" });
}

test("the command converts DOCX to PDF from its bundle alone", () => {
  const loaded = modulesLoadedBy(
    PLATEN,
    "convert",
    REPORT_DOCX,
    "-o",
    join(scratchFolder(), "out.pdf"),
    "-q",
  );
  expect(loaded).toContain("start.cjs");
  expect(loaded).not.toMatch(/packages\/|node_modules\//);
});

test("DOCX to PDF loads no heavy dependency", () => {
  const program = `const { convert } = await import(process.argv[1]);
    await convert(process.argv[2], { to: "pdf" });`;
  const converter = pathToFileURL(join(ROOT, "packages/converter/dist/index.js")).href;
  const loaded = modulesLoadedBy("--input-type=module", "-e", program, converter, REPORT_DOCX);
  expect(loaded).toContain("packages/fonts/dist");
  expect(loaded).not.toMatch(/packages\/(cache|ltd|reflow|pdf|svg|metafile|cad)\/dist/);
  expect(loaded).not.toMatch(
    /node_modules\/(sharp|canvaskit|@napi-rs|pdfjs|pdf-lib|@cantoo|tesseract|ioredis|bullmq|fastify|piscina)/,
  );
});
