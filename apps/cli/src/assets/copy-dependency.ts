import { cpSync, existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { findPackage } from "@platen/model/internal-assets";

export interface Manifest {
  name: string;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  /** The `dependencies` of a package that lies inside another, which installs them for it. */
  hoistedDependencies?: Record<string, string>;
  exports?: Record<string, { default: string }>;
}

/** A dependency's own `node_modules` is left out too, because each package in it is placed separately. */
const NEVER_LOADED = /^node_modules$|\.(map|d\.[cm]?ts)$/;

export function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Builds a `node_modules` folder from installed packages, whichever package manager laid them out. */
export class DependencyCopier {
  /** The folder that each copy was made from. */
  private readonly sources = new Map<string, string>();

  constructor(private readonly root: string) {}

  /** Copies a package, with all that it depends on, to where code in the folder `importer` finds it. */
  copy(name: string, source: string, importer = this.root, isLoaded = (_path: string) => true): void {
    const visible = this.visibleFrom(importer, name);
    if (visible === source) return;
    const copy = join(visible ? importer : this.root, "node_modules", name);
    this.sources.set(copy, source);
    const filter = (path: string) => !NEVER_LOADED.test(basename(path)) && isLoaded(path);
    cpSync(source, copy, { recursive: true, dereference: true, filter });

    const { dependencies, optionalDependencies } = manifestIn(source);
    for (const dependency of Object.keys({ ...dependencies, ...optionalDependencies })) {
      // Of the builds for each platform, only this one's is installed.
      const folder = findPackage(source, dependency);
      if (folder && existsSync(join(folder, "package.json"))) this.copy(dependency, folder, copy);
    }
  }

  private visibleFrom(folder: string, name: string): string | undefined {
    const source = this.sources.get(join(folder, "node_modules", name));
    return source ?? (folder === this.root ? undefined : this.visibleFrom(dirname(folder), name));
  }
}
