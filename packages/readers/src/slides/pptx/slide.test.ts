import { describe, expect, test } from "vitest";
import { pathsOf, textsOf } from "../../drawing/drawingml/testing/drawn.js";
import { emu, fill, frame, paragraph, shape } from "../../drawing/drawingml/testing/markup.js";
import { placeholder, pptx, slideXml } from "./testing/build-pptx.js";

describe("inheritance", () => {
  const slideMaster = slideXml(
    placeholder(`type="body" idx="1"`, frame(10, 10, 300, 200), paragraph("Prompt")) +
      shape(frame(0, 290, 400, 10) + fill("00FF00")),
    {
      background: `<p:bg><p:bgPr><a:solidFill><a:schemeClr val="bg1"/></a:solidFill></p:bgPr></p:bg>`,
      rest: `<p:clrMap bg1="dk2" tx1="lt1"/><p:txStyles><p:bodyStyle><a:lvl2pPr marL="${emu(30)}"><a:defRPr sz="2800"/></a:lvl2pPr></p:bodyStyle></p:txStyles>`,
    },
  );
  const slideLayout = slideXml(
    placeholder(`idx="1"`) + placeholder(`idx="2"`, frame(100, 10, 200, 200) + fill("FF0000")),
  );
  const second = paragraph("Point", `<a:pPr lvl="1"/>`);

  test("a placeholder takes its place from the layout or master, and its text style from the master", async () => {
    const { items } = await pptx(
      [slideXml(placeholder(`idx="1"`, "", second) + placeholder(`idx="2"`, "", second))],
      { slideLayout, slideMaster },
    );
    expect(textsOf(items)).toMatchObject([
      { text: "Point", x: 47.2, size: 28, color: "FFFFFF" },
      { x: 137.2 },
    ]);
    expect(pathsOf(items).map((path) => path.fill)).toEqual(["44546A", "00FF00", "FF0000"]);
  });

  test("runs with equal markup still inherit from their own levels and paragraphs", async () => {
    const run = `<a:r><a:rPr b="1">${fill("FF0000")}</a:rPr><a:t>Same</a:t></a:r>`;
    const paragraphs = [
      `<a:pPr lvl="1"/>`,
      "",
      `<a:pPr lvl="1"><a:defRPr sz="900"/></a:pPr>`,
      `<a:pPr lvl="1"/>`,
    ];
    const body = paragraphs.map((properties) => `<a:p>${properties}${run}</a:p>`).join("");
    const { items } = await pptx([slideXml(placeholder(`idx="1"`, "", body))], { slideLayout, slideMaster });
    expect(textsOf(items)).toMatchObject([28, 18, 9, 28].map((size) => ({ size, color: "FF0000" })));
  });

  test("an empty placeholder is not printed, and a slide can hide the master's shapes", async () => {
    const { items } = await pptx([slideXml(placeholder(`idx="2"`), { attributes: `showMasterSp="0"` })], {
      slideLayout,
      slideMaster,
    });
    expect(pathsOf(items).map((path) => path.fill)).toEqual(["44546A"]);
  });
});
