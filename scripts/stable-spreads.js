// In Node 20, an object literal that starts with a spread, such as `{ ...style, size }`, gets a new hidden class
// every time that a property is added to the copy. Making it takes 5 to 10 times as long, and each function that
// reads it then misses V8's inline caches. A literal that starts with anything else shares its hidden classes.
// So the build puts the prototype that the object has anyway in front of the spread.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

const PROTOTYPE = " __proto__: Object.prototype,";
const MAYBE_LEADING_SPREAD = /\{\s*(?:\.\.\.|\/[/*])/;

/** Returns TypeScript source in which no object literal starts with a spread. */
export function withStableSpreads(source) {
  if (!MAYBE_LEADING_SPREAD.test(source)) return source;
  const ts = createRequire(import.meta.url)("typescript");
  const file = ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest);
  let [result, copied] = ["", 0];
  const visit = (node) => {
    const [first] = ts.isObjectLiteralExpression(node) ? node.properties : [];
    if (first && ts.isSpreadAssignment(first)) {
      result += source.slice(copied, node.properties.pos) + PROTOTYPE;
      copied = node.properties.pos;
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return result + source.slice(copied);
}

/** The esbuild plugin. */
export const stableSpreads = {
  name: "stable-spreads",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: withStableSpreads(await readFile(path, "utf8")),
      loader: "ts",
    }));
  },
};
