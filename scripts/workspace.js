// Sets the workspace up with nothing but Node and npm, so this folder is plain JavaScript.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

const NOT_SOURCE = /^(node_modules|dist|\..*|.*\.test\.ts|.*\.md)$/;

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Every package and app: `{ folder, manifest }`. */
export function workspacePackages() {
  return ["packages", "apps"]
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => ({ folder, manifest: readManifest(folder) }));
}

/** Runs a tool from the root, and ends this process when it fails. Its output goes to `stdout`, by number. */
export function runTool(command, args, { stdout = 2 } = {}) {
  // The outer npm's flags, such as --omit=dev or --global, are not meant for the workspace.
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(node_env|path|npm_config_(omit|production|global|prefix|dry_run|json|location))$/i.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH: join(ROOT, "node_modules", ".bin") + delimiter + process.env.PATH,
    TURBO_TELEMETRY_DISABLED: "1",
    TURBO_NO_UPDATE_NOTIFIER: "1",
  };
  const shell = process.platform === "win32";
  const { status, error } = spawnSync(command, args, { cwd: ROOT, env, shell, stdio: ["ignore", stdout, 2] });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs and builds, each only if what it depends on has changed. */
export function setUp() {
  const folders = workspacePackages().map(({ folder }) => folder);
  const manifests = [ROOT, ...folders].map((folder) => join(folder, "package.json"));
  whenChanged("installed", [join(ROOT, "pnpm-lock.yaml"), ...manifests], () => {
    console.error("Installing Platen's dependencies…");
    const install = ["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"];
    runTool("npx", ["--yes", readManifest(ROOT).packageManager, ...install]);
  });

  const sources = [
    join(ROOT, "tsup.config.ts"),
    join(ROOT, "scripts/vendor.js"),
    ...folders.flatMap(sourceFiles),
  ];
  const build = () => runTool("turbo", ["run", "build", "--output-logs=errors-only"]);
  const isBuilt = workspacePackages().every(({ folder }) => existsSync(join(folder, "dist")));
  whenChanged("built", sources, build, !isBuilt);
}

function sourceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) =>
      entry.isDirectory() ? sourceFiles(join(folder, entry.name)) : join(folder, entry.name),
    );
}

function whenChanged(step, files, run, force = false) {
  const stampPath = join(ROOT, "node_modules", `.platen-${step}`);
  const states = files.map((file) => `${file} ${statSync(file).mtimeMs}`);
  const stamp = createHash("sha1").update(states.join("\n")).digest("hex");
  if (!force && existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return;
  run();
  writeFileSync(stampPath, stamp);
}
