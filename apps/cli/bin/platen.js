#!/usr/bin/env node
// This folder is CommonJS, so that a conversion need not start Node's loader of ES modules.
const { cacheOtherModules, loadForConverting } = require("../dist/start.cjs");

const args = process.argv.slice(2);

function loadCommand() {
  if (args[0] === "convert") return loadForConverting();
  cacheOtherModules();
  return import("../dist/index.js");
}

loadCommand().then(async ({ main }) => {
  process.exitCode = await main(args);
});
