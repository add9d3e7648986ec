// npm installs the root package alone, from a tarball or a git URL. So the root carries every
// workspace package in `dist`, with their imports of each other turned into relative paths.
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { runTool, setUp, workspacePackages } from "./workspace.js";

const WORKSPACE_IMPORT = /(?<=(?:from|import)\s*\(?\s*")(@platen\/[\w-]+)(\/[\w-]+)?(?=")/g;

/** This font pack is too large for every install. It is found if the user adds it. */
const SEPARATE_PACK = "@platen/shadow-fonts-kai";

/** The value of `BUILD` in `packages/model/src/operation/assets.ts`. */
const UNKNOWN_BUILD = '"unknown-build"';

export function buildPackages() {
  setUp();
  runTool("turbo", ["run", "declarations", "--output-logs=errors-only"]);
}

/** Copies what a package publishes, and gives the copy this manifest. */
export function copyPackage({ folder, manifest }, target, newManifest) {
  for (const entry of manifest.files) cpSync(join(folder, entry), join(target, entry), { recursive: true });
  writeFileSync(join(target, "package.json"), JSON.stringify(newManifest, null, 2));
}

function relinkImports(file, dist, packagesByName) {
  const source = readFileSync(file, "utf8");
  const relinked = source.replace(WORKSPACE_IMPORT, (_, name, subpath = "") => {
    const { folder, manifest } = packagesByName.get(name);
    const { types, default: code } = manifest.exports[`.${subpath}`];
    const target = join(
      dist,
      basename(folder),
      file.endsWith(".d.ts") ? types.replace(/\.d\.ts$/, ".js") : code,
    );
    return relative(dirname(file), target).replaceAll(sep, "/");
  });
  if (relinked !== source) writeFileSync(file, relinked);
}

/** Gives the code a digest of all the files, by which a user's bundle refuses the assets of another build. */
function stampBuild(dist, files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(readFileSync(join(dist, file)));
  const stamp = JSON.stringify(hash.digest("hex").slice(0, 16));
  const path = join(dist, "model/dist/internal-assets.js");
  const source = readFileSync(path, "utf8");
  if (!source.includes(UNKNOWN_BUILD)) throw new Error(`${path} has no ${UNKNOWN_BUILD} to replace.`);
  writeFileSync(path, source.replace(UNKNOWN_BUILD, stamp));
}

export function buildRootPackage(dist) {
  buildPackages();
  const packages = workspacePackages().filter(({ manifest }) => manifest.name !== SEPARATE_PACK);
  const packagesByName = new Map(packages.map((each) => [each.manifest.name, each]));
  rmSync(dist, { recursive: true, force: true });
  for (const each of packages) {
    // A package finds its assets by the name in its manifest.
    const { name, version, type, dependencies } = each.manifest;
    copyPackage(each, join(dist, basename(each.folder)), {
      name,
      version,
      type,
      hoistedDependencies: dependencies,
    });
  }
  const files = readdirSync(dist, { recursive: true })
    .filter((file) => statSync(join(dist, file)).isFile())
    .sort();
  for (const file of files)
    if (/\.(js|d\.ts)$/.test(file)) relinkImports(join(dist, file), dist, packagesByName);
  stampBuild(dist, files);
}
