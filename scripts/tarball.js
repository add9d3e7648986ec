// Makes one tarball that npm installs by itself: of `platen` or of one of its packages, with the chosen packs.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { buildPackages, buildRootPackage, copyPackage } from "./root-package.js";
import { ROOT, readManifest, runTool, workspacePackages } from "./workspace.js";

const USAGE = "Usage: npm run tarball -- [PACKAGE] [--packs NAME,…] [--out DIR]";
const PACKS = JSON.parse(readFileSync(join(ROOT, "apps/cli/src/assets/packs.json"), "utf8"));
const SCOPE = "@platen/";
/** The packs that are whole packages, which nothing has to depend on. */
const FONT_PACKS = { cjk: "shadow-fonts-cjk", kai: "shadow-fonts-kai" };

const packages = new Map(workspacePackages().map((each) => [basename(each.folder), each]));

function refuse(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const options = { packs: { type: "string" }, out: { type: "string", default: "." } };
  let parsed;
  try {
    parsed = parseArgs({ options, allowPositionals: true });
  } catch (error) {
    refuse(error.message);
  }
  const [typed = "platen", ...others] = parsed.positionals;
  const name = typed.replace(SCOPE, "");
  if (others.length > 0) refuse("Name one package.");
  if (name !== "platen" && !packages.has(name))
    refuse(`Unknown package "${typed}". The packages are: platen, ${[...packages.keys()].join(", ")}.`);
  const named = parsed.values.packs?.split(",");
  const unknown = named?.find((pack) => !Object.hasOwn(PACKS, pack));
  if (unknown !== undefined)
    refuse(`Unknown pack "${unknown}". The packs are: ${Object.keys(PACKS).join(", ")}.`);
  const packs = named && ["core", ...named, ...named.flatMap((pack) => PACKS[pack].needs ?? [])];
  return { name, packs, out: resolve(process.env.INIT_CWD ?? ".", parsed.values.out) };
}

/** What a user needs of a manifest. Without its scripts, npm builds nothing again. */
function published({
  scripts,
  devDependencies,
  peerDependencies,
  peerDependenciesMeta,
  vendor,
  files,
  ...rest
}) {
  return rest;
}

/** Each function that stages a tarball gives its manifest, and the folder of each package in it. */
function stageRoot(stage, packs) {
  const manifest = readManifest(ROOT);
  buildRootPackage(join(stage, "dist"));
  for (const file of ["README.md", "LICENSE", "CHANGELOG.md"]) cpSync(join(ROOT, file), join(stage, file));
  const folderOf = (name) => join(stage, "dist", name);
  const kai = packages.get(FONT_PACKS.kai);
  if (packs?.includes("kai")) copyPackage(kai, folderOf(FONT_PACKS.kai), published(kai.manifest));
  return { manifest: published(manifest), folderOf };
}

/** Platen's packages are on no registry, so those that this one needs go inside it. */
function stagePackage(stage, packs, name) {
  buildPackages();
  const isLeftOut = (each) =>
    packs && Object.entries(FONT_PACKS).some(([pack, font]) => font === each && !packs.includes(pack));
  const names = new Set([name, ...(packs ?? []).flatMap((pack) => FONT_PACKS[pack] ?? [])]);
  const dependencies = {};
  const optionalDependencies = {};
  const folderOf = (each) => (each === name ? stage : join(stage, "node_modules", SCOPE, each));
  for (const each of names) {
    const { folder, manifest } = packages.get(each);
    const { dependencies: own = {}, optionalDependencies: optional, ...rest } = published(manifest);
    for (const [dependency, range] of Object.entries(own)) {
      if (!dependency.startsWith(SCOPE)) dependencies[dependency] = range;
      else if (!isLeftOut(dependency.slice(SCOPE.length))) names.add(dependency.slice(SCOPE.length));
    }
    Object.assign(optionalDependencies, optional);
    if (each !== name) dependencies[manifest.name] = manifest.version;
    // npm would take the dependencies of a bundled package to be bundled too, and not install them.
    copyPackage({ folder, manifest }, folderOf(each), { ...rest, hoistedDependencies: own });
    cpSync(join(ROOT, "LICENSE"), join(folderOf(each), "LICENSE"));
  }
  const { folder, manifest } = packages.get(name);
  cpSync(join(folder, "README.md"), join(stage, "README.md"));
  const bundleDependencies = Object.keys(dependencies).filter((each) => each.startsWith(SCOPE));
  return {
    manifest: { ...published(manifest), dependencies, optionalDependencies, bundleDependencies },
    folderOf,
  };
}

function leaveOut(pack, { manifest, folderOf }) {
  const { files = {}, packages: loaded = {} } = PACKS[pack];
  for (const [owner, paths] of Object.entries(files))
    for (const path of FONT_PACKS[pack] ? ["."] : paths)
      rmSync(join(folderOf(owner), path), { recursive: true, force: true });
  for (const dependency of Object.values(loaded).flat()) {
    delete manifest.dependencies[dependency];
    delete manifest.optionalDependencies[dependency];
  }
}

const { name, packs, out } = readArguments();
const stage = mkdtempSync(join(tmpdir(), "platen-tarball-"));
process.on("exit", () => rmSync(stage, { recursive: true, force: true }));
const staged = name === "platen" ? stageRoot(stage, packs) : stagePackage(stage, packs, name);
for (const pack of packs ? Object.keys(PACKS) : [])
  if (!packs.includes(pack) && FONT_PACKS[pack] !== name) leaveOut(pack, staged);
writeFileSync(join(stage, "package.json"), JSON.stringify(staged.manifest, null, 2));
mkdirSync(out, { recursive: true });
runTool("npm", ["pack", stage, "--pack-destination", out, "--loglevel=warn"], { stdout: 1 });
