// Outlook stores a body as compressed RTF ([MS-OXRTFCP]), which may itself wrap the sender's HTML ([MS-OXRTFEX]).
import { ByteCursor, codePageOfCharset, hasSignature, WESTERN_CODE_PAGE } from "@platen/containers/internal";
import { damaged, type Limits, runAtOnce } from "@platen/model/internal";
import { type Group, groupOf, groupsOf, isWord, parseRtf } from "../word/rtf/syntax.js";
import { type TextVisitor, visitItems } from "../word/rtf/text.js";

/** What the window holds before the first byte is written ([MS-OXRTFCP] 2.1.2.1). */
const DICTIONARY =
  "{\\rtf1\\ansi\\mac\\deff0\\deftab720{\\fonttbl;}{\\f0\\fnil \\froman \\fswiss \\fmodern \\fscript \\fdecor MS Sans SerifSymbolArialTimes New RomanCourier{\\colortbl\\red0\\green0\\blue0\r\n\\par \\pard\\plain\\f0\\fs20\\b\\i\\u\\tab\\tx";
const WINDOW_BYTES = 4096;
const SHORTEST_MATCH = 2;
/** A match takes 2 bytes and gives at most 17. */
const HIGHEST_RATIO = 9;
/** `\fromhtml` and `\fromtext` stand among the first control words. */
const HEADER_BYTES = 256;
const NOT_CONTENT = /^(fonttbl|colortbl|stylesheet|info|pict|pntext|listtext)$/;

export function decompressRtf(packed: Uint8Array): Uint8Array {
  const cursor = new ByteCursor(packed);
  const size = cursor.skip(4).u32();
  const method = cursor.bytes(4);
  cursor.skip(4);
  if (hasSignature(method, "MELA")) return cursor.bytes(cursor.remaining);
  if (!hasSignature(method, "LZFu")) throw damaged("its RTF is compressed in an unknown way");
  const window = Buffer.alloc(WINDOW_BYTES);
  const start = window.write(DICTIONARY, "latin1");
  const output = new Uint8Array(Math.min(size, packed.length * HIGHEST_RATIO));
  let length = 0;
  const place = () => (start + length) % WINDOW_BYTES;
  const put = (byte: number) => {
    window[place()] = byte;
    output[length++] = byte;
  };
  while (length < output.length) {
    const flags = cursor.u8();
    for (let bit = 0; bit < 8 && length < output.length; bit++) {
      if (!(flags & (1 << bit))) {
        put(cursor.u8());
        continue;
      }
      const match = (cursor.u8() << 8) | cursor.u8();
      const offset = match >> 4;
      // A match that starts at the place being written marks the end.
      if (offset === place()) return output.subarray(0, length);
      for (let step = 0; step < (match & 0xf) + SHORTEST_MATCH; step++)
        put(window[(offset + step) % WINDOW_BYTES] ?? 0);
    }
  }
  return output;
}

/** The format that the body had before Outlook made RTF of it. */
export function originOf(rtf: Uint8Array): "html" | "text" | "rtf" {
  const origin = /\\from(html|text)/.exec(Buffer.from(rtf.subarray(0, HEADER_BYTES)).toString("latin1"))?.[1];
  return origin === "html" || origin === "text" ? origin : "rtf";
}

function numberIn({ items }: Group, name: string): number | undefined {
  return items.filter(isWord).find((word) => word.name === name)?.value;
}

/** Tags are in `\htmltag` groups. What lies between `\htmlrtf` and `\htmlrtf0` is only for readers of RTF. */
export function unwrapHtml(rtf: Uint8Array, limits: Limits): string {
  const { root } = runAtOnce(parseRtf(rtf, limits));
  const defaultPage = numberIn(root, "ansicpg") ?? WESTERN_CODE_PAGE;
  const fontPages = new Map(
    groupsOf(groupOf(root, "fonttbl")).map((font) => {
      const charset = numberIn(font, "fcharset");
      return [numberIn(font, "f"), charset ? codePageOfCharset(charset) : undefined];
    }),
  );
  let html = "";
  const visit = (group: Group, outer: { isHidden: boolean; page: number; fallbackLength: number }) => {
    const isTag = group.name === "htmltag";
    let { isHidden, page } = isTag ? { isHidden: false, page: defaultPage } : outer;
    const visitor: TextVisitor = {
      fallbackLength: outer.fallbackLength,
      codePage: () => page,
      text(text) {
        if (!isHidden) html += text;
      },
      word({ name, value }) {
        if (name === "htmlrtf") isHidden = value !== 0;
        else if (name === "f") page = fontPages.get(value) ?? defaultPage;
        else if (name === "par" || name === "line") visitor.text("\n");
      },
      group(inner) {
        if (inner.name === "htmltag" || !(inner.optional || NOT_CONTENT.test(inner.name)))
          visit(inner, { isHidden, page, fallbackLength: visitor.fallbackLength });
      },
    };
    runAtOnce(visitItems(group.items, visitor));
  };
  visit(root, { isHidden: false, page: defaultPage, fallbackLength: 1 });
  return html.replaceAll("\0", "");
}
