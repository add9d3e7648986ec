import { type ByteCursor, bitsOf } from "@platen/containers/internal";
import type { Rect } from "@platen/model";
import type { Shape } from "@platen/model/internal-shape";
import type {
  CellNote,
  Corner,
  Expression,
  Sheet,
  SheetDrawing,
  TextSpan,
} from "@platen/model/internal-workbook";
import {
  auditDrawing,
  describeShape,
  ESCHER,
  type EscherHost,
  type EscherRecord,
  type EscherShape,
  readEscherShapes,
  readRecord,
  textSettings,
  topLevelRecords,
} from "../../drawing/office-art/index.js";
import {
  type Caption,
  captionBody,
  controlShape,
  type FormControl,
  listItems,
  noteShape,
} from "../legacy-shapes.js";
import { ledger } from "./audit.js";
import { readFormula } from "./formula.js";
import type { Globals } from "./globals.js";
import { printedNotes } from "./page-setup.js";
import { all, type BiffRecord, ContinuedCursor, RECORD, readCharacters } from "./records.js";

/** What Excel adds to a shape. */
interface SheetObject {
  type: number;
  id: number;
  prints: boolean;
  /** The author added it, and set it not to print. */
  isScreenOnly: boolean;
  control?: Pick<FormControl, "kind" | "isChecked" | "chosen" | "position"> & { source?: Expression };
  chart?: BiffRecord[];
  text?: { spans: TextSpan[]; flags: number; rotation: number };
}

const OBJECT = { picture: 0x08, note: 0x19 };
const CONTROL_KINDS = new Map<number, FormControl["kind"]>([
  [0x07, "button"],
  [0x0b, "checkBox"],
  [0x0c, "radio"],
  [0x0d, "editBox"],
  [0x0e, "label"],
  [0x10, "spinner"],
  [0x11, "scrollBar"],
  [0x12, "list"],
  [0x13, "groupBox"],
  [0x14, "dropDown"],
]);
const OBJECT_FLAG = { prints: 0x10, isExcelsOwn: 0x100 };
const EXCEL_95_FLAG = { hidden: 0x100, prints: 0x400 };
const FIELD = { end: 0x00, scrollBar: 0x0c, checkState: 0x12, list: 0x13 };
const NOTE_IS_SHOWN = 0x02;
const ALIGNMENTS = [
  undefined,
  "start",
  "center",
  "end",
  "justify",
  undefined,
  undefined,
  "distribute",
] as const;
const ANCHORS = [undefined, "top", "center", "bottom"] as const;
const DIRECTIONS = [undefined, "east-asian", "up", "down"] as const;
const ANCHOR_UNITS = { column: 1024, row: 256 };

/** The code that reads a chart's records is loaded only when a chart is shown. */
export function chartContent(records: readonly BiffRecord[], globals: Globals): Shape["chart"] {
  return async () => (await import("./chart/read-chart.js")).readChart(records, globals);
}

/** Whether an `Obj` record of Excel 5 or 95 would print. */
export function printsInExcel95(record: BiffRecord): boolean {
  const cursor = record.cursor();
  const [_count, _type, _id, flags] = [cursor.u32(), cursor.u16(), cursor.u16(), cursor.u16()];
  return Boolean(flags & EXCEL_95_FLAG.prints) && !(flags & EXCEL_95_FLAG.hidden);
}

/** Reads a sheet's drawings, and its notes if they are printed. */
export function readDrawings(records: readonly BiffRecord[], sheet: Sheet, globals: Globals): void {
  const { bytes, objects } = gather(records, globals);
  placeNotes(records, [...objects.values()], sheet, globals);
  // An object's record comes just where its shape's client data ends.
  const objectOf = ({ container }: EscherShape) =>
    objects.get((container.find(ESCHER.clientData)?.data.byteOffset ?? -1) - bytes.byteOffset);
  const host: EscherHost = {
    context: globals.context,
    picture: globals.pictures,
    indexedColor: (index) => globals.styles.palette[index],
    complete: (shape, source) => completed(shape, source, objectOf(source), sheet, globals),
  };
  const drawing = readRecord(bytes);
  if (bytes.length > 0 || objects.size > 0) auditDrawing(drawing, globals.context);
  sheet.drawings = topLevelRecords(drawing).flatMap((record) => {
    const anchor = describeShape(record)?.container.find(ESCHER.clientAnchor);
    const shapes = (frame?: Rect) => readEscherShapes(record, host, frame);
    // A shape that should print and has no anchor warns here.
    const isShown = shapes(anchor && { x: 0, y: 0, width: 1, height: 1 }).length > 0;
    return anchor && isShown ? { ...readAnchor(anchor), shapes } : [];
  });
}

/** Marks the notes that print in place, and lists those that print at the end or become annotations. */
function placeNotes(
  records: readonly BiffRecord[],
  objects: readonly SheetObject[],
  sheet: Sheet,
  globals: Globals,
): void {
  const where = printedNotes(records);
  const byId = new Map(objects.filter(({ type }) => type === OBJECT.note).map((note) => [note.id, note]));
  const notes = (where || globals.annotatesNotes ? all(records, RECORD.note) : []).flatMap(
    (record): CellNote | [] => {
      const cursor = record.cursor();
      const [row, column, flags, note] = [cursor.u16(), cursor.u16(), cursor.u16(), byId.get(cursor.u16())];
      if (!note) return [];
      note.prints = where === "asDisplayed" && Boolean(flags & NOTE_IS_SHOWN);
      const author = cursor.remaining > 2 ? readCharacters(cursor, cursor.u16(), globals) : undefined;
      return { row, column, spans: note.text?.spans ?? [], author };
    },
  );
  sheet.endNotes = where === "atEnd" ? notes : [];
  if (globals.annotatesNotes) sheet.annotatedNotes = notes;
}

