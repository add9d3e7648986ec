import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { indexedArrays } from "../scripts/indexed-arrays.js";
import { withStableShapes } from "../scripts/stable-shapes.js";

/** Runs TypeScript that declares `result`. */
function resultOf(source, object = Object) {
  const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
  return new Function(
    "Object",
    `${transformSync(source, { loader: "ts", tsconfigRaw }).code}; return result;`,
  )(object);
}

describe("stable shapes", () => {
  test("leaves patterns, arrays and strings alone", () => {
    const untouched = 'const { ...rest } = a; ({ b, ...rest } = a); f({ b, ...a }, [...a], "{ ...a }");';
    expect(withStableShapes(untouched)).toBe(untouched);
    expect(withStableShapes("f(/* { */ { ...a })")).toBe(
      "f(/* { */ (Object.groupBy ? { ...a } : { __proto__: Object.prototype, ...a }))",
    );
  });

  test.each([{}, { groupBy() {} }])("both forms of a literal give the same object (%#)", (newer) => {
    const source = withStableShapes(`
      const [a, calls, key] = [JSON.parse('{ "__proto__": 1, "b": { "c": 2 } }'), [], "__proto__"];
      const result = { ...a, b: { z: 0, ...a.b, d: calls.push(1) }, e: { ...a.b, [key]: 3 }, calls };`);
    const made = resultOf(source, { prototype: Object.prototype, assign: Object.assign, ...newer });
    expect(JSON.stringify(made)).toBe(
      '{"__proto__":1,"b":{"z":0,"c":2,"d":1},"e":{"c":2,"__proto__":3},"calls":[1]}',
    );
    expect(Object.getPrototypeOf(made)).toBe(Object.prototype);
  });

  test("an optional field exists from the start, and keeps what a constructor gives it", () => {
    const made = resultOf(
      withStableShapes(`
        class Base { private a?: number; b: number | undefined; c?: number; constructor() { this.c = 1; } }
        class Derived extends Base { override c?: number; }
        const result = new Derived();`),
    );
    expect({ ...made }).toStrictEqual({ a: undefined, b: undefined, c: 1 });
  });
});

describe("indexed arrays", () => {
  const CASES = {
    "a loop over an array that grows": `
      const list = [1, 2];
      const reads = [];
      outer: for (const item of list) {
        if (item === 1) list.push(3, 4);
        for (const other of new Uint8Array([2])) if (item === other) continue outer;
        if (item === 4) break;
        reads.push(() => item);
      }
      const result = reads.map((read) => read());`,
    "entries and patterns": `
      const pairs: [number, number?][] = [[1], [2, 3]];
      const result = [];
      for (const [index, [first, second = 9]] of pairs.entries()) result.push(index, first, second);
      const [, [last]] = pairs;
      result.push(last);`,
    "the last item, and flattening with holes": `
      const result = [[1, 2].at(-1), ([] as number[]).at(-1), [1, , 3].flatMap((n, i) => (i ? [n, , [i]] : n))];`,
  };
  const UNTOUCHED = `
    function* numbers() { yield 1; }
    declare const maybe: number[] | undefined, either: number[] | Set<number>;
    for (const item of either) item;
    for (const letter of "😀") letter;
    const [first] = numbers(), [second, ...rest] = [1, 2];
    maybe?.at(-1);`;

  const folder = mkdtempSync(join(tmpdir(), "platen-rewrites-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const sources = [...Object.values(CASES), UNTOUCHED];
  const paths = sources.map((_, index) => join(folder, `${index}.ts`));
  for (const [index, path] of paths.entries()) writeFileSync(path, sources[index]);
  // Each file is a module, so that their names do not clash.
  const rewritten = indexedArrays(paths, { strict: true, target: 99, types: [], moduleDetection: 3 });

  test.each(Object.keys(CASES).map((name, index) => [name, index]))(
    "%s gives the same result",
    (_, index) => {
      const source = rewritten(paths[index]);
      expect(source).not.toMatch(/ of |\.at\(|\.flatMap\(|const \[/);
      expect(resultOf(source)).toStrictEqual(resultOf(sources[index]));
    },
  );

  test("whatever may not be an array keeps its iterator", () => {
    expect(rewritten(paths.at(-1))).toBe(UNTOUCHED);
  });
});
