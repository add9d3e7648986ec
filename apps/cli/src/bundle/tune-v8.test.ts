import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing/judges.js";

test("a long run saves code that a short run can load, though its flags have changed", () => {
  const start = new URL("../../dist/start.cjs", import.meta.url);
  const env = { ...process.env, XDG_CACHE_HOME: scratchFolder(), NODE_DISABLE_COMPILE_CACHE: "" };
  const run = (cpuMicroseconds: number) => {
    const program = `const vm = require("node:vm");
      vm.Script = class extends vm.Script {
        constructor(source, options) {
          super(source, options);
          console.log(options.cachedData && !this.cachedDataRejected ? "cached" : "compiled");
        }
      };
      require(require("node:url").fileURLToPath("${start}")).loadForConverting();
      const work = () => process.cpuUsage().user < ${cpuMicroseconds} && setImmediate(work);
      work();`;
    return new Set(execFileSync(process.execPath, ["-e", program], { env }).toString().trim().split("\n"));
  };
  expect(run(500_000)).toEqual(new Set(["compiled"]));
  expect(run(0)).toEqual(new Set(["cached"]));
});
