// Makes a laid-out document's fields a PDF's form (ISO 32000-1, 12.7). Their text moves from the page into their appearances.
import {
  compose,
  type FieldPart,
  type FormField,
  type GroupItem,
  IDENTITY,
  invert,
  itemsBounds,
  type Matrix,
  meanScale,
  multiply,
  type Page,
  type PageItem,
  type Rect,
  remember,
  type Tag,
  textOf,
  transformRect,
  translation,
  unionRect,
  walkItems,
} from "@platen/model/internal";
import { Canvas } from "../content/canvas.js";
import type { Painter } from "../content/painter.js";
import type { PdfFile } from "../file/pdf-file.js";
import {
  channelsOf,
  corners,
  type Dictionary,
  isDictionary,
  isList,
  latin1,
  numerals,
  type Ref,
  textString,
  type Value,
} from "../file/syntax.js";
import type { PdfOptions } from "../options.js";
import { isPaintUnit } from "../pixels/paint-units.js";
import { FIELD_FLAG, OFF } from "./field-terms.js";
import { PRINTED } from "./navigation.js";
import type { PagePlace } from "./page-tree.js";
import type { StructureTree } from "./structure-tree.js";

/** All of one field that is on a page, in the page's coordinates. */
export interface Widget {
  /** Its first run, with the transform from there to the page. */
  first: FieldPart;
  toPage: Matrix;
  tag: Tag;
  rect?: Rect;
  items: PageItem[];
  otherState: PageItem[];
  /** The top of its last run, and the text of each line so far. */
  top: number;
  lines: string[];
}

const ON = "Yes";
const QUADDING = { center: 1, right: 2 };
const UNNAMED = { text: "Text", checkbox: "Check", dropdown: "Dropdown" };
/** The standard fonts, which every viewer has for typing: regular, bold, italic, and both. */
const SANS = ["Helvetica", "Helvetica-Bold", "Helvetica-Oblique", "Helvetica-BoldOblique"];
const SERIF = ["Times-Roman", "Times-Bold", "Times-Italic", "Times-BoldItalic"];
const MONOSPACED = ["Courier", "Courier-Bold", "Courier-Oblique", "Courier-BoldOblique"];
const SERIF_FAMILIES = /Times|Tinos|Cambria|Caladea|Georgia|Gelasio|Garamond|(?<!Sans.?)Serif/i;
const BOLD_WEIGHT = 600;
/** A picture with names of days or months would make a viewer reject dates in other languages than English. */
const NUMERIC_DATE = /^((dd?|MM?|yy(yy)?)([-./ ]+|$)){2,3}$/;

/** The fields of one PDF. */
export class Form {
  /** The names that are taken, as the bytes of text strings. */
  readonly names = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly fields: Ref[] = [];
  private readonly fonts: Dictionary = {};
  private tagCount = 0;

  constructor(
    private readonly file: PdfFile,
    private readonly painter: Painter,
    private readonly options: PdfOptions,
  ) {}

  /** Takes the fields' text out of a page, so that it does not show twice. An empty tag stays for each field. */
  lift(page: Page): { page: Page; widgets: Widget[] } {
    const widgets = new Map<FormField, Widget>();
    const without = (items: readonly PageItem[], groups: readonly GroupItem[], toPage: Matrix): PageItem[] =>
      items.map((item) => {
        if (item.kind === "group" && !isPaintUnit(item)) {
          const inner = multiply(toPage, item.transform ?? IDENTITY);
          return { ...item, items: without(item.items, [...groups, item], inner) };
        }
        if (item.kind !== "tag") return item;
        const part = item.fieldPart;
        if (!part || part.field.isRedacted) return { ...item, items: without(item.items, groups, toPage) };

        const widget = remember(widgets, part.field, (): Widget => {
          // The ids of a document's own tags are never negative.
          const tag: Tag = { id: -++this.tagCount, role: "Span", parent: item.tag, isFormField: true };
          return {
            first: part,
            toPage,
            tag,
            items: [],
            otherState: [],
            top: Number.NEGATIVE_INFINITY,
            lines: [],
          };
        });
        const placed = (own: readonly PageItem[]) =>
          groups.reduceRight((inner, group): readonly PageItem[] => [{ ...group, items: inner }], own);
        widget.rect = unionRect(
          widget.rect,
          transformRect(toPage, unionRect(itemsBounds(item.items), part.rect)),
        );
        widget.items.push(...placed(item.items));
        widget.otherState.push(...placed(part.otherState ?? []));
        addText(widget, part.rect, item.items);
        return { kind: "tag", tag: widget.tag, items: [] };
      });
    return { page: { ...page, items: without(page.items, [], IDENTITY) }, widgets: [...widgets.values()] };
  }

