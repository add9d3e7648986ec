import { html, iconButton, makeTabStop, moveByArrows } from "../dom.js";
import { channelsOf, colorOf, nameOf, TOOLS, type Tool } from "./annotation.js";
import type { MarkEditor } from "./editor.js";

const HINTS: Partial<Record<Tool, string>> = {
  highlight: "Drag over text, or press Enter.",
  note: "Click where the note goes, or press Enter.",
  "free-text": "Click where the text goes, or press Enter.",
  redact: "Drag a box, click a word, or press Enter.",
};

/** The bar of drawing tools, and the panel for the selected annotation's text and colour. */
export class MarkControls {
  private readonly tools: Map<Tool | undefined, HTMLButtonElement>;
  private readonly undo = iconButton("undo", "Undo", () => this.editor.undo());
  private readonly redo = iconButton("redo", "Redo", () => this.editor.redo());
  private readonly hint = html("span", { class: "hint", role: "status" });
  readonly bar = html("div", { class: "bar tools", role: "toolbar", "aria-label": "Mark up", hidden: true });

  private readonly title = html("strong");
  private readonly text = html("textarea", { rows: 2, dir: "auto" });
  private readonly color = html("input", { type: "color", "aria-label": "Colour", title: "Colour" });
  private readonly remove = iconButton("delete", "Delete", () => this.editor.removeSelected());
  readonly panel = html(
    "div",
    { class: "panel", role: "group", "aria-label": "Selected mark", hidden: true },
    html(
      "div",
      {},
      this.title,
      this.color,
      this.remove,
      iconButton("close", "Done", () => this.finish()),
    ),
    this.text,
  );

  constructor(private readonly editor: MarkEditor) {
    const tools = [undefined, ...(Object.keys(TOOLS) as Tool[])];
    this.tools = new Map(tools.map((tool) => [tool, this.buttonOf(tool)]));
    this.bar.append(...this.tools.values(), this.undo, this.redo, this.hint);
    this.tools.get("redact")?.append(html("span", { class: "roomy" }, TOOLS.redact));
    moveByArrows(this.bar);
    makeTabStop(this.bar, this.tools.get(undefined));

    this.text.addEventListener("input", () => editor.edit({ contents: this.text.value }));
    this.color.addEventListener("input", () => editor.edit({ color: channelsOf(this.color.value) }));
    this.panel.addEventListener("keydown", (event) => {
      const endsText = event.key === "Enter" && event.target === this.text && !event.shiftKey;
      if (event.isComposing || !(endsText || event.key === "Escape")) return;
      event.preventDefault();
      editor.focusSelected();
    });
  }

  focusText(): void {
    this.text.focus();
  }

  draw(): void {
    const { tool, selected, isEditable, canUndo, canRedo } = this.editor;
    for (const [each, button] of this.tools) button.ariaPressed = String(each === tool);
    this.undo.ariaDisabled = String(!canUndo);
    this.redo.ariaDisabled = String(!canRedo);
    const idleHint = selected ? "Arrow keys move it, and resize it with Shift." : "";
    this.hint.textContent = tool ? (HINTS[tool] ?? "Drag on a page, or press Enter.") : idleHint;

    this.panel.hidden = !selected;
    if (!selected) return;
    const { kind, author, contents = "" } = selected;
    this.title.textContent = author ? `${nameOf(selected)}, by ${author}` : nameOf(selected);
    // Setting the same text again would move the caret.
    if (this.text.value !== contents) this.text.value = contents;
    this.text.ariaLabel = this.text.placeholder = kind === "free-text" ? "Text on the page" : "Comment";
    this.text.readOnly = !isEditable;
    // A redaction is always black, and nothing of its annotation stays in the output.
    this.text.hidden = kind === "redact" && !contents;
    this.color.hidden = !isEditable || kind === "redact";
    this.color.value = colorOf(selected);
    this.remove.hidden = !isEditable;
    this.avoidMark();
  }

  /** The panel lies at the bottom of the pages, and moves to the top if it would hide the selected mark. */
  private avoidMark(): void {
    this.panel.classList.remove("is-high");
    const panel = this.panel.getBoundingClientRect();
    const mark = this.editor.selectedElement?.getBoundingClientRect();
    this.panel.classList.toggle("is-high", !!mark && mark.bottom > panel.top && mark.right > panel.left);
  }

  private buttonOf(tool: Tool | undefined): HTMLButtonElement {
    return iconButton(tool ?? "select", tool ? TOOLS[tool] : "Select", () => {
      this.editor.choose(tool);
      this.editor.focusSelected();
    });
  }

  private finish(): void {
    this.editor.select(undefined);
    this.editor.focusSelected();
  }
}
