// Most of a conversion runs before V8 has optimised it. There, `for...of` and `[a, b] = pair` make an iterator and
// an object for each item, and `at` and `flatMap` take a generic path. So the command's bundle indexes its arrays
// instead. That needs types, because a set, a string or a generator has to keep its iterator.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { rewriteSource } from "./rewrite-source.js";

const ARRAY_SUBTYPES = /^(?:(?:Uint|Int|Float)\d+(?:Clamped)?Array|Buffer|RegExp(?:Exec|Match)Array)$/;

/** The functions that rewritten code calls. Each file has its own copy, and so its own inline caches. */
const HELPERS = {
  $last:
    "function $last(list) { const { length } = list; return length === 0 ? undefined : list[length - 1]; }",
  $flatMap: `function $flatMap(list, resultOf) {
    const all = [];
    for (let index = 0, { length } = list; index < length; index++) {
      const item = list[index];
      if (item === undefined && !(index in list)) continue;
      const result = resultOf(item, index, list);
      if (!Array.isArray(result)) all.push(result);
      else for (let at = 0; at < result.length; at++) {
        const each = result[at];
        if (each !== undefined || at in result) all.push(each);
      }
    }
    return all;
  }`,
};

/** Type-checks lazily. Returns a function that gives the rewritten source of a path. */
export function indexedArrays(paths, compilerOptions) {
  const program = ts.createProgram(paths, compilerOptions);
  const checker = program.getTypeChecker();
  const isArrayType = (type) =>
    type.isUnion()
      ? type.types.every(isArrayType)
      : checker.isArrayType(type) || checker.isTupleType(type) || ARRAY_SUBTYPES.test(type.symbol?.name);
  const isArray = (node) => isArrayType(checker.getTypeAtLocation(node));

  /** The array, if the node calls this method of one with so many arguments. */
  function receiverOf(node, method, argumentCount) {
    if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
    const callee = node.expression;
    const isCall = ts.isPropertyAccessExpression(callee) && callee.name.text === method;
    const fits = isCall && node.arguments.length === argumentCount && isArray(callee.expression);
    return fits ? callee.expression : undefined;
  }

  function loop({ awaitModifier, initializer, expression, statement, pos }, textOf) {
    if (awaitModifier || !ts.isVariableDeclarationList(initializer)) return undefined;
    const { name } = initializer.declarations[0];
    const keyword = initializer.getFirstToken().getText();
    const [index, list] = [`$index${pos}`, `$list${pos}`];
    const over = (array, bindings) =>
      `for (let ${index} = 0, ${list} = ${textOf(array)}; ${index} < ${list}.length; ${index}++) ` +
      `{ ${keyword} ${bindings}; ${textOf(statement)} }`;
    const numbered = receiverOf(expression, "entries", 0);
    if (numbered && ts.isArrayBindingPattern(name) && isPlainPair(name.elements)) {
      const [key, item] = name.elements.map(textOf);
      return over(numbered, `${key} = ${index}, ${item} = ${list}[${index}]`);
    }
    return isArray(expression) ? over(expression, `${textOf(name)} = ${list}[${index}]`) : undefined;
  }

  function pattern(node, textOf) {
    if (node.elements.some((element) => element.dotDotDotToken) || !isArray(node)) return undefined;
    const bindings = node.elements.flatMap((element, index) =>
      ts.isOmittedExpression(element) ? [] : `${index}: ${textOf(element)}`,
    );
    return `{ ${bindings.join(", ")} }`;
  }

  function call(node, textOf) {
    const [argument] = node.arguments;
    const ended = argument?.getText() === "-1" && receiverOf(node, "at", 1);
    if (ended) return `$last(${textOf(ended)})`;
    const mapped = receiverOf(node, "flatMap", 1);
    return mapped && `$flatMap(${textOf(mapped)}, ${textOf(argument)})`;
  }

  return (path) => {
    const file = program.getSourceFile(resolve(path));
    if (!file) return readFileSync(path, "utf8");
    const source = rewriteSource(file, (node, textOf) => {
      if (ts.isForOfStatement(node)) return loop(node, textOf);
      if (ts.isArrayBindingPattern(node)) return pattern(node, textOf);
      return ts.isCallExpression(node) ? call(node, textOf) : undefined;
    });
    const used = Object.keys(HELPERS).filter((name) => source.includes(`${name}(`));
    return [source, ...used.map((name) => HELPERS[name])].join("\n");
  };
}

function isPlainPair(elements) {
  const isPlain = (element) =>
    ts.isBindingElement(element) && !element.initializer && !element.dotDotDotToken;
  return elements.length === 2 && elements.every(isPlain);
}
