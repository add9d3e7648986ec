// V8 is fastest where equal objects share a hidden class, so the build rewrites three forms that hinder that.
//
// In Node 20, a literal that starts with a spread, such as `{ ...style, size }`, gets a new hidden class every
// time that a property is added to the copy. Making it takes 5 to 10 times as long, and each function that reads
// it then misses V8's inline caches. So such a literal gets a second form, which first names the prototype that
// it has anyway. Later versions of Node are faster with the literal as it is written, and keep to that.
//
// In any other literal, each property after a spread is added by a call into C++. `Object.assign` needs none.
//
// A class's optional field would exist only once it is set, so each order of setting would make a hidden class.
// It starts as `undefined` instead, as a field does in JavaScript.
import { readFile } from "node:fs/promises";
import { loadTypeScript, rewriteSource } from "./rewrite-source.js";

/** An expression that is truthy from Node 21 on. It needs no import, and is safe in a browser. */
const IS_NEWER_V8 = "Object.groupBy";
const MAY_NEED_REWRITING = /\.\.\.|\bclass\b/;

export function withStableShapes(source) {
  if (!MAY_NEED_REWRITING.test(source)) return source;
  const ts = loadTypeScript();
  return rewriteSource(
    ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest, true),
    (node, textOf) => {
      if (ts.isObjectLiteralExpression(node)) return literalWithSpread(ts, node, textOf);
      return ts.isPropertyDeclaration(node) ? optionalField(ts, node) : undefined;
    },
  );
}

function literalWithSpread(ts, node, textOf) {
  const { properties } = node;
  const tailStart = properties.findLastIndex(ts.isSpreadAssignment) + 1;
  if (tailStart === 0 || ts.isAssignmentTarget(node)) return undefined;
  // An assignment would call a setter, and treats the key `__proto__` differently. A computed key may be that.
  const isPlain = (member) =>
    ts.isSpreadAssignment(member) ||
    ((ts.isPropertyAssignment(member) || ts.isShorthandPropertyAssignment(member)) &&
      !ts.isComputedPropertyName(member.name) &&
      member.name.text !== "__proto__");
  const members = properties.map(textOf);
  const [head, tail] = [members.slice(0, tailStart), members.slice(tailStart)];
  const literal = (texts) => `{ ${texts.join(", ")} }`;
  const after = (...first) =>
    tail.length > 0 && properties.every(isPlain)
      ? `Object.assign(${literal([...first, ...head])}, ${literal(tail)})`
      : literal([...first, ...members]);
  if (!ts.isSpreadAssignment(properties[0])) return after();
  return `(${IS_NEWER_V8} ? ${literal(members)} : ${after("__proto__: Object.prototype")})`;
}

/** A subclass is left alone, because its base's constructor may already have set the field. */
function optionalField(ts, field) {
  const { ExtendsKeyword, UndefinedKeyword } = ts.SyntaxKind;
  const { Abstract, Ambient, Static } = ts.ModifierFlags;
  const isOptional = field.questionToken || field.type?.types?.some(({ kind }) => kind === UndefinedKeyword);
  const isSubclass = field.parent.heritageClauses?.some(({ token }) => token === ExtendsKeyword);
  const isOwn = !(ts.getCombinedModifierFlags(field) & (Abstract | Ambient | Static));
  if (field.initializer || !isOptional || isSubclass || !isOwn || !ts.isIdentifier(field.name))
    return undefined;
  return `${field.name.text} = undefined;`;
}

/** The esbuild plugin. `read` gives the source of a path. */
export const stableShapes = (read = (path) => readFile(path, "utf8")) => ({
  name: "stable-shapes",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: withStableShapes(await read(path)),
      loader: "ts",
    }));
  },
});
