import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { printed, startProcess } from "#testing/servers.js";
import { containerQuota, poolSize } from "./size.js";

const GIGABYTE = 2 ** 30;
const NONE = Number.POSITIVE_INFINITY;

function quotaOf(groups, files) {
  const root = scratchFolder();
  const all = Object.entries(files).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]);
  for (const [path, text] of [["proc/self/cgroup", groups], ...all]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return containerQuota(root);
}

test("the quota is the tightest of a group and its ancestors, in both versions of cgroups", () => {
  expect(
    quotaOf("0::/pod/app", {
      "pod/cpu.max": "150000 100000",
      "pod/memory.max": "max",
      "pod/app/cpu.max": "max 100000",
      "pod/app/memory.max": GIGABYTE,
    }),
  ).toEqual({ cores: 1.5, memoryBytes: GIGABYTE });
  expect(
    quotaOf("4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc", {
      "cpu,cpuacct/cpu.cfs_quota_us": 50_000,
      "cpu,cpuacct/cpu.cfs_period_us": 100_000,
      "memory/memory.limit_in_bytes": GIGABYTE,
    }),
  ).toEqual({ cores: 0.5, memoryBytes: GIGABYTE });
  expect(quotaOf("1:cpu:/", { "cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100_000 }).cores).toBe(
    NONE,
  );
  expect(containerQuota(scratchFolder())).toEqual({ cores: NONE, memoryBytes: NONE });
});

test.for([
  [{}, NONE, NONE, 64, 2048],
  [{}, 1.5, NONE, 2, 2048],
  [{}, 8, 2, 3, 512],
  [{}, 0.5, 0.5, 1, 384],
  [{ threads: 6 }, 2, 2, 6, 256],
  [{ memoryMegabytes: 1500 }, 8, 4, 2, 1500],
])("%j with %d cores and %d GB", ([given, cores, gigabytes, threads, memoryMegabytes]) => {
  const machine = { cores: 64, memoryBytes: 256 * GIGABYTE };
  expect(poolSize(given, { cores, memoryBytes: gigabytes * GIGABYTE }, machine)).toEqual({
    threads,
    memoryMegabytes,
  });
});

test("a thread's memory limit holds under NODE_OPTIONS", async () => {
  const program = `const { WorkerPool } = await import("${new URL("../../dist/index.js", import.meta.url)}");
    const pool = await WorkerPool.start({ threads: 1, memoryMegabytes: 64 });
    const lines = Buffer.from("x\\n".repeat(900_000));
    console.log(await pool.convert(lines, { to: "docx" }).then(() => "converted", ({ message }) => message));`;
  const env = { NODE_OPTIONS: "--max-old-space-size=4096" };
  const child = startProcess(process.execPath, ["--input-type=module", "-e", program], env);
  expect((await printed(child, /.+\n/))[0]).toContain("more than its 64 MB");
});
