import { isStampTag, remember, type Tag, type TagRole } from "@platen/model/internal";
import { wellFormedTag } from "../../language.js";
import type { Canvas } from "../content/canvas.js";
import type { ContentMarker } from "../content/painter.js";
import type { PdfFile } from "../file/pdf-file.js";
import { type Dictionary, latin1, type Ref, serialize, textString, type Value } from "../file/syntax.js";
import type { PagePlace } from "./page-tree.js";

/** A node of the logical tree, with its children in reading order. */
export interface Element extends Omit<Tag, "id" | "parent" | "role"> {
  ref: Ref;
  role: TagRole | "Document" | "Annot" | "Form";
  parent?: Element;
  /** The page that it first appears on. */
  page?: PagePlace;
  /** Its children, its marked content and its annotations. A list among them holds copied elements. */
  kids: Value[];
  children: this[];
}

const TABLE_PART_ROLES = new Set<TagRole>(["TR", "TH", "TD"]);
/** Outside these roles, a path is a border, shading or an underline, and is marked as an artifact. */
const PICTURE_ROLES: ReadonlySet<string> = new Set(["Figure", "Formula"]);
const RUNNING_SUBTYPES = { header: "Header", footer: "Footer" };
const HEADING = /^H(\d)$/;
const ENTRIES_PER_BRANCH = 1000;

/** The tags of a tagged PDF (ISO 32000-1, 14.7). */
export class StructureTree {
  readonly elements: Element[] = [];
  private readonly root: Element;
  private readonly byTag = new Map<number, Element>();
  /**
   * The parent tree, indexed by key. A page's entry lists the elements of its content, and an annotation's
   * entry is its element.
   */
  private readonly parents = new Map<number, Ref>();
  private nextKey = 0;
  private headings = new HeadingLevels();
  /** The ids and the custom types of copied elements. */
  private readonly ids: [id: Uint8Array, element: Ref][] = [];
  private readonly roleMap = new Map<string, string>();
  private page?: PagePlace;

  constructor(private readonly file: PdfFile) {
    this.root = this.create({ role: "Document" }, undefined);
  }

  /** Returns the marker that tags one page's content. On a scan, the picture is marked as an artifact. */
  beginPage(canvas: Canvas, page: PagePlace, isScan: boolean): ContentMarker & { finish(): number } {
    this.page = page;
    const owners: Ref[] = [];
    let open: Element | string | undefined;
    let looseText: Element | undefined;

    const ownerOf = (kind: "text" | "path" | "image", tag: Tag | undefined): Element | string => {
      const artifact = artifactAround(tag);
      const picture = ancestry(tag).find(({ role }) => PICTURE_ROLES.has(role));
      if (artifact || (!picture && (kind === "path" || (kind === "image" && isScan)))) {
        return artifactMark(artifact);
      }
      if (kind === "image" && !picture) return this.create({ role: "Figure" }, this.elementOf(tag));
      if (tag) return this.elementOf(tag);
      looseText ??= this.create({ role: "P" }, this.root);
      return looseText;
    };
    const end = () => {
      if (open) canvas.draw("EMC");
      open = undefined;
    };
    return {
      end,
      enter: (tag) => {
        looseText = undefined;
        if (tag.isFormField) {
          end();
          this.elementOf(tag);
        }
        // An empty cell or row still has its place in the table.
        if (TABLE_PART_ROLES.has(tag.role) && !artifactAround(tag)) this.elementOf(tag);
      },
      begin: (kind, tag) => {
        const owner = ownerOf(kind, tag);
        if (owner === open) return;
        end();
        open = owner;
        if (typeof owner === "string") return canvas.draw(owner);
        const MCID = owners.push(owner.ref) - 1;
        owner.kids.push(owner.page === page ? MCID : { Type: "MCR", Pg: page.ref, MCID });
        canvas.draw(`/${owner.role} <</MCID ${MCID}>> BDC`);
      },
      finish: () => this.addParent(this.file.add(owners)),
    };
  }

