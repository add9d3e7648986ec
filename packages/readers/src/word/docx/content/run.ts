import { booleanAttribute, child, children, type XmlElement, xmlElement } from "@platen/containers/internal";
import type { Break, Ruby, RunStyle, Tab, TextRun } from "@platen/model";
import { commentMarker } from "../../comments.js";
import { type FormData, symbolCharacter } from "../../field-content.js";
import { COMMENTED } from "../../revisions.js";
import { inFont, type RunFormat } from "../../run-format.js";
import { Story } from "../../story.js";
import type { ResolvedParagraph } from "../../style-sheet.js";
import { LEDGER } from "../audit.js";
import { TAB_LEADERS } from "../format/paragraph-properties.js";
import { readRunProperties } from "../format/run-properties.js";
import { choose, halfPoints, integer, isOn, oneOf, valueAt } from "../format/values.js";
import { account, fieldFlagsOf, type Reading } from "../reading.js";
import { readVmlPicture } from "../vml/picture.js";
import { readDrawing } from "./drawing.js";

const CHARACTERS = { "w:noBreakHyphen": "\u2011", "w:softHyphen": "\u00ad" };
/**
 * The lookbehind tries each sequence of spaces only once. Without it, the search would take quadratic time.
 */
const OUTER_SPACE = /^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g;

/** The elements that belong in a run. If a generator leaves one outside, the reader wraps it in a run. */
export const RUN_CONTENT: ReadonlySet<string> = new Set(
  [
    "t",
    "tab",
    "ptab",
    "br",
    "cr",
    "sym",
    "drawing",
    "pict",
    "object",
    "fldChar",
    "instrText",
    "footnoteReference",
    "endnoteReference",
  ].map((name) => `w:${name}`),
);

export function readRun(run: XmlElement, paragraph: ResolvedParagraph, reading: Reading): void {
  const { story, document } = reading;
  const properties = child(run, "w:rPr");
  const format = formatOf(properties, reading);
  const style = paragraph.run(format);
  if (!style.hidden) document.audit.properties(properties);
  for (const element of run.children) {
    switch (element.name) {
      case "w:rPr":
        break;
      case "w:t":
      case "w:delText":
        if (element.children.length > 0) readRun(withTextUnnested(element, properties), paragraph, reading);
        else addText(element, style, story);
        break;
      case "w:instrText":
      case "w:delInstrText":
        if (story.isInFieldCode) story.addText(element.text, style);
        break;
      case "w:fldChar":
        readFieldCharacter(element, style, reading);
        break;
      case "w:tab":
        story.add({ kind: "tab", style });
        break;
      case "w:ptab":
        story.add({ kind: "tab", style, absolute: readAbsoluteTab(element) });
        break;
      case "w:br":
      case "w:cr":
        story.add(readBreak(element, style));
        break;
      case "w:noBreakHyphen":
      case "w:softHyphen":
        story.addText(CHARACTERS[element.name], style);
        break;
      case "w:sym": {
        const font = element.attributes["w:font"] ?? style.font;
        story.addText(symbolOf(element, font), paragraph.run({ ...format, ...inFont(font) }));
        break;
      }
      case "w:footnoteReference":
      case "w:endnoteReference":
        // If the note has a custom mark, the rest of the run is that mark.
        if (readNoteReference(element, run, style, reading)) return;
        break;
      case "w:footnoteRef":
      case "w:endnoteRef":
        story.add({ kind: "note-mark", style });
        break;
      case "w:commentReference":
        if (document.markup || document.fields.options.commentAnnotations)
          readComment(element, paragraph.run({}), reading);
        else account(element, reading);
        break;
      case "w:pgNum":
        story.add({ kind: "field", field: "page", text: "", style });
        break;
      case "w:ruby":
        story.add(readRuby(element, style, paragraph, reading));
        break;
      case "w:drawing":
        readDrawing(element, style, reading);
        break;
      case "w:pict":
      case "w:object":
        readVmlPicture(element, style, reading);
        break;
      default:
        document.readInlines([element], paragraph, reading);
    }
  }
}

/**
 * Generators nest line breaks, tabs and whole runs inside a `w:t`. This returns a run with them as siblings.
 */
function withTextUnnested(outer: XmlElement, properties: XmlElement | undefined): XmlElement {
  const textElement = (text: string) => ({ ...outer, children: [], text });
  const siblings = outer.children.flatMap((inner) => [inner, textElement(inner.tail)]);
  return xmlElement("w:r", {}, [properties ?? xmlElement("w:rPr"), textElement(outer.text), ...siblings]);
}

function formatOf(properties: XmlElement | undefined, { document, revision, story }: Reading): RunFormat {
  const own = readRunProperties(properties, document.theme);
  const format = story.isInTableOfContents ? document.styles.withoutLinkStyle(own) : own;
  const comment = document.openComments.size > 0 ? COMMENTED : undefined;
  return revision || comment ? { ...format, ...revision, ...comment } : format;
}

function addText(element: XmlElement, style: RunStyle, story: Story): void {
  const keepsSpace = element.text.trim() === element.text || element.attributes["xml:space"] === "preserve";
  const text = keepsSpace ? element.text : element.text.replace(OUTER_SPACE, "");
  if (!/[\t\r\n]/.test(text)) {
    story.addText(text, style);
    return;
  }
  // Word shows a line end that a generator left in the text as a space.
  for (const segment of text.replace(/\r\n?|\n/g, " ").split(/(\t)/)) {
    if (segment === "\t") story.add({ kind: "tab", style });
    else story.addText(segment, style);
  }
}

