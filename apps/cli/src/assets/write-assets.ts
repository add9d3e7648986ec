// Writes the folder that `assetsOf` reads when Platen runs from a user's bundle.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { PlatenError } from "@platen/model";
import { ASSETS_MANIFEST, assetsOf, BUILD, findPackage } from "@platen/model/internal-assets";
import { DependencyCopier, manifestIn } from "./copy-dependency.js";
import { PACKS } from "./packs.js";

const SCOPE = "@platen/";
const NOTICES = ["NOTICE", "dist/THIRD-PARTY-NOTICES.txt"];
const LANGUAGES = "@tesseract.js-data";
/** A language package also has this older and larger model, which Platen does not read. */
const UNUSED_MODEL = `${sep}4.0.0`;
/** Quality 9 saves 2% more, and takes three times as long. */
const BROTLI_QUALITY = 5;

const installed = (name: string, pack?: string) => assetsOf(SCOPE + name, import.meta.url, pack);

/** Whether all of a pack is installed here. */
export function isInstalled(pack: string): boolean {
  const { files = {}, packages = {} } = PACKS.get(pack) ?? {};
  const has = (list: Record<string, string[]>, prefix: string) =>
    Object.entries(list).every(([owner, names]) =>
      names.every((name) => installed(owner).find(prefix + name)),
    );
  return has(files, "./") && has(packages, "");
}

/** Replaces the folder `target` with the assets of these packs. A failure leaves it as it was. */
export function writeAssets(target: string, packs: readonly string[]): void {
  if (existsSync(target) && !existsSync(join(target, ASSETS_MANIFEST)) && readdirSync(target).length > 0) {
    throw new PlatenError("conflict", `${target} exists, and "platen assets" did not write it.`, {
      hint: "Remove it, or name another folder.",
    });
  }
  const draft = `${target}.${process.pid}.part`;
  try {
    mkdirSync(draft, { recursive: true });
    new AssetWriter(draft).write(packs);
    rmSync(target, { recursive: true, force: true });
    renameSync(draft, target);
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true });
  }
}

class AssetWriter {
  private readonly dependencies: DependencyCopier;

  constructor(private readonly root: string) {
    this.dependencies = new DependencyCopier(root);
  }

  write(packs: readonly string[]): void {
    // The bundle may hold the code of any package, so the notices of all go with it.
    for (const owner of closureOf("server")) this.copyManifestAndNotices(owner);
    for (const pack of packs) {
      const { files = {}, packages = {}, code } = PACKS.get(pack) ?? {};
      for (const [owner, paths] of Object.entries(files)) {
        this.copyManifestAndNotices(owner, pack);
        for (const path of paths) this.copyFiles(owner, path, pack);
      }
      for (const [owner, names] of Object.entries(packages))
        for (const name of names) this.dependencies.copy(name, installed(owner, pack).path(name));
      for (const owner of code ? closureOf(code) : []) this.copyCode(owner);
    }
    compressFonts(join(this.root, "shadow-fonts/fonts"));
    if (packs.includes("ocr")) this.copyLanguages();
    writeFileSync(
      join(this.root, ASSETS_MANIFEST),
      `${JSON.stringify({ version: 1, build: BUILD, packs })}\n`,
    );
  }

  private copyManifestAndNotices(owner: string, pack?: string): void {
    const present = NOTICES.filter((path) => installed(owner).find(`./${path}`));
    for (const path of ["package.json", ...present]) this.copyFiles(owner, path, pack);
  }

  private copyFiles(owner: string, path: string, pack?: string): void {
    cpSync(installed(owner, pack).path(`./${path}`), join(this.root, owner, path), { recursive: true });
  }

  /** Copies a package's modules, and the dependencies that they import. */
  private copyCode(owner: string): void {
    const assets = installed(owner);
    for (const file of readdirSync(assets.path("./dist")))
      if (file.endsWith(".js")) this.copyFiles(owner, `dist/${file}`);
    const inPacks = [...PACKS.values()].flatMap(({ packages }) => packages?.[owner] ?? []);
    for (const name of dependenciesOf(owner))
      if (!name.startsWith(SCOPE) && !inPacks.includes(name)) this.dependencies.copy(name, assets.path(name));
    this.forwardImports(owner);
  }

  /** Platen's separate packages import each other by name, so each name must lead from `node_modules` to its copy. */
  private forwardImports(owner: string): void {
    const { name, exports } = manifestIn(join(this.root, owner));
    if (!exports) return;
    const folder = join(this.root, "node_modules", name);
    mkdirSync(join(folder, "dist"), { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", exports }));
    for (const { default: file } of Object.values(exports))
      writeFileSync(join(folder, file), `export * from "../../../../${owner}/${file}";\n`);
  }

  /** Copies the OCR languages that the user's project has installed. */
  private copyLanguages(): void {
    const scope = findPackage(process.cwd(), LANGUAGES);
    for (const language of scope ? readdirSync(scope) : []) {
      const name = `${LANGUAGES}/${language}`;
      const source = findPackage(process.cwd(), name);
      if (source && !existsSync(join(this.root, "ocr/dist/vendor", name)))
        this.dependencies.copy(name, source, this.root, (path) => !path.endsWith(UNUSED_MODEL));
    }
  }
}

/**
 * Unpacking one of these fonts takes a few milliseconds. The East Asian fonts stay as they are, because only the
 * glyphs that a document uses are read from them.
 */
function compressFonts(folder: string): void {
  const indexPath = join(folder, "index.json");
  const index: { faces: { file: string }[] } = JSON.parse(readFileSync(indexPath, "utf8"));
  const params = { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY };
  for (const face of index.faces) {
    const path = join(folder, face.file);
    writeFileSync(`${path}.br`, brotliCompressSync(readFileSync(path), { params }));
    rmSync(path);
    face.file += ".br";
  }
  writeFileSync(indexPath, JSON.stringify(index));
}

function dependenciesOf(owner: string): string[] {
  const { dependencies, hoistedDependencies } = manifestIn(dirname(installed(owner).path("./package.json")));
  return Object.keys({ ...dependencies, ...hoistedDependencies });
}

/** One of Platen's packages, and all the others that it depends on. */
function closureOf(start: string): Set<string> {
  const owners = new Set([start]);
  for (const owner of owners)
    for (const name of dependenciesOf(owner))
      if (name.startsWith(SCOPE)) owners.add(name.slice(SCOPE.length));
  return owners;
}
