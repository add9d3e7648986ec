// A user's project and shell, with none of this repository's tools in reach.
import { execFile } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../../scripts/workspace.js";
import { scratchFolder } from "../../testing/judges.js";
import { REPORT_DOCX } from "../../testing/samples.js";

export const OTHER_NODES = process.env.PLATEN_OTHER_NODES?.split(delimiter) ?? [];

const userEnvironment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_[a-z_]+|INIT_CWD|NODE_PATH|XDG_\w+)$/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  SOURCE_DATE_EPOCH: "1",
  // A git install builds its own clone. This spares it the packages whose sources have just been built.
  TURBO_CACHE_DIR: join(ROOT, ".turbo/cache"),
};

/** One of this repository's development tools. */
export const tool = (name) => join(ROOT, "node_modules/.bin", name);

/** Runs a command and gives what it prints. A failure shows all of that. */
export async function inFolder(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: userEnvironment, maxBuffer: 1 << 28 }))
      .stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Runs a command as an ordinary user, with the system's fonts hidden and a read-only home folder. */
export function onBareMachine(cwd, ...command) {
  mkdirSync(join(cwd, "home"), { recursive: true });
  const script = `set -e
    for folder in /usr/share/fonts /usr/local/share/fonts home; do
      if [ -d $folder ]; then mount -t tmpfs -o ro empty $folder; fi
    done
    HOME=$PWD/home exec unshare --map-user=1000 --map-group=1000 "$@"`;
  return inFolder(cwd, "unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh", ...command);
}

export function newProject(manifest = {}) {
  const project = scratchFolder();
  writeFileSync(
    join(project, "package.json"),
    JSON.stringify({ type: "module", private: true, ...manifest }),
  );
  copyFileSync(REPORT_DOCX, join(project, "report.docx"));
  return project;
}

export async function projectWith(...specifiers) {
  const project = newProject();
  const flags = ["--no-audit", "--no-fund", "--prefer-offline", "--allow-git=all"];
  await inFolder(project, "npm", "install", ...flags, ...specifiers);
  return project;
}

export const installedMegabytes = (project, label) => megabytesIn(join(project, "node_modules"), label);

export function megabytesIn(folder, label) {
  const sizes = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((file) => statSync(join(file.parentPath, file.name)).size);
  const megabytes = Math.round(sizes.reduce((sum, size) => sum + size) / 1e6);
  console.log(`${label}: ${megabytes} MB`);
  return megabytes;
}
