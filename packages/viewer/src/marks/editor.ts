import { svg } from "../dom.js";
import { clamp, inflate, keepOn, type Point, type Rect, type Size } from "../geometry.js";
import type { Page } from "../pages/page.js";
import type { PageList } from "../pages/page-list.js";
import { type Annotation, annotationFrom, markOver, nameOf, reshape, type Tool } from "./annotation.js";
import { drawAnnotation, fitToText } from "./draw.js";

const MOST_UNDO_STEPS = 200;
const LEAST_POINTS = 4;
const ARROW_KEY_POINTS = 4;
const HANDLE_PIXELS = 6;
/** A press on a mark must move this far before it drags, so that a shaky click only selects. */
const DRAG_PIXELS = 3;
/** The size of a mark that the keyboard places. */
const PLACED_SIZE = { width: 120, height: 40 };
/** These tools stay chosen, because people draw many such marks in a row. */
const REPEATED_TOOLS: readonly Tool[] = ["highlight", "ink", "redact"];
const ARROW_KEYS: Record<string, Point> = {
  ArrowLeft: { x: -ARROW_KEY_POINTS, y: 0 },
  ArrowRight: { x: ARROW_KEY_POINTS, y: 0 },
  ArrowUp: { x: 0, y: -ARROW_KEY_POINTS },
  ArrowDown: { x: 0, y: ARROW_KEY_POINTS },
};

export interface EditorListener {
  /** The reader has changed the annotations. */
  onChange(): void;
  /** Anything that the controls show has changed. */
  onState(): void;
  /** The selected annotation is waiting for its text. */
  onWantsText(): void;
  /** The words of the search's current match, if it is on this page. */
  foundWords(page: Page): Rect[] | undefined;
}

interface Drag {
  page: Page;
  pointerId: number;
  path: Point[];
  /** The index of the annotation that is being changed. A new one has none. */
  index?: number;
  follow(path: readonly Point[]): Annotation | undefined;
  draft?: Annotation;
}

/** Holds the annotations, shows them on the pages, and lets the pointer and the keyboard change them. */
export class MarkEditor {
  annotations: readonly Annotation[] = [];
  tool?: Tool;
  isEditable = false;
  author?: string;
  private selectedIndex?: number;
  private past: (readonly Annotation[])[] = [];
  private future: (readonly Annotation[])[] = [];
  /** Changes in a row with the same name, such as typing, are undone together. */
  private lastChange?: string;
  private drag?: Drag;
  private isDrawing = false;

  constructor(
    private readonly list: PageList,
    private readonly listener: EditorListener,
  ) {
    const { element } = list;
    element.addEventListener("pointerdown", (event) => this.onPress(event));
    element.addEventListener("pointermove", (event) => this.onDrag(event));
    element.addEventListener("pointerup", (event) => this.onRelease(event));
    element.addEventListener("pointercancel", () => this.cancelDrag());
    // This runs before the list's own keys, since the arrows move a mark and also turn pages.
    element.addEventListener("keydown", (event) => this.onKey(event) && event.preventDefault(), {
      capture: true,
    });
    element.addEventListener("focusin", ({ target }) => {
      const index = indexOf(target);
      if (index !== undefined && !this.isDrawing) this.select(index);
    });
  }

  get selected(): Annotation | undefined {
    return this.annotations[this.selectedIndex ?? -1];
  }

