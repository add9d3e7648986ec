import { element, type Markup, type MarkupValue, xml } from "@platen/containers/internal-writing";
import {
  type Color,
  mapInSteps,
  type ParagraphStyle,
  type RunStyle,
  remember,
  type Steps,
  throwIfAborted,
} from "@platen/model/internal";
import { tint } from "../flow/appearance.js";
import { hasPlainLabel } from "../flow/lists.js";
import {
  type BoxPart,
  type ListPart,
  type Note,
  noteId,
  type Part,
  referenceId,
  type TextPart,
} from "../flow/manuscript.js";
import { type Passage, paragraphsIn, passagesOf } from "../flow/walk.js";
import { cssColor } from "./css.js";
import { fontDeclarations, InlineWriter, languageChange, type Setting } from "./inlines.js";
import { keepsSpaces, paragraphDeclarations, splitAtEndTab } from "./paragraph-css.js";
import { directionChange, tableElement } from "./tables.js";

/**
 * The `type` attribute for each number format that HTML supports. After `z`, HTML and Word count letters
 * differently.
 */
const LIST_TYPES: Record<string, string> = {
  decimal: "1",
  lowerLetter: "a",
  upperLetter: "A",
  lowerRoman: "i",
  upperRoman: "I",
};
const LETTER_COUNT = 26;

/** What a part inherits from the elements around it. */
interface Container {
  backdrop?: Color;
  rightToLeft: boolean;
  isInList?: boolean;
  /** The part that follows the container, which is the next item of a list. */
  after?: Part;
  /** The list label or note label to put before the first paragraph's text. */
  lead?: Markup;
}

/** Writes parts as markup that is both HTML and XHTML. */
export class BlockWriter {
  private readonly inlines: InlineWriter;
  private readonly root: Container;
  private readonly rootStyle: RunStyle;
  private readonly styleNames: Map<string | undefined, string>;
  private readonly classes = new Map<ParagraphStyle, Map<RunStyle, { backdrop?: Color; name?: string }>>();

  constructor(private readonly setting: Setting) {
    const { bodyStyle, rightToLeft, source } = setting.manuscript;
    this.inlines = new InlineWriter(setting);
    this.root = { rightToLeft, backdrop: setting.isBook ? undefined : tint(source.background, undefined) };
    this.rootStyle = { font: bodyStyle.font, eastAsianFont: bodyStyle.eastAsianFont, size: bodyStyle.size };
    this.styleNames = new Map(source.styles?.map(({ id, name }) => [id, name]));
  }

  *parts(parts: readonly Part[], container = this.root): Steps<Markup> {
    const passages = passagesOf(parts);
    const { lead, ...rest } = container;
    const takesLead = passages[0]?.kind === "text";
    const written: MarkupValue[] = [!takesLead && lead];
    for (let index = 0; index < passages.length; index++) {
      yield;
      const [previous, passage, next] = [passages[index - 1], passages[index], passages[index + 1]];
      const inner = index === 0 && takesLead ? container : rest;
      if (passage?.kind !== "text") {
        written.push("\n", passage && (yield* this.block(passage, { ...rest, after: undefined })));
      } else if (isPicture(passage) && next?.kind === "text" && next.role === "caption") {
        const content = [this.paragraph(passage, inner), this.paragraph(next, rest, {}, "figcaption")];
        written.push("\n", element("figure", {}, content));
        index++;
      } else {
        const neighbours = {
          previous: textOrNothing(previous),
          next: textOrNothing(next ?? container.after),
        };
        written.push(parts.length > 1 && "\n", this.paragraph(passage, inner, neighbours));
      }
    }
    return xml`${written}`;
  }

  *notes(notes: readonly Note[]): Steps<MarkupValue> {
    const written = yield* mapInSteps(notes, (note) => this.note(note));
    return notes.length > 0 && xml`\n<div class="notes">${written}\n</div>`;
  }

  private *note(note: Note): Steps<Markup> {
    const lead = xml`<a href="#${referenceId(note)}" role="doc-backlink">${note.label}</a> `;
    const attributes = {
      id: noteId(note),
      role: "doc-footnote",
      "epub:type": this.setting.isBook ? "footnote" : undefined,
    };
    return xml`\n${element("aside", attributes, yield* this.parts(note.parts, { ...this.root, lead }))}`;
  }

  private *block(passage: Exclude<Passage, TextPart>, container: Container): Steps<Markup> {
    switch (passage.kind) {
      case "quote":
        return element(
          "blockquote",
          {},
          passage.paragraphs.map((part) => this.paragraph(part, container)),
        );
      case "code":
        return this.code(passage.paragraphs, container);
      case "list":
        return yield* this.list(passage, container);
      case "box":
        return yield* this.box(passage, container);
      case "rule":
        return element("hr");
      case "table": {
        const rightToLeft = Boolean(passage.table.rightToLeft);
        const content = (parts: readonly Part[], backdrop?: Color) =>
          this.parts(parts, { backdrop, rightToLeft });
        return yield* tableElement(passage, { ...container, styleSheet: this.setting.styleSheet, content });
      }
    }
  }

