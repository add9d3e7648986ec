// biome-ignore lint/style/noRestrictedImports: pdf.js reads its own data, and nothing else.
import { readFileSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { PlatenError } from "@platen/model";
import { assetsOf } from "@platen/model/internal-assets";
import type { Core, Host } from "./types.js";

const assets = assetsOf("@platen/pdf", import.meta.url, "pdf");

/** The folders of the installed pdfjs-dist that hold its CMaps, colour profiles, fonts and decoders. */
export function dataFolders() {
  const folder = (name: string) => assets.path(`pdfjs-dist/${name}`) + sep;
  return {
    cMapUrl: folder("cmaps"),
    iccUrl: folder("iccs"),
    standardFontDataUrl: folder("standard_fonts"),
    wasmUrl: folder("wasm"),
  };
}

/** Loads the copy of pdf.js's parser that the build makes with `pdfjs/parser.patch`, and gives it its callbacks. */
export function loadCore(callbacks: Omit<Host, "readData">): Core {
  const core = assets.load<Core>("./dist/pdfjs-parser.cjs");
  const manifest = assets.path("pdfjs-dist/package.json");
  const root = dirname(manifest);
  // The parser's bindings fit only the WebAssembly decoders of the version that it was built from.
  if (JSON.parse(readFileSync(manifest, "utf8")).version !== core.version) {
    throw new PlatenError("missing-dependency", `it needs version ${core.version} of pdfjs-dist`, {
      hint: "Remove any override of pdfjs-dist, and install again.",
    });
  }
  core.setHost({
    ...callbacks,
    readData(path) {
      if (!resolve(path).startsWith(root + sep)) throw new Error(`${path} is not a part of pdf.js.`);
      return new Uint8Array(readFileSync(path));
    },
  });
  return core;
}
