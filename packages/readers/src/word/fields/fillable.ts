// Marks the runs of form fields and content controls, so that a PDF can make them fillable.
import {
  type FlowDocument,
  type FormField,
  type Inline,
  type RunStyle,
  remember,
  type Table,
} from "@platen/model/internal";
import { isShown, textOf } from "./content.js";
import { DocumentIndex } from "./document-index.js";
import type { Content, FieldLog, Fillable, RecordedField, Span } from "./field-log.js";

const LEGACY_TYPES: Record<string, FormField["type"]> = {
  FORMTEXT: "text",
  FORMCHECKBOX: "checkbox",
  FORMDROPDOWN: "dropdown",
};
const PLAIN_KINDS = new Set(["text", "tab", "break", "check-box"]);

/** Call it after the fields are updated, and before their markers go. Of nested ones, the innermost is marked. */
export function markFillable(flow: FlowDocument, log: FieldLog): void {
  const index = new DocumentIndex(flow, log);
  const legacy = index.fields.flatMap(({ field, span }) => legacyField(field, span) ?? []);
  for (const { content, describe } of [...legacy, ...log.controls]) {
    const items = itemsOf(content, index);
    if (!items?.every(isPlain)) continue;
    const shown = items.filter(isShown);
    const isHidden = shown.length === 0 && items.some(({ kind }) => kind !== "bookmark");
    const text = textOf(shown);
    const description = isHidden ? undefined : describe(text);
    if (!description) continue;

    const formField = { ...description, text };
    const runs = shown.filter((item) => item.kind !== "paragraph-break" && item.kind !== "bookmark");
    const styles = new Map<RunStyle, RunStyle>();
    for (const run of runs) run.style = remember(styles, run.style, () => ({ ...run.style, formField }));
    if (runs.length === 0) keepPlace(content, { kind: "bookmark", name: "", formField }, index);
    if (!flow.settings?.hasFormFields) flow.settings = { ...flow.settings, hasFormFields: true };
  }
}

function legacyField({ instruction, form = {}, style }: RecordedField, span: Span): Fillable | undefined {
  const type = LEGACY_TYPES[instruction.name];
  if (!type || style.hidden) return undefined;
  const choices = type === "dropdown" ? form.choices?.map((label) => ({ value: label, label })) : undefined;
  return {
    content: span,
    // The text of a check box is 1 or 0.
    describe: (text) => ({ ...form.input, type, name: form.name ?? "", choices, isChecked: text === "1" }),
  };
}

function itemsOf(content: Fillable["content"], index: DocumentIndex): (Content | Table)[] | undefined {
  if ("start" in content) return index.placeOf(content.start) && index.read(content);
  return content.flatMap((block, position): (Content | Table)[] => {
    if (block.kind === "table") return [block];
    const { inlines, ...format } = block;
    return position === 0 ? inlines : [{ ...format, kind: "paragraph-break" }, ...inlines];
  });
}

/** A PDF's field holds only plain text. One with more, such as a picture, a link or another field, is printed. */
function isPlain(item: Content | Table): item is Content {
  if (item.kind === "table") return false;
  if (item.kind === "paragraph-break") return true;
  if (item.kind === "bookmark") return !item.formField;
  const { formField, effect, glow, outline, fill, color } = item.style;
  const hasEffect = effect || glow || outline || fill || (color && color.a < 1);
  return PLAIN_KINDS.has(item.kind) && !item.link && !formField && !hasEffect;
}

function keepPlace(content: Fillable["content"], marker: Inline, index: DocumentIndex): void {
  if ("start" in content) {
    const inlines = index.placeOf(content.start)?.paragraph.inlines;
    inlines?.splice(inlines.indexOf(content.start), 0, marker);
  } else if (content[0]?.kind === "paragraph") content[0].inlines.push(marker);
}