  private paragraph(
    part: TextPart,
    container: Container,
    neighbours: { previous?: Part; next?: Part } = {},
    name = part.level ? `h${part.level}` : "p",
  ): Markup {
    const { manuscript, styleSheet, isBook, signal } = this.setting;
    throwIfAborted(signal);
    const fill = tint(part.style.shading, container.backdrop);
    const around = { style: blockStyleOf(part), backdrop: fill ?? container.backdrop };
    const split = name === "pre" ? undefined : splitAtEndTab(part);
    const declarations = () => ({
      ...fontDeclarations(around, { style: this.rootStyle }, manuscript),
      ...paragraphDeclarations(part, { ...neighbours, isInList: Boolean(container.isInList), isBook }),
      "background-color": cssColor(fill),
      ...(split && { display: "flex", "align-items": "baseline", "text-indent": undefined }),
    });
    const { styleId, rightToLeft } = part.style;
    const styleName = this.styleNames.get(styleId) ?? styleId ?? "paragraph";
    const makeClass = () => styleSheet.classFor(styleName, declarations());
    const dependsOnPlace = neighbours.previous || neighbours.next || container.isInList || part.gapBefore > 0;
    const dependsOnText = split || around.style !== part.runStyle || keepsSpaces(part);
    const attributes = {
      id: part.id,
      class:
        dependsOnPlace || dependsOnText ? makeClass() : this.sharedClass(part, around.backdrop, makeClass),
      lang: languageChange(part.runStyle, manuscript.language),
      dir: directionChange(rightToLeft, container.rightToLeft),
    };
    const text = this.inlines.spans(split?.start ?? part.spans, around);
    if (!split)
      return element(name, attributes, container.lead, name === "pre" ? element("code", {}, text) : text);
    const leader = element("span", { class: split.stop.leader ? "leader dotted" : "leader" }, " ");
    const end = this.inlines.spans(split.end, around);
    return element(name, attributes, xml`<span>${container.lead}${text}</span>${leader}<span>${end}</span>`);
  }

  /** The paragraphs in a long table's cells share a few styles, so each class is worked out once. */
  private sharedClass(
    { style, runStyle }: TextPart,
    backdrop: Color | undefined,
    make: () => string | undefined,
  ): string | undefined {
    const byRunStyle = remember(this.classes, style, () => new Map());
    const known = byRunStyle.get(runStyle);
    if (known && known.backdrop === backdrop) return known.name;
    const name = make();
    byRunStyle.set(runStyle, { backdrop, name });
    return name;
  }

  private code([first, ...others]: readonly TextPart[], container: Container): Markup {
    if (!first) return xml``;
    const lineEnd = { kind: "text", text: "\n", style: first.runStyle } as const;
    const spans = [...first.spans, ...others.flatMap((part) => [lineEnd, ...part.spans])];
    return this.paragraph({ ...first, spans }, container, {}, "pre");
  }

  private *list({ entries }: ListPart, container: Container): Steps<Markup> {
    const [first] = paragraphsIn(entries[0]?.parts.slice(0, 1) ?? []);
    const { format = "bullet", value = 1 } = entries[0]?.item ?? {};
    const type = LIST_TYPES[format];
    const runsPastZ = format.endsWith("Letter") && value + entries.length - 1 > LETTER_COUNT;
    const isNative = (format === "bullet" || type) && !runsPastZ && entries.every(hasPlainLabel);
    const rightToLeft = Boolean(first?.style.rightToLeft);
    const contents = yield* mapInSteps(entries, ({ label, parts }, index) => {
      const lead = isNative ? undefined : xml`<span class="label">${label}\u00A0</span>`;
      const after = entries[index + 1]?.parts[0];
      return this.parts(parts, { ...container, rightToLeft, isInList: true, lead, after });
    });
    const items = contents.map((content) => xml`\n<li>${content}</li>`);
    const attributes = {
      class: isNative ? undefined : "labelled",
      dir: directionChange(rightToLeft, container.rightToLeft),
      type: isNative && type !== "1" ? type : undefined,
      start: format !== "bullet" && value !== 1 ? value : undefined,
    };
    return element(format === "bullet" ? "ul" : "ol", attributes, items, "\n");
  }

  private *box({ parts, fill, outline }: BoxPart, { backdrop, rightToLeft }: Container): Steps<Markup> {
    const background = tint(fill, backdrop);
    const name = this.setting.styleSheet.classFor("box", {
      margin: "0.5em 0",
      padding: (background || outline) && "0.4em 0.6em",
      border: outline && `1px solid ${cssColor(outline)}`,
      "background-color": cssColor(background),
    });
    return element(
      "div",
      { class: name },
      yield* this.parts(parts, { backdrop: background ?? backdrop, rightToLeft }),
    );
  }
}

/**
 * Returns the run style for a paragraph's element. It is bold, italic or coloured only if all its words are.
 */
function blockStyleOf({ runStyle, spans }: TextPart): RunStyle {
  const styles = spans.flatMap((span) => (span.kind === "text" && span.text.trim() ? span.style : []));
  if (styles.every((style) => style === runStyle)) return runStyle;
  return {
    ...runStyle,
    bold: styles.every((style) => style.bold),
    italic: styles.every((style) => style.italic),
    color: styles.every((style) => style.color) ? runStyle.color : undefined,
  };
}

function isPicture({ spans }: TextPart): boolean {
  const shown = spans.filter(
    (span) => span.kind !== "bookmark" && (span.kind !== "text" || span.text.trim()),
  );
  return shown.length > 0 && shown.every((span) => span.kind === "figure");
}

function textOrNothing(passage: Passage | undefined): Part | undefined {
  if (passage?.kind === "list") return passage.entries[0]?.parts[0];
  return passage?.kind === "text" ? passage : undefined;
}
