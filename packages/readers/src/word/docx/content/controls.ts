// Content controls (ECMA-376 17.5.2), which show the caller's data or the XML that they are bound to.
import {
  child,
  children,
  descendant,
  descendants,
  type XmlElement,
  xmlElement,
} from "@platen/containers/internal";
import {
  type Context,
  checkLimit,
  type DataLookup,
  type DataValue,
  isDataRecord,
  textOfData,
  truthOfData,
  warnOfMissingData,
} from "@platen/model/internal";
import { dateOf, formatDate, usualPicture } from "../../fields/dates.js";
import { byDirection } from "../../fields/direction.js";
import { isOn, valueAt } from "../format/values.js";
import type { BoundData } from "../parts/bound-data.js";

type Elements = readonly XmlElement[];

/** What applies within one item of a repeating section. */
interface Scope {
  data?: DataLookup;
  /** The path of each bound list around it, outermost first, with the item's position in that list. */
  positions: readonly [path: string, position: number][];
}

const PLACE = "content control";
const TICKS = { checked: "2612", unchecked: "2610" };
const DATA_URL = /^data:[^,]*;base64,/;
const BASE64 = /^[\w+/\s-]{16,}={0,2}\s*$/;

export class ContentControls {
  /** The new picture of a picture control, by its `a:graphic`. */
  readonly pictures = new WeakMap<XmlElement, Uint8Array>();
  /** The controls whose stored content has been replaced. */
  readonly filled = new WeakSet<XmlElement>();
  private readonly scopes = new WeakMap<XmlElement, Scope>();
  private copiedElements = 0;

  constructor(
    private readonly boundData: BoundData,
    private readonly data: DataLookup | undefined,
  ) {}

  /** The values for a field or a control, which are those of its item if it is in a repeating section. */
  dataAt(element: XmlElement): DataLookup | undefined {
    return this.scopes.get(element)?.data ?? this.data;
  }

  /** What a `w:sdt` shows in place of its stored content. It is `undefined` if that content stays. */
  fill(control: XmlElement, context: Context): Elements | undefined {
    const properties = child(control, "w:sdtPr");
    if (!properties) return undefined;
    const content = children(child(control, "w:sdtContent"));
    const scope = this.scopes.get(control) ?? { data: this.data, positions: [] };
    const names = ["w:tag", "w:alias"].flatMap((name) => valueAt(properties, name) || []);
    const isSection = child(properties, "w15:repeatingSection") !== undefined;

    for (const name of child(properties, "w15:repeatingSectionItem") ? [] : names) {
      const value = scope.data?.find(name);
      if (value === undefined) continue;
      const filled = this.withData(value, isSection, properties, content, scope, context);
      if (typeof filled !== "string") return filled;
      warnOfMissingData(context, PLACE, name, filled);
      return undefined;
    }
    const bound = this.withBoundXml(isSection, properties, content, scope, context);
    const awaitsValue = isSection ? !bindingOf(properties) : showsPlaceholder(properties);
    if (!bound && scope.data && names[0] && awaitsValue) warnOfMissingData(context, PLACE, names[0]);
    return bound;
  }

  /** Returns the new content, or what the control takes if the value is of another kind. */
  private withData(
    value: DataValue,
    isSection: boolean,
    properties: XmlElement,
    content: Elements,
    scope: Scope,
    context: Context,
  ): Elements | string {
    const within = (item: DataValue): Scope =>
      isDataRecord(item) ? { ...scope, data: scope.data?.within(item) } : scope;
    if (isSection) {
      const items: readonly DataValue[] = Array.isArray(value) ? value : value === null ? [] : [value];
      if (!items.every(isDataRecord)) return "a list of objects";
      return items.flatMap((item) => this.copy(itemOf(content), within(item), context));
    }
    const holdsFields = ["w:sdt", "w:fldChar", "w:fldSimple"].some((name) =>
      descendant(xmlElement("", {}, content), name),
    );
    if (isDataRecord(value) && holdsFields) return this.copy(content, within(value), context);
    const text = textOfData(value);
    return text === undefined ? "text" : this.showing(text, properties, content, context);
  }

