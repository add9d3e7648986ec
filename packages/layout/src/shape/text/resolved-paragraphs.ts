import type { Context, FontProvider, Inline, Paragraph, RunStyle } from "@platen/model/internal";
import type { ResolvedParagraph, TextBody, TextParagraph } from "@platen/model/internal-shape";
import { bulletRaise, type ImpressLines, scriptGap } from "../../inline/rules/impress.js";
import { pictureOf } from "../paint/picture-fill.js";

/** The size of LibreOffice's superscripts and subscripts, and how far it moves them, as fractions of the font size. */
const SCRIPT_SCALE = 0.58;
const SCRIPT_RAISE = { superscript: 0.33, subscript: -0.08 };
const PLAIN_RUN: RunStyle = { font: "Liberation Sans", size: 18 };

/** Converts a paragraph that its reader has resolved, and shrinks it as Impress does. */
export async function fromResolved(
  source: TextParagraph,
  { style, list, bulletPicture }: ResolvedParagraph,
  { autofit, paragraphs }: TextBody,
  context: Context,
): Promise<Paragraph> {
  const { spans, endFormat } = source;
  const isFirst = source === paragraphs[0];
  const { fontScale = 1, spacingReduction = 0 } = autofit ?? {};
  const spacing = 1 - spacingReduction;
  // Shrinking leaves the line of an empty paragraph as it is, and so does any spacing in an empty first one.
  const isEmpty = spans.length === 0;
  const { rule, value } = style.lineSpacing;
  const lineSpacing = {
    rule,
    value: !isEmpty ? value * spacing : isFirst && rule === "multiple" ? 1 : value,
  };
  const paragraph: Paragraph = {
    kind: "paragraph",
    style: {
      ...style,
      spaceBefore: style.spaceBefore * spacing,
      spaceAfter: style.spaceAfter * spacing,
      lineSpacing,
    },
    markStyle: scaledRun(endFormat.resolved ?? PLAIN_RUN, fontScale),
    inlines: spans.flatMap(({ text, format, link }) => {
      const run = scaledRun(format.resolved ?? PLAIN_RUN, fontScale);
      return text.split(/([\t\n])/).flatMap((part): Inline | Inline[] => {
        if (part === "\t") return { kind: "tab", style: { ...run, underline: undefined }, link };
        if (part === "\n") return { kind: "break", type: "line", style: run };
        return part ? { kind: "text", text: part, style: run, link } : [];
      });
    }),
    list: list && { ...list, labelStyle: { ...list.labelStyle, size: list.labelStyle.size * fontScale } },
  };
  const picture = bulletPicture && (await pictureOf(bulletPicture.fill, context));
  if (paragraph.list && picture && "image" in picture) {
    const [width, height] = [bulletPicture.width * fontScale, bulletPicture.height * fontScale];
    paragraph.list.picture = { image: picture.image, width, height };
  } else if (picture) {
    context.warn({
      code: "approximated-content",
      message: "A bullet that is a vector picture is drawn as a dot.",
    });
  }
  return paragraph;
}

function scaledRun(run: RunStyle, fontScale: number): RunStyle {
  const { script, complexScript } = run;
  if (fontScale === 1 && !script) return run;
  // Impress rounds a shrunken size to whole points.
  const full = (size: number) => (fontScale === 1 ? size : Math.max(1, Math.round(size * fontScale)));
  const scale = script ? SCRIPT_SCALE : 1;
  return {
    ...run,
    size: full(run.size) * scale,
    complexScript: complexScript && { ...complexScript, size: full(complexScript.size) * scale },
    script: undefined,
    raise: script ? full(run.size) * SCRIPT_RAISE[script] : run.raise && run.raise * fontScale,
  };
}

/** Adds what only Impress's pages show: the height of the bullet, and the gaps between East Asian and other text. */
export function asPrinted(paragraph: Paragraph, lines: ImpressLines, { fonts }: Context): Paragraph {
  const { list, style, inlines } = paragraph;
  const [first] = inlines;
  const run = first && "style" in first ? first.style : paragraph.markStyle;
  const printed = {
    ...paragraph,
    inlines:
      style.eastAsian?.spaceAroundLatin === false
        ? inlines
        : inlines.flatMap((inline, index) => withScriptGap(inline, inlines[index + 1], fonts)),
  };
  if (list?.format !== "bullet") return printed;
  const font = fontOf(run, fonts);
  const raise = bulletRaise({ font, size: run.size }, list.labelStyle.size, style.lineSpacing, lines);
  return { ...printed, list: { ...list, labelStyle: { ...list.labelStyle, raise } } };
}

function fontOf(run: RunStyle, fonts: FontProvider) {
  return run.prefersEastAsian && run.eastAsianFont
    ? fonts.font({ family: run.eastAsianFont, standIn: run.eastAsianStandIn })
    : fonts.font({ family: run.font, standIn: run.standIn });
}

function withScriptGap(inline: Inline, next: Inline | undefined, fonts: FontProvider): Inline[] {
  if (inline.kind !== "text" || next?.kind !== "text") return [inline];
  const { text, style } = inline;
  if (Boolean(style.prefersEastAsian) === Boolean(next.style.prefersEastAsian)) return [inline];
  const last = /\P{M}\p{M}{0,8}$/u.exec(text)?.[0] ?? text;
  const end = {
    ...inline,
    text: last,
    style: { ...style, spacing: (style.spacing ?? 0) + scriptGap(fontOf(style, fonts), style.size) },
  };
  return last === text ? [end] : [{ ...inline, text: text.slice(0, -last.length) }, end];
}
