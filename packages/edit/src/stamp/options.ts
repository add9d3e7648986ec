import {
  BLACK,
  type Color,
  checkOptions,
  colorFromHex,
  invalidOption,
  type OptionSchema,
  PlatenError,
  rgb,
} from "@platen/model/internal";
import { type OnPages, onPages, PAGES } from "../arrange/options.js";

/** Each place on the page, as shares of the free width and height. */
export const PLACES = {
  "top-left": [0, 0],
  "top-center": [0.5, 0],
  "top-right": [1, 0],
  left: [0, 0.5],
  center: [0.5, 0.5],
  right: [1, 0.5],
  "bottom-left": [0, 1],
  "bottom-center": [0.5, 1],
  "bottom-right": [1, 1],
} as const;

/** A place on the page as it is shown. `top` and `bottom` are centred. */
export type StampPlace = keyof typeof PLACES | "top" | "bottom";

/** How a stamp looks, and where it goes. Lengths are in points. */
export interface StampStyle {
  at?: StampPlace;
  /** The distance from the page's edges. The default is 20. */
  margin?: number;
  /** Moves the stamp to the right of its place. */
  offsetX?: number;
  /** Moves the stamp down from its place. */
  offsetY?: number;
  /** A family. The default is Arimo, which resembles Arial. Other fonts supply the characters that it lacks. */
  font?: string;
  bold?: boolean;
  italic?: boolean;
  /** The font size, or a picture's width. A stamp that is too large for its page shrinks. */
  size?: number;
  /** In place of `size`: its width as a share of the page's, or its height if it is taller than wide. */
  share?: number;
  /** Such as `#c00000`. */
  color?: string;
  /** From 0 to 1. */
  opacity?: number;
  /** Clockwise, in degrees. */
  angle?: number;
  /** In place of `angle`: along the page's diagonal. */
  diagonal?: "rising" | "falling";
  /** It only darkens the page, so the page's own ink shows as if the stamp lay behind it. */
  behind?: boolean;
  /** The output's pages to stamp. The default is all. */
  pages?: string;
}

/** A text or a picture to put on pages. */
export interface StampOptions extends StampStyle {
  /** It may have several lines, and the fields `{page}`, `{pages}`, `{name}`, `{date}` and `{bates}`. */
  text?: string;
  /** The content of a picture file, as bytes or in base64. */
  picture?: Uint8Array | string;
}

/** Bates numbering. Every page gets a number. */
export interface BatesOptions extends Omit<StampStyle, "pages"> {
  /** The first page's number, with its prefix and width, such as `ACME-000041`. */
  first: string;
}

/** The options that add to every page's content. */
export interface StampingOptions {
  /** By default it is grey and translucent, and runs from corner to corner. */
  watermark?: string | StampOptions;
  /** By default it is black, in 10 points, at the bottom centre. */
  stamp?: string | StampOptions | readonly (string | StampOptions)[];
  /** The place of each `stamp` that names none. Without a `stamp`, it is the place of the Bates number. */
  stampAt?: StampPlace;
  /** By default it is at the bottom right. */
  bates?: string | BatesOptions;
}

const PLACE_NAMES = [...Object.keys(PLACES), "top", "bottom"];

const STYLE: OptionSchema<Omit<StampStyle, "pages">> = {
  at: { type: "choice", values: PLACE_NAMES, description: "The place on the page" },
  margin: { type: "number", min: 0, description: "The distance from the page's edges, in points" },
  offsetX: { type: "number", description: "A shift to the right, in points" },
  offsetY: { type: "number", description: "A shift down, in points" },
  font: { type: "string", description: "The font's family" },
  bold: { type: "boolean", description: "Bold text" },
  italic: { type: "boolean", description: "Italic text" },
  size: { type: "number", min: 1, description: "The font size, or a picture's width, in points" },
  share: { type: "number", min: 0.001, max: 1, description: "The size, as a share of the page's" },
  color: { type: "string", description: "The text's colour, such as #c00000" },
  opacity: { type: "number", min: 0, max: 1, description: "From 0 to 1" },
  angle: { type: "number", description: "Clockwise, in degrees" },
  diagonal: { type: "choice", values: ["rising", "falling"], description: "Along the page's diagonal" },
  behind: { type: "boolean", description: "Let the page's own ink show over it" },
};

export const STAMP_OPTIONS: OptionSchema<StampOptions> = {
  text: { type: "string", description: "The text, with {page}, {pages}, {name}, {date} and {bates}" },
  picture: { type: "deferred", description: "A picture file's content, in base64" },
  ...STYLE,
  pages: PAGES,
};

