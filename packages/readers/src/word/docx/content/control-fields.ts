// Content controls as fillable fields (ECMA-376 17.5.2).
import { booleanAttribute, child, type XmlElement } from "@platen/containers/internal";
import type { FormField } from "@platen/model/internal";
import { symbolCharacter } from "../../field-content.js";
import { valueAt } from "../format/values.js";
import { choicesOf, showsPlaceholder, tickSymbol } from "./controls.js";

/** These kinds of control arrange a document, or hold something other than text. */
const NOT_FOR_INPUT =
  /^w(15)?:(docPartObj|docPartList|group|picture|citation|bibliography|equation|repeatingSection(Item)?)$/;

/** `isFilled` says that data has replaced the stored content, and `text` is what the control shows. */
export function fieldOfControl(
  control: XmlElement,
  isFilled: boolean,
  text: string,
): Omit<FormField, "text"> | undefined {
  const properties = child(control, "w:sdtPr");
  if (!properties || properties.children.some(({ name }) => NOT_FOR_INPUT.test(name))) return undefined;
  const label = valueAt(properties, "w:alias") || undefined;
  const common = {
    name: valueAt(properties, "w:tag") || label || "",
    label,
    showsPrompt: showsPlaceholder(properties) && !isFilled,
    isReadOnly: /^(sdtC|c)ontentLocked$/.test(valueAt(properties, "w:lock") ?? ""),
  };

  const box = child(properties, "w14:checkbox");
  if (box) return [...text].length === 1 ? { ...common, type: "checkbox", ...stateOf(box, text) } : undefined;
  const isEditable = child(properties, "w:comboBox") !== undefined;
  if (isEditable || child(properties, "w:dropDownList")) {
    // Word's "Choose an item." is an entry without a value.
    const choices = choicesOf(properties).map(([value, label]) => ({ value, label }));
    return { ...common, type: "dropdown", choices, isEditable };
  }
  const picker = child(properties, "w:date");
  if (picker) return { ...common, type: "text", datePicture: valueAt(picker, "w:dateFormat") };
  const plain = child(properties, "w:text");
  if (plain) return { ...common, type: "text", isMultiline: booleanAttribute(plain, "w:multiLine") };
  // Editors wrap ordinary text in rich text controls too, so one is a field only if it asks for a value.
  return showsPlaceholder(properties) ? { ...common, type: "text", isMultiline: true } : undefined;
}

/** What a box shows outranks its stored state, which data and generators leave as it was. */
function stateOf(box: XmlElement, shown: string): Pick<FormField, "isChecked" | "otherMark"> {
  const markOf = (isChecked: boolean) => {
    const { code, font } = tickSymbol(box, isChecked);
    return { text: symbolCharacter(Number.parseInt(code, 16) || 0x20, font), font };
  };
  const stored = child(box, "w14:checked");
  const isChecked =
    [true, false].find((state) => markOf(state).text === shown) ??
    (stored !== undefined && (booleanAttribute(stored, "w14:val") ?? true));
  return { isChecked, otherMark: markOf(!isChecked) };
}
