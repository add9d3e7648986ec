// The one way in which Platen finds what a bundler cannot see: fonts, WebAssembly, data, worker scripts and native
// modules. It works in the workspace, in an install, and in a bundle that lies beside the output of `platen assets`.
// biome-ignore-all lint/style/noRestrictedGlobals: this file reaches Platen's own files, and nothing else.
import { messageOf, PlatenError } from "./errors.js";

// Bundlers and file tracers rewrite calls to these modules, or copy all they might read, if they see the imports.
const fs = process.getBuiltinModule("node:fs");
const paths = process.getBuiltinModule("node:path");

/** The folder that `platen assets` writes. It has a folder for each of Platen's packages, without the scope. */
export const ASSETS_FOLDER = "platen-assets";

/** The file that marks such a folder, and says which build and packs it holds. */
export const ASSETS_MANIFEST = "platen-assets.json";

/** `scripts/root-package.js` replaces this with a digest of the whole package. */
export const BUILD: string = "unknown-build";

/** Where a package's build puts the parts that it uses of a large dependency, under that dependency's name. */
const VENDOR_FOLDER = "dist/vendor";

const SCOPE = "@platen/";
const PACKAGE_AND_PATH = /^((?:@[^/]+\/)?[^/]+)(.*)$/;

/**
 * The assets of one package. A name such as `./data/kinds.json` is a file of that package, and one such as
 * `harfbuzzjs/dist/harfbuzz.wasm` is a file of a dependency. All but `find` throw `missing-dependency`.
 */
export interface Assets {
  /** The path of a file or folder, or nothing if it is not there. */
  find(name: string): string | undefined;
  path(name: string): string;
  read(name: string): Buffer;
  /** Loads a CommonJS or native module. */
  load<Module>(name: string): Module;
  /** The error for an asset that is found to be missing in some other way. */
  missing(name: string, cause?: unknown): PlatenError;
}

/**
 * Gives the assets of the package `owner`, and touches no file until one is asked for. `moduleUrl` is the caller's
 * `import.meta.url`, which a CommonJS bundle leaves undefined. `pack` is the pack that holds these assets.
 */
export function assetsOf(owner: string, moduleUrl: string | undefined, pack = "core"): Assets {
  let home: Home | undefined;
  const ownFolder = () => {
    if (!home?.folder) home = locate(owner, moduleUrl);
    return home.folder;
  };

  function find(name: string): string | undefined {
    const folder = ownFolder();
    if (!folder) return undefined;
    const [, dependency = ".", path = ""] = PACKAGE_AND_PATH.exec(name) ?? [];
    const base = dependency === "." ? folder : dependencyFolder(folder, dependency);
    return base && existing(paths.join(base, path));
  }

  function missing(name: string, cause?: unknown): PlatenError {
    const isOwn = name.startsWith("./");
    const [, dependency = name, path] = PACKAGE_AND_PATH.exec(name) ?? [];
    const isFile = isOwn || Boolean(path) || paths.isAbsolute(name);
    const reason = `Platen needs the ${isFile ? "file" : "package"} ${isOwn ? owner + name.slice(1) : name}`;
    const isAbsent = cause === undefined || isNotFound(cause, name);
    const state = isAbsent ? "is missing" : `cannot be loaded (${messageOf(cause).split("\n")[0]})`;
    return new PlatenError("missing-dependency", `${reason}, which ${state}.`, {
      hint: cureFor(isFile ? undefined : dependency),
      cause,
    });
  }

  function cureFor(dependency: string | undefined): string {
    const isCopy = home?.folder && fs.existsSync(paths.join(home.folder, "..", ASSETS_MANIFEST));
    if (home?.isBundled || isCopy) return assetsCommand(pack);
    if (pack === "core") return "Install Platen again.";
    return dependency
      ? `Install it with: npm install ${dependency}`
      : `Install Platen with the pack "${pack}".`;
  }

  function path(name: string): string {
    const found = find(name);
    if (!found) throw missing(name);
    return found;
  }

  function read(name: string): Buffer {
    const file = path(name);
    try {
      return fs.readFileSync(file);
    } catch (error) {
      throw missing(name, error);
    }
  }

  const modules = new Map<string, unknown>();
  function load<Module>(name: string): Module {
    if (modules.has(name)) return modules.get(name) as Module;
    const folder = ownFolder();
    if (!folder) throw missing(name);
    const [, dependency = "."] = PACKAGE_AND_PATH.exec(name) ?? [];
    const isVendored = dependency !== "." && fs.existsSync(paths.join(folder, VENDOR_FOLDER, dependency));
    const loadFromOwner = process.getBuiltinModule("node:module").createRequire(folder + paths.sep);
    try {
      modules.set(name, loadFromOwner(isVendored ? `./${VENDOR_FOLDER}/${name}` : name));
    } catch (error) {
      throw missing(name, error);
    }
    return modules.get(name) as Module;
  }

  return { find, path, read, load, missing };
}

