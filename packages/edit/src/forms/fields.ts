import { remember } from "@platen/model/internal";
import { type Dictionary, FIELD_FLAG, OFF, type Value } from "@platen/writers/internal-pdf-file";
import type { EditablePdf } from "../objects/editable-pdf.js";

/** A field of a PDF's form. */
export interface FieldInfo {
  /** Its full name, which is its name in the option `data`. */
  name: string;
  type: "text" | "checkbox" | "radio" | "dropdown" | "list" | "button" | "signature";
  /** The description that a viewer shows as a tooltip. */
  label?: string;
  /** The first page that shows it, from 1. */
  page?: number;
  value?: string | boolean | string[];
  /** The values that a radio group, a dropdown or a list offers. */
  options?: string[];
  maxLength?: number;
  required: boolean;
  readOnly: boolean;
}

/** A field that holds a value, with the annotations that show it. */
export interface Field extends Pick<FieldInfo, "name" | "type" | "page"> {
  dictionary: Dictionary;
  flags: number;
  widgets: Dictionary[];
}

/** One of a field's options: what is stored when it is chosen, and what the user sees. */
export interface Choice {
  value: string;
  label: string;
}

export { FIELD_FLAG, OFF };

/** Finds the fields in the form's tree, and those that producers put only on a page. */
export function fieldsOf(pdf: EditablePdf): Field[] {
  const pageOf = new Map<Dictionary, number>();
  for (const [index, page] of pdf.pages.entries()) {
    for (const { annotation, subtype } of pdf.annotationsOf(page))
      if (subtype === "Widget" && !pageOf.has(annotation)) pageOf.set(annotation, index + 1);
  }
  const leaves = new Set<Dictionary>();
  const seen = new Set<Dictionary>();
  const waiting = pdf.list(pdf.dictionary(pdf.catalog.AcroForm)?.Fields).toReversed();
  for (let ref = waiting.pop(); ref !== undefined; ref = waiting.pop()) {
    const node = pdf.dictionary(ref);
    if (!node || seen.has(node)) continue;
    seen.add(node);
    const kids = pdf.list(node.Kids);
    if (kids.length === 0) leaves.add(node);
    for (const kid of kids.toReversed()) {
      const child = pdf.dictionary(kid);
      if (child && child !== node && pdf.resolve(ref) !== ref) child.Parent ??= ref;
      waiting.push(kid);
    }
  }

  const fields = new Map<Dictionary, Field>();
  for (const leaf of new Set([...leaves, ...pageOf.keys()])) {
    const named = pdf.lineage(leaf).filter(({ T }) => T !== undefined);
    const [dictionary = leaf] = named;
    const flags = pdf.number(pdf.inherited(leaf, "Ff")) ?? 0;
    const type = typeOf(pdf.name(pdf.inherited(leaf, "FT")), flags);
    if (!type) continue;
    const name = named
      .map(({ T }) => pdf.text(T) ?? "")
      .reverse()
      .join(".");
    const field = remember(fields, dictionary, (): Field => ({ name, type, flags, dictionary, widgets: [] }));
    if (leaf.Rect) field.widgets.push(leaf);
    field.page ??= pageOf.get(leaf);
  }
  return [...fields.values()];
}

function typeOf(kind: string | undefined, flags: number): Field["type"] | undefined {
  if (kind === "Tx") return "text";
  if (kind === "Sig") return "signature";
  if (kind === "Ch") return flags & FIELD_FLAG.combo ? "dropdown" : "list";
  if (kind !== "Btn") return undefined;
  if (flags & FIELD_FLAG.pushButton) return "button";
  return flags & FIELD_FLAG.radio ? "radio" : "checkbox";
}

/** The appearances of a button's states, by name. */
export function statesOf(pdf: EditablePdf, widget: Dictionary): Dictionary {
  const normal = pdf.dictionary(widget.AP)?.N;
  return (!pdf.stream(normal) && pdf.dictionary(normal)) || {};
}

/** A field's options. For buttons there is one for each widget, whose value is the name of its on state. */
export function choicesOf(pdf: EditablePdf, field: Field): Choice[] {
  const options = pdf.list(pdf.inherited(field.dictionary, "Opt"));
  if (field.type !== "radio" && field.type !== "checkbox") {
    return options.map((option) => {
      const [value = option, label = value] = pdf.list(option);
      return { value: pdf.text(value) ?? "", label: pdf.text(label) ?? "" };
    });
  }
  return field.widgets.map((widget, index) => {
    const named = [...Object.keys(statesOf(pdf, widget)), pdf.name(widget.AS) ?? OFF];
    const value = named.find((state) => state !== OFF) ?? (field.type === "radio" ? String(index) : "Yes");
    return { value, label: pdf.text(options[index]) ?? textOfName(value) };
  });
}

/** Names are meant to be UTF-8, but older producers write Latin-1. */
function textOfName(name: string): string {
  const text = Buffer.from(name, "latin1").toString();
  return text.includes("\ufffd") ? name : text;
}

/** The texts that a text field or a choice field holds. */
export function textsOf(pdf: EditablePdf, { dictionary }: Field): string[] {
  const value: Value = pdf.resolve(pdf.inherited(dictionary, "V")) ?? null;
  return [value].flat().flatMap((each) => pdf.text(each) ?? []);
}

export function maxLengthOf(pdf: EditablePdf, { dictionary, widgets }: Field): number | undefined {
  const length = pdf.number(pdf.inherited(widgets[0] ?? dictionary, "MaxLen")) ?? 0;
  return length >= 1 ? Math.floor(length) : undefined;
}

export function describeField(pdf: EditablePdf, field: Field): FieldInfo {
  const { name, type, page, flags, dictionary } = field;
  const choices = choicesOf(pdf, field);
  const isButton = type === "checkbox" || type === "radio";
  const options = [...new Set(choices.map(({ value, label }) => (isButton ? label : value)))];
  const state = pdf.name(pdf.inherited(dictionary, "V"));
  const chosen = choices.find(({ value }) => value === state)?.label;
  const texts = textsOf(pdf, field);
  // Check boxes of one name that have different states work as a radio group.
  const isSwitch = type === "checkbox" && options.length <= 1;
  const isMultiple = type === "list" && flags & FIELD_FLAG.multiSelect;
  return {
    name,
    type,
    label: pdf.text(dictionary.TU) || undefined,
    page,
    value: isSwitch ? chosen !== undefined : isButton ? chosen : isMultiple ? texts : texts[0],
    options: isSwitch || options.length === 0 ? undefined : options,
    maxLength: type === "text" ? maxLengthOf(pdf, field) : undefined,
    required: Boolean(flags & FIELD_FLAG.required),
    readOnly: Boolean(flags & FIELD_FLAG.readOnly),
  };
}
