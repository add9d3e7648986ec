#!/usr/bin/env node
// This folder is CommonJS, so that a conversion need not start Node's loader of ES modules.
const { cacheOtherModules, keepThreadsInterruptible, loadForConverting } = require("../dist/start.cjs");

const args = process.argv.slice(2);

function loadCommand() {
  if (args[0] === "convert") return loadForConverting();
  if (args[0] === "serve" || args[0] === "worker") keepThreadsInterruptible();
  cacheOtherModules();
  return import("../dist/index.js");
}

// A run that never finishes, and has nothing left to wait for, must not pass for a success.
process.exitCode = 1;
loadCommand().then(async ({ main }) => {
  process.exitCode = await main(args);
});
