import {
  checkOptions,
  checkVersion,
  DEFAULT_LIMITS,
  damaged,
  invalidOption,
  messageOf,
  type OptionSchema,
  type OptionSpec,
  valueFromText,
} from "@platen/model/internal";
import { xmlEncodingOf } from "@platen/readers/internal";
import { outputFormat, type WriterOptions } from "@platen/writers";
import { attempt } from "./failures.js";
import { type Input, loadInput, nameOf } from "./input/load.js";

/** Options for any number of formats, by each format's name. */
export type SavedWriterOptions = { [Format in keyof WriterOptions]?: Partial<WriterOptions[Format]> };

const ROOT = "platenOptions";
const VERSION = "1";
const VERSION_KEY = "@_version";
/** The one section that is not a format's: a job's options for reading. */
const CONVERTER_SECTION = "converter";
const LIST_ENTRY = "item";
const TEXT_KEY = "#text";

/** Serializes options as versioned XML. Passwords are left out, because such files get shared. */
export async function writerOptionsToXml(options: SavedWriterOptions): Promise<string> {
  const { XMLBuilder } = await import("fast-xml-parser");
  const formats = Object.entries(options).map(([name, values]) => [
    name,
    toElements(outputFormat(name).options, values),
  ]);
  const root = { [VERSION_KEY]: VERSION, ...Object.fromEntries(formats) };
  const builder = new XMLBuilder({ ignoreAttributes: false, format: true });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${builder.build({ [ROOT]: root })}`;
}

/** Reads and checks a file of saved writer options, or its markup, in whatever encoding it has. */
export function loadWriterOptions(input: Input): Promise<SavedWriterOptions> {
  const markup = typeof input === "string" && /^\s*</.test(input) ? input : undefined;
  return attempt(`open ${(markup ? undefined : nameOf(input)) ?? "the options"}`, async () => {
    if (markup) return fromXml(markup);
    const bytes = await loadInput(input, DEFAULT_LIMITS);
    return fromXml(xmlEncodingOf(bytes).decode(bytes));
  });
}

/** One section of saved options, which is empty if the file lacks it. */
export function loadOptionsXml(
  markup: string,
  section: string,
  schema: OptionSchema,
): Promise<Record<string, unknown>> {
  return attempt("open the options", async () =>
    readSection(schema, (await sectionsOf(markup)).get(section) ?? "", section),
  );
}

function toElements(schema: OptionSchema, values: object): Record<string, unknown> {
  const elements = Object.entries(schema).flatMap(([name, spec]) => {
    const value = Reflect.get(values, name);
    const isSaved =
      value !== undefined && spec.type !== "instance" && !(spec.type === "string" && spec.secret);
    return isSaved ? [[name, toElement(spec, value)]] : [];
  });
  return Object.fromEntries(elements);
}

function toElement(spec: OptionSpec, value: unknown): unknown {
  if (spec.type === "object") return toElements(spec.fields, Object(value));
  if (spec.type === "list") return { [LIST_ENTRY]: [value].flat().map((entry) => toElement(spec.of, entry)) };
  if (spec.type === "record") return JSON.stringify(value);
  return value instanceof Uint8Array ? Buffer.from(value).toString("base64") : String(value);
}

async function fromXml(markup: string): Promise<SavedWriterOptions> {
  const formats = [...(await sectionsOf(markup))].filter(([name]) => name !== CONVERTER_SECTION);
  return Object.fromEntries(
    formats.map(([name, element]) => [name, readSection(outputFormat(name).options, element, name)]),
  );
}

async function sectionsOf(markup: string): Promise<Map<string, unknown>> {
  const root = (await parse(markup))[ROOT];
  if (root === undefined) throw damaged(`its root element is not <${ROOT}>`);
  const { [VERSION_KEY]: version = VERSION, ...sections } = childrenOf(root, ROOT);
  checkVersion("it", Number(version));
  const canonical = (name: string) => (name === CONVERTER_SECTION ? name : outputFormat(name).name);
  return new Map(Object.entries(sections).map(([name, element]) => [canonical(name), element]));
}

function readSection(schema: OptionSchema, element: unknown, name: string): Record<string, unknown> {
  const values = fromElements(schema, element, name);
  checkOptions(schema, values, name);
  return values;
}

async function parse(markup: string): Promise<Record<string, unknown>> {
  const { XMLParser } = await import("fast-xml-parser");
  const parser = new XMLParser({
    ignoreAttributes: (name) => /^(xmlns|xsi:|xml:)/.test(name),
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
  });
  try {
    return parser.parse(markup.trimStart(), true);
  } catch (error) {
    throw damaged(`it is not well-formed XML (${messageOf(error)})`, error);
  }
}

/**
 * Converts elements to option values. Anything that does not fit the schema is kept, so that `checkOptions`
 * reports it.
 */
function fromElements(schema: OptionSchema, element: unknown, where: string): Record<string, unknown> {
  const entries = Object.entries(childrenOf(element, where)).map(([key, child]) => {
    const name = key.replace(/^@_/, "");
    const spec = Object.hasOwn(schema, name) ? schema[name] : undefined;
    return [name, spec ? fromElement(spec, child, `${where}.${name}`) : child];
  });
  return Object.fromEntries(entries);
}

function fromElement(spec: OptionSpec, element: unknown, where: string): unknown {
  if (spec.type === "object") return fromElements(spec.fields, element, where);
  if (spec.type === "list") {
    const { [LIST_ENTRY]: entries = [], ...others } = childrenOf(element, where);
    const [stray] = Object.keys(others);
    if (stray) throw invalidOption(where, `<${LIST_ENTRY}> elements`, stray);
    return [entries].flat().map((entry) => fromElement(spec.of, entry, where));
  }
  if (typeof element !== "string") return element;
  return spec.type === "bytes" ? Buffer.from(element, "base64") : valueFromText(spec, element);
}

function childrenOf(element: unknown, where: string): Record<string, unknown> {
  if (Array.isArray(element)) throw invalidOption(where, "one element", element);
  const { [TEXT_KEY]: text = "", ...children } =
    typeof element === "string" ? { [TEXT_KEY]: element } : Object(element);
  if (text.trim()) throw invalidOption(where, "elements", text.trim());
  return children;
}