  /** There is none while its page is not loaded. */
  get selectedElement(): SVGElement | null {
    return this.list.element.querySelector(`.mark[data-index="${this.selectedIndex}"]`);
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Starts afresh with these annotations, as when a document opens. */
  load(annotations: readonly Annotation[]): void {
    this.annotations = annotations;
    this.past = [];
    this.future = [];
    this.selectedIndex = this.drag = this.lastChange = undefined;
    this.refresh();
  }

  setEditable(isEditable: boolean): void {
    if (isEditable === this.isEditable) return;
    this.isEditable = isEditable;
    this.choose(undefined);
  }

  choose(tool: Tool | undefined): void {
    this.tool = tool;
    this.drag = undefined;
    this.select(undefined);
    this.refresh();
  }

  select(index: number | undefined): void {
    if (index === this.selectedIndex) return;
    const { selected, selectedIndex = 0 } = this;
    this.selectedIndex = index;
    this.lastChange = undefined;
    // A text annotation with no text would be invisible, so it goes when it is left.
    if (this.isEditable && selected?.kind === "free-text" && !selected.contents?.trim()) {
      if (index !== undefined && index > selectedIndex) this.selectedIndex = index - 1;
      this.publish(this.annotations.toSpliced(selectedIndex, 1));
    } else this.refresh();
  }

  /** Changes some fields of the selected annotation. */
  edit(changes: Partial<Annotation>): void {
    const { selected, selectedIndex = 0 } = this;
    if (!selected) return;
    const edited = fitToText({ ...selected, ...changes });
    this.commit(this.annotations.with(selectedIndex, edited), Object.keys(changes).join());
  }

  removeSelected(): void {
    const { selectedIndex } = this;
    if (selectedIndex === undefined) return;
    this.selectedIndex = undefined;
    this.commit(this.annotations.toSpliced(selectedIndex, 1));
    this.list.element.focus({ preventScroll: true });
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  focusSelected(): void {
    (this.selectedElement ?? this.list.element).focus({ preventScroll: true });
  }

  draw(page: Page): void {
    const { markLayer } = page;
    if (!markLayer) return;
    const draft = this.drag?.page === page ? this.drag.draft : undefined;
    const marks = this.annotations.flatMap((annotation, index) =>
      annotation.page === page.number && annotation.kind !== "link"
        ? this.markOf((this.drag?.index === index && draft) || annotation, index, page)
        : [],
    );
    if (draft && this.drag?.index === undefined) marks.push(drawAnnotation(draft));
    // A mark that was drawn before its page had loaded could not take the focus then.
    const awaitsFocus =
      this.selected?.page === page.number && !this.selectedElement && this.list.element.matches(":focus");
    const hadFocus = awaitsFocus || markLayer.matches(":focus-within");
    this.isDrawing = true;
    markLayer.replaceChildren(...marks);
    if (hadFocus) this.focusSelected();
    this.isDrawing = false;
  }

  private markOf(annotation: Annotation, index: number, { scale }: Page): SVGElement {
    const { rect, contents, kind } = annotation;
    const label = contents ? `${nameOf(annotation)}: ${contents}` : nameOf(annotation);
    const controls = { class: "mark", tabindex: 0, role: "button", "aria-label": label, "data-index": index };
    const mark = svg("g", this.isEditable || contents ? controls : {}, drawAnnotation(annotation));
    // An outline is grabbed by its line, so that the text inside it can still be selected.
    if (kind === "free-text" || kind === "stamp") mark.append(svg("rect", { ...rect, class: "grip" }));
    else if (kind !== "note") mark.append(svg("g", { class: "edge" }, drawAnnotation(annotation)));
    if (index !== this.selectedIndex) return mark;

    const frame = inflate(rect, 2 / scale);
    mark.append(svg("rect", { ...frame, class: "frame" }));
    const corner = { cx: frame.x + frame.width, cy: frame.y + frame.height, r: HANDLE_PIXELS / scale };
    if (this.isEditable && kind !== "note") mark.append(svg("circle", { ...corner, class: "handle" }));
    return mark;
  }

  private refresh(): void {
    this.list.element.classList.toggle("has-tool", this.tool !== undefined);
    this.list.element.classList.toggle("is-moving", this.isEditable && this.selectedIndex !== undefined);
    for (const page of this.list.mounted) this.draw(page);
    this.listener.onState();
  }

  private publish(annotations: readonly Annotation[]): void {
    // A key may change the list in mid-drag, and the drag's index would then name another mark.
    this.drag = undefined;
    this.annotations = annotations;
    this.refresh();
    this.listener.onChange();
  }

  private commit(annotations: readonly Annotation[], change?: string): void {
    if (!change || change !== this.lastChange)
      this.past = [...this.past, this.annotations].slice(-MOST_UNDO_STEPS);
    this.lastChange = change;
    this.future = [];
    this.publish(annotations);
  }

  private travel(from: (readonly Annotation[])[], to: (readonly Annotation[])[]): void {
    const annotations = this.isEditable ? from.pop() : undefined;
    if (!annotations) return;
    to.push(this.annotations);
    this.selectedIndex = this.lastChange = undefined;
    this.publish(annotations);
  }

  private add(annotation: Annotation, isByKeyboard: boolean): void {
    const { author, tool } = this;
    const keepsTool = !isByKeyboard && tool !== undefined && REPEATED_TOOLS.includes(tool);
    const wantsText = tool === "note" || tool === "free-text";
    if (!keepsTool) {
      this.tool = undefined;
      this.selectedIndex = this.annotations.length;
    }
    const signed = { ...annotation, ...(author && { author }), modified: new Date().toISOString() };
    // The first typing joins this step, so that one undo takes back a note with its text.
    this.commit([...this.annotations, signed]);
    if (wantsText) this.lastChange = "contents";
    if (wantsText) this.listener.onWantsText();
    else this.focusSelected();
  }

  private onPress(event: PointerEvent): void {
    // A second finger starts a pinch, and the first one's stroke was not meant.
    if (!event.isPrimary) this.cancelDrag();
    const page = this.list.pageOf(event.target);
    if (!event.isPrimary || event.button !== 0 || (event.target as Element).closest(".notice")) return;
    const { tool } = this;
    const index = indexOf(event.target);
    const isResizing = (event.target as Element).matches(".handle");
    if (!tool) this.select(index);
    const { selected } = this;
    if (!page || !this.isEditable || !(tool || selected)) return;

    const words = page.textLayer?.boxes ?? [];
    const follow = (path: readonly Point[]) => {
      if (tool) return annotationFrom(tool, page, path, words);
      const [from = { x: 0, y: 0 }, to = from] = [path[0], path.at(-1)];
      const shift = { x: to.x - from.x, y: to.y - from.y };
      const hasMoved = Math.hypot(shift.x, shift.y) * page.scale >= DRAG_PIXELS;
      return selected && hasMoved ? shifted(selected, shift, isResizing, page.size) : undefined;
    };
    event.preventDefault();
    const changed = tool ? undefined : this.selectedIndex;
    this.drag = { page, pointerId: event.pointerId, path: [], index: changed, follow };
    this.list.element.setPointerCapture(event.pointerId);
    this.onDrag(event);
    this.focusSelected();
  }

  private onDrag(event: PointerEvent): void {
    const { drag } = this;
    if (drag?.pointerId !== event.pointerId) return;
    const { x, y } = drag.page.pointAt(event);
    drag.path.push({ x: Math.round(x * 10) / 10, y: Math.round(y * 10) / 10 });
    drag.draft = drag.follow(drag.path);
    this.draw(drag.page);
  }

  private onRelease({ pointerId }: PointerEvent): void {
    if (this.drag?.pointerId !== pointerId) return;
    const { draft, index } = this.drag;
    this.cancelDrag();
    if (draft && index === undefined) this.add(draft, false);
    else if (draft) this.commit(this.annotations.with(index ?? 0, draft));
  }

  private cancelDrag(): void {
    const page = this.drag?.page;
    this.drag = undefined;
    if (page) this.draw(page);
  }

  /** Returns whether the key was used. */
  private onKey({ key, shiftKey, target }: KeyboardEvent): boolean {
    const { selected, selectedIndex = 0, tool } = this;
    if (key === "Escape" && (tool || selected)) {
      this.list.element.focus({ preventScroll: true });
      this.choose(undefined);
      return true;
    }
    if (!this.isEditable) return false;
    if (key === "Enter" && tool && target === this.list.element) {
      this.placeInView(tool);
      return true;
    }
    const page = this.list.pages[(selected?.page ?? 0) - 1];
    if (!selected || !page || indexOf(target) === undefined) return false;
    const shift = ARROW_KEYS[key];
    if (shift) {
      const moved = shifted(selected, shift, shiftKey && selected.kind !== "note", page.size);
      this.commit(this.annotations.with(selectedIndex, moved), "arrows");
      this.list.reveal(page, moved.rect);
    } else if (key === "Delete" || key === "Backspace") this.removeSelected();
    else if (key === "Enter" || key === " ") this.listener.onWantsText();
    else return false;
    return true;
  }

  /** Marks the search's current match, or else puts a new mark in the middle of the view. */
  private placeInView(tool: Tool): void {
    const page = this.list.pages[this.list.current - 1];
    if (!page) return;
    const { left, top, width, height } = this.list.element.getBoundingClientRect();
    const centre = page.pointAt({ clientX: left + width / 2, clientY: top + height / 2 });
    const corner = { x: centre.x - PLACED_SIZE.width / 2, y: centre.y - PLACED_SIZE.height / 2 };
    const box = keepOn(page.size, { ...corner, ...PLACED_SIZE });
    const path = [
      { x: box.x, y: box.y },
      { x: box.x + box.width, y: box.y + box.height },
    ];
    const words = tool === "highlight" || tool === "redact" ? this.listener.foundWords(page) : undefined;
    const annotation = markOver(tool, page.number, words ?? []) ?? annotationFrom(tool, page, path, []);
    if (annotation) this.add(annotation, true);
  }
}

function indexOf(target: EventTarget | null): number | undefined {
  const index = (target as Element).closest<SVGElement>(".mark")?.dataset.index;
  return index === undefined ? undefined : Number(index);
}

/** Moves an annotation, or its bottom right corner, without leaving the page. */
function shifted(annotation: Annotation, by: Point, isResizing: boolean, page: Size): Annotation {
  const { x, y, width, height } = annotation.rect;
  if (!isResizing) return reshape(annotation, keepOn(page, { x: x + by.x, y: y + by.y, width, height }));
  const size = {
    width: clamp(width + by.x, LEAST_POINTS, page.width - x),
    height: clamp(height + by.y, LEAST_POINTS, page.height - y),
  };
  return fitToText(reshape(annotation, { x, y, ...size }));
}
