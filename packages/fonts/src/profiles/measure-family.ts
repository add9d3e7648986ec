import { isMissingDependency, remember } from "@platen/model/internal";
import { digestOf, type FileFace } from "../face/file-face.js";
import type { Family } from "../sources/catalogue.js";
import { openFace } from "../sources/face-entry.js";
import { BOLD_FROM, BOLD_WEIGHT, matchStyle, REGULAR } from "../sources/match-style.js";
import { measureLetters } from "./letter-measures.js";
import { type FontMeasures, partOf, type StyleMeasures, type WidthPart } from "./measures.js";

const STYLES = [REGULAR.weight, BOLD_WEIGHT].flatMap((weight) =>
  [false, true].map((italic) => ({ ...REGULAR, weight, italic })),
);

const measured = new WeakMap<Family, FontMeasures | null>();

/** Measures a font that is there but may not be embedded, so that its stand-in breaks lines as it would. */
export function measureFamily(family: Family): FontMeasures | undefined {
  const measure = () => {
    try {
      return measureFaces(family);
    } catch (error) {
      if (isMissingDependency(error)) throw error;
      // The font is replaced in any case, and that is reported. Damage only costs the stand-in its fit.
      return null;
    }
  };
  return remember(measured, family, measure) ?? undefined;
}

function measureFaces({ entries }: Family): FontMeasures {
  const matches = STYLES.map((style) => matchStyle(entries, style));
  const faces = [...new Set(matches.map(({ entry, variations }) => openFace(entry, variations)))];
  const styles = faces.map(measureFace);
  return {
    family: entries[0]?.family ?? "",
    sources: ["the font itself"],
    digest: digestOf(faces.map(({ id }) => id).join()),
    syntheticBold: !styles.some(({ bold }) => bold),
    syntheticItalic: !styles.some(({ italic }) => italic),
    heavy: styles.every(({ bold }) => bold),
    ownKerningOnly: true,
    styles,
  };
}

function measureFace(face: FileFace): StyleMeasures {
  const parts = new Map<WidthPart, Map<number, number>>();
  for (const codePoint of face.codePoints()) {
    const width = face.advanceOf(face.lookUp(codePoint));
    if (width > 0) remember(parts, partOf(codePoint), () => new Map()).set(codePoint, width);
  }
  const widthOf = (text: string, kerning: boolean) =>
    face.shape(text, { kerning, ligatures: false }).reduce((sum, { advance }) => sum + advance, 0);
  const { stem } = measureLetters((codePoint) =>
    face.glyphFor(codePoint) ? face.contoursOf(face.glyphFor(codePoint)) : [],
  );
  return {
    bold: face.weight >= BOLD_FROM,
    italic: face.italic,
    metrics: face.metrics,
    stem: stem && stem / face.unitsPerEm,
    boxes: new Map(),
    parts: [...parts.keys()],
    widths: (part) => parts.get(part) ?? new Map(),
    estimatedWidths: 0,
    kerning: (first, second) => widthOf(first + second, true) - widthOf(first + second, false),
  };
}