/** A sheet's drawing comes in fragments, between the records of its objects and their text. */
function gather(records: readonly BiffRecord[], globals: Globals) {
  const fragments: Uint8Array[] = [];
  const objects = new Map<number, SheetObject>();
  let length = 0;
  let object: SheetObject | undefined;
  const add = (parts: readonly Uint8Array[]) => {
    for (const part of parts) length += part.length;
    fragments.push(...parts);
  };
  for (const record of records) {
    if (record.type === RECORD.msoDrawing) add([record.data, ...record.continued]);
    if (record.type === RECORD.obj) {
      object = readObject(record, globals);
      objects.set(length, object);
      add(record.continued);
    }
    if (record.type === RECORD.txO && object) {
      const cursor = new ContinuedCursor([record.data, ...record.continued]);
      object.text = readText(cursor, globals);
      add(cursor.unreadParts);
    }
  }
  return { bytes: Buffer.concat(fragments), objects };
}

function readObject(record: BiffRecord, globals: Globals): SheetObject {
  const cursor = record.cursor();
  const common = cursor.slice(cursor.skip(2).u16());
  const [type, id, flags] = [common.u16(), common.u16(), common.u16()];
  const isAuthors = !(flags & OBJECT_FLAG.isExcelsOwn) && type !== OBJECT.note;
  const prints = isAuthors && Boolean(flags & OBJECT_FLAG.prints);
  const kind = prints ? CONTROL_KINDS.get(type) : undefined;
  const control = kind && readControl(kind, cursor, globals);
  return { type, id, prints, isScreenOnly: isAuthors && !prints, chart: record.substream, control };
}

function readControl(
  kind: FormControl["kind"],
  cursor: ByteCursor,
  globals: Globals,
): SheetObject["control"] {
  const control: SheetObject["control"] = { kind };
  while (cursor.remaining >= 4) {
    const [field, length] = [cursor.u16(), cursor.u16()];
    if (field === FIELD.end) break;
    // The list comes last, and its length is not the length of its data ([MS-XLS] 2.5.147).
    if (field === FIELD.list) return length > 0 ? { ...control, ...readList(cursor, globals) } : control;
    const data = cursor.slice(length);
    if (field === FIELD.checkState) control.isChecked = data.u16() === 1;
    if (field === FIELD.scrollBar) {
      const [value, least, most] = [data.skip(4).i16(), data.i16(), data.i16()];
      control.position = (value - least) / (most - least);
    }
  }
  return control;
}

function readList(cursor: ByteCursor, globals: Globals): { source?: Expression; chosen: number } {
  const formula = cursor.slice(cursor.u16());
  const length = formula.remaining > 0 ? formula.u16() : 0;
  const source = length > 0 ? readFormula(formula.skip(4).bytes(length), globals) : undefined;
  const [_count, chosen] = [cursor.u16(), cursor.u16()];
  return { source, chosen: chosen - 1 };
}

function readText(cursor: ContinuedCursor, { styles }: Globals): SheetObject["text"] {
  const header = cursor.field;
  const flags = header.u16();
  const rotation = header.u16();
  const length = header.skip(6).u16();
  const runBytes = header.u16();
  if (length === 0) return undefined;
  header.skip(header.remaining);
  const text = cursor.characters(length, cursor.field.u8());
  const runs = Array.from({ length: runBytes >> 3 }, () => {
    const run = cursor.field.slice(8);
    return { start: run.u16(), font: run.u16() };
  });
  const rich = styles.richText(text, runs);
  return { spans: typeof rich === "object" && "spans" in rich ? rich.spans : [{ text }], flags, rotation };
}

function readAnchor(record: EscherRecord): Pick<SheetDrawing, "from" | "to"> {
  const cursor = record.cursor().skip(2);
  const corner = (): Corner => ({
    column: { index: cursor.u16(), share: cursor.i16() / ANCHOR_UNITS.column },
    row: { index: cursor.u16(), share: cursor.i16() / ANCHOR_UNITS.row },
  });
  return { from: corner(), to: corner() };
}

function completed(
  shape: Shape,
  source: EscherShape,
  object: SheetObject | undefined,
  sheet: Sheet,
  globals: Globals,
): Shape | undefined {
  if (!object) return shape;
  if (object.isScreenOnly) ledger.account("fPrint", globals.context, "sheet");
  if (!object.prints) return undefined;
  if (object.chart)
    return { frame: shape.frame, altText: shape.altText, chart: chartContent(object.chart, globals) };
  if (object.type !== OBJECT.picture || !shape.picture)
    ledger.account(object.type, globals.context, "object");
  const { text, control } = object;
  const { properties } = source;
  const caption: Caption = {
    spans: text?.spans ?? [],
    font: globals.styles.plain.font,
    align: ALIGNMENTS[bitsOf(text?.flags ?? 0, 1, 3)],
    anchor: ANCHORS[bitsOf(text?.flags ?? 0, 4, 3)],
    insets: properties.number("dxTextLeft") === undefined ? undefined : textSettings(properties).insets,
    direction: DIRECTIONS[text?.rotation ?? 0],
  };
  if (object.type === OBJECT.note) return noteShape(shape.frame, caption);
  if (!control) return { ...shape, text: captionBody(caption) };
  const items = listItems(control.source, sheet, globals.workbook);
  return { ...controlShape(shape.frame, { ...control, caption, items }), altText: shape.altText };
}
