// Shows that reading SVG takes time in proportion to its paths. Build first, then: node bench/svg-paths.mjs
import { openFonts } from "../packages/fonts/dist/index.js";
import { DEFAULT_LIMITS } from "../packages/model/dist/index.js";
import { drawSvg } from "../packages/readers/dist/svg.js";

const warn = () => {};
const context = { fonts: await openFonts({ portable: true, warn }), limits: DEFAULT_LIMITS, warn };

function drawing(pathCount) {
  const paths = Array.from({ length: pathCount }, (_, index) => {
    const [x, y] = [index % 997, index % 991];
    return `<path class="c${index % 2}" d="M${x} ${y}l3 1c1 1 2 2 0 3a2 2 0 0 1-3 0z"/>`;
  });
  const style = "<style>.c0 { fill: teal } svg > .c1 { stroke: gold }</style>";
  return Buffer.from(`<svg viewBox="0 0 1000 1000">${style}${paths.join("")}</svg>`);
}

await drawSvg(drawing(5000), context);
for (const pathCount of [10_000, 40_000, 160_000]) {
  const file = drawing(pathCount);
  const before = process.cpuUsage();
  await drawSvg(file, context);
  const { user, system } = process.cpuUsage(before);
  console.log(`${pathCount} paths: ${((user + system) / pathCount).toFixed(0)} µs of CPU time each`);
}
