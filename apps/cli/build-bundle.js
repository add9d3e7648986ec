// Builds the bundle that `platen convert` runs from, and the file that loads it. The command's build runs this.
// See "The command's start" in docs/architecture.md.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, join, sep } from "node:path";
import { Script } from "node:vm";
import { build } from "esbuild";
import ts from "typescript";
import { indexedArrays } from "../../scripts/indexed-arrays.js";
import { stableShapes } from "../../scripts/stable-shapes.js";
import { builtInsWithoutRequire, licencesOf, packageOf, packagesIn } from "../../scripts/vendor.js";
import { ROOT, workspacePackages } from "../../scripts/workspace.js";

const CLI = join(ROOT, "apps/cli");
const DIST = join(CLI, "dist");

/** Office files need these two, so they go in the bundle, as do the dependencies that users do not install. */
const BUNDLED = ["numfmt", "color-name"];

const packages = workspacePackages();
const ownerOf = (file) => packages.find(({ folder }) => file.startsWith(folder + sep))?.manifest;

function isBundled(specifier, importer) {
  const owner = ownerOf(importer);
  const names = [...BUNDLED, ...(owner?.vendor?.inlined ?? [])];
  return !owner || specifier.startsWith("@platen/") || names.includes(packageOf(specifier));
}

const shared = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  target: "node20",
  conditions: ["@platen/source"],
  logLevel: "error",
};

/** Keeps other dependencies outside, as "OWNER SPECIFIER", because only their owner is sure to find them. */
const outsideImports = {
  name: "outside-imports",
  setup(bundler) {
    // The other commands run from the packages themselves. Without them, all that only they use is left out too.
    bundler.onResolve({ filter: /^\.\/commands\// }, ({ path }) =>
      path === "./commands/convert.js" ? undefined : { path, external: true },
    );
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, importer, kind }) => {
      if (kind === "entry-point" || (!isBuiltin(path) && isBundled(path, importer))) return;
      return {
        path: isBuiltin(path) ? path : `${ownerOf(importer).name} ${path}`,
        external: true,
        sideEffects: false,
      };
    });
  },
};

// esbuild prints every import and export in one of these forms.
const STATIC_IMPORT = /^import (?:([^;"]+) from )?"([^"]+)";$/gm;
const IMPORT_CLAUSE = /^(?:([\w$]+)(?:, )?)?(?:\* as ([\w$]+)|\{([^}]*)\})?$/;
const DYNAMIC_IMPORT = /\bimport\(\s*"([^"]+)"\s*\)/g;
const EXPORTS = /^export \{([^}]*)\};$/m;
const DEFAULT_EXPORT = /^export default (.*);$/m;

/** An expression that gives a module, or a promise of it. */
function importOf(specifier) {
  if (isBuiltin(specifier)) return `$require("${specifier}")`;
  if (specifier.startsWith("./")) return `$import("${specifier.slice(2)}")`;
  const [owner, name] = specifier.split(" ");
  return `$import("import-dependency.js").then((chunk) => chunk.importDependency("${owner}", "${name}"))`;
}

function declarationOf(clause, specifier) {
  const module = isBuiltin(specifier) ? importOf(specifier) : `(await ${importOf(specifier)})`;
  if (!clause) return `${module};`;
  const [, defaultName, namespace, names] = IMPORT_CLAUSE.exec(clause);
  const bindings = [
    defaultName && `${defaultName} = ${module}${isBuiltin(specifier) ? "" : ".default"}`,
    namespace && `${namespace} = ${module}`,
    names !== undefined && `{${names.replaceAll(" as ", ": ")}} = ${module}`,
  ];
  return `const ${bindings.filter(Boolean).join(", ")};`;
}

/**
 * ASCII is the quickest to read, and V8 holds it in half the space. esbuild leaves other characters only in
 * comments and in regular expressions, whether literal or `String.raw`, where an escape means the same.
 */
function asAscii(source) {
  return source.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Turns an ES module into an async function that returns its exports, which is a script that V8 can cache. */
function asFunction({ path, text }) {
  const body = text
    .replace(DYNAMIC_IMPORT, (_, specifier) => `Promise.resolve(${importOf(specifier)})`)
    .replace(STATIC_IMPORT, (_, clause, specifier) => declarationOf(clause, specifier))
    .replace(DEFAULT_EXPORT, "return { default: $1 };")
    .replace(EXPORTS, (_, names) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1")}};`);
  const source = `(async function ($import, $require, $bundleUrl) { "use strict"; ${body}\n})`;
  // This throws if an import or export is left.
  new Script(source, { filename: basename(path) });
  return Buffer.from(asAscii(source));
}

/** An importer gets a copy of each export, and would not see a later assignment. */
function refuseLiveBindings(files) {
  const file = files.find((path) => /^export (let|var) /m.test(readFileSync(join(ROOT, path), "utf8")));
  if (file) throw new Error(`${file} exports a variable. Export a constant or a function instead.`);
}

/** The notices of the packages that the bundle has code from. */
function noticesOf(metafile) {
  const own = packages
    .filter(({ folder }) => existsSync(join(folder, "NOTICE")))
    .map(({ folder, manifest }) => `=== ${manifest.name}\n\n${readFileSync(join(folder, "NOTICE"), "utf8")}`);
  return [...own, licencesOf(packagesIn(metafile).map((folder) => join(ROOT, folder)))].join("\n");
}

await build({
  ...shared,
  entryPoints: [join(CLI, "src/bundle/start.ts")],
  format: "cjs",
  outfile: join(DIST, "start.cjs"),
});

const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(join(ROOT, "tsconfig.json"), {}, ts.sys);
const { outputFiles, metafile } = await build({
  ...shared,
  entryPoints: {
    main: join(CLI, "src/main.ts"),
    "convert-worker": join(CLI, "src/convert/worker.ts"),
    "import-dependency": join(CLI, "src/bundle/import-dependency.ts"),
  },
  format: "esm",
  splitting: true,
  // Most code runs unoptimised, where a named constant costs a load. This inlines them, and keeps all other names.
  minifySyntax: true,
  // Otherwise such a literal becomes `new RegExp`, which is looked up again on every call.
  supported: { "regexp-unicode-property-escapes": true },
  define: { "import.meta.url": "$bundleUrl" },
  plugins: [builtInsWithoutRequire, stableShapes(indexedArrays(fileNames, options)), outsideImports],
  outdir: DIST,
  write: false,
  metafile: true,
});
refuseLiveBindings(Object.keys(metafile.inputs).filter((path) => path.endsWith(".ts")));

const chunks = new Map(outputFiles.map((file) => [basename(file.path), asFunction(file)]));
const digest = createHash("sha256")
  .update(Buffer.concat([...chunks.values()]))
  .digest("hex");
const { packArchive } = createRequire(import.meta.url)(join(DIST, "start.cjs"));
writeFileSync(join(DIST, "convert.bundle"), packArchive({ digest }, chunks));
writeFileSync(join(DIST, "convert.bundle.notice"), noticesOf(metafile));
