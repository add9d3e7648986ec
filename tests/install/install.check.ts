import { execFile } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ROOT, workspacePackages } from "../../scripts/workspace.js";
import { scratchFolder } from "../../testing/judges.js";

/** As a user's shell has it: none of this repository's tools, and none of the outer npm's settings. */
const userEnvironment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_[a-z_]+|INIT_CWD|NODE_PATH)$/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

async function inFolder(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, {
    cwd,
    env: userEnvironment,
    maxBuffer: 1 << 28,
  });
  return stdout;
}

async function projectWith(...specifiers) {
  const project = scratchFolder();
  writeFileSync(join(project, "package.json"), '{ "type": "module", "private": true }');
  copyFileSync(join(ROOT, "examples/report.docx"), join(project, "report.docx"));
  await inFolder(project, "npm", "install", "--no-audit", "--no-fund", "--allow-git=all", ...specifiers);
  return project;
}

async function expectToConvert(project, library) {
  await inFolder(
    project,
    "node_modules/.bin/platen",
    "convert",
    "report.docx",
    "-o",
    "command.pdf",
    "--portable",
  );
  const program = `import { convert } from "${library}";
    await convert("report.docx", "library.pdf", { portable: true });`;
  await inFolder(project, "node", "--input-type=module", "-e", program);

  const pdf = readFileSync(join(project, "command.pdf"));
  expect(pdf.toString("latin1", 0, 5)).toBe("%PDF-");
  expect(readFileSync(join(project, "library.pdf")).equals(pdf)).toBe(true);
}

async function expectTypes(project, library) {
  const program = `import { convert } from "${library}";
    export const pages: number | undefined = (await convert("a.docx", "a.pdf")).pageCount;
    // @ts-expect-error: there is no such level
    await convert("a.docx", { to: "pdf", writerOptions: { pdfa: "9z" } });`;
  writeFileSync(join(project, "program.ts"), program);
  const typeRoots = join(ROOT, "node_modules/@types");
  const flags = `--noEmit --strict --module nodenext --target es2023 --types node --typeRoots ${typeRoots}`;
  await inFolder(project, join(ROOT, "node_modules/.bin/tsc"), ...flags.split(" "), "program.ts");
}

function installedMegabytes(project, label) {
  const files = readdirSync(join(project, "node_modules"), { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile(),
  );
  const megabytes = Math.round(
    files.reduce((sum, file) => sum + statSync(join(file.parentPath, file.name)).size, 0) / 1e6,
  );
  console.log(`${label}: ${megabytes} MB installed`);
  return megabytes;
}

const tarballsIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

test("the root's tarball gives the command, the library and its types", async () => {
  const packed = scratchFolder();
  await inFolder(ROOT, "npm", "pack", "--pack-destination", packed);
  const project = await projectWith(...tarballsIn(packed));
  await expectToConvert(project, "platen");
  await expectTypes(project, "platen");
  installedMegabytes(project, "platen");
});

test("a git URL gives the command and the library", async () => {
  await expectToConvert(await projectWith(`git+${pathToFileURL(ROOT)}`), "platen");
});

async function scopedTarballs(filter) {
  const packed = scratchFolder();
  await inFolder(ROOT, "npm", "run", "declarations");
  await inFolder(
    ROOT,
    "node_modules/.bin/pnpm",
    "--filter-prod",
    filter,
    "pack",
    "--pack-destination",
    packed,
  );
  return tarballsIn(packed);
}

test("the converter's tarballs, without optional packages, do DOCX to PDF in under 100 MB", async () => {
  const tarballs = (await scopedTarballs("@platen/converter...")).filter((path) => !path.includes("cjk"));
  const project = await projectWith("--omit=optional", ...tarballs);
  const program = `import { convert } from "@platen/converter";
    console.log((await convert("report.docx", "report.pdf")).pageCount);
    await convert("report.pdf", "again.txt").catch((error) => console.log(error.message));`;
  const printed = await inFolder(project, "node", "--input-type=module", "-e", program);
  expect(printed).toMatch(/2.*\nCannot open report.pdf: it needs the optional package pdfjs-dist/);
  expect(installedMegabytes(project, "@platen/converter without optional packages")).toBeLessThan(100);
});

test("the scoped packages install from their own tarballs", async () => {
  const project = await projectWith(...(await scopedTarballs("@platen/*")));
  await expectToConvert(project, "@platen/converter");
  await expectTypes(project, "@platen/converter");

  for (const { manifest } of workspacePackages()) {
    for (const [path, { types }] of Object.entries(manifest.exports)) {
      await inFolder(
        project,
        "node",
        "--input-type=module",
        "-e",
        `import "${manifest.name}${path.slice(1)}";`,
      );
      expect(existsSync(join(project, "node_modules", manifest.name, types)), types).toBe(true);
    }
  }
});
