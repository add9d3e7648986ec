// Style sheets and custom properties, by the CSS that HTML uses too. SVG's properties are read from text.
import {
  computeVariables,
  type Descriptors,
  type Element,
  inCascadeOrder,
  inheritedVariables,
  matchesMedia,
  parseValues,
  type StyleRule,
  StyleSheets,
  serialize,
  substitute,
  type Value,
  type Variables,
} from "@platen/containers/internal-css";
import { unpackWebFont } from "@platen/fonts/internal";
import {
  type Context,
  type DocumentFont,
  eachWithPauses,
  isMissingDependency,
  remember,
  type Size,
} from "@platen/model/internal";
import { parseLength } from "../values/length.js";
import { unquote } from "../values/syntax.js";
import { parseViewBox } from "../values/view-box.js";
import { type Declaration, isPresentationAttribute, longhands, parseDeclarations } from "./declarations.js";
import { DEFAULT_SIZE, localName, type SvgDocument, type SvgElement, textContent } from "./element.js";
import { loadLinked } from "./linked-file.js";
import { INITIAL_STYLE } from "./style.js";

const NO_CLASSES: readonly string[] = [];
const NO_VARIABLES: Variables = new Map();

/** Adds the declarations of the sheets and of `style` to each element's properties. Returns the web fonts. */
export async function applyStyleSheets(
  document: SvgDocument,
  sources: readonly SvgElement[],
  context: Context,
): Promise<DocumentFont[]> {
  const sheets = await readSheets(sources, viewportOf(document.root), context);
  const { rules, registered } = sheets;
  const views = viewsOf(document);
  const asText = new Map<StyleRule, { layer: StyleRule["layer"]; declarations: Declaration[] }>();
  const parsed = new Map<string, Value[]>();
  const valuesOf = (text: string) => remember(parsed, text, () => parseValues(text, "", context.limits));
  const variablesByElement = new Map<SvgElement | undefined, Variables>();

  await eachWithPauses(views, context.signal, ([element, view]) => {
    const { attributes, properties, parent } = element;
    const matching = rules
      .matching(view)
      .filter(({ pseudo }) => !pseudo)
      .map((rule) =>
        remember(asText, rule, () => ({
          layer: rule.layer,
          declarations: rule.declarations.flatMap(({ name, values, isImportant }) =>
            longhands(name, serialize(values), isImportant),
          ),
        })),
      );
    const declarations = inCascadeOrder(
      matching,
      attributes.style ? parseDeclarations(attributes.style) : [],
    );
    const variables = computeVariables(
      declarations
        .filter(isCustom)
        .map(({ name, value, isImportant }) => ({ name, values: valuesOf(value), isImportant })),
      inheritedVariables(variablesByElement.get(parent) ?? NO_VARIABLES, registered),
      registered,
    );
    if (variables.size > 0) variablesByElement.set(element, variables);

    const declare = (name: string, value: string) => {
      if (!value.includes("var(")) return void properties.set(name, value);
      const values = substitute(
        valuesOf(value),
        (wanted) => variables.get(wanted) ?? registered.get(wanted)?.initial,
      );
      // A value that lacks a variable unsets its property.
      properties.delete(name);
      for (const own of longhands(name, serialize(values ?? []), false)) properties.set(own.name, own.value);
    };
    for (const name in attributes)
      if (properties.get(name)?.includes("var(")) declare(name, attributes[name] ?? "");
    for (const declaration of declarations)
      if (!isCustom(declaration)) declare(declaration.name, declaration.value);
  });
  return loadFonts(sheets.fontFaces, context);
}

const isCustom = ({ name }: Declaration) => name.startsWith("--");

/** The size that media queries are answered for. */
function viewportOf({ attributes }: SvgElement): Size {
  const otherwise = parseViewBox(attributes.viewBox) ?? DEFAULT_SIZE;
  const side = (name: keyof Size) => {
    const length = parseLength(attributes[name], INITIAL_STYLE);
    return length && !length.relativeTo ? length.value : otherwise[name];
  };
  return { width: side("width"), height: side("height") };
}

async function readSheets(
  sources: readonly SvgElement[],
  viewport: Size,
  context: Context,
): Promise<StyleSheets> {
  const { limits } = context;
  const sheets = new StyleSheets({
    viewport,
    limits,
    isQuirks: false,
    async load(url) {
      const bytes = await loadLinked(url, context);
      return bytes && new TextDecoder().decode(bytes);
    },
    supports: ({ name }) => name.startsWith("--") || isPresentationAttribute(name),
    unsupported: (what) =>
      context.warn({ code: "unsupported-content", message: `${what} is not supported, and was ignored.` }),
  });
  for (const source of sources)
    if (matchesMedia(parseValues(source.attributes.media ?? "", "", limits), viewport))
      await sheets.add(textContent(source), "");
  return sheets;
}

/** Each element as selectors see it, in document order. */
function viewsOf({ elements }: SvgDocument): Map<SvgElement, Element> {
  const views = new Map<SvgElement, Element>();
  for (const element of elements) {
    const parent = element.parent && views.get(element.parent);
    const view: Element = {
      name: localName(element),
      isForeign: true,
      attributes: element.attributes as Element["attributes"],
      classes: element.attributes.class?.match(/\S+/g) ?? NO_CLASSES,
      parent,
      index: parent?.children.length ?? 0,
      children: [],
      content: element.content.filter((part) => typeof part === "string"),
    };
    parent?.children.push(view);
    parent?.content.push(view);
    views.set(element, view);
  }
  return views;
}

async function loadFonts(faces: readonly Descriptors[], context: Context): Promise<DocumentFont[]> {
  const fonts = new Map<string, DocumentFont>();
  for (const face of faces) {
    const described = (name: string) => serialize(face.get(name) ?? []);
    const source = face
      .get("src")
      ?.find(({ type, text }) => type === "url" && !/^#|\.(eot|svg)\b/.test(text));
    const packed = source && (await loadLinked(source.text, context));
    if (!packed) continue;
    // The font provider warns of a file that it cannot open.
    const bytes = await unpackWebFont(packed).catch((error: unknown) => {
      if (isMissingDependency(error)) throw error;
      return packed;
    });
    const family = unquote(described("font-family"));
    const own = {
      bytes,
      bold: /bold|[6-9]00/.test(described("font-weight")),
      italic: /italic|oblique/.test(described("font-style")),
    };
    fonts.set(family, { family, embedded: [...(fonts.get(family)?.embedded ?? []), own] });
  }
  return [...fonts.values()];
}
