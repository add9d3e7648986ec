import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, readManifest, workspacePackages } from "../../scripts/workspace.js";
import { needs, scratchFolder } from "../../testing/judges.js";
import {
  inFolder,
  installedMegabytes,
  megabytesIn,
  newProject,
  OTHER_NODES,
  onBareMachine,
  projectWith,
  tool,
} from "./user.js";

const root = readManifest(ROOT);
const scoped = workspacePackages().map(({ manifest }) => manifest);
const packed = mkdtempSync(join(tmpdir(), "platen-packed-"));

/** A German word that is longer than its line. The build copies the patterns that break it. */
const HYPHENATED_RTF = String.raw`{\rtf1\hyphauto1\paperw3000\margl720\margr720\lang1031 Die Donaudampfschifffahrtsgesellschaft\par}`;

const tarballOf = ({ name, version }) =>
  join(packed, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
const pathsOf = ({ name, exports }) => Object.keys(exports).map((path) => name + path.slice(1));
const asModule = (program) => ["node", "--input-type=module", "-e", program];

// Packing the root also builds every package and its declarations.
beforeAll(async () => {
  await inFolder(ROOT, "npm", "pack", "--pack-destination", packed);
  await inFolder(ROOT, tool("pnpm"), "--filter", "@platen/*", "pack", "--pack-destination", packed);
});
afterAll(() => rmSync(packed, { recursive: true }));

async function expectToConvert(project, library) {
  await onBareMachine(project, "node_modules/.bin/platen", "convert", "report.docx", "-o", "command.pdf");
  const program = `import { convert } from "${library}";
    console.log(String((await convert("report.docx", "library.pdf")).pageCount));`;
  expect(await onBareMachine(project, ...asModule(program))).toBe("2\n");
  const pdf = readFileSync(join(project, "command.pdf"));
  expect(pdf.toString("latin1", 0, 5)).toBe("%PDF-");
  expect(readFileSync(join(project, "library.pdf")).equals(pdf)).toBe(true);
}

/** Each step loads a worker, WebAssembly or data by a path, which packing could have broken. */
async function expectLazyPartsToLoad(project) {
  const platen = (line) => inFolder(project, "node_modules/.bin/platen", ...line.split(" "));
  await platen("convert command.pdf -o scan.png --pages 1 --dpi 150");
  await platen("convert scan.png report.docx --ocr --to txt --out-dir text --jobs 2");
  expect(readFileSync(join(project, "text/scan.txt"), "utf8")).toContain("A good year for apples");
  const id = (await platen("cache put report.docx --cache file:cache")).trim();
  const token = (await platen(`job submit ${id} --to pdf --cache file:cache`)).trim();
  expect(JSON.parse(await platen(`job wait ${token} --cache file:cache`)).state).toBe("success");
  writeFileSync(join(project, "narrow.rtf"), HYPHENATED_RTF);
  expect(await platen("convert narrow.rtf -o - --to txt --set keepLayout=true")).toMatch(/Donau\w*-\n/);
  expect(await platen("fonts SimSun --portable")).toContain("Noto Serif SC");
}

/** The commands of docs/guides/bundle.md give a folder that converts with nothing else installed. */
async function expectToBundle(project) {
  const program = `import { convert } from "platen";
    convert(process.argv[2], "bundled.pdf").then(({ pageCount }) => console.log(String(pageCount)));`;
  writeFileSync(join(project, "handler.js"), program);
  const deployed = scratchFolder();
  await inFolder(project, "node_modules/.bin/platen", "assets", deployed);
  for (const [file, ...flags] of [["handler.cjs"], ["handler.mjs", "--format=esm"]]) {
    const outfile = `--outfile=${join(deployed, file)}`;
    await inFolder(project, tool("esbuild"), "handler.js", "--bundle", "--platform=node", outfile, ...flags);
    expect(megabytesIn(deployed, `the folder with ${file}`)).toBeLessThan(50);
    for (const node of ["node", ...OTHER_NODES]) {
      expect(await onBareMachine(deployed, node, file, join(project, "report.docx"))).toBe("2\n");
      const [bundled, installed] = [join(deployed, "bundled.pdf"), join(project, "library.pdf")];
      // Another version of Node has another zlib, which may compress to other bytes.
      if (node === "node") expect(readFileSync(bundled).equals(readFileSync(installed))).toBe(true);
    }
    for (const made of [file, "bundled.pdf"]) rmSync(join(deployed, made));
  }
}

/**
 * The command, its threads, its code cache, WebAssembly and the native modules work on another version of Node, and
 * portable output is the same there.
 */
async function expectToWorkOn(node, project) {
  const platen = (line) => inFolder(project, node, "node_modules/.bin/platen", ...line.split(" "));
  await platen("convert report.docx -o other.pdf");
  await platen("convert other.pdf -o other.jpg --pages 1");
  await platen("convert other.jpg report.docx --ocr --to txt --out-dir other --jobs 2");
  expect(readFileSync(join(project, "other/other.txt"), "utf8")).toContain("A good year for apples");
  for (const to of ["pdf", "docx", "png"]) {
    const line = `convert report.docx --portable --pages 1 -o other/portable.${to}`;
    await platen(line);
    const other = readFileSync(join(project, `other/portable.${to}`));
    await inFolder(project, "node_modules/.bin/platen", ...line.split(" "));
    expect(other.equals(readFileSync(join(project, `other/portable.${to}`))), `portable ${to}`).toBe(true);
  }
  rmSync(join(project, "other"), { recursive: true });
}

/** Every path loads, and its declarations compile under the strictest settings. */
async function expectPaths(project, library, paths) {
  const imports = paths.map((path, index) => `export * as path${index} from "${path}";`).join("\n");
  await inFolder(project, ...asModule(imports));
  const program = `${imports}
    import { convert } from "${library}";
    export const pages: number | undefined = (await convert("a.docx", "a.pdf")).pageCount;
    // @ts-expect-error: there is no such level
    await convert("a.docx", { to: "pdf", writerOptions: { pdfa: "9z" } });
    // @ts-expect-error: nor when the path names the format
    await convert("a.docx", "a.pdf", { writerOptions: { pdfa: "9z" } });
    export const response = new Response((await convert("a.docx", { to: "pdf" })).bytes);`;
  writeFileSync(join(project, "program.ts"), program);
  const strict = "--strict --exactOptionalPropertyTypes --noUncheckedIndexedAccess --verbatimModuleSyntax";
  const flags = `--noEmit ${strict} --module nodenext --target es2023 --types node`.split(" ");
  await inFolder(
    project,
    tool("tsc"),
    ...flags,
    "--typeRoots",
    join(ROOT, "node_modules/@types"),
    "program.ts",
  );
}

test.for([root, ...scoped])("$name passes publint and attw, and carries its licence", async (manifest) => {
  const tarball = tarballOf(manifest);
  await inFolder(packed, tool("publint"), "run", tarball, "--strict");
  await inFolder(packed, tool("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed");
  const files = (await inFolder(packed, "tar", "-tf", tarball)).split("\n");
  expect(files).toEqual(expect.arrayContaining(["package/LICENSE", "package/README.md"]));
});

test("the root's tarball gives the command, the library, its types and its licences", async (context) => {
  needs(context, "unshare");
  const project = await projectWith(tarballOf(root));
  await expectToConvert(project, "platen");
  await expectLazyPartsToLoad(project);
  await expectPaths(project, "platen", pathsOf(root));
  const licences = [
    "writers/NOTICE",
    "layout/NOTICE",
    "pdf/NOTICE",
    "ocr/dist/THIRD-PARTY-NOTICES.txt",
    "fonts/data/fanwood-licence.txt",
    "shadow-fonts/fonts/licences/Carlito.txt",
  ];
  expect(licences.filter((path) => !existsSync(join(project, "node_modules/platen/dist", path)))).toEqual([]);
  expect(existsSync(join(project, "node_modules/platen/dist/shadow-fonts-kai"))).toBe(false);
  expect(installedMegabytes(project, "platen")).toBeLessThan(300);
  await expectToBundle(project);
  for (const node of OTHER_NODES) await expectToWorkOn(node, project);
});

test("a git URL gives the command and the library, even without optional packages", async (context) => {
  needs(context, "unshare");
  const project = await projectWith("--omit=optional", `git+${pathToFileURL(ROOT)}`);
  await expectToConvert(project, "platen");
  await expectToBundle(project);
  installedMegabytes(project, "platen without optional packages");
});

test("one package installs alone from one tarball, with the packs that were chosen", async () => {
  const out = scratchFolder();
  await inFolder(ROOT, "npm", "run", "tarball", "--", "converter", "--packs", "core", "--out", out);
  const project = await projectWith(join(out, readdirSync(out)[0]));
  const program = `import { convert } from "@platen/converter";
    console.log(String((await convert("report.docx", "report.pdf")).pageCount));
    await convert("report.pdf", "again.txt").catch((error) => console.log(error.code, error.hint));`;
  const printed = await inFolder(project, ...asModule(program));
  expect(printed).toBe('2\nmissing-dependency Install Platen with the pack "pdf".\n');
  expect(installedMegabytes(project, "@platen/converter with core alone")).toBeLessThan(100);
});

test("the scoped packages work from their tarballs, each with only what it declares", async (context) => {
  needs(context, "unshare");
  const dependencies = Object.fromEntries(scoped.map((each) => [each.name, `file:${tarballOf(each)}`]));
  const project = newProject({ dependencies, pnpm: { overrides: dependencies } });
  // Without hoisting, no package can reach another's outside dependencies.
  await inFolder(
    project,
    tool("pnpm"),
    "install",
    "--prefer-offline",
    "--no-frozen-lockfile",
    "--config.hoist=false",
  );
  await expectToConvert(project, "@platen/converter");
  await expectLazyPartsToLoad(project);
  await expectPaths(project, "@platen/converter", scoped.flatMap(pathsOf));
});