function assetsCommand(pack: string): string {
  const flag = pack === "core" ? "" : ` --packs ${pack}`;
  return `Run "platen assets DIR${flag}", where DIR is the folder of the bundle, and deploy all of DIR.`;
}

interface Home {
  folder: string | undefined;
  /** Whether the code runs from a user's bundle, so that `platen assets` is the cure for what is missing. */
  isBundled: boolean;
}

function locate(owner: string, moduleUrl: string | undefined): Home {
  const codeFolder = folderOfCode(moduleUrl);
  const host = codeFolder && firstAbove(codeFolder, (folder) => manifestOf(folder) && folder);
  // The code is in its own package, or in a bundle that another of Platen's packages has built.
  if (host && manifestOf(host)?.name?.startsWith(SCOPE))
    return { folder: throughDependencies(host, owner), isBundled: false };

  const named = process.env.PLATEN_ASSETS;
  if (named)
    return inAssetsFolder(existing(paths.resolve(named, ASSETS_FOLDER)) ?? paths.resolve(named), owner);

  const starts = [codeFolder, process.cwd()].filter((folder) => folder !== undefined);
  for (const start of starts) {
    const assets = firstAbove(start, (folder) => existing(paths.join(folder, ASSETS_FOLDER)));
    if (assets) return inAssetsFolder(assets, owner);
  }
  // A framework's development server runs its bundle inside the project, where Platen is installed.
  for (const start of starts) {
    const root = findPackage(start, "platen");
    const converter = root ? paths.join(root, "dist/converter") : findPackage(start, `${SCOPE}converter`);
    const folder = findPackage(start, owner) ?? (converter && throughDependencies(converter, owner));
    if (folder) return { folder, isBundled: true };
  }
  return { folder: undefined, isBundled: true };
}

function inAssetsFolder(assets: string, owner: string): Home {
  const { version = 1, build = BUILD } = readJson(paths.join(assets, ASSETS_MANIFEST)) ?? {};
  if (version !== 1 || build !== BUILD) {
    const reason = `The assets in ${assets} are those of another build of Platen.`;
    throw new PlatenError("missing-dependency", reason, { hint: assetsCommand("core") });
  }
  return { folder: existing(paths.join(assets, owner.slice(SCOPE.length))), isBundled: true };
}

function folderOfCode(moduleUrl: string | undefined): string | undefined {
  if (!moduleUrl?.startsWith("file:")) return typeof __dirname === "string" ? __dirname : undefined;
  return paths.dirname(process.getBuiltinModule("node:url").fileURLToPath(moduleUrl));
}

/** Finds one of Platen's packages from the folder of another, which may depend on it only indirectly. */
function throughDependencies(start: string, name: string): string | undefined {
  const folders = new Set([start]);
  for (const folder of folders) {
    const manifest = manifestOf(folder);
    const found = manifest?.name === name ? folder : dependencyFolder(folder, name);
    if (found) return found;
    for (const dependency of Object.keys(manifest?.dependencies ?? {})) {
      const next = dependency.startsWith(SCOPE) && dependencyFolder(folder, dependency);
      if (next) folders.add(next);
    }
  }
  return undefined;
}

function dependencyFolder(owner: string, name: string): string | undefined {
  if (!name.startsWith(SCOPE))
    return existing(paths.join(owner, VENDOR_FOLDER, name)) ?? findPackage(owner, name);
  // Platen's packages lie side by side in the root package and in the assets folder.
  const sibling = paths.join(owner, "..", name.slice(SCOPE.length));
  return manifestOf(sibling)?.name === name ? sibling : findPackage(owner, name);
}

/** The folder of a package, as Node finds it. `require.resolve` will not do, because a package's `exports` may hide its files. */
export function findPackage(start: string, name: string): string | undefined {
  const found = firstAbove(start, (folder) => existing(paths.join(folder, "node_modules", name)));
  return found && fs.realpathSync.native(found);
}

/** The first result of `look` for a folder or one of its ancestors. */
function firstAbove(start: string, look: (folder: string) => string | undefined): string | undefined {
  const parent = paths.dirname(start);
  return look(start) ?? (parent === start ? undefined : firstAbove(parent, look));
}

interface Manifest {
  name?: string;
  dependencies?: Record<string, string>;
}

const parsedFiles = new Map<string, Record<string, unknown>>();

function readJson(file: string): Record<string, unknown> | undefined {
  if (parsedFiles.has(file) || !fs.existsSync(file)) return parsedFiles.get(file);
  try {
    parsedFiles.set(file, JSON.parse(fs.readFileSync(file, "utf8")));
  } catch {
    // A manifest that cannot be read is not one of Platen's.
  }
  return parsedFiles.get(file);
}

function manifestOf(folder: string): Manifest | undefined {
  return readJson(paths.join(folder, "package.json"));
}

function existing(path: string): string | undefined {
  return fs.existsSync(path) ? path : undefined;
}

function isNotFound(error: unknown, name: string): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === "ENOENT" || (code === "MODULE_NOT_FOUND" && messageOf(error).includes(`${name}'`));
}
