import { child, children, percentDecoded, textContent, type XmlElement } from "@platen/containers/internal";
import type {
  Block,
  Inline,
  LinkTarget,
  NoteReference,
  RunStyle,
  Table,
  TextRun,
} from "@platen/model/internal";
import { commentMarker } from "../../word/comments.js";
import { charactersOf, WhiteSpace } from "../characters.js";
import type { Style } from "../styles.js";
import { transformed } from "../text-properties.js";
import { chosen } from "../values.js";
import { LINK_STYLE } from "./built-in-styles.js";
import { readDrawing, readFloatingTable } from "./drawings.js";
import { bookmarkOf, readField, targetOf } from "./fields.js";
import type { Scope } from "./reading.js";

const RUBY_ALIGNMENTS = {
  left: "left",
  center: "center",
  right: "right",
  "distribute-letter": "spread",
  "distribute-space": "spread-inside",
} as const;

/** Writer gives a note's number this style if the file names none. */
const NOTE_NUMBER_STYLES = { footnote: "Footnote_20_Symbol", endnote: "Endnote_20_Symbol" };

/** Reads what one paragraph holds. */
export class InlineReader {
  readonly inlines: Inline[] = [];
  /** The style of the last span with no text. It gives an empty paragraph its height. */
  emptySpan: Style | undefined;
  /** The style of the last text, which the paragraph's mark has in older documents from Word. */
  lastSpan: Style | undefined;
  readonly floatingTables: Table[] = [];
  isHidden = false;
  private readonly space = new WhiteSpace();

  constructor(private readonly scope: Scope) {}

  read(parent: XmlElement, style: Style, link?: LinkTarget): void {
    this.addText(this.space.collapse(parent.text), style, link);
    for (const element of parent.children) {
      this.readElement(element, style, link);
      this.addText(this.space.collapse(element.tail), style, link);
    }
  }

  private readElement(element: XmlElement, style: Style, link: LinkTarget | undefined): void {
    const { name, attributes } = element;
    const { changes } = this.scope.document;
    if (name === "text:span" || name === "text:a") {
      const inner = this.within(
        style,
        attributes["text:style-name"] ?? (name === "text:a" ? LINK_STYLE : ""),
      );
      if (!element.text && element.children.length === 0) this.emptySpan = inner;
      const target = name === "text:a" ? linkOf(element) : link;
      if (target?.kind === "anchor" && target.name.endsWith("|outline"))
        this.scope.document.linkedHeadings.add(target.name);
      this.read(element, inner, target);
      return;
    }
    const bookmark = bookmarkOf(element);
    if (bookmark) this.inlines.push({ kind: "bookmark", name: bookmark });
    if (name === "text:change-start" || name === "text:change-end") changes.pass(element);
    else if (name === "text:change") {
      changes.showDeletion(element, (paragraph, index) => {
        if (index > 0) this.add({ kind: "break", type: "line", style: this.runOf(style) }, link);
        this.space.interrupt();
        this.read(paragraph, style, link);
      });
    } else if (!changes.hidesText) this.readContent(element, style, link);
  }

  private readContent(element: XmlElement, style: Style, link: LinkTarget | undefined): void {
    const { name, attributes } = element;
    const run = this.runOf(style);
    if (name === "text:s") {
      this.addText(charactersOf(element) ?? "", style, link);
      this.space.interrupt();
    } else if (name === "text:tab") this.add({ kind: "tab", style: run }, link);
    else if (name === "text:line-break") {
      const clear = chosen({ left: "left", right: "right", all: "all" } as const, attributes["loext:clear"]);
      this.add({ kind: "break", type: "line", style: run, ...(clear && { clear }) }, link);
    } else if (name === "text:note") this.add(this.noteOf(element, style), link);
    else if (name === "text:ruby") this.add(this.rubyOf(element, style), link);
    else if (name === "office:annotation") this.addComment(element, run);
    else if (name === "text:hidden-paragraph") this.isHidden ||= attributes["text:is-hidden"] === "true";
    else if (name === "field:fieldmark") this.addFormField(element, style);
    else if (/^(draw|dr3d):/.test(name)) {
      const table = readFloatingTable(element, this.scope);
      if (table) {
        this.floatingTables.push(table);
        return;
      }
      const inner = name === "draw:a" ? element.children : [element];
      for (const drawing of inner.map((each) => readDrawing(each, run, this.scope)))
        if (drawing) this.add(drawing, name === "draw:a" ? linkOf(element) : link);
    } else if (name !== "text:number" && name !== "text:script" && /^(text|loext):/.test(name)) {
      // A field shows the text that it stored, unless it depends on the page.
      const target = targetOf(element);
      const fieldLink: LinkTarget | undefined =
        link ?? (target ? { kind: "anchor", name: target } : undefined);
      const content = readField(element, run, this.scope);
      if (content) for (const inline of content) this.add(inline, fieldLink);
      else this.read(element, style, fieldLink);
    }
  }

  private within(around: Style, name: string | undefined): Style {
    return name ? this.scope.document.formats.span(around, this.scope.styles.own("text", name)) : around;
  }

  private runOf(style: Style): RunStyle {
    const { formats, changes } = this.scope.document;
    return changes.marked(formats.run(style));
  }

