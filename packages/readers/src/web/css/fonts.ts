// Chooses fonts as a browser does: a family that is missing is skipped, where Office would find a substitute.

import { type Descriptors, serialize, splitAt, type Value, wordOf } from "@platen/containers/internal-css";
import type { Fonts } from "@platen/fonts";
import { unpackWebFont } from "@platen/fonts/internal";
import {
  type Context,
  type DocumentFont,
  type Font,
  type FontProvider,
  isMissingDependency,
  remember,
} from "@platen/model/internal";
import type { Style, WebFont } from "@platen/model/internal-web";
import type { Resources } from "../resources.js";
import { familyOf } from "./longhands.js";

const SERIF = ["Times New Roman", "Liberation Serif", "Tinos"];
const SANS_SERIF = ["Arial", "Liberation Sans", "Arimo"];
const COURIER = ["Courier New", "Liberation Mono", "Cousine"];
/** Chromium's defaults on Linux, and the families that it accepts for others because their metrics are the same. */
const EQUIVALENTS = new Map<string, readonly string[]>(
  Object.entries({
    "-webkit-standard": SERIF,
    serif: SERIF,
    cursive: SERIF,
    fantasy: SERIF,
    times: SERIF,
    "sans-serif": SANS_SERIF,
    helvetica: SANS_SERIF,
    courier: COURIER,
    monospace: ["DejaVu Sans Mono", ...COURIER],
    "system-ui": ["Noto Sans", ...SANS_SERIF],
    sans: ["Noto Sans", ...SANS_SERIF],
    math: ["Latin Modern Math", "STIX Two Math", ...SERIF],
    calibri: ["Calibri", "Carlito"],
    cambria: ["Cambria", "Caladea"],
  }),
);
for (const group of [SERIF, SANS_SERIF, COURIER])
  for (const name of group) EQUIVALENTS.set(name.toLowerCase(), [name, ...group]);
const KEYWORD =
  /^(-webkit-standard|serif|sans-serif|monospace|cursive|fantasy|system-ui|math|emoji|ui-.*|-apple-.*|blinkmacsystemfont)$/i;
type Ranges = [first: number, last: number][];

const EAST_ASIAN: Ranges = [
  [0x1100, 0x11ff],
  [0x2e80, 0xa4cf],
  [0xac00, 0xd7af],
  [0xf900, 0xfaff],
  [0xfe30, 0xfe4f],
  [0xff00, 0xffef],
  [0x20000, 0x3ffff],
];
const DEVANAGARI: Ranges = [
  [0x900, 0x97f],
  [0xa8e0, 0xa8ff],
];
/** What Chromium on Linux tries for a character that a style's own fonts lack, before any other font. */
function systemFallbacks(language: string): [families: string[], ranges?: Ranges][] {
  const region = /^ja/i.test(language)
    ? "JP"
    : /^ko/i.test(language)
      ? "KR"
      : /^zh.*(tw|hk|hant)/i.test(language)
        ? "TC"
        : "SC";
  return [
    [[`Noto Sans CJK ${region}`, `Noto Sans ${region}`], EAST_ASIAN],
    [["Noto Sans Devanagari"], DEVANAGARI],
    [["DejaVu Sans"]],
  ];
}
/** The Noto Sans that systems install has no Devanagari, although the one in the font pack has. */
const SYSTEM_UI_RANGES: Ranges = [
  [0, 0x8ff],
  [0x980, 0xa8df],
  [0xa900, 0x10ffff],
];
const UNREADABLE_FORMAT = /embedded-opentype|svg/;
const WRONG_SIDE = 1000;
const LETTER_A = 0x61;

interface Face {
  descriptors: Descriptors;
  weights: [lightest: number, heaviest: number];
  isItalic: boolean;
  ranges: Ranges | undefined;
  /** Set once it is loaded. */
  source?: { provider: FontProvider; family: string; embedded?: DocumentFont["embedded"] };
}

