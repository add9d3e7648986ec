import type { XmlElement } from "@platen/containers/internal";
import {
  type CellFont,
  type CellValue,
  DAYS_FROM_1900_TO_1904,
  MILLISECONDS_PER_DAY,
  SERIAL_OF_1970,
  type TextSpan,
} from "@platen/model/internal-workbook";
import { charactersOf } from "../characters.js";
import type { Properties } from "../values.js";
import type { CellFormat, CellFormats } from "./cell-styles.js";

const DATE = /^(-?\d{4,6})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):(\d\d(?:\.\d+)?))?/;
const DURATION = /^(-)?P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;
const SECONDS_PER_DAY = MILLISECONDS_PER_DAY / 1000;
/** The model counts the 29 February 1900 that Excel invented, which is this day. */
const INVENTED_LEAP_DAY = 60;

const daysOf = (...[hours = 0, minutes = 0, seconds = 0]: number[]) =>
  (hours * 3600 + minutes * 60 + seconds) / SECONDS_PER_DAY;

/** The number, date, time or truth value in a cell's attributes. A cell of text has none. */
export function typedValueOf(
  { attributes }: XmlElement,
  date1904: boolean | undefined,
): number | boolean | undefined {
  const type = attributes["office:value-type"];
  if (type === undefined || type === "string") return undefined;
  if (type === "boolean") return attributes["office:boolean-value"]?.toLowerCase() === "true";
  if (type === "date") {
    const [year, month = 1, day, ...time] =
      DATE.exec(attributes["office:date-value"] ?? "")
        ?.slice(1)
        .map((part) => Number(part ?? 0)) ?? [];
    if (year === undefined) return undefined;
    const serial = new Date(0).setUTCFullYear(year, month - 1, day) / MILLISECONDS_PER_DAY + SERIAL_OF_1970;
    const shift = date1904 ? DAYS_FROM_1900_TO_1904 : Number(serial > 1 && serial <= INVENTED_LEAP_DAY);
    return Number.isFinite(serial) ? serial - shift + daysOf(...time) : undefined;
  }
  if (type === "time") {
    const [whole, sign, ...parts] = DURATION.exec(attributes["office:time-value"] ?? "") ?? [];
    const [days = 0, ...time] = parts.map((part) => Number(part) || 0);
    return whole ? (sign ? -1 : 1) * (days + daysOf(...time)) : undefined;
  }
  const value = Number(attributes["office:value"]);
  return Number.isFinite(value) ? value : undefined;
}

export interface CellText {
  value: CellValue;
  /** The address of its first link. */
  href?: string;
}

/** The paragraphs of a cell or of a note, as plain or rich text. Calc keeps all white space as it is written. */
export function textOf(holder: XmlElement, format: CellFormat, formats: CellFormats): CellText {
  const [first] = holder.children;
  if (holder.children.length === 1 && first?.name === "text:p" && first.children.length === 0) {
    return { value: first.text };
  }
  const spans: TextSpan[] = [];
  let href: string | undefined;
  const add = (text: string, font: CellFont | undefined) => {
    const last = spans.at(-1);
    if (last && last.font === font) last.text += text;
    else if (text) spans.push({ text, font });
  };
  const visit = (element: XmlElement, text: Properties, font: CellFont | undefined) => {
    add(element.text, font);
    for (const inner of element.children) {
      const characters = charactersOf(inner);
      const name = inner.name === "text:span" ? inner.attributes["text:style-name"] : undefined;
      const own = name ? formats.span(name, text) : { text, font };
      const address = inner.name === "text:a" ? inner.attributes["xlink:href"] : undefined;
      href ??= address;
      if (address && address !== href)
        formats.approximate("A cell with several links leads only to the first.");
      if (characters) add(characters, font);
      else if (inner.name.startsWith("text:")) visit(inner, own.text, own.font);
      add(inner.tail, font);
    }
  };
  const paragraphs = holder.children.filter(({ name }) => name === "text:p" || name === "text:h");
  for (const [index, paragraph] of paragraphs.entries()) {
    if (index > 0) add("\n", spans.at(-1)?.font);
    visit(paragraph, format.text, undefined);
  }
  if (paragraphs.length === 0) return { value: undefined };
  return { value: spans.some(({ font }) => font) ? { spans } : (spans[0]?.text ?? ""), href };
}
