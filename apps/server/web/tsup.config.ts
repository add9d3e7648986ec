import { defineConfig } from "tsup";

export default defineConfig({
  entry: { page: "web/page.ts" },
  outDir: "dist/web",
  format: "esm",
  platform: "browser",
  target: "es2022",
  noExternal: ["@platen/client"],
  esbuildOptions(options) {
    options.conditions = ["@platen/source"];
  },
  silent: true,
});
