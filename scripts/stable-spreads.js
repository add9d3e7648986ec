// In Node 20, an object literal that starts with a spread, such as `{ ...style, size }`, gets a new hidden class
// every time that a property is added to the copy. Making it takes 5 to 10 times as long, and each function that
// reads it then misses V8's inline caches. A literal that starts with anything else shares its hidden classes.
// So the build gives each such literal a second form, which first names the prototype that it has anyway.
// Later versions of Node are faster with the literal as it is written, and keep to that.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

/** An expression that is truthy from Node 21 on. It needs no import, and is safe in a browser. */
const IS_NEWER_V8 = "Object.groupBy";
const MAYBE_LEADING_SPREAD = /\{\s*(?:\.\.\.|\/[/*])/;

/** Rewrites the object literals of TypeScript source that start with a spread. */
export function withStableSpreads(source) {
  if (!MAYBE_LEADING_SPREAD.test(source)) return source;
  const ts = createRequire(import.meta.url)("typescript");
  const startsWithSpread = (node) =>
    ts.isObjectLiteralExpression(node) && node.properties[0]?.kind === ts.SyntaxKind.SpreadAssignment;

  function rewritten(node) {
    let [text, copied] = ["", node.pos];
    ts.forEachChild(node, (child) => {
      text += source.slice(copied, child.pos) + rewritten(child);
      copied = child.end;
    });
    text += source.slice(copied, node.end);
    if (!startsWithSpread(node)) return text;
    const brace = node.properties.pos - 1 - node.pos;
    const [before, members] = [text.slice(0, brace), text.slice(brace + 1)];
    return `${before}(${IS_NEWER_V8} ? {${members} : { __proto__: Object.prototype,${members})`;
  }
  return rewritten(ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest));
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