  private add(inline: Inline, link?: LinkTarget): void {
    this.inlines.push(link && inline.kind !== "bookmark" ? { ...inline, link } : inline);
    this.space.interrupt();
  }

  private addText(content: string, style: Style, link: LinkTarget | undefined): void {
    if (!content || this.scope.document.changes.hidesText) return;
    this.lastSpan = style;
    const run = this.runOf(style);
    const last = this.inlines.at(-1);
    const text = transformed(content, style.text, last?.kind === "text" ? last.text : "");
    if (last?.kind === "text" && last.style === run && last.link === link) last.text += text;
    else
      this.inlines.push(link ? { kind: "text", text, style: run, link } : { kind: "text", text, style: run });
  }

  private noteOf(element: XmlElement, around: Style): NoteReference {
    const { scope } = this;
    const { formats, settings: compatibility } = scope.document;
    const type = element.attributes["text:note-class"] === "endnote" ? "endnote" : "footnote";
    const settings = notesConfiguration(scope, type)?.attributes ?? {};
    const blocks = scope.document.readBlocks(child(element, "text:note-body"), scope);
    const [first] = blocks;
    if (first?.kind === "paragraph") {
      const name = child(element, "text:note-body")?.children[0]?.attributes["text:style-name"];
      const style = formats.run(
        this.within(
          scope.styles.get("paragraph", name),
          settings["text:citation-style-name"] ?? NOTE_NUMBER_STYLES[type],
        ),
      );
      const affix = (text: string | undefined): Inline[] => (text ? [{ kind: "text", text, style }] : []);
      // The number fills a hanging indent, as a list's label does.
      const tab: Inline[] =
        first.style.indentFirstLine < 0 && !compatibility.has("NoGapAfterNoteNumber")
          ? [{ kind: "tab", style }]
          : [];
      const [before, after] = [affix(settings["style:num-prefix"]), affix(settings["style:num-suffix"])];
      first.inlines.unshift(...before, { kind: "note-mark", style }, ...after, ...tab);
    }
    const anchorStyle = settings["text:citation-body-style-name"];
    const run = this.runOf(this.within(around, anchorStyle));
    const style = anchorStyle ? run : formats.variant(run, "superscript", { script: "superscript" });
    const mark = child(element, "text:note-citation")?.attributes["text:label"];
    return { kind: "note", type, blocks, style, ...(mark && { mark }) };
  }

  private rubyOf(element: XmlElement, style: Style): Inline {
    const base = new InlineReader(this.scope);
    base.read(child(element, "text:ruby-base") ?? element, style);
    const text = child(element, "text:ruby-text");
    const run = this.runOf(style);
    const own = this.runOf(this.within(style, text?.attributes["text:style-name"]));
    const guideStyle = own.size === run.size ? { ...own, size: run.size / 2 } : own;
    const { ruby } = this.scope.styles.get("ruby", element.attributes["text:style-name"]);
    return {
      kind: "ruby",
      style: run,
      base: base.inlines.filter((inline): inline is TextRun => inline.kind === "text"),
      guide: [{ kind: "text", text: textContent(text), style: guideStyle }],
      align: chosen(RUBY_ALIGNMENTS, ruby["style:ruby-align"]),
    };
  }

  private addComment(element: XmlElement, run: RunStyle): void {
    const { markup } = this.scope.document.changes;
    const { commentAnnotations } = this.scope.document.options;
    if (!markup && !commentAnnotations) return;
    const blocks: Block[] = this.scope.document.readBlocks(element, this.scope);
    const author = textContent(child(element, "dc:creator"));
    if (commentAnnotations) this.inlines.push(commentMarker(blocks, author, child(element, "dc:date")?.text));
    const initials = child(element, "meta:creator-initials") ?? child(element, "loext:sender-initials");
    if (markup) this.add(markup.comment(blocks, author, textContent(initials), run));
  }

  /** LibreOffice keeps the check boxes and drop-down lists of Word's forms as field marks. */
  private addFormField(element: XmlElement, style: Style): void {
    const values = (name: string) =>
      children(element, "field:param")
        .filter(({ attributes }) => attributes["field:name"] === name)
        .map(({ attributes }) => attributes["field:value"]);
    if (element.attributes["field:type"]?.endsWith("FORMCHECKBOX"))
      this.add({
        kind: "check-box",
        style: this.runOf(style),
        checked: values("Checkbox_Checked")[0] === "true",
      });
    else
      this.addText(
        values("Dropdown_ListEntry")[Number(values("Dropdown_Selected")[0])] ?? "",
        style,
        undefined,
      );
  }
}

export function notesConfiguration({ styles }: Scope, type: NoteReference["type"]): XmlElement | undefined {
  return styles
    .all("text:notes-configuration")
    .find(({ attributes }) => attributes["text:note-class"] === type);
}

function linkOf({ attributes }: XmlElement): LinkTarget | undefined {
  const href = attributes["xlink:href"];
  if (!href) return undefined;
  return href.startsWith("#")
    ? { kind: "anchor", name: percentDecoded(href.slice(1)) }
    : { kind: "url", url: href };
}
