import { expect, test } from "vitest";
import { openFonts } from "../index.js";

test("a check box in Arial takes Segoe UI Symbol's line, with this platform's table as without it", async () => {
  for (const portable of [false, true]) {
    const [run] = (await openFonts({ portable, warn() {} })).font({ family: "Arial" }).shape("☐");
    expect(run.font.family).toBe("Segoe UI Symbol");
  }
});