  /** Writes a field that is its own widget annotation. */
  add(widget: Widget, place: PagePlace, structure: StructureTree | undefined): Ref {
    const { field } = widget.first;
    const ref = this.file.reserve();
    const area = transformRect(place.toPdf, widget.rect ?? widget.first.rect);
    const toPdf = multiply(place.toPdf, widget.toPage);
    const quarterTurns = Math.round(Math.atan2(toPdf[1], toPdf[0]) / (Math.PI / 2)) & 3;
    const draw = (items: readonly PageItem[]) =>
      this.appearance(items, area, place, field.type !== "checkbox");
    const name = this.freeName(field);
    const own =
      field.type === "checkbox"
        ? checkBoxEntries(field, draw(widget.items), draw(widget.otherState))
        : { ...this.textEntries(widget, meanScale(toPdf)), AP: { N: draw(widget.items) } };
    this.fields.push(ref);
    const dictionary = {
      Type: "Annot",
      Subtype: "Widget",
      Rect: corners(area),
      F: PRINTED,
      P: place.ref,
      T: textString(name),
      // PDF/UA requires a description (ISO 14289-1, 7.18.1).
      TU: textString(field.label || (structure && name)),
      Ff: flagsOf(widget) || undefined,
      BS: { W: 0 },
      MK: quarterTurns ? { R: 90 * quarterTurns } : undefined,
      StructParent: structure?.addField(ref, place.ref, widget.tag),
    };
    return this.file.add({ ...dictionary, ...own }, ref);
  }

  /** The catalog's `AcroForm`, joined with that of the pages that were copied from other PDFs. */
  dictionary(copied: Value | undefined): Value | undefined {
    if (this.fields.length === 0) return copied;
    const entriesOf = (value: Value | undefined) => (isDictionary(value) ? value : {});
    const { Fields, DR, ...others } = entriesOf(copied);
    return {
      ...others,
      Fields: [...this.fields, ...(isList(Fields) ? Fields : [])],
      DR: { Font: { ...this.fonts, ...entriesOf(entriesOf(DR).Font) } },
    };
  }

  /** Fields of one name would share their value. A full stop would make a name a path. */
  private freeName(field: FormField): string {
    const wanted =
      field.name
        .replace(/\p{Cc}/gu, "")
        .replaceAll(".", "_")
        .trim() || UNNAMED[field.type];
    const keyOf = (name: string) => Buffer.from(textString(name)).toString("latin1");
    let count = this.counts.get(wanted) ?? 1;
    let name = wanted;
    while (this.names.has(keyOf(name))) name = `${wanted}_${++count}`;
    this.counts.set(wanted, count);
    this.names.add(keyOf(name));
    return name;
  }

