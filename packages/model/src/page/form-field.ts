import type { Color } from "../graphics/color.js";
import type { Rect } from "../graphics/geometry.js";
import type { FontFace } from "./font.js";
import type { PageItem } from "./page.js";

/** Text that a PDF makes a fillable field. It is laid out as any other text, and other formats print it. */
export interface FormField {
  type: "text" | "checkbox" | "dropdown";
  /** It need not be unique, and may be empty. */
  name: string;
  /** The description that a viewer shows as a tooltip. */
  label?: string;
  /** The text that it shows, with its line breaks. */
  text: string;
  /** The text only asks for a value, so the field is empty. */
  showsPrompt?: boolean;
  isChecked?: boolean;
  /** For a check box that is a character: the character of the state that it is not in. */
  otherMark?: { text: string; font: string };
  choices?: readonly { value: string; label: string }[];
  /** A dropdown also takes text that is none of its choices. */
  isEditable?: boolean;
  isMultiline?: boolean;
  isReadOnly?: boolean;
  maxLength?: number;
  /** Word's picture for a date, such as `dd.MM.yyyy`. */
  datePicture?: string;
  /** A redaction has touched it, so it is no longer a field. Only what is left on the page shows. */
  isRedacted?: boolean;
}

/** One run of a field on a page. */
export interface FieldPart {
  field: FormField;
  /** The room for a value, which may be more than the run takes. */
  rect: Rect;
  /** The format for text that is typed in. */
  face: FontFace;
  size: number;
  color: Color;
  align?: "center" | "right";
  /** What a check box shows in the state that it is not in. */
  otherState?: readonly PageItem[];
}