  private withBoundXml(
    isSection: boolean,
    properties: XmlElement,
    content: Elements,
    scope: Scope,
    context: Context,
  ): Elements | undefined {
    const binding = bindingOf(properties);
    if (!binding) return undefined;
    const { "w:storeItemID": id = "", "w:xpath": stored = "" } = binding.attributes;
    const path = scope.positions.reduce(atPosition, stored);
    const list = path.replace(/\[\d+\]$/, "");
    const values = this.boundData.valuesAt(id, isSection ? list : path);
    // Word keeps the stored content of a control whose data is gone.
    if (!values?.length) return undefined;
    if (isSection) {
      // Each stored item has its own paths, and may have text of its own that is not bound.
      const items = content.filter(({ name }) => name === "w:sdt");
      return values.flatMap((_, index) => {
        const item = items[index] ? [items[index]] : itemOf(content);
        return this.copy(item, { ...scope, positions: [...scope.positions, [list, index + 1]] }, context);
      });
    }
    const [value = ""] = values;
    if (isCurrent(value.trim(), properties, content)) return undefined;
    const filled = this.showing(value, properties, content, context);
    if (typeof filled !== "string") return filled;
    const message = `A content control shows its stored text, because its bound value is not ${filled}.`;
    context.warn({ code: "stale-content", message, details: { path } });
    return undefined;
  }

  /** The content that shows a value, or what the control takes if it cannot show this one. */
  private showing(
    value: string,
    properties: XmlElement,
    content: Elements,
    context: Context,
  ): Elements | string {
    if (child(properties, "w:picture")) {
      if (value === "") return withRuns(content, () => []);
      const copied = this.copy(content, undefined, context);
      const graphic = descendant(xmlElement("", {}, copied), "a:graphic");
      const encoded = value.replace(DATA_URL, "");
      if (!graphic || !BASE64.test(encoded)) return "a picture in base64";
      this.pictures.set(graphic, Buffer.from(encoded, "base64"));
      return copied;
    }
    const box = child(properties, "w14:checkbox");
    if (box) {
      const isChecked = truthOfData(value);
      return isChecked === undefined
        ? "true or false"
        : withRuns(content, (format) => [tickOf(box, isChecked, format)]);
    }
    const text = displayOf(value, properties);
    if (text === undefined)
      return `one of ${choicesOf(properties)
        .map(([, shown]) => shown)
        .join(", ")}`;
    // A placeholder has a grey style of its own. The control's properties hold the format of its real text.
    const formatOf = (stored?: XmlElement) =>
      (showsPlaceholder(properties) ? undefined : stored) ?? child(properties, "w:rPr");
    return withRuns(content, (format) => runsOf(text, formatOf(format)));
  }

  private copy(elements: Elements, scope: Scope | undefined, context: Context): XmlElement[] {
    return elements.map((element) => {
      checkLimit(context.limits, "elements", ++this.copiedElements);
      // Formatting is never changed, so the copies share it.
      if (/^w:(r|p|tc|tr|tbl|sdt)Pr$/.test(element.name)) return element;
      const copied = { ...element, children: this.copy(element.children, scope, context) };
      if (scope && /^w:(sdt|fldChar|fldSimple)$/.test(element.name)) this.scopes.set(copied, scope);
      return copied;
    });
  }
}

const bindingOf = (properties: XmlElement) =>
  child(properties, "w:dataBinding") ?? child(properties, "w15:dataBinding");
export const showsPlaceholder = (properties: XmlElement) => isOn(child(properties, "w:showingPlcHdr"));

/** The first item of a repeating section, which is the pattern of the others. */
function itemOf(content: Elements): Elements {
  const item = content.find((element) => child(element, "w:sdtPr", "w15:repeatingSectionItem"));
  return item ? [item] : content;
}

/** Makes a path that leads through a list lead through one of its items. */
function atPosition(path: string, [list, position]: Scope["positions"][number]): string {
  const [, rest] = path.startsWith(list) ? (/^(?:\[\d+\])?(\/.*|)$/.exec(path.slice(list.length)) ?? []) : [];
  return rest === undefined ? path : `${list}[${position}]${rest}`;
}

export function choicesOf(properties: XmlElement): [value: string, shown: string][] {
  return descendants(properties, "w:listItem").map(({ attributes }) => {
    const { "w:value": value = "", "w:displayText": shown = value } = attributes;
    return [value, shown];
  });
}

