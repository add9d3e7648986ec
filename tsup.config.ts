import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { defineConfig } from "tsup";
import { stableShapes } from "./scripts/stable-shapes.js";
import { buildVendor, builtInsWithoutRequire, packagesIn } from "./scripts/vendor.js";

type ExportPath = string | { "@platen/source"?: string; default: string };

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Every package builds one file for each path of its `exports` and `imports`. */
function entries(): Record<string, string> {
  const found: Record<string, string> = {};
  for (const path of Object.values<ExportPath>({ ...manifest.exports, ...manifest.imports })) {
    if (typeof path === "string" || !path["@platen/source"]) continue;
    found[basename(path.default, ".js")] = path["@platen/source"];
  }
  return found;
}

export default defineConfig({
  entry: entries(),
  external: Object.keys(manifest.optionalDependencies ?? {}),
  format: "esm",
  target: "node20",
  splitting: true,
  removeNodeProtocol: false,
  clean: ["!types/**"],
  silent: true,
  esbuildPlugins: [
    builtInsWithoutRequire,
    stableShapes(),
    {
      name: "vendor",
      setup: (bundler) =>
        bundler.onEnd(({ metafile }) => metafile && buildVendor(manifest, packagesIn(metafile))),
    },
  ],
});
