import { defineConfig } from "tsup";

// These bundles hold the client and the viewer, so `turbo.json` builds them again when either changes.
export default defineConfig({
  entry: { page: "web/page.ts", viewer: "../../packages/viewer/src/index.ts" },
  outDir: "dist/web",
  format: "esm",
  platform: "browser",
  target: "es2022",
  splitting: false,
  minify: true,
  noExternal: [/^@platen\//],
  esbuildOptions(options) {
    options.conditions = ["@platen/source"];
  },
  silent: true,
});