  private textEntries(widget: Widget, scale: number): Dictionary {
    const { field, size, color, align } = widget.first;
    const text = shownValue(widget);
    const common = {
      DA: latin1(
        `/${this.fontOf(widget.first)} ${numerals([size * scale])} Tf ${numerals(channelsOf(color))} rg`,
      ),
      Q: align ? QUADDING[align] : 0,
    };
    if (field.type === "dropdown") {
      const { choices = [] } = field;
      const value = textString(choices.find(({ label }) => label.trim() === text)?.value ?? text);
      const Opt = choices.map(({ value, label }) =>
        value === label ? textString(value) : [textString(value), textString(label)],
      );
      return { ...common, FT: "Ch", Opt, V: value, DV: value };
    }
    const { maxLength = 0, datePicture = "" } = field;
    // PDF/A allows no scripts. Acrobat writes months with a small letter.
    const picture = !this.options.pdfa && NUMERIC_DATE.test(datePicture) && datePicture.toLowerCase();
    const script = (name: string) => ({ S: "JavaScript", JS: latin1(`${name}("${picture}");`) });
    return {
      ...common,
      FT: "Tx",
      V: textString(text),
      DV: textString(text),
      MaxLen: maxLength > 0 && maxLength >= text.length ? maxLength : undefined,
      AA: picture ? { F: script("AFDate_FormatEx"), K: script("AFDate_KeystrokeEx") } : undefined,
    };
  }

  /** An embedded font has only the glyphs in use, so what is typed gets the nearest standard font. */
  private fontOf({ face }: FieldPart): string {
    const family = face.monospaced ? MONOSPACED : SERIF_FAMILIES.test(face.family) ? SERIF : SANS;
    const name = family[Number(face.weight >= BOLD_WEIGHT) + 2 * Number(face.italic)] as string;
    this.fonts[name] ??= this.file.add({
      Type: "Font",
      Subtype: "Type1",
      BaseFont: name,
      Encoding: "WinAnsiEncoding",
    });
    return name;
  }

  /** A viewer replaces what is marked as variable text when the field is edited. */
  private appearance(items: readonly PageItem[], area: Rect, { toPdf }: PagePlace, isVariable: boolean): Ref {
    const toBox = compose(translation(-area.x, -area.y), toPdf);
    const canvas = new Canvas({ ...area, x: 0, y: 0 }, invert(toBox));
    if (isVariable) canvas.draw("/Tx BMC");
    canvas.save();
    canvas.transform(toBox);
    this.painter.paint({ canvas }, items);
    canvas.restore();
    if (isVariable) canvas.draw("EMC");
    return this.painter.paints.form(canvas);
  }
}

function addText(widget: Widget, { y, height }: Rect, items: readonly PageItem[]): void {
  let text = Math.abs(y - widget.top) > height / 2 ? "" : (widget.lines.pop() ?? "");
  walkItems(items, (item) => {
    if (item.kind === "text") text += textOf(item);
  });
  widget.lines.push(text);
  widget.top = y;
}

/** A value never holds more than its page shows, as the field's other pages may be left out or redacted. */
function shownValue({ first: { field }, lines }: Widget): string {
  if (field.showsPrompt) return "";
  // Layout adds hyphens, makes capitals and reorders right-to-left text, so only the letters are counted.
  const letterCount = (text: string) => text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;
  const isWhole = letterCount(lines.join("")) >= letterCount(field.text);
  const text = isWhole ? field.text : lines.map((line) => line.trim()).join(" ");
  return text.replaceAll("\u00ad", "").trim();
}

function flagsOf({ first: { field }, lines }: Widget): number {
  const { readOnly, multiline, combo, edit } = FIELD_FLAG;
  const flags = field.isReadOnly ? readOnly : 0;
  if (field.type === "dropdown") return flags | combo | (field.isEditable ? edit : 0);
  return field.type === "text" && (field.isMultiline || lines.length > 1) ? flags | multiline : flags;
}

function checkBoxEntries({ isChecked }: FormField, shown: Ref, other: Ref): Dictionary {
  const state = isChecked ? ON : OFF;
  const N = isChecked ? { [ON]: shown, [OFF]: other } : { [ON]: other, [OFF]: shown };
  return { FT: "Btn", V: state, DV: state, AS: state, AP: { N } };
}