/** The text for a value. It is `undefined` if a drop-down list has no such entry. */
function displayOf(value: string, properties: XmlElement): string | undefined {
  const picker = child(properties, "w:date");
  const date = picker && dateOf(value);
  if (date) {
    const language = valueAt(picker, "w:lid");
    return formatDate(date, valueAt(picker, "w:dateFormat") || usualPicture("day", language), language);
  }
  if (value === "") return value;
  const choices = choicesOf(properties);
  const choice = choices.find(([stored]) => stored === value) ?? choices.find(([, shown]) => shown === value);
  return choice?.[1] ?? (child(properties, "w:dropDownList") && choices.length > 0 ? undefined : value);
}

const withoutSpaces = (text: string | undefined) => text?.replace(/\s+/g, "");
const DAY_LENGTH = "2000-01-01".length;

/** Content that already shows its bound value is left alone, so that it keeps all its formatting. */
function isCurrent(value: string, properties: XmlElement, content: Elements): boolean {
  // Rich text is bound to a whole package, which Word keeps equal to the stored content.
  if (value.includes("<pkg:package")) return true;
  if (showsPlaceholder(properties) || child(properties, "w:picture")) return value === "";
  const box = child(properties, "w14:checkbox");
  if (box) return truthOfData(child(box, "w14:checked")?.attributes["w14:val"] ?? "") === truthOfData(value);
  const date = child(properties, "w:date")?.attributes["w:fullDate"];
  if (date && value.startsWith(date.slice(0, DAY_LENGTH))) return true;
  const shown = descendants(xmlElement("", {}, content), "w:t").map(({ text }) => text);
  return withoutSpaces(shown.join("")) === withoutSpaces(displayOf(value, properties) ?? value);
}

function runsOf(text: string, format: XmlElement | undefined): XmlElement[] {
  if (!format || !isOn(child(format, "w:rtl"))) return [runOf(text, format)];
  const latin = { ...format, children: format.children.filter(({ name }) => !/^w:(rtl|cs)$/.test(name)) };
  return byDirection(text).map((part) => runOf(part.text, part.isLeftToRight ? latin : format));
}

function runOf(text: string, format: XmlElement | undefined): XmlElement {
  const lines = text
    .split(/\r\n|[\r\n]/)
    .flatMap((line, index) => [
      ...(index > 0 ? [xmlElement("w:br")] : []),
      { ...xmlElement("w:t", { "xml:space": "preserve" }), text: line.replace(/(?!\t)\p{Cc}/gu, "") },
    ]);
  return xmlElement("w:r", {}, format ? [format, ...lines] : lines);
}

/** The character of a check box's state, as a hexadecimal code in a font. */
export function tickSymbol(box: XmlElement, isChecked: boolean): { code: string; font: string } {
  const state = isChecked ? "checked" : "unchecked";
  const { "w14:val": code = TICKS[state], "w14:font": font = "MS Gothic" } =
    child(box, `w14:${state}State`)?.attributes ?? {};
  return { code, font };
}

function tickOf(box: XmlElement, isChecked: boolean, format: XmlElement | undefined): XmlElement {
  const { code, font } = tickSymbol(box, isChecked);
  return xmlElement("w:r", {}, [
    format ?? xmlElement("w:rPr"),
    xmlElement("w:sym", { "w:font": font, "w:char": code }),
  ]);
}

const CONTAINERS = new Set(["w:tr", "w:tc", "w:p"]);
const KEPT = /^w:(\w+Pr|tblPrEx|bookmarkStart|bookmarkEnd|tc)$/;

/**
 * Replaces the runs of a control, which may lie around runs, paragraphs, a cell or a row. `runsFor` gets the
 * format of the first stored run.
 */
function withRuns(content: Elements, runsFor: (format?: XmlElement) => Elements): Elements {
  const container = content.find(({ name }) => CONTAINERS.has(name));
  if (container) {
    const filled = { ...container, children: [...withRuns(container.children, runsFor)] };
    return content.flatMap((element) =>
      element === container ? filled : KEPT.test(element.name) ? element : [],
    );
  }
  const kept = content.filter(({ name }) => KEPT.test(name));
  const runs = runsFor(child(descendant(xmlElement("", {}, content), "w:r"), "w:rPr"));
  const isEnd = ({ name }: XmlElement) => name === "w:bookmarkEnd";
  return [...kept.filter((element) => !isEnd(element)), ...runs, ...kept.filter(isEnd)];
}
