import Module from "node:module";
import { join } from "node:path";
import { assetsOf } from "@platen/model/internal-assets";

interface CompilableModule extends Module {
  _compile(source: string, filename: string): void;
}

/**
 * Imports a package that is not in the bundle, just as `import` would in the package `owner`. Node resolves an
 * import from the file that holds it, and has no stable function that takes another file. So this compiles a
 * one-line module as if it lay in the owner's folder.
 */
export function importDependency(owner: string, specifier: string): Promise<unknown> {
  const filename = join(assetsOf(owner, import.meta.url).path("./dist"), "import-dependency.cjs");
  const importer = new Module(filename) as CompilableModule;
  importer._compile("module.exports = (specifier) => import(specifier);", filename);
  return importer.exports(specifier);
}
