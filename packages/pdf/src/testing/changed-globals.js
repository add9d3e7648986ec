// Run as a child process: reads the PDFs named in its arguments with the built package, and prints, as JSON,
// what each one shows and which globals have changed.
import { readFileSync } from "node:fs";

/**
 * Reading one of these makes Node load its HTTP client, which adds a global. That would hide a use by pdf.js. From
 * Node 22, so does reading its descriptor.
 */
const HTTP_GLOBALS = /^(FormData|Headers|Request|Response|WebSocket|EventSource|MessageEvent|CloseEvent)$/;

/** Built-ins that no property of the global object leads to. */
const INTRINSICS = [
  [].values(),
  new Map().keys(),
  new Set().keys(),
  ""[Symbol.iterator](),
  "".matchAll(/./g),
  function* () {},
  async () => {},
  async function* () {},
].map(Object.getPrototypeOf);

/** Lists the value, getter and setter of every property that the global object leads to, by the path to it. */
function snapshot() {
  const properties = new Map();
  const paths = new Map([
    [globalThis, "globalThis"],
    ...INTRINSICS.map((each, index) => [each, `intrinsic${index}`]),
  ]);
  const add = (path, value, ...accessors) => {
    properties.set(path, [value, ...accessors]);
    // The insides of `process` and `performance` are Node's own running state.
    const isState = value === process || value === performance;
    if (Object(value) === value && !isState && !paths.has(value)) paths.set(value, path);
  };
  for (const [object, path] of paths) {
    add(`${path}.[[Prototype]]`, Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const isLazy = object === globalThis && HTTP_GLOBALS.test(String(key));
      const { value, get, set } = isLazy ? {} : Object.getOwnPropertyDescriptor(object, key);
      add(`${path}.${String(key)}`, value, get, set);
    }
  }
  return properties;
}

// Node defines many globals lazily, and replaces the getter on first use.
for (const name of Object.getOwnPropertyNames(globalThis)) if (!HTTP_GLOBALS.test(name)) globalThis[name];
const before = snapshot();

const { readPdf } = await import("../../dist/index.js");
const files = [];
for (const path of process.argv.slice(2)) {
  const document = await readPdf(readFileSync(path), { password: "secret" });
  for await (const page of document.pages()) {
    const leavesOf = (item) => (item.items ? item.items.flatMap(leavesOf) : item);
    const shown = leavesOf(page).map(({ kind, glyphs, image }) => {
      if (image) return [...image.bytes.subarray(0, 8)];
      return glyphs?.map(({ text }) => text).join("") ?? kind;
    });
    files.push({ shown, damage: document.warnings.filter(({ code }) => code.startsWith("damaged")) });
  }
}

const after = snapshot();
const isSame = (path) => before.get(path)?.every((part, index) => Object.is(part, after.get(path)?.[index]));
const changed = [...new Set([...before.keys(), ...after.keys()])].filter((path) => !isSame(path));
console.log(JSON.stringify({ files, changed }));
