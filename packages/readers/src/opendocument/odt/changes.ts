import { child, children, descendant, textContent, type XmlElement } from "@platen/containers/internal";
import { type Color, type Context, type ReadOptions, type RunStyle, remember } from "@platen/model/internal";
import { type Markup, markupFor } from "../../word/revisions.js";
import type { OdfDocument } from "../document.js";
import { chosen, colorOf } from "../values.js";
import type { Formats } from "./formats.js";

/** Writer's colours, which go to the authors in the order of their first changes. */
const AUTHOR_COLORS = [
  "#c69200",
  "#0646a2",
  "#579d1c",
  "#692b9d",
  "#c5000b",
  "#008080",
  "#8c8400",
  "#35556b",
  "#d17600",
];
const MARKS: Record<string, Partial<RunStyle>> = {
  "text:insertion": { underline: { style: "single" } },
  "text:deletion": { strike: "single" },
  "text:format-change": { bold: true },
};

/** Writer prints changes unless the file was saved with them hidden. An editable output holds the accepted text. */
export function showsChanges({ settings }: OdfDocument, options: ReadOptions, context: Context): boolean {
  if (options.commentsInMargin) return true;
  return options.showMarkup ?? (!context.editableOutput && settings.get("ShowRedlineChanges") !== "false");
}

/** Tracked changes. A deletion's text is stored apart from the body, so the body alone is the accepted text. */
export class TrackedChanges {
  /** It is set if comments are shown. */
  readonly markup: Markup | undefined;
  private readonly regions = new Map<string | undefined, XmlElement>();
  private readonly colors = new Map<string, Color | undefined>();
  private readonly open = new Set<XmlElement>();

  constructor(
    options: ReadOptions,
    private readonly formats: Formats,
    private readonly areShown: boolean,
  ) {
    this.markup = markupFor(options);
  }

  /** Registers the `text:tracked-changes` of the body, a header or a footer. */
  declare(list: XmlElement): void {
    for (const {
      attributes,
      children: [change],
    } of list.children) {
      if (!change) continue;
      for (const id of [attributes["text:id"], attributes["xml:id"]]) if (id) this.regions.set(id, change);
      remember(this.colors, authorOf(change), () =>
        colorOf(AUTHOR_COLORS[this.colors.size % AUTHOR_COLORS.length]),
      );
    }
  }

  /** Takes a `text:change-start` or `text:change-end`. */
  pass({ name, attributes }: XmlElement): void {
    const change = this.regions.get(attributes["text:change-id"]);
    if (!change) return;
    if (name === "text:change-start") this.open.add(change);
    else this.open.delete(change);
  }

  /** Whether the text here is left out. Some producers keep deleted text in the body, between two marks. */
  get hidesText(): boolean {
    return (
      this.open.size > 0 && !this.areShown && [...this.open].some(({ name }) => name === "text:deletion")
    );
  }

  /** Calls `read` with each paragraph that was deleted at a `text:change`, if changes are shown. */
  showDeletion({ attributes }: XmlElement, read: (paragraph: XmlElement, index: number) => void): void {
    const change = this.regions.get(attributes["text:change-id"]);
    if (!this.areShown || change?.name !== "text:deletion") return;
    // Each is shown once, so that a deletion cannot hold itself.
    this.regions.delete(attributes["text:change-id"]);
    this.open.add(change);
    paragraphsIn(change).forEach(read);
    this.open.delete(change);
  }

  /** A run's format, marked if it is within a change that is shown. */
  marked(run: RunStyle): RunStyle {
    const change = this.areShown && this.open.size > 0 && [...this.open].at(-1);
    if (!change) return run;
    const author = authorOf(change);
    const marks = { color: this.colors.get(author), isChanged: true, ...chosen(MARKS, change.name) };
    return this.formats.variant(run, `${change.name} ${author}`, marks);
  }
}

function authorOf(change: XmlElement): string {
  return textContent(descendant(child(change, "office:change-info"), "dc:creator"));
}

function paragraphsIn(parent: XmlElement): XmlElement[] {
  return children(parent).flatMap((inner) => {
    if (inner.name === "office:change-info") return [];
    return inner.name === "text:p" || inner.name === "text:h" ? inner : paragraphsIn(inner);
  });
}