function faceOf(descriptors: Descriptors): Face {
  const [lightest = 400, heaviest = lightest] =
    descriptors.get("font-weight")?.map((value) => value.number || (wordOf(value) === "bold" ? 700 : 400)) ??
    [];
  const ranges = [
    ...serialize(descriptors.get("unicode-range") ?? []).matchAll(/u\+([\da-f?]+)(?:-([\da-f]+))?/gi),
  ].map(([, first = "", last = first]): [number, number] => [
    Number.parseInt(first.replaceAll("?", "0"), 16),
    Number.parseInt(last.replaceAll("?", "f"), 16),
  ]);
  const isItalic = /italic|oblique/.test(wordOf(descriptors.get("font-style")?.[0]));
  return {
    descriptors,
    weights: [lightest, heaviest],
    isItalic,
    ranges: ranges.length > 0 ? ranges : undefined,
  };
}

/** Ranks a face for a style (CSS Fonts 4, 5.2). */
function distance(
  { weights: [lightest, heaviest], isItalic }: Face,
  { fontWeight: wanted, isItalic: wantsItalic }: Style,
): number {
  const weight = Math.min(Math.max(wanted, lightest), heaviest);
  const isWrongSide = wanted > 500 ? weight < wanted : weight > (wanted < 400 ? wanted : 500);
  return (
    Math.abs(weight - wanted) +
    (isWrongSide ? WRONG_SIDE : 0) +
    (isItalic === wantsItalic ? 0 : 4 * WRONG_SIDE)
  );
}

export class FontChooser {
  private readonly faces = new Map<string, Face[]>();
  private readonly tried = new Set<Face>();
  private readonly installed = new Map<string, string | undefined>();
  private readonly lists = new Map<string, [WebFont, ...WebFont[]]>();

  constructor(
    rules: readonly Descriptors[],
    private readonly context: Context,
  ) {
    for (const descriptors of rules) {
      const family = familyOf(descriptors.get("font-family") ?? [])?.toLowerCase();
      if (family) remember(this.faces, family, () => []).unshift(faceOf(descriptors));
    }
  }

  /** Loads the web fonts that these styles use, and returns whether there were any. */
  async load(styles: Iterable<Style>, resources: Resources): Promise<boolean> {
    const count = this.tried.size;
    for (const style of this.faces.size > 0 ? styles : []) {
      for (const face of style.fontFamily.flatMap((family) => this.facesFor(family, style))) {
        if (this.tried.has(face)) continue;
        this.tried.add(face);
        face.source = await this.loadFace(face, resources);
      }
    }
    this.lists.clear();
    return this.tried.size > count;
  }

  fontsOf(style: Style): [WebFont, ...WebFont[]] {
    const { fontFamily, fontWeight: weight, isItalic: italic, fontStretch: stretch } = style;
    return remember(
      this.lists,
      `${fontFamily.join("\n")} ${weight} ${italic} ${stretch} ${style.language}`,
      () => {
        const fontOf = (provider: FontProvider, family: string, ranges?: Face["ranges"]): WebFont => {
          let font: Font | undefined;
          return {
            open: () => (font ??= provider.font({ family, weight, italic, stretch })),
            covers: (codePoint) =>
              ranges?.some(([first, last]) => codePoint >= first && codePoint <= last) ?? true,
          };
        };
        const named = (family: string) => {
          const faces = this.facesFor(family, style);
          if (faces.length > 0)
            return faces.flatMap(({ source, ranges }) =>
              source ? [fontOf(source.provider, source.family, ranges)] : [],
            );
          const name = this.installedAs(family);
          return name
            ? [fontOf(this.context.fonts, name, family === "system-ui" ? SYSTEM_UI_RANGES : undefined)]
            : [];
        };
        const [first = fontOf(this.context.fonts, "serif"), ...rest] = [...fontFamily, "serif"].flatMap(
          named,
        );
        // Most pages need none of these, so they are only looked for when a character does.
        const fallbacks = systemFallbacks(style.language).map(([families, ranges]): WebFont => {
          const name = () => families.find((family) => this.installedAs(family));
          const { covers } = fontOf(this.context.fonts, "", ranges);
          return {
            open: () => this.context.fonts.font({ family: name() ?? "serif", weight, italic, stretch }),
            covers: (codePoint) => covers(codePoint) && name() !== undefined,
          };
        });
        return [first, ...rest, ...fallbacks];
      },
    );
  }

