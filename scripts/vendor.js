// Builds the parts that a package uses of its large dependencies into its `dist`, so that users install no more.
// The `vendor` field of its manifest lists them, and they are among its `devDependencies`:
//   inlined  packages that the source imports, and the build bundles with it
//   modules  CommonJS modules that `assets.load` loads, each bundled into one file
//   files    files and folders that `assets.path` finds, copied as they are
// Its `threads` field lists scripts of its own for worker threads. Each is bundled with all that it imports, so
// that it also runs beside a user's bundle.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { build } from "esbuild";

const VENDOR_FOLDER = "dist/vendor";
/** With "licence" in its name, pnpm would take it for the package's own, and not add the root's to the tarball. */
const LICENCES_FILE = "dist/THIRD-PARTY-NOTICES.txt";
const LICENCE_NAME = /^(licen[cs]e|copying|notice)/i;

export const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** An ES module has no `require`, so the CommonJS that is inlined in one gets Node's modules in another way. */
export const builtInsWithoutRequire = {
  name: "built-ins-without-require",
  setup(bundler) {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path, kind }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "built-in" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule("${path}");`,
    }));
  },
};

/** The folders of the npm packages that a build's output has code from. */
export function packagesIn({ outputs }) {
  return Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([file]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
}

/** The licence texts of packages, by their folders. */
export function licencesOf(folders) {
  const texts = folders.map((folder) => {
    const { name, version, license, author } = manifestIn(folder);
    const files = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && LICENCE_NAME.test(entry.name))
      .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
    const text =
      files.join("\n\n") || `The package has no licence file. Its author is ${author?.name ?? author}.`;
    return `=== ${name} ${version} (${license ?? "see below"})\n\n${text}\n`;
  });
  return [...new Set(texts)].sort().join("\n");
}

/** Fills `dist/vendor` of the current package. `inlined` is the result of `packagesIn` for its own code. */
export async function buildVendor({ vendor: { files = [], modules = [] } = {}, threads = {} }, inlined) {
  // In a fresh clone, tsup has not yet written anything.
  mkdirSync("dist", { recursive: true });
  const names = [...new Set([...files, ...modules].map(packageOf))];
  const folders = names.map((name) => realpathSync(join("node_modules", name)));
  for (const [index, name] of names.entries()) {
    const { version } = manifestIn(folders[index]);
    mkdirSync(join(VENDOR_FOLDER, name), { recursive: true });
    writeFileSync(join(VENDOR_FOLDER, name, "package.json"), JSON.stringify({ version, type: "commonjs" }));
  }
  for (const file of files)
    cpSync(join("node_modules", file), join(VENDOR_FOLDER, file), { recursive: true, dereference: true });
  for (const specifier of modules) {
    const entry = createRequire(resolve("package.json")).resolve(specifier);
    folders.push(...(await bundle(entry, join(specifier, specifier.endsWith(".js") ? "" : "index.js"))));
  }
  for (const [name, entry] of Object.entries(threads)) folders.push(...(await bundle(entry, name)));
  const all = [...folders, ...inlined].filter((folder) => existsSync(join(folder, "package.json")));
  if (all.length > 0) writeFileSync(LICENCES_FILE, licencesOf(all));
}

async function bundle(entry, name) {
  const { metafile } = await build({
    entryPoints: [entry],
    outfile: join(VENDOR_FOLDER, name),
    conditions: ["@platen/source", "module"],
    bundle: true,
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    metafile: true,
    logLevel: "error",
  });
  return packagesIn(metafile);
}
