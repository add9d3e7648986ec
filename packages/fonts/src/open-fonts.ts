import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FontProvider, FontRequest, Warning } from "@platen/model";
import { fontsFolder } from "@platen/shadow-fonts";
import { remember } from "./bounded-cache.js";
import { FileFace } from "./face/file-face.js";
import { StyledFont } from "./shaping/styled-font.js";

interface PackFace {
  file: string;
  digest: string;
  family: string;
  weight: number;
  italic: boolean;
}

const STAND_INS: [RegExp, string][] = [
  [/calibri|aptos/i, "Carlito"],
  [/courier|mono|consolas/i, "Cousine"],
  [/arial|helvetica|sans|verdana|tahoma|segoe/i, "Arimo"],
  [/cambria/i, "Caladea"],
];
const faces = new Map<string, FileFace>();

/** The fonts of one operation. */
export async function openFonts(_options: {
  settings?: unknown;
  portable?: boolean;
  warn(warning: Warning): void;
}): Promise<FontProvider> {
  const { cjkFontsFolder } = await import("@platen/shadow-fonts-cjk");
  const pack = [fontsFolder, cjkFontsFolder].flatMap((folder) => {
    const index: { faces: PackFace[] } = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
    return index.faces.map((face) => ({ ...face, file: join(folder, face.file) }));
  });
  const families = [...new Set(pack.map((face) => face.family))];
  const fonts = new Map<string, StyledFont>();
  const font = ({ family, weight = 400, italic = false }: FontRequest): StyledFont =>
    remember(fonts, `${family} ${weight} ${italic}`, () => {
      const used = families.includes(family)
        ? family
        : (STAND_INS.find(([name]) => name.test(family))?.[1] ?? "Tinos");
      const distance = (face: PackFace) =>
        Math.abs(face.weight - weight) + (face.italic === italic ? 0 : 1000);
      const { file, digest } = pack
        .filter((face) => face.family === used)
        .reduce((a, b) => (distance(b) < distance(a) ? b : a));
      const face = remember(faces, file, () => new FileFace(readFileSync(file), { digest }));
      const find = (codePoints: readonly number[]) => {
        const other = families.find((name) => font({ family: name, weight, italic }).has(codePoints));
        return other === undefined ? undefined : font({ family: other, weight, italic });
      };
      return new StyledFont(
        { family, face, metrics: face.metrics, embolden: 0, slant: 0 },
        { find, reportMissing() {} },
      );
    });
  const provider: FontProvider = {
    font,
    withDocumentFonts: () => provider,
    faceFromBytes: (bytes, identity) => new FileFace(bytes, { identity }),
  };
  return provider;
}
