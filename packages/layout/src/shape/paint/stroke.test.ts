import { expect, test } from "vitest";
import { leaves, pathsOf } from "../../../../readers/src/drawing/drawingml/testing/drawn.js";
import { draw, emu, fill, frame, shape } from "../../../../readers/src/drawing/drawingml/testing/markup.js";

const RED = fill("FF0000");

test("an arrowhead's tip is at the line's end, and the dashes scale with the width", async () => {
  const line = `<a:ln w="${emu(4)}">${RED}<a:prstDash val="dash"/><a:tailEnd type="triangle"/></a:ln>`;
  const { items } = await draw(shape(`${frame(0, 20, 100, 0)}<a:prstGeom prst="line"/>${line}`));
  expect(pathsOf(items)).toMatchObject([
    { x: 0, width: 94 },
    { x: 88, y: 14, width: 12, height: 12, fill: "FF0000" },
  ]);
  expect(leaves(items)[0]).toMatchObject({ stroke: { dash: [16, 12] } });
});

test("an arrowhead follows a bent connector's long leg, where the last one is a mere stub", async () => {
  const geometry =
    '<a:prstGeom prst="bentConnector3"><a:avLst><a:gd name="adj1" fmla="val 99500"/></a:avLst></a:prstGeom>';
  const line = `<a:ln w="${emu(2)}">${RED}<a:tailEnd type="triangle" len="lg"/></a:ln>`;
  const { items } = await draw(shape(`${frame(0, 0, 100, 50)}${geometry}${line}`));
  expect(pathsOf(items)[1]).toMatchObject({ y: 40, width: 6, height: 10 });
});
