// Loads `platen convert` from its bundle. This file is built as CommonJS, and is compiled on every run, so it
// imports as little as it can. See "The command's start" in docs/architecture.md.
import { openSync } from "node:fs";
import Module from "node:module";
import { homedir } from "node:os";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { userCacheFolder } from "@platen/model/internal";
import { Archive } from "./archive.js";
import { CodeCache, makePrivateFolder } from "./code-cache.js";
import { tuneV8, withFirstFlags } from "./tune-v8.js";

// The build writes the bundle with this.
export { packArchive } from "./archive.js";
export { keepThreadsInterruptible } from "./tune-v8.js";

type Import = (specifier: string) => Promise<unknown>;

/** What `build-bundle.js` makes of an ES module. It resolves to the module's exports. */
type Chunk = (importChunk: Import, require: NodeJS.Require, bundleUrl: string) => Promise<unknown>;

export function loadForConverting(): Promise<unknown> {
  // Cached code is valid only for the flags that it was made with, so they are set first.
  tuneV8();
  // Once all is done and written, this spares taking the heap apart.
  process.once("beforeExit", () => process.exit());
  return openBundle()("main.js");
}

export function runConvertWorker(): Promise<unknown> {
  return openBundle()("convert-worker.js");
}

/** Returns the bundle's `import`, which runs each chunk once, when it is first needed. */
function openBundle(): Import {
  const path = join(__dirname, "convert.bundle");
  const url = pathToFileURL(path).href;
  const bundle = new Archive<{ digest: string }>(openSync(path, "r"));
  const cache = openCodeCache(bundle.header.digest);
  if (cache) process.once("exit", () => withFirstFlags(() => cache.saveIfDue(Date.now())));
  cacheOtherModules();
  const modules = new Map<string, Promise<unknown>>();

  async function run(name: string): Promise<unknown> {
    const source = bundle.read(name)?.toString("latin1");
    if (!source) throw new Error(`The bundle has no chunk ${name}.`);
    const script =
      withFirstFlags(() => cache?.compile(name, source)) ?? new Script(source, { filename: name });
    return (script.runInThisContext() as Chunk)(importChunk, require, url);
  }

  function importChunk(name: string): Promise<unknown> {
    const module = modules.get(name) ?? run(name);
    modules.set(name, module);
    return module;
  }

  return importChunk;
}

function openCodeCache(digest: string): CodeCache | undefined {
  const folder = cacheFolder("code");
  // Node 22 had no `crc32` before 22.2.
  if (!folder || !crc32) return undefined;
  // The tag stands for V8's version, its flags and the processor's features.
  const runtime = `${process.version}-${process.arch}-${cachedDataVersionTag()}`;
  return new CodeCache(join(folder, `${runtime}-${crc32(__dirname)}`), `${runtime} ${digest}`);
}

/**
 * From Node 22 on, Node can cache the code of the modules that it loads itself. By default it would use the
 * temporary folder, where another user could have put code first.
 */
export function cacheOtherModules(): void {
  const { enableCompileCache } = Module as { enableCompileCache?(folder: string): unknown };
  const folder = enableCompileCache && cacheFolder("modules");
  if (folder && makePrivateFolder(folder)) enableCompileCache(folder);
}

function cacheFolder(name: string): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  try {
    const folder = join(...userCacheFolder(process, homedir), name);
    // Windows gives no owners and modes to check, but only the user can write inside the profile.
    return process.platform !== "win32" || folder.startsWith(homedir() + sep) ? folder : undefined;
  } catch {
    // A container's user may have no home folder.
    return undefined;
  }
}
