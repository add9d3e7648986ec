import { execFile } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { promisify } from "node:util";
import typescript from "typescript";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing/judges.js";
import { REPORT_DOCX } from "#testing/samples.js";
import { ROOT, workspacePackages } from "../scripts/workspace.js";

const pages = [
  ...["README.md", "CONTRIBUTING.md"].map((name) => join(ROOT, name)),
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => join(ROOT, "docs", name)),
  ...workspacePackages().map(({ folder }) => join(folder, "README.md")),
]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ name: relative(ROOT, path), path, text: readFileSync(path, "utf8") }));

/** An example that says what it prints, as in `console.log(x); // 2`, is whole and is run. */
const examples = pages.flatMap(({ name, text }) =>
  [...text.matchAll(/```[jt]s\n(.*?)```/gs)]
    .map(([, code]) => ({
      name,
      code,
      promised: [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line),
    }))
    .filter(({ promised }) => promised.length > 0),
);

/** A user's folder, with the built packages installed and the example report at hand. */
function project() {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules/@platen"), { recursive: true });
  for (const each of workspacePackages())
    symlinkSync(each.folder, join(folder, "node_modules", each.manifest.name), "junction");
  copyFileSync(REPORT_DOCX, join(folder, "report.docx"));
  return folder;
}

function withScopedImports(code) {
  return code.replace(/"platen(\/library)?"/g, '"@platen/converter$1"').replaceAll('"platen/', '"@platen/');
}

test.for(examples)("an example in $name prints what it says", async ({ code, promised }) => {
  const cwd = project();
  writeFileSync(
    join(cwd, "example.mjs"),
    typescript.transpile(withScopedImports(code), { target: "esnext", module: "esnext" }),
  );
  const { stdout } = await promisify(execFile)(process.execPath, ["example.mjs"], {
    cwd,
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  expect(stdout.trim().split("\n")).toEqual(promised);
});

test("every link between pages leads to a file", () => {
  const broken = pages.flatMap(({ name, path, text }) =>
    [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
      .filter(([, link]) => !existsSync(join(dirname(path), link)))
      .map(([, link]) => `${name}: ${link}`),
  );
  expect(broken).toEqual([]);
});
