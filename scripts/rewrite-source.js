// The walk that the build's rewrites of TypeScript source share.
import { createRequire } from "node:module";

/** The compiler takes a while to load, and a build may have nothing to rewrite. */
export const loadTypeScript = () => createRequire(import.meta.url)("typescript");

/**
 * Returns the text of a parsed file with some nodes replaced. `replace(node, textOf)` returns a node's new text, or
 * nothing to keep it. `textOf` gives the rewritten text of a node within it.
 */
export function rewriteSource(file, replace) {
  const ts = loadTypeScript();
  const source = file.text;

  function textOf(node) {
    const replaced = replace(node, textOf);
    if (replaced !== undefined) return replaced;
    let [text, copied] = ["", node.getStart(file)];
    ts.forEachChild(node, (child) => {
      text += source.slice(copied, child.getStart(file)) + textOf(child);
      copied = child.end;
    });
    return text + source.slice(copied, node.end);
  }
  return source.slice(0, file.getStart(file)) + textOf(file);
}