  /** Returns a function that adds a link annotation to the tree and returns its `StructParent`. */
  ownerOfLink(tag: Tag | undefined): (annotation: Ref, page: Ref) => number {
    const around = this.elementOf(artifactAround(tag) ? undefined : tag);
    return (annotation, page) =>
      this.adopt(around.role === "Link" ? around : this.create({ role: "Link" }, around), annotation, page);
  }

  /** Adds an annotation to the tree, and returns its `StructParent`. */
  addAnnotation(annotation: Ref, page: Ref, role: "Annot" | "Form" = "Annot"): number {
    return this.adopt(this.create({ role }, this.root), annotation, page);
  }

  /** Adds a widget at the place that its tag has kept, and returns its `StructParent`. */
  addField(widget: Ref, page: Ref, tag: Tag): number {
    return this.adopt(Object.assign(this.elementOf(tag), { role: "Form" }), widget, page);
  }

  /** The element that holds all others. */
  get rootElement(): Ref {
    return this.root.ref;
  }

  /** Whether anything besides copied pages has been tagged. */
  get hasOwnElements(): boolean {
    return this.elements.length > 1;
  }

  /** Keeps the next place in the reading order for copied pages. Fill the list with their elements. */
  reserveSlot(): Value[] {
    const slot: Value[] = [];
    this.root.kids.push(slot);
    this.headings = new HeadingLevels();
    return slot;
  }

  /** Returns the first of `count` new keys of the parent tree. */
  reserveKeys(count: number): number {
    this.nextKey += count;
    return this.nextKey - count;
  }

  /** The first parent of a key stays, because a repeated page shares its XObjects with the first copy. */
  setParent(key: number, parent: Ref): void {
    if (!this.parents.has(key)) this.parents.set(key, parent);
  }

  addId(id: Uint8Array, element: Ref): void {
    this.ids.push([id, element]);
  }

  /** Returns a copied element's own type if that can stand for `role` in this file, and otherwise the role. */
  mapRole(type: string, role: string): string {
    if (type === role || HEADING.test(type)) return role;
    return remember(this.roleMap, type, () => role) === role ? type : role;
  }

  /** Writes the tree, and returns its root. */
  async finish(): Promise<Ref> {
    for (const table of this.elements.filter(({ role }) => role === "Table")) {
      for (const [row, columnSpan] of shortRows(table))
        this.create({ role: "TD", columnSpan }, row).page = row.page;
    }
    const treeRoot = this.file.reserve();
    for (const element of this.elements) {
      this.file.add(describe(element, treeRoot), element.ref);
      await this.file.flush();
    }
    for (const { role, ref } of this.elements) if (role === "Note") this.addId(noteId(ref), ref);
    const ids = this.ids.sort(([first], [second]) => Buffer.compare(first, second));
    const dictionary = {
      Type: "StructTreeRoot",
      K: this.root.ref,
      ParentTree: this.parentTree(),
      ParentTreeNextKey: this.nextKey,
      RoleMap: this.roleMap.size > 0 ? Object.fromEntries(this.roleMap) : undefined,
      IDTree: ids.length > 0 ? { Names: ids.flat() } : undefined,
    };
    return this.file.add(dictionary, treeRoot);
  }

  private parentTree(): Ref {
    const entries = [...this.parents].sort(([first], [second]) => first - second);
    const branches: Ref[] = [];
    for (let first = 0; first < entries.length; first += ENTRIES_PER_BRANCH) {
      const part = entries.slice(first, first + ENTRIES_PER_BRANCH);
      branches.push(this.file.add({ Limits: [part[0]?.[0] ?? 0, part.at(-1)?.[0] ?? 0], Nums: part.flat() }));
    }
    return this.file.add({ Kids: branches });
  }

  private addParent(parent: Ref): number {
    const key = this.reserveKeys(1);
    this.parents.set(key, parent);
    return key;
  }

  private adopt(element: Element, annotation: Ref, page: Ref): number {
    element.kids.push({ Type: "OBJR", Obj: annotation, Pg: page });
    return this.addParent(element.ref);
  }

  private elementOf(tag: Tag | undefined): Element {
    if (!tag) return this.root;
    return remember(this.byTag, tag.id, () => {
      const { parent, ...own } = tag;
      return this.create({ ...own, role: this.headings.withoutSkips(tag.role) }, this.elementOf(parent));
    });
  }

