import { relative, resolve, sep } from "node:path";
import { assetsOf } from "@platen/model/internal-assets";
import type { Core, Host } from "./types.js";

const assets = assetsOf("@platen/pdf", import.meta.url, "pdf");

/** The folders of pdfjs-dist that hold its CMaps, colour profiles, fonts and decoders. */
export function dataFolders() {
  const folder = (name: string) => assets.path(`pdfjs-dist/${name}`) + sep;
  return {
    cMapUrl: folder("cmaps"),
    iccUrl: folder("iccs"),
    standardFontDataUrl: folder("standard_fonts"),
    wasmUrl: folder("wasm"),
  };
}

/**
 * Loads the copy of pdf.js's parser that the build makes with `pdfjs/parser.patch`, and gives it its callbacks.
 * `fail` is told of a missing data file, because pdf.js would catch the error and go on without the text.
 */
export function loadCore(callbacks: Omit<Host, "readData">, fail: (error: unknown) => void): Core {
  const core = assets.load<Core>("./dist/pdfjs-parser.cjs");
  const root = assets.path("pdfjs-dist");
  core.setHost({
    ...callbacks,
    readData(path) {
      if (!resolve(path).startsWith(root + sep)) throw new Error(`${path} is not a part of pdf.js.`);
      try {
        return new Uint8Array(assets.read(`pdfjs-dist/${relative(root, path)}`));
      } catch (error) {
        fail(error);
        throw error;
      }
    },
  });
  return core;
}
