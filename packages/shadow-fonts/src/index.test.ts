import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fontsFolder } from "./index.js";

test("every indexed face is in the folder, with its licence", () => {
  const index: { faces: { file: string; family: string }[] } = JSON.parse(
    readFileSync(join(fontsFolder, "index.json"), "utf8"),
  );
  const files = index.faces.flatMap(({ file, family }) => [
    file,
    `licences/${family.replaceAll(" ", "")}.txt`,
  ]);
  expect(files).toContain("Carlito_400Regular.ttf");
  expect(files.filter((file) => !existsSync(join(fontsFolder, file)))).toEqual([]);
});
