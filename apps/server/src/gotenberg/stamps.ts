// The fields of watermarks and stamps. Their options and defaults are those of pdfcpu, which Gotenberg calls.
import type { StampOptions, StampPlace } from "@platen/converter";
import { invalidOption } from "@platen/model/internal";
import { type Form, type NamedFile, parseJson, RECORD } from "./form.js";
import { type PageSelection, parsePageSelection } from "./page-selection.js";

export interface Mark {
  stamp: StampOptions;
  pages?: PageSelection;
  /** For a picture, the factor by which its own size is multiplied. */
  zoom?: number;
}

const FONT_POINTS = 24;
const PLACES = new Map<string, StampPlace>([
  ["tl", "top-left"],
  ["tc", "top-center"],
  ["tr", "top-right"],
  ["l", "left"],
  ["c", "center"],
  ["r", "right"],
  ["bl", "bottom-left"],
  ["bc", "bottom-center"],
  ["br", "bottom-right"],
]);
const COLORS = new Map(
  Object.entries({
    black: "#000000",
    white: "#ffffff",
    gray: "#808080",
    lightgray: "#e6e6e6",
    darkgray: "#4d4d4d",
    red: "#ff0000",
    green: "#00ff00",
    blue: "#0000ff",
  }),
);
/** The free fonts that have the widths of PDF's standard ones. */
const STANDARD_FONTS = new Map(Object.entries({ Helvetica: "Arimo", Times: "Tinos", Courier: "Cousine" }));
/** A key may be cut short, as `pos` and `rot` are. */
const KEYS = [
  "fontname",
  "points",
  "position",
  "offset",
  "scalefactor",
  "rotation",
  "diagonal",
  "opacity",
  "fillcolor",
  "color",
];

/** The marks of one kind. Its fields may be repeated, and each picture takes the next file. */
export function readMarks(form: Form, kind: "watermark" | "stamp"): Mark[] {
  const sources = form.texts(`${kind}Source`);
  if (!sources.some(Boolean)) return [];
  const [expressions, pages, options] = ["Expression", "Pages", "Options"].map((part) =>
    form.texts(kind + part),
  );
  const files = form.filesIn(kind);
  return sources.map((source, index) => {
    if (!/^(text|image|pdf)$/.test(source))
      throw invalidOption(`${kind}Source`, "text, image or pdf", source);
    const content: string | NamedFile =
      source === "text"
        ? expressions?.[index] || form.missing(`${kind}Expression`)
        : (files.shift() ?? form.missing(`a file in the field ${kind}`));
    const name = `${kind}Options`;
    const { stamp, zoom } = styled(content, parseJson(options?.[index], RECORD, name) ?? {}, name, form);
    return {
      stamp: { ...stamp, behind: kind === "watermark" },
      pages: parsePageSelection(pages?.[index], `${kind}Pages`),
      zoom,
    };
  });
}

function styled(content: string | NamedFile, given: object, name: string, form: Form): Mark {
  const options = new Map<string, string>();
  for (const [written, value] of Object.entries(given)) {
    const [key, other] = KEYS.filter((each) => each.startsWith(written.toLowerCase()));
    if (key && !other) options.set(key, String(value).trim());
    else form.ignore(`${name}.${written}`, "Platen's stamps have no such setting");
  }
  const numbers = (key: string, count: number, text = options.get(key)) => {
    const values = text?.split(/\s+/).map(Number) ?? [];
    if (text === undefined || (values.length === count && values.every(Number.isFinite))) return values;
    throw invalidOption(`${name}.${key}`, count > 1 ? `${count} numbers` : "a number", text);
  };
  const [[points], [rotation], [opacity]] = [
    numbers("points", 1),
    numbers("rotation", 1),
    numbers("opacity", 1),
  ];
  const [right = 0, up = 0] = numbers("offset", 2);
  const [factor, mode] = options.get("scalefactor")?.split(/\s+/) ?? [];
  const isText = typeof content === "string";
  // A font size without a scale can only be meant as it stands.
  const isAbsolute = factor === undefined ? isText && points !== undefined : mode?.startsWith("a");
  const [scale = isAbsolute ? 1 : 0.5] = numbers("scalefactor", 1, factor);
  const position = options.get("position") ?? "c";
  const color = options.get("fillcolor") ?? options.get("color") ?? "gray";
  const channels = () => numbers("color", 3, color).map((share) => Math.round(share * 255));
  const stamp: StampOptions = {
    ...(isText
      ? { text: withPageFields(content), ...fontNamed(options.get("fontname")) }
      : { picture: content.bytes }),
    ...(isAbsolute ? isText && { size: (points ?? FONT_POINTS) * scale } : { share: scale }),
    at: PLACES.get(position) ?? (position as StampPlace),
    margin: 0,
    offsetX: right,
    offsetY: -up,
    opacity,
    angle: rotation === undefined ? undefined : -rotation,
    diagonal: options.get("diagonal") === "2" ? "falling" : "rising",
    color: color.startsWith("#")
      ? color
      : (COLORS.get(color.toLowerCase()) ?? `#${Buffer.from(channels()).toString("hex")}`),
  };
  return { stamp, zoom: isAbsolute && !isText ? scale : undefined };
}

/** A word joiner after the brace keeps a user's `{page}` from being read as one of Platen's fields. */
function literal(text: string): string {
  return text.replace(/\{(?=\w+\})/g, "{\u2060");
}

function withPageFields(text: string): string {
  return literal(text).replaceAll("\\n", "\n").replaceAll("%p", "{page}").replaceAll("%P", "{pages}");
}

function fontNamed(name = "Helvetica"): StampOptions {
  const [, family = name, style = ""] =
    /^(.*)-((?:Bold)?(?:Italic|Oblique)?|Roman|Regular)$/.exec(name) ?? [];
  return {
    font: STANDARD_FONTS.get(family) ?? family,
    bold: /Bold/.test(style),
    italic: /Italic|Oblique/.test(style),
  };
}

/** LibreOffice's own watermarks: one large text, or a grid of small ones. */
export function readNativeWatermarks(form: Form): Mark[] {
  const [text, tiled] = [form.text("nativeWatermarkText"), form.text("nativeTiledWatermarkText")];
  const color = form.integer("nativeWatermarkColor", 0, 0xffffff) ?? 0x7fff7f;
  const size = form.integer("nativeWatermarkFontHeight", 0) || undefined;
  const tenthsOfDegree = form.integer("nativeWatermarkRotateAngle");
  const look: StampOptions = {
    ...fontNamed(form.text("nativeWatermarkFontName")),
    color: `#${color.toString(16).padStart(6, "0")}`,
    opacity: 0.5,
    offsetX: 0,
  };
  const angle = tenthsOfDegree ? -tenthsOfDegree / 10 : undefined;
  const extent = size ? { size } : { share: 0.8 };
  const stamps: StampOptions[] = text
    ? [{ text: literal(text), at: "center", angle, diagonal: "rising", ...extent }]
    : [];
  for (const at of PLACES.values())
    if (tiled) stamps.push({ text: literal(tiled), at, angle: -45, share: 0.3 });
  return stamps.map((stamp) => ({ stamp: { ...look, ...stamp } }));
}
