import {
  booleanAttribute,
  child,
  children,
  descendants,
  numberAttribute,
  parseXml,
  type XmlElement,
} from "@platen/containers/internal";
import { parseFormula } from "@platen/formula/internal";
import {
  clamp,
  colorFromHex,
  POINTS_PER_CSS_PIXEL,
  type Rect,
  TWIPS_PER_POINT,
  unlessDamaged,
} from "@platen/model/internal";
import type { Shape } from "@platen/model/internal-shape";
import {
  type CellFont,
  type CellNote,
  LARGEST_FONT_SIZE,
  parseRange,
  type Sheet,
  type SheetDrawing,
  type TextSpan,
} from "@platen/model/internal-workbook";
import { countUse, relationshipOf } from "../../drawing/drawingml/source.js";
import { pictureFill } from "../../drawing/embedded-picture.js";
import {
  type Caption,
  CONTROL_FONT,
  controlShape,
  type FormControl,
  listItems,
  noteShape,
} from "../legacy-shapes.js";
import { ledger } from "./audit.js";
import { readString } from "./cells.js";
import type { Reading } from "./reading.js";

/** By the `ObjectType` of a shape's `x:ClientData`. */
const CONTROL_KINDS = new Map<string | undefined, FormControl["kind"]>([
  ["Button", "button"],
  ["Checkbox", "checkBox"],
  ["Radio", "radio"],
  ["Label", "label"],
  ["Edit", "editBox"],
  ["GBox", "groupBox"],
  ["Drop", "dropDown"],
  ["List", "list"],
  ["Spin", "spinner"],
  ["Scroll", "scrollBar"],
]);
const ALIGNMENTS = new Map<string | undefined, Caption["align"]>([
  ["Center", "center"],
  ["Right", "end"],
  ["Justify", "justify"],
]);
const ANCHORS = new Map<string | undefined, Caption["anchor"]>([
  ["Top", "top"],
  ["Center", "center"],
  ["Bottom", "bottom"],
]);
const DEFAULT_SCROLL_MAXIMUM = 100;

const settingOf = (shape: XmlElement, name: string) =>
  child(shape, "xvml:ClientData", `xvml:${name}`)?.text.trim();
const typeOf = (shape: XmlElement) => child(shape, "xvml:ClientData")?.attributes.ObjectType;

/** Reads a sheet's form controls, the pictures of its embedded objects, and its notes if they are printed. */
export function readLegacyDrawing(root: XmlElement, sheet: Sheet, reading: Reading): void {
  const printedNotes = child(root, "pageSetup")?.attributes.cellComments;
  const notes = printedNotes === "atEnd" || printedNotes === "asDisplayed" ? readNotes(reading) : [];
  if (printedNotes === "atEnd") sheet.endNotes = notes;
  if (reading.annotatesNotes) sheet.annotatedNotes = readNotes(reading);
  const inPlace = new Map(
    (printedNotes === "asDisplayed" ? notes : []).map(({ row, column, spans }) => [
      `${row} ${column}`,
      spans,
    ]),
  );

  const part = relationshipOf(reading, child(root, "legacyDrawing")?.attributes["r:id"])?.target;
  const drawing = { ...reading, partName: part ?? "" };
  const objects = [...children(child(root, "controls")), ...children(child(root, "oleObjects"))];
  let drawn = 0;
  for (const shape of part ? shownShapes(drawing, inPlace.size > 0) : []) {
    const type = typeOf(shape);
    const kind = CONTROL_KINDS.get(type);
    const note = inPlace.get(`${settingOf(shape, "Row")} ${settingOf(shape, "Column")}`);
    let draw: ((frame: Rect) => Shape) | undefined;
    if (type === "Note") {
      draw = note && ((frame) => noteShape(frame, { ...captionOf(shape), spans: note }));
    } else if (/^f/i.test(settingOf(shape, "PrintObject") ?? "")) {
      ledger.account("unprinted-control", reading.context);
    } else if (kind) {
      draw = (frame) => controlShape(frame, controlOf(shape, kind, sheet, reading));
    } else if (type === "Pict" && (objects.length > 0 || !child(root, "drawing"))) {
      // Otherwise it is a linked picture, which the sheet's DrawingML holds too.
      draw = previewOf(shape, drawing);
    }
    const anchor = readAnchor(settingOf(shape, "Anchor"));
    if (!draw) continue;
    if (anchor) sheet.drawings.push({ ...anchor, shapes: (frame) => [draw(frame)] });
    else leaveOut(sheet, "Controls, objects and notes without a place");
    if (type !== "Note") drawn++;
  }
  const printed = objects.filter(({ children: [settings] }) => booleanAttribute(settings, "print") !== false);
  if (printed.length > 0 && drawn === 0) leaveOut(sheet, "Form controls and embedded objects");
  if (printed.length < objects.length) ledger.account("unprinted-control", reading.context);
}

function leaveOut({ leftOut }: Sheet, what: string): void {
  if (!leftOut.includes(what)) leftOut.push(what);
}

