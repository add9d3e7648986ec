// The tests' builders of the formats that Platen reads but does not write. They are TypeScript, so they are bundled first.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const READERS = new URL("../../packages/readers/", import.meta.url);
const BUILDERS = {
  mail: "mail/testing/build-mail",
  odp: "opendocument/odp/testing/build-slides",
  ppt: "slides/ppt/testing/build-ppt",
  xlsb: "sheet/xlsb/testing/build-xlsb",
};

const bundle = new URL("node_modules/.cache/builders.mjs", READERS);
await build({
  stdin: {
    contents: Object.entries(BUILDERS)
      .map(([name, path]) => `export * as ${name} from "./src/${path}.ts";`)
      .join("\n"),
    resolveDir: fileURLToPath(READERS),
  },
  bundle: true,
  platform: "node",
  format: "esm",
  external: ["@platen/*", "cfb", "fflate"],
  outfile: fileURLToPath(bundle),
});

export const { mail, odp, ppt, xlsb } = await import(bundle);
