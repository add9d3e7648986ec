import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { REPORT_DOCX } from "#testing/samples.js";
import { platen } from "../testing/platen.js";

const ARGS = ["convert", REPORT_DOCX, "--to", "pdf", "-o", "-", "--quiet", "--portable"];

async function pdfWith(env: Record<string, string>): Promise<Buffer> {
  const { bytes, errors } = await platen(ARGS, { env });
  expect(errors).toBe("");
  return bytes;
}

test("the bundle writes what the packages write, before and after it has a code cache", async () => {
  const program = `import { main } from "${new URL("../../dist/index.js", import.meta.url)}";
    await main(${JSON.stringify(ARGS)});`;
  const bytes = execFileSync(process.execPath, ["--input-type=module", "-e", program]);
  expect(bytes.toString("latin1", 0, 5)).toBe("%PDF-");
  const env = { XDG_CACHE_HOME: scratchFolder() };
  expect((await pdfWith(env)).equals(bytes)).toBe(true);
  expect(readdirSync(join(env.XDG_CACHE_HOME, "platen/code"))).toHaveLength(1);
  expect((await pdfWith(env)).equals(bytes)).toBe(true);
});

test("NODE_DISABLE_COMPILE_CACHE turns the code cache off", async () => {
  const env = { XDG_CACHE_HOME: scratchFolder(), NODE_DISABLE_COMPILE_CACHE: "1" };
  await pdfWith(env);
  expect(existsSync(join(env.XDG_CACHE_HOME, "platen/code"))).toBe(false);
});