/** In the order of their cells. A threaded comment has a copy among them, for older versions of Excel. */
function readNotes({ archive, partName, styles }: Reading): CellNote[] {
  const root = archive.optionalXml(archive.related(partName, "comments"));
  const authors = children(child(root, "authors"));
  return children(child(root, "commentList")).flatMap((comment) => {
    const cell = parseRange(comment.attributes.ref);
    const text = readString(child(comment, "text"), styles);
    const spans = typeof text === "object" && "spans" in text ? text.spans : [{ text: String(text) }];
    // The copy of a threaded comment has the thread's id for an author.
    const author = authors[Number(comment.attributes.authorId)]?.text.replace(/^tc=.*/, "") || undefined;
    return cell ? { row: cell.top, column: cell.left, spans, author } : [];
  });
}

function shownShapes(drawing: Reading, wantsNotes: boolean): XmlElement[] {
  const { archive, partName, context } = drawing;
  countUse(drawing, partName);
  const markup = new TextDecoder().decode(archive.optionalBytes(partName));
  // Most of these parts hold only notes, which seldom print.
  if (!markup || (!wantsNotes && !/ObjectType=["'](?!Note)/.test(markup))) return [];
  // Excel writes the line breaks and conditional comments of HTML here, which are not well-formed XML.
  const repaired = markup.replace(/<br>(<\/br>)?/g, "<br/>").replace(/<!\[(?:if [^\]]{0,40}|endif)\]>/g, "");
  const root = unlessDamaged("The form controls or notes of a sheet", context, () =>
    parseXml(repaired, context.limits),
  );
  // `UIObj` marks the buttons of filters and validation lists.
  return descendants(root, "v:shape").filter(
    (shape) =>
      !/visibility:\s*hidden/.test(shape.attributes.style ?? "") && settingOf(shape, "UIObj") === undefined,
  );
}

/** An anchor lists a column, an offset in pixels, a row and another offset, for each of two corners. */
function readAnchor(text = ""): Pick<SheetDrawing, "from" | "to"> | undefined {
  const numbers = text.split(",").map((number) => Math.max(0, Number.parseInt(number, 10)));
  if (numbers.length !== 8 || numbers.some(Number.isNaN)) return undefined;
  const place = (at: number) => ({
    index: numbers[at] ?? 0,
    offset: (numbers[at + 1] ?? 0) * POINTS_PER_CSS_PIXEL,
  });
  return { from: { column: place(0), row: place(2) }, to: { column: place(4), row: place(6) } };
}

/** An embedded object or ActiveX control stores a picture of itself. */
function previewOf(shape: XmlElement, drawing: Reading): ((frame: Rect) => Shape) | undefined {
  const target = relationshipOf(drawing, child(shape, "v:imagedata")?.attributes["o:relid"])?.target;
  const bytes = drawing.archive.optionalBytes(target);
  return bytes && ((frame) => ({ frame, picture: pictureFill(() => bytes), altText: shape.attributes.alt }));
}

function controlOf(
  shape: XmlElement,
  kind: FormControl["kind"],
  sheet: Sheet,
  { workbook }: Reading,
): FormControl {
  const number = (name: string, otherwise = 0) => Number(settingOf(shape, name) ?? otherwise);
  const source = settingOf(shape, "FmlaRange");
  const typed = children(child(shape, "xvml:ClientData"), "xvml:ListItem").map(({ text }) => text);
  return {
    kind,
    caption: captionOf(shape),
    isChecked: number("Checked") === 1,
    items: source ? listItems(parseFormula(source), sheet, workbook) : typed,
    chosen: number("Sel") - 1,
    position: (number("Val") - number("Min")) / (number("Max", DEFAULT_SCROLL_MAXIMUM) - number("Min")),
  };
}

function captionOf(shape: XmlElement): Caption {
  const box = child(shape, "v:textbox", "div");
  return {
    spans: box ? spansOf(box, CONTROL_FONT).filter(({ text }) => text !== "") : [],
    font: CONTROL_FONT,
    align: ALIGNMENTS.get(settingOf(shape, "TextHAlign")),
    anchor: ANCHORS.get(settingOf(shape, "TextVAlign")),
  };
}

/** A caption is HTML, so a line break in the file is only a space. Its font sizes are in twips. */
function spansOf(element: XmlElement, outer: CellFont): TextSpan[] {
  const { name, attributes } = element;
  if (name === "br") return [{ text: "\n", font: outer }];
  const twips = numberAttribute(element, "size");
  const font: CellFont = {
    family: attributes.face ?? outer.family,
    size: twips ? clamp(twips / TWIPS_PER_POINT, 1, LARGEST_FONT_SIZE) : outer.size,
    color: colorFromHex(attributes.color?.slice(1) ?? "") ?? outer.color,
    bold: outer.bold || name === "b",
    italic: outer.italic || name === "i",
    underline: name === "u" ? "single" : outer.underline,
  };
  const span = (text: string) => ({ text: text.replace(/^[\r\n]+ */, "").replace(/[ \r\n]+/g, " "), font });
  return [
    span(element.text),
    ...element.children.flatMap((inner) => [...spansOf(inner, font), span(inner.tail)]),
  ];
}