export const BATES_OPTIONS: OptionSchema<BatesOptions> = {
  first: { type: "string", required: true, description: "The first number, such as ACME-000041" },
  ...STYLE,
};

export const STAMPING_OPTIONS: OptionSchema<StampingOptions> = {
  watermark: { type: "deferred", description: "A text or a picture across each page" },
  stamp: { type: "deferred", description: "A text on each page, with {page}, {pages}, {name} and {date}" },
  stampAt: { ...STYLE.at, description: "The place of the stamp" },
  bates: { type: "deferred", description: "The first Bates number, such as ACME-000041" },
};

/** A checked stamp. A watermark may lack a size and an angle, which then suit each page. */
export interface Stamp extends Omit<OnPages<StampOptions>, "at" | "color" | "picture"> {
  option: "watermark" | "stamp" | "bates";
  at: keyof typeof PLACES;
  color: Color;
  picture?: Uint8Array;
}

const WATERMARK = { color: rgb(128, 128, 128), opacity: 0.3 };
/** A prefix, the last group of digits, and a suffix. */
const BATES_NUMBER = /^(|.*\D)(\d+)(\D*)$/s;
const LONGEST_TEXT = 2000;

/** Returns the stamps in painting order. */
export function checkStamps({ watermark, stamp, stampAt, bates }: StampingOptions): Stamp[] {
  const stamps = [stamp ?? []].flat().map((each) => checkStamp(each, "stamp", stampAt ?? "bottom"));
  if (bates !== undefined) {
    const { first, ...style } = checkBates(bates);
    const place = (stamps.length === 0 && stampAt) || "bottom-right";
    // It goes first, so that it keeps its place when another stamp wants the same one.
    stamps.unshift(checkStamp({ ...style, text: "{bates}" }, "bates", place));
  }
  if (stampAt && stamps.length === 0)
    throw new PlatenError("invalid-option", "The option stampAt needs a stamp or a Bates number to place.");
  if (watermark !== undefined) stamps.unshift(checkStamp(watermark, "watermark", "center"));
  if (bates === undefined && stamps.some(({ text }) => text?.includes("{bates}")))
    throw new PlatenError("invalid-option", "A stamp with {bates} needs the option bates.");
  return stamps;
}

export function checkBates(given: string | BatesOptions): BatesOptions {
  const bates = checkOptions(BATES_OPTIONS, typeof given === "object" ? given : { first: given }, "bates");
  if (bates.first.length <= LONGEST_TEXT && BATES_NUMBER.test(bates.first)) return bates;
  throw invalidOption("bates", "a first number, such as ACME-000041", bates.first);
}

/** The Bates number `count` pages after `first`. It grows wider only when its digits run out. */
export function batesAfter(first: string, count: number): string {
  const [, prefix, digits = "", suffix] = BATES_NUMBER.exec(first) ?? [];
  return `${prefix}${String(BigInt(digits) + BigInt(count)).padStart(digits.length, "0")}${suffix}`;
}

function checkStamp(given: string | StampOptions, option: Stamp["option"], place: StampPlace): Stamp {
  const own = checkOptions(STAMP_OPTIONS, typeof given === "object" ? given : { text: given }, option);
  const { text, picture, at = place } = own;
  if (Boolean(text?.trim()) === (picture !== undefined))
    throw invalidOption(option, "either a text or a picture", given);
  if (text && text.length > LONGEST_TEXT)
    throw invalidOption(option, `a text of up to ${LONGEST_TEXT} characters`, text.length);

  const defaults = option === "watermark" ? WATERMARK : { color: BLACK, opacity: 1 };
  const color = own.color === undefined ? defaults.color : colorFromHex(own.color);
  if (!color) throw invalidOption(`${option}.color`, "a colour such as #c00000", own.color);
  return {
    ...onPages(own, option),
    option,
    at: at === "top" || at === "bottom" ? `${at}-center` : at,
    color,
    opacity: own.opacity ?? defaults.opacity,
    picture: picture === undefined ? undefined : pictureBytes(picture, option),
  };
}

function pictureBytes(picture: unknown, option: string): Uint8Array {
  if (picture instanceof Uint8Array) return picture;
  if (typeof picture === "string" && /^[\w+/=\s-]+$/.test(picture)) return Buffer.from(picture, "base64");
  throw invalidOption(`${option}.picture`, "a file's content, as bytes or in base64", picture);
}
