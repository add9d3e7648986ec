import { child, children, type XmlElement, type XmlOptions } from "@platen/containers/internal";
import { BLACK, type Color, colorFromHex } from "@platen/model/internal";
import { readColor } from "./color.js";

const OFFICE_COLORS = {
  dk1: "000000",
  lt1: "FFFFFF",
  dk2: "44546A",
  lt2: "E7E6E6",
  accent1: "4472C4",
  accent2: "ED7D31",
  accent3: "A5A5A5",
  accent4: "FFC000",
  accent5: "5B9BD5",
  accent6: "70AD47",
  hlink: "0563C1",
  folHlink: "954F72",
};

export type ThemeColorName = keyof typeof OFFICE_COLORS;

/** A family is "" where the theme names none. */
export interface ThemeFonts {
  latin: string;
  eastAsian: string;
  complexScript: string;
  /** By ISO 15924 code, such as `Jpan`. */
  byScript: ReadonlyMap<string, string>;
}

export interface Theme {
  colors: Record<ThemeColorName, Color>;
  fonts: { major: ThemeFonts; minor: ThemeFonts };
  /** The `a:fmtScheme`. It stays unparsed because each use substitutes its own colour for `phClr`. */
  formats?: XmlElement;
  /** The part that holds the pictures of those formats. */
  partName?: string;
}

/** Parser options for a theme. Only shapes and charts use its formats, and no reader uses the unread parts. */
export const THEME_PART: XmlOptions = {
  deferred: new Set(["a:fmtScheme"]),
  unread: new Set(["a:extraClrSchemeLst", "a:objectDefaults"]),
};

/** Reads an `a:theme` or `a:themeOverride`. What it lacks comes from `base`, or from Office's theme. */
export function readTheme(root: XmlElement | undefined, base?: Theme): Theme {
  const elements = child(root, "a:themeElements") ?? root;
  const colors = Object.entries(OFFICE_COLORS).map(([name, hex]) => [
    name,
    readColor(child(elements, "a:clrScheme", `a:${name}`)) ??
      base?.colors[name as ThemeColorName] ??
      colorFromHex(hex) ??
      BLACK,
  ]);
  const fontScheme = child(elements, "a:fontScheme");
  const fonts = {
    major: readFonts(child(fontScheme, "a:majorFont"), "Calibri Light"),
    minor: readFonts(child(fontScheme, "a:minorFont"), "Calibri"),
  };
  return {
    colors: Object.fromEntries(colors),
    fonts: fontScheme || !base ? fonts : base.fonts,
    formats: child(elements, "a:fmtScheme") ?? base?.formats,
  };
}

function readFonts(collection: XmlElement | undefined, defaultLatin: string): ThemeFonts {
  const family = (name: string) => child(collection, name)?.attributes.typeface;
  const scripts = children(collection, "a:font").map(
    ({ attributes }) => [attributes.script ?? "", attributes.typeface ?? ""] as const,
  );
  return {
    latin: family("a:latin") || defaultLatin,
    eastAsian: family("a:ea") ?? "",
    complexScript: family("a:cs") ?? "",
    byScript: new Map(scripts),
  };
}
