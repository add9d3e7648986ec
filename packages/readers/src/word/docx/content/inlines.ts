import { child, localName, type XmlElement, xmlElement } from "@platen/containers/internal";
import { linkTo } from "../../field-instruction.js";
import type { ResolvedParagraph } from "../../style-sheet.js";
import { LEDGER } from "../audit.js";
import { readRunProperties } from "../format/run-properties.js";
import { valueAt } from "../format/values.js";
import {
  account,
  addressOf,
  contentOfControl,
  fieldFlagsOf,
  type Reading,
  withinRevision,
} from "../reading.js";
import { readEquations } from "./math.js";
import { RUN_CONTENT, readRun } from "./run.js";

const DIRECTION_MARKS = {
  "w:dir": { ltr: "\u202a", rtl: "\u202b" },
  "w:bdo": { ltr: "\u202d", rtl: "\u202e" },
};
const END_OF_DIRECTION = "\u202c";

/** Reads the runs of a paragraph, through the links, fields and controls that hold them. */
export function readInlines(
  elements: readonly XmlElement[],
  format: ResolvedParagraph,
  reading: Reading,
): void {
  const { story } = reading;
  for (const element of elements) {
    switch (element.name) {
      case "w:r":
        readRun(element, format, reading);
        break;
      case "w:pPr":
        break;
      case "w:hyperlink":
        readHyperlink(element, format, reading);
        break;
      case "w:fldSimple": {
        // The code has no run of its own, so it is formatted as the result is.
        const style = format.run(readRunProperties(child(element, "w:r", "w:rPr"), reading.document.theme));
        story.beginField(style, undefined, fieldFlagsOf(element, reading));
        story.addText(element.attributes["w:instr"] ?? "", style);
        story.beginFieldResult();
        readInlines(element.children, format, reading);
        story.endField();
        break;
      }
      case "w:ins":
      case "w:del":
      case "w:moveTo":
      case "w:moveFrom":
      case "w14:conflictIns":
      case "w14:conflictDel": {
        const inside = withinRevision(element, reading);
        if (inside) readInlines(element.children, format, inside);
        break;
      }
      case "w:sdt":
        readControl(element, format, reading);
        break;
      case "w:sdtContent":
      case "w:smartTag":
      case "w:customXml":
        readInlines(element.children, format, reading);
        break;
      case "w:dir":
      case "w:bdo":
        story.addText(
          DIRECTION_MARKS[element.name][valueAt(element) === "rtl" ? "rtl" : "ltr"],
          format.run({}),
        );
        readInlines(element.children, format, reading);
        story.addText(END_OF_DIRECTION, format.run({}));
        break;
      case "m:oMath":
      case "m:oMathPara":
        readEquations(element, format, reading);
        break;
      case "w:p":
      case "w:tbl":
        // Templates that are filled in by replacing text end up with blocks inside a paragraph.
        if (story.hasContent) story.endParagraph(reading.blocks, { format, mark: {} });
        reading.document.readBlocks([element], reading);
        break;
      default:
        if (RUN_CONTENT.has(element.name)) readRun(xmlElement("w:r", {}, [element]), format, reading);
        else if (!readMarker(element, reading)) readUnknown(element, format, reading);
    }
  }
}

function readControl(control: XmlElement, format: ResolvedParagraph, reading: Reading): void {
  const { fillable } = reading.document;
  const read = () => readInlines(contentOfControl(control, reading), format, reading);
  const span = fillable ? reading.story.spanOf(read) : void read();
  if (span) fillable?.contents.set(control, span);
}

/** Keeps the text of an element that is not understood, such as a branch that needs a newer Word. */
function readUnknown(element: XmlElement, format: ResolvedParagraph, reading: Reading): void {
  const { name } = element;
  if (LEDGER.lists(name) || !holdsText(element)) {
    account(element, reading);
    return;
  }
  const message = `The Word element ${name} is not understood, so only its text is shown.`;
  reading.document.context.warn({ code: "approximated-content", message, details: { name } });
  readInlines(textIn(element), format, reading);
}

/** WordprocessingML, DrawingML and OMML all keep their text in elements named `t`. */
export function holdsText(element: XmlElement): boolean {
  return localName(element) === "t" ? element.text !== "" : element.children.some(holdsText);
}

const KNOWN_CONTENT = new Set(["w:p", "w:tbl", "w:r", "w:del", "w:moveFrom", "m:oMath"]);

function textIn(element: XmlElement): XmlElement[] {
  if (KNOWN_CONTENT.has(element.name)) return [element];
  if (localName(element) === "t")
    return [{ ...element, name: "w:t", attributes: { "xml:space": "preserve" } }];
  const inside = element.children.flatMap(textIn);
  return localName(element) === "p" ? [xmlElement("w:p", {}, inside)] : inside;
}

/**
 * Reads a marker that may appear at any level: either end of a bookmark or of a comment's range.
 * Returns whether the element was a marker.
 */
export function readMarker({ name, attributes }: XmlElement, { story, document }: Reading): boolean {
  if (name === "w:bookmarkStart") story.addBookmark(attributes["w:name"] ?? "", attributes["w:id"]);
  else if (name === "w:bookmarkEnd") story.endBookmark(attributes["w:id"] ?? "");
  else if (name === "w:commentRangeStart" && document.markup) document.openComments.add(attributes["w:id"]);
  else if (name === "w:commentRangeEnd") document.openComments.delete(attributes["w:id"]);
  else return false;
  return true;
}

function readHyperlink(element: XmlElement, format: ResolvedParagraph, reading: Reading): void {
  const { story } = reading;
  const { attributes } = element;
  const outer = story.link;
  story.link = linkTo(addressOf(attributes["r:id"], reading), attributes["w:anchor"]) ?? outer;
  readInlines(element.children, format, reading);
  story.link = outer;
}
