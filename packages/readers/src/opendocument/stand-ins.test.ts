import { FontSettings, openFonts } from "@platen/fonts";
import { expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { runsOf } from "../word/testing/inspect.js";
import { odt } from "./odt/testing/build-odt.js";
import { fontClassOf, standInFor } from "./stand-ins.js";
import { p, style } from "./testing/build-document.js";

// Each answer is the font in LibreOffice 25.2's PDF.
test.for([
  ["Verdana", "swiss", "variable", "en-US", "Noto Sans"],
  ["Verdana", "roman", "variable", "en-US", "Noto Serif"],
  ["Verdana", "roman", "fixed", "en-US", "DejaVu Sans Mono"],
  ["Lucida Console", "modern", undefined, "en-US", "Noto Sans"],
  ["Georgia", "system", "variable", "en-US", "Noto Serif"],
  ["Helvetica", undefined, undefined, "en-US", "Arimo"],
  ["Helvetica", "swiss", "variable", "en-US", "Noto Sans"],
  ["Arial", "roman", "fixed", "he-IL", "Arimo"],
  ["David", "swiss", "variable", "he-IL", "DejaVu Sans"],
  ["Mangal", "roman", "variable", "hi-IN", "Noto Sans Devanagari"],
  ["SimSun", "system", "variable", "zh-CN", "Noto Serif SC"],
  ["Wingdings", undefined, undefined, "en-US", undefined],
] as const)("%s, %s and %s, in %s, is replaced by %s", ([family, generic, pitch, language, expected]) => {
  expect(standInFor(family, fontClassOf(generic, pitch), language)).toBe(expected);
});

test("each declaration of a family has a stand-in of its own, unless the metrics are to be kept", async () => {
  const face = (name: string) =>
    `<style:font-face style:name="${name}" svg:font-family="Verdana" style:font-family-generic="${name}"/>`;
  const parts = {
    fonts: face("roman") + face("swiss"),
    styles: ["roman", "swiss"]
      .map((name) => style("paragraph", name, { text: `style:font-name="${name}"` }))
      .join(""),
  };
  const fontsOf = async (keepFontMetrics: boolean) =>
    runsOf(await odt(p("a", "roman") + p("b", "swiss"), parts, { keepFontMetrics })).map(
      ({ style }) => `${style.font}: ${style.standIn}`,
    );
  expect(await fontsOf(false)).toEqual(["Verdana: Noto Serif", "Verdana: Noto Sans"]);
  expect(await fontsOf(true)).toEqual(["Verdana: undefined", "Verdana: undefined"]);
});

test("a stand-in keeps its own widths and line, and warns", async () => {
  const { fonts, warnings } = await testContext();
  const font = fonts.font({ family: "Verdana", standIn: "Noto Sans" });
  expect([font.shape("a")[0]?.width, font.metrics.ascent, font.metrics.descent]).toEqual([
    0.561, 1.069, 0.293,
  ]);
  expect(warnings).toMatchObject([
    { code: "font-substitution", details: { wanted: "Verdana", used: "Noto Sans", rule: "libreoffice" } },
  ]);
});

test("letters that a stand-in lacks come from DejaVu Sans", async () => {
  const { fonts } = await testContext();
  const [run] = fonts
    .font({ family: "Times New Roman", standIn: "Tinos" })
    .shape("سلام", { rightToLeft: true });
  expect(run?.font.face.family).toBe("DejaVu Sans");
});

test("a font that is there, and the user's own substitute, beat the stand-in", async () => {
  const settings = new FontSettings();
  settings.substitutionTable.setSubstitutes("Verdana", ["Gelasio"]);
  const fonts = await openFonts({ settings, portable: true });
  const ruleOf = (family: string) => fonts.resolve({ family, standIn: "Noto Sans" }).rule;
  expect(["Gelasio", "Verdana", "Tahoma"].map(ruleOf)).toEqual(["exact", "table", "libreoffice"]);
});
