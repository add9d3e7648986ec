#!/usr/bin/env node
// This folder is CommonJS, so that a conversion need not start Node's loader of ES modules.
const args = process.argv.slice(2);

function loadCommand() {
  if (args[0] === "convert") return require("../dist/start.cjs").loadForConverting();
  // From Node 22 on, this spares later runs the parsing of Platen's code. It stores no document.
  require("node:module").enableCompileCache?.();
  return import("../dist/index.js");
}

loadCommand().then(async ({ main }) => {
  process.exitCode = await main(args);
});
