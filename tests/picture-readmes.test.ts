import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";

test.each(["raster", "draw-engine", "ocr"])(
  "the example of @platen/%s prints what its comments say",
  async (name) => {
    const folder = new URL(`../packages/${name}/`, import.meta.url);
    const [, example = ""] =
      /```ts\n(.*?)```/s.exec(readFileSync(new URL("README.md", folder), "utf8")) ?? [];
    const promised = [...example.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);

    // Only inside the package do its imports resolve.
    const script = fileURLToPath(new URL(".readme-example.ts", folder));
    writeFileSync(script, example);
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    onTestFinished(() => {
      log.mockRestore();
      rmSync(script);
    });
    await import(script);

    expect(promised).not.toEqual([]);
    expect(log.mock.calls.map((values) => format(...values))).toEqual(promised);
  },
);