function symbolOf({ attributes }: XmlElement, font: string): string {
  return symbolCharacter(Number.parseInt(attributes["w:char"] ?? "", 16) || 0x20, font);
}

function readBreak({ attributes }: XmlElement, style: RunStyle): Break {
  const type = oneOf(["page", "column"], attributes["w:type"]) ?? "line";
  const clear = oneOf(["left", "right", "all"], attributes["w:clear"]);
  return { kind: "break", type, style, ...(clear && { clear }) };
}

function readAbsoluteTab({ attributes }: XmlElement): Tab["absolute"] {
  return {
    align: oneOf(["center", "right"], attributes["w:alignment"]) ?? "left",
    relativeTo: attributes["w:relativeTo"] === "indent" ? "indent" : "margin",
    leader: choose(TAB_LEADERS, attributes["w:leader"]),
  };
}

function readFieldCharacter(element: XmlElement, style: RunStyle, reading: Reading): void {
  const { story } = reading;
  const type = element.attributes["w:fldCharType"];
  if (type === "begin")
    story.beginField(style, readFormData(child(element, "w:ffData")), fieldFlagsOf(element, reading));
  else if (type === "separate") story.beginFieldResult();
  else if (type === "end") story.endField();
}

function readFormData(data: XmlElement | undefined): FormData | undefined {
  if (!data) return undefined;
  const box = child(data, "w:checkBox");
  const list = child(data, "w:ddList");
  const [input, enabled] = [child(data, "w:textInput"), child(data, "w:enabled")];
  const chosen = integer(child(list, "w:result") ?? child(list, "w:default")) ?? 0;
  const choices = children(list, "w:listEntry").map((entry) => valueAt(entry) ?? "");
  return {
    name: valueAt(data, "w:name"),
    choices,
    checked: isOn(child(box, "w:checked") ?? child(box, "w:default")),
    boxSize: halfPoints(child(box, "w:size")),
    choice: choices[chosen],
    input: {
      label: valueAt(data, "w:statusText") || valueAt(data, "w:helpText"),
      isReadOnly: enabled !== undefined && !isOn(enabled),
      maxLength: integer(child(input, "w:maxLength")),
      datePicture: valueAt(input, "w:type") === "date" ? valueAt(input, "w:format") : undefined,
    },
  };
}

/** Returns whether the note used the run's text as its custom mark. */
function readNoteReference(
  reference: XmlElement,
  run: XmlElement,
  style: RunStyle,
  reading: Reading,
): boolean {
  const type = reference.name === "w:footnoteReference" ? "footnote" : "endnote";
  const note = reading.document.note(type, reference.attributes["w:id"]);
  if (!note) {
    const message = `${type === "footnote" ? "A footnote" : "An endnote"} that the text refers to is missing, or lies within another note, and is left out.`;
    reading.document.context.warn({ code: "damaged-part", message });
    return false;
  }
  if (!booleanAttribute(reference, "w:customMarkFollows")) {
    reading.story.add({ kind: "note", type, style, blocks: note.blocks });
    return false;
  }
  const symbol = child(run, "w:sym");
  const font = symbol?.attributes["w:font"] ?? style.font;
  const mark = symbol ? symbolOf(symbol, font) : (child(run, "w:t")?.text ?? "");
  const markStyle = symbol ? { ...style, font, highAnsiFont: font } : style;
  reading.story.add({ kind: "note", type, style: markStyle, mark, blocks: note.blocks });
  return true;
}

function readComment(reference: XmlElement, style: RunStyle, { document, story }: Reading): void {
  const comment = document.note("comment", reference.attributes["w:id"]);
  if (!comment) {
    const message = "A comment that is missing, or lies within a note, is left out.";
    document.context.warn({ code: "unsupported-content", message });
    return;
  }
  const { "w:author": author = "", "w:initials": initials = "", "w:date": date } = comment.element.attributes;
  if (document.fields.options.commentAnnotations)
    story.addMarker(commentMarker(comment.blocks, author, date));
  if (document.markup) story.add(document.markup.comment(comment.blocks, author, initials, style));
}

const RUBY_ALIGNMENTS = {
  left: "left",
  right: "right",
  distributeLetter: "spread",
  distributeSpace: "spread-inside",
} as const;

function readRuby(ruby: XmlElement, style: RunStyle, format: ResolvedParagraph, reading: Reading): Ruby {
  const runsOf = (name: string): TextRun[] => {
    const story = new Story(reading.story.counter);
    reading.document.readInlines(children(child(ruby, name)), format, { ...reading, story });
    return story.textRuns;
  };
  LEDGER.auditChildren(child(ruby, "w:rubyPr"), reading.document.context);
  const raise = halfPoints(child(ruby, "w:rubyPr", "w:hpsRaise"));
  const align = choose(RUBY_ALIGNMENTS, valueAt(child(ruby, "w:rubyPr"), "w:rubyAlign"));
  return { kind: "ruby", style, base: runsOf("w:rubyBase"), guide: runsOf("w:rt"), raise, align };
}