  private create(own: Omit<Element, "ref" | "kids" | "children">, parent: Element | undefined): Element {
    const element = { ...own, ref: this.file.reserve(), parent, page: this.page, kids: [], children: [] };
    parent?.kids.push(element.ref);
    parent?.children.push(element);
    this.elements.push(element);
    return element;
  }
}

/** Renumbers headings so that they start at H1 and go down one level at a time (ISO 14289-1, 7.4.2). */
export class HeadingLevels {
  /** A stack of the open headings, holding their levels in the source. */
  private readonly open: number[] = [];

  withoutSkips<Role extends string>(role: Role): Role {
    const level = Number(HEADING.exec(role)?.[1]);
    if (!level) return role;
    while ((this.open.at(-1) ?? 0) >= level) this.open.pop();
    return `H${this.open.push(level)}` as Role;
  }
}

export function needsDescription({ role, altText }: Element): boolean {
  return PICTURE_ROLES.has(role) && !altText?.trim();
}

function ancestry(tag: Tag | undefined): Tag[] {
  return tag ? [tag, ...ancestry(tag.parent)] : [];
}

function artifactAround(tag: Tag | undefined): Tag | undefined {
  return ancestry(tag).findLast(({ role }) => role === "Artifact");
}

/** The operator that begins an artifact (ISO 32000-1, 14.8.2.2). */
export function artifactMark(tag: Tag | undefined): string {
  const Subtype = tag?.running ? RUNNING_SUBTYPES[tag.running] : isStampTag(tag) && "Watermark";
  return Subtype ? `/Artifact ${serialize({ Type: "Pagination", Subtype })} BDC` : "/Artifact BMC";
}

function describe(element: Element, treeRoot: Ref): Dictionary {
  const { role, columnSpan = 1, rowSpan = 1 } = element;
  const cell = {
    ColSpan: columnSpan > 1 ? columnSpan : undefined,
    RowSpan: rowSpan > 1 ? rowSpan : undefined,
    Scope: role === "TH" ? "Column" : undefined,
  };
  return {
    Type: "StructElem",
    S: role,
    P: element.parent?.ref ?? treeRoot,
    Pg: element.page?.ref,
    K: element.kids.flat(),
    Alt: textString(element.altText || undefined),
    Lang: textString(wellFormedTag(element.language)),
    ID: role === "Note" ? noteId(element.ref) : undefined,
    A: Object.values(cell).some(Boolean) ? { O: "Table", ...cell } : undefined,
  };
}

/** The id is zero-padded, so that ids sort in object order, as the name tree requires. */
function noteId(ref: Ref): Uint8Array {
  return latin1(`note-${String(ref.number).padStart(8, "0")}`);
}

/** The part of a structure element that `shortRows` needs. */
interface TableNode {
  role: string;
  columnSpan?: number;
  rowSpan?: number;
  children: this[];
}

/**
 * Returns the rows that are shorter than the table's longest, each with its number of missing columns. PDF/UA
 * requires rows of equal length (ISO 14289-1, 7.2), so row spans past the last row are also shortened.
 */
function shortRows<Node extends TableNode>(table: Node): [row: Node, missing: number][] {
  const rows = rowsIn(table);
  const widths = rows.map(() => 0);
  for (const [index, row] of rows.entries()) {
    for (const cell of row.children.filter(({ role }) => role === "TD" || role === "TH")) {
      cell.rowSpan = Math.min(cell.rowSpan ?? 1, rows.length - index);
      for (let covered = index; covered < index + cell.rowSpan; covered++)
        widths[covered] = (widths[covered] ?? 0) + (cell.columnSpan ?? 1);
    }
  }
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  return rows
    .map((row, index): [Node, number] => [row, widest - (widths[index] ?? 0)])
    .filter(([, missing]) => missing > 0);
}

function rowsIn<Node extends TableNode>({ children }: Node): Node[] {
  return children.flatMap((child) => (child.role === "TR" ? [child] : rowsIn(child)));
}
