import { describe, expect, test } from "vitest";
import { draw, SQUARE } from "../testing/draw.js";

describe("styles", () => {
  test("attributes, rules by specificity, inline styles and !important win in that order", async () => {
    const { fills } = await draw(`
      <style>#b { fill: #020202 } g > .a { fill: #010101 } rect[x] { fill: #040404 !important }</style>
      <g fill="red"><rect class="a" fill="red" ${SQUARE}/><rect class="a" id="b" ${SQUARE}/>
      <rect id="b" style="fill: #030303" ${SQUARE}/><rect x="1" style="fill: red" ${SQUARE}/></g>`);
    expect(fills).toEqual(["010101", "020202", "030303", "040404"]);
  });

  test.each([
    ["hsl(120, 100%, 25%)", "008000"],
    ["rgb(0 50% 0)", "0000FF"],
    ["currentColor", "008080"],
    ["var(--ink)", "112233"],
    ["light-dark(var(--none, rgb(1, 2, 3)), #fff)", "010203"],
    ["url(#missing) gold", "FFD700"],
  ])("fill: %s gives %s", async (value, expected) => {
    const { fills } = await draw(
      `<g fill="blue" color="teal" style="--ink: #123"><rect ${SQUARE} style="fill: ${value}"/></g>`,
    );
    expect(fills).toEqual([expected]);
  });
});

test.each([
  ["layers", "@layer a, b; @layer b { rect { fill: lime } } @layer a { #r { fill: red } }"],
  ["nesting", "g { > rect { fill: lime } }"],
  ["structural selectors", "g:has(rect) > :last-of-type:empty:lang(de) { fill: lime }"],
  ["attributes in mixed case", "[pathLength='1'] { fill: lime }"],
  [
    "the picture's size",
    "@media (max-width: 100px) { rect { fill: lime } } @media (width > 100px) { #r { fill: red } }",
  ],
  ["variables side by side", "g {--on:255;--off:0} rect { fill: rgb(var(--off) var(--on) var(--off)) }"],
  ["a missing variable", "g { fill: lime } rect { fill: red; fill: var(--none) }"],
  ["the media attribute", 'g { fill: lime }</style><style media="screen">g { fill: red }'],
])("a style sheet follows %s", async (_name, css) => {
  const { fills } = await draw(
    `<style>${css}</style><g xml:lang="de"><rect id="r" pathLength="1" ${SQUARE}/></g>`,
  );
  expect(fills).toEqual(["00FF00"]);
});

test("a shorthand may come from a variable", async () => {
  const [given, plain] = await Promise.all(
    ["--f: 30px serif; font: var(--f)", "font: 30px serif"].map((style) =>
      draw(`<text y="50" style="${style}">a</text>`),
    ),
  );
  expect(given.texts).toEqual(plain.texts);
});

test("a selector of thousands of parts matches nothing", async () => {
  const rects = `<rect ${SQUARE}/>`.repeat(6000);
  const { fills } = await draw(`<style>${"rect + ".repeat(5000)}rect { fill: red }</style>${rects}`);
  expect(fills.at(-1)).toBe("000000");
});