  /** The name by which the SVG reader finds a style's font in `providerForSvg`. */
  familyForSvg(style: Style): string {
    const first = style.fontFamily.find(
      (name) => this.faces.has(name.toLowerCase()) || this.installedAs(name),
    );
    return first && this.faces.has(first.toLowerCase()) ? first : this.fontsOf(style)[0].open().face.family;
  }

  /** The fonts with the loaded web fonts. The SVG reader takes one file for a face, so that with Latin letters is chosen. */
  providerForSvg(): FontProvider {
    const hasLatin = ({ ranges }: Face) =>
      ranges?.some(([first, last]) => first <= LETTER_A && last >= LETTER_A) ?? true;
    const loaded = [...this.faces].flatMap(([family, faces]) => {
      const embedded = faces.filter(hasLatin).flatMap(({ source }) => source?.embedded ?? []);
      return embedded.length > 0 ? [{ family, embedded }] : [];
    });
    return loaded.length > 0 ? this.context.fonts.withDocumentFonts(loaded) : this.context.fonts;
  }

  /** Warns if none of the families that a style names is there. */
  reportSubstitution(style: Style): void {
    const names = style.fontFamily.filter((family) => !KEYWORD.test(family));
    const [wanted] = names;
    const isThere = (family: string) =>
      this.installedAs(family) || this.facesFor(family, style).some(({ source }) => source);
    if (!wanted || wanted !== style.fontFamily[0] || names.some(isThere)) return;
    const used = this.fontsOf(style)[0].open().face.family;
    const message = `The font ${wanted} is not available, so ${used} stands in (rule: default-font).`;
    this.context.warn({
      code: "font-substitution",
      message,
      details: { wanted, used, rule: "default-font" },
    });
  }

  /** The faces that suit a style best. There are several if each holds a range of characters. */
  private facesFor(family: string, style: Style): Face[] {
    const faces = this.faces.get(family.toLowerCase()) ?? [];
    const least = faces.reduce((best, face) => Math.min(best, distance(face, style)), Infinity);
    return faces.filter((face) => distance(face, style) === least);
  }

  private installedAs(family: string): string | undefined {
    const fonts: Partial<Fonts> = this.context.fonts as FontProvider & Partial<Fonts>;
    const isThere = (name: string) => (fonts.resolve?.(name).rule ?? "exact") === "exact";
    return remember(this.installed, family, () =>
      (EQUIVALENTS.get(family.toLowerCase()) ?? (KEYWORD.test(family) ? [] : [family])).find(isThere),
    );
  }

  private async loadFace(
    { descriptors, weights, isItalic }: Face,
    resources: Resources,
  ): Promise<Face["source"]> {
    const { fonts } = this.context;
    for (const [source, format] of splitAt(descriptors.get("src") ?? [], ",") as [Value?, Value?][]) {
      const local = source?.text === "local" && this.installedAs(familyOf(source.items) ?? "");
      if (local) return { provider: fonts, family: local };
      if (
        source?.type !== "url" ||
        UNREADABLE_FORMAT.test(format?.items[0]?.text ?? "") ||
        /\.eot\b/i.test(source.text)
      )
        continue;
      const packed = await resources.bytes(source.text);
      if (!packed) continue;
      // The provider warns of a file that it cannot open. The name keeps an installed font from being preferred.
      const bytes = await unpackWebFont(packed).catch((error: unknown) => {
        if (isMissingDependency(error)) throw error;
        return packed;
      });
      const family = `${familyOf(descriptors.get("font-family") ?? [])} (web font)`;
      const embedded = [{ bytes, bold: weights[1] >= 600, italic: isItalic }];
      return { provider: fonts.withDocumentFonts([{ family, embedded }]), family, embedded };
    }
    return undefined;
  }
}
