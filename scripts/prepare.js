// npm installs the root package alone, from a tarball or a git URL. So the root carries every
// workspace package in `dist`, with their imports of each other turned into relative paths.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { ROOT, runTool, setUp, workspacePackages } from "./workspace.js";

const WORKSPACE_IMPORT = /(?<=(?:from|import)\s*\(?\s*")(@platen\/[\w-]+)(\/[\w-]+)?(?=")/g;

const PRIVATE_PATH = /(?<=\.resolve\(")#[\w-]+(?=")/g;

/** This font pack is too large for every install. It is found if the user adds it. */
const SEPARATE_PACK = "@platen/shadow-fonts-kai";

const bundled = (folder) => join(ROOT, "dist", basename(folder));

function copyPackage({ folder, manifest }) {
  for (const entry of manifest.files)
    cpSync(join(folder, entry), join(bundled(folder), entry), { recursive: true });
  // A package finds its assets by the name in its manifest.
  const { name, version, type } = manifest;
  writeFileSync(join(bundled(folder), "package.json"), JSON.stringify({ name, version, type }, null, 2));
}

function relinkImports(file, packagesByName) {
  const source = readFileSync(file, "utf8");
  const relinked = source.replace(WORKSPACE_IMPORT, (_, name, subpath = "") => {
    const { folder, manifest } = packagesByName.get(name);
    const { types, default: code } = manifest.exports[`.${subpath}`];
    const target = join(bundled(folder), file.endsWith(".d.ts") ? types.replace(/\.d\.ts$/, ".js") : code);
    return relative(dirname(file), target).replaceAll(sep, "/");
  });
  // Only a package's top manifest may have `imports`. Each target is in the same flat `dist` as its importer.
  const selfContained = relinked.replace(PRIVATE_PATH, (path) => {
    const { manifest } = [...packagesByName.values()].find((each) => each.manifest.imports?.[path]);
    const target = manifest.imports[path];
    return `./${basename(target.default ?? target)}`;
  });
  if (selfContained !== source) writeFileSync(file, selfContained);
}

function bundleWorkspace() {
  setUp();
  runTool("turbo", ["run", "declarations", "--output-logs=errors-only"]);
  const packages = workspacePackages().filter(({ manifest }) => manifest.name !== SEPARATE_PACK);
  const packagesByName = new Map(packages.map((each) => [each.manifest.name, each]));
  const dist = join(ROOT, "dist");
  rmSync(dist, { recursive: true, force: true });
  for (const each of packages) copyPackage(each);
  for (const file of readdirSync(dist, { recursive: true })) {
    if (/\.(js|d\.ts)$/.test(file)) relinkImports(join(dist, file), packagesByName);
  }
}

// pnpm runs this script on each install of the workspace, where there is nothing to bundle.
if (!/pnpm/.test(basename(process.env.npm_execpath ?? ""))) bundleWorkspace();
