// The root package carries the workspace's code, so it needs every outside dependency of it.
// Run this file to write them into package.json; a test checks that they are there.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT, readManifest, workspacePackages } from "./workspace.js";

export function rootDependencies() {
  const outside = (field) =>
    workspacePackages()
      .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
      .filter(([name]) => !name.startsWith("@platen/"))
      .sort(([first], [second]) => (first < second ? -1 : 1));
  return {
    dependencies: Object.fromEntries(outside("dependencies")),
    optionalDependencies: Object.fromEntries(outside("optionalDependencies")),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const manifest = { ...readManifest(ROOT), ...rootDependencies() };
  writeFileSync(join(ROOT, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
