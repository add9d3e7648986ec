// Runs the tests that lean on what differs between versions of Node, on each of the other versions.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/workspace.js";
import { OTHER_NODES } from "./user.js";

const RUNTIME_TESTS = [
  // V8's flags and code cache, signals, and ending threads
  "apps/cli/src/bundle",
  "apps/cli/src/commands/convert.test.ts",
  "packages/queue/src/pool",
  "packages/queue/src/queue.test.ts",
  "tests/worker-threads.test.ts",
  // HTTP, streams, abort signals and files
  "apps/server/src/routes/convert.test.ts",
  "apps/server/src/server.test.ts",
  "packages/converter/src/convert.test.ts",
  "packages/converter/src/documents",
  "packages/converter/src/input",
  "packages/converter/src/time-limit.test.ts",
  // WebAssembly and native modules
  "packages/cad",
  "packages/draw-engine",
  "packages/fonts",
  "packages/pdf/src/pdfjs",
  "packages/raster",
  // OpenSSL, zlib, text decoders and floating point
  "packages/containers",
  "packages/converter/src/pipeline/sign.test.ts",
  "packages/formula",
  "tests/stored-formats",
];

test.for(OTHER_NODES)("the tests that depend on the runtime pass on %s", async (node) => {
  // Vitest takes these as filters, and would not notice one that has been moved.
  expect(RUNTIME_TESTS.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("VITEST"))),
    // The programs that the tests start must find the same Node.
    PATH: dirname(node) + delimiter + process.env.PATH,
  };
  const run = spawn(node, ["scripts/test.js", ...RUNTIME_TESTS], { cwd: ROOT, env, stdio: "inherit" });
  expect(await once(run, "exit"), "the exit status of the run above").toEqual([0, null]);
});
