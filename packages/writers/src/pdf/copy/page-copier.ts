import {
  type Context,
  type FramedSize,
  framedSize,
  IDENTITY,
  intersectRect,
  LETTER,
  type Matrix,
  type PdfOrigin,
  type Rect,
  toPdfSpace,
  transformRect,
} from "@platen/model/internal";
import type { EmbeddedFile } from "../document/attachments.js";
import type { CopiedParts } from "../document/catalog.js";
import type { PagePlace } from "../document/page-tree.js";
import type { StructureTree } from "../document/structure-tree.js";
import type { PdfFile } from "../file/pdf-file.js";
import { corners, type Dictionary, Ref, type Value } from "../file/syntax.js";
import {
  joinedAttachments,
  joinedForm,
  joinedLayers,
  partialDocumentEntries,
  wholeDocumentEntries,
} from "./catalog-entries.js";
import { InteractiveParts, type SourceAnnotation } from "./interactive.js";
import { ObjectCopier } from "./object-copier.js";
import { type ContentChanges, PageContents, scaledAnnotation } from "./page-content.js";
import { joinedLabels, type LabelledPage } from "./page-labels.js";
import { SourceFile, type SourcePage } from "./source-file.js";
import { SourceTags } from "./source-tags.js";
import { type PageRun, TagCopier, type TaggedPage } from "./tag-copier.js";
import { contentStreams } from "./used-resources.js";

/** A source's page that is ready to be copied. */
export interface FoundPage {
  copier: ObjectCopier;
  page: SourcePage;
  pageIndex: number;
  toPdf: Matrix;
}

/** What the new file adds to a copied page. */
export interface Additions extends ContentChanges {
  place: PagePlace;
  parent: Ref;
  /** The page's size and frame, which differ from the source's if it is `reframed`. */
  size: FramedSize;
  /** The new file's tags. They are there from the first tagged page on. */
  structure?: StructureTree;
  /** The entries of a page that was drawn, and takes only its annotations from the source. */
  drawn?: Dictionary;
  /** Called with the copied annotations. Returns the page's whole `Annots` entry. */
  annotations(own: Value[]): Value | undefined;
}

/** A source's page that was drawn instead of copied, and its place in the new file. */
export interface RedrawnPage extends Pick<PdfOrigin, "file" | "pageIndex"> {
  place: PagePlace;
}

/** How the new file differs from its sources. */
export interface Edits {
  redrawn: readonly RedrawnPage[];
  keepsOutline: boolean;
  structure?: StructureTree;
  isPdfua: boolean;
  /** The names of the fields on drawn pages. */
  fieldNames?: ReadonlySet<string>;
}

interface CopiedPage extends FoundPage, Additions {
  content: Dictionary;
  isRepeat: boolean;
  tagged?: TaggedPage;
}

/** Two boxes that differ by less than this, in points, are the same box. */
const BOX_TOLERANCE = 0.01;

/** Copies pages from other PDFs. Anything that depends on which pages were copied is written in `finish`. */
export class PageCopier {
  private readonly copiers = new Map<PdfOrigin["file"], ObjectCopier>();
  private readonly copied: CopiedPage[] = [];
  private readonly runs: PageRun[] = [];
  private readonly contents: PageContents;

  constructor(
    private readonly file: PdfFile,
    private readonly context: Context,
  ) {
    this.contents = new PageContents(file);
  }

  /** Throws when the source cannot be parsed. */
  async find({ file, pageIndex }: PdfOrigin): Promise<FoundPage> {
    const copier =
      this.copiers.get(file) ?? new ObjectCopier(await SourceFile.open(file), this.file, this.context);
    const page = copier.source.pages[pageIndex];
    if (!page) throw new Error(`it has no page ${pageIndex + 1}`);
    const isLost = (stream: Value) => stream instanceof Ref && copier.source.isDamaged(stream);
    if ([page.dictionary.Contents ?? null, ...contentStreams(copier.source, page.dictionary)].some(isLost)) {
      throw new Error(`the content of page ${pageIndex + 1} is damaged`);
    }
    return { copier, page, pageIndex, toPdf: toPdfSpace(shownSize(copier.source, page.dictionary)) };
  }

  async copy(file: PdfOrigin["file"], found: FoundPage, additions: Additions): Promise<void> {
    const { copier, page } = found;
    const { place, structure, reframed } = additions;
    this.copiers.set(file, copier);
    const isRepeat = !copier.isExcluded(page.ref);
    if (!isRepeat) copier.redirect(page.ref, place.ref);
    if (!isRepeat && reframed) copier.pageScales.set(page.ref.number, reframed.scale);
    const tagged = structure && copier.source.isTagged ? this.addToRun(found, place, structure) : undefined;
    const content = additions.drawn ?? this.contents.entriesOf(copier, page.dictionary, additions);
    this.copied.push({ ...found, ...additions, content, isRepeat, tagged });
    await copier.drain();
  }

  /** Whether all of the new file's pages come from files that conform to PDF/UA. */
  isAllPdfua(pageCount: number): boolean {
    return (
      this.copied.length === pageCount && [...this.copiers.values()].every(({ source }) => source.claimsPdfua)
    );
  }

  /** Writes the page objects. Returns the parts of the sources' catalogs that go into the new catalog. */
  async finish(pageCount: number, ownFiles: readonly EmbeddedFile[], edits: Edits): Promise<CopiedParts> {
    const copiers = [...this.copiers.values()];
    const whole = this.wholeSource(pageCount);
    // A whole document keeps its own tree of tags, unless the new file has tags to add.
    const keepsTree = whole && !edits.structure?.hasOwnElements && !this.copied[0]?.drawn;
    const newTree = keepsTree ? undefined : edits.structure;
    for (const copier of newTree ? copiers : []) {
      for (const number of SourceTags.of(copier.source).objects) copier.excluded.add(number);
    }
    const forms = this.writePages(edits, newTree);
    const tagCopier = newTree && new TagCopier(this.file, newTree, edits.isPdfua);
    for (const run of this.runs) tagCopier?.copy(run);

    const replaced = [
      ...(edits.keepsOutline ? [] : ["Outlines"]),
      ...(newTree ? ["StructTreeRoot", "MarkInfo"] : []),
    ];
    const kept = whole && wholeDocumentEntries(whole, replaced);
    const parts = {
      entries: {
        ...(kept?.entries ?? {
          ...partialDocumentEntries(copiers),
          PageLabels: joinedLabels(this.originsOf(pageCount, edits.redrawn)),
        }),
        AcroForm: joinedForm(forms, this.context),
        OCProperties: joinedLayers(copiers),
      },
      nameTrees: kept?.nameTrees,
      embeddedFiles: joinedAttachments(copiers, ownFiles),
    };
    for (const copier of copiers) await copier.drain();
    return parts;
  }

  /** Keeps a page's place among the tags, after the page before it. */
  private addToRun(
    { copier, page, pageIndex }: FoundPage,
    place: PagePlace,
    structure: StructureTree,
  ): TaggedPage {
    const { source } = copier;
    if (copier.firstStructureKey === undefined) {
      const keys = source.numberTree(source.dictionary(source.catalog.StructTreeRoot).ParentTree).keys();
      copier.firstStructureKey = structure.reserveKeys(
        [...keys].reduce((most, key) => Math.max(most, key), 0) + 1,
      );
    }
    const last = this.copied.at(-1);
    const followsDrawnPage = last?.place.number !== place.number - 1;
    if (followsDrawnPage || last?.copier !== copier || last.pageIndex >= pageIndex)
      this.runs.push({ copier, pages: [], slot: structure.reserveSlot(), followsDrawnPage });
    const tagged = {
      sourceRef: page.ref,
      ref: place.ref,
      key: structure.reserveKeys(1),
      annotations: new Map(),
    };
    this.runs.at(-1)?.pages.push(tagged);
    return tagged;
  }

  /** Returns the source, if the new file consists of exactly that source's pages in order. */
  private wholeSource(pageCount: number): ObjectCopier | undefined {
    const copier = this.copied[0]?.copier;
    const pages = copier?.source.pages ?? [];
    const isWhole =
      pages.length === pageCount && pages.every((page, index) => page === this.copied[index]?.page);
    return isWhole ? copier : undefined;
  }

  private originsOf(pageCount: number, redrawn: readonly RedrawnPage[]): (LabelledPage | undefined)[] {
    const origins = new Array<LabelledPage | undefined>(pageCount).fill(undefined);
    const others = redrawn.map((page) => ({ ...page, copier: this.copiers.get(page.file) }));
    for (const { copier, pageIndex, place } of [...this.copied, ...others])
      origins[place.number - 1] = copier && { source: copier.source, pageIndex };
    return origins;
  }

  /** Writes the pages of each source, and returns the sources' forms. */
  private writePages({ redrawn, fieldNames: taken }: Edits, newTree: StructureTree | undefined) {
    const fieldNames = new Set(taken);
    const fontNames = new Set<string>();
    let hasForm = false;
    return [...this.copiers].map(([file, copier]) => {
      const parts = new InteractiveParts(copier);
      const fields = parts.fields(fieldNames);
      const fonts = parts.formFonts(fields, fontNames, hasForm);
      hasForm ||= fields.length > 0;
      // Redirect links to a redrawn page. Its old content and annotations are not copied.
      for (const { pageIndex, place } of redrawn.filter((page) => page.file === file)) {
        const old = copier.source.pages[pageIndex]?.ref;
        if (old && copier.isExcluded(old)) copier.redirect(old, place.ref);
      }
      // All are read first, because writing a page changes its annotations, and the page may be repeated.
      const pages = this.copied
        .filter((page) => page.copier === copier)
        .map((page) => {
          const own = parts.annotations(page.page.dictionary);
          return { page, annotations: page.isRepeat ? parts.repeated(own, fields, fieldNames) : own };
        });
      for (const { page, annotations } of pages) this.writePage(page, annotations, newTree);
      return { copier, fields, fonts };
    });
  }

  private writePage(
    copied: CopiedPage,
    annotations: SourceAnnotation[],
    newTree: StructureTree | undefined,
  ): void {
    const { copier, page, tagged } = copied;
    // Drop article beads and editors' private data, because they can refer to the content of other pages.
    const { Parent, Contents, Resources, Annots, B, PieceInfo, DPart, StructParents, ...own } =
      page.dictionary;
    const dictionary = {
      ...(!copied.drawn &&
        copier.copyEntries(copied.reframed ? withFrame(copier.source, own, copied.size) : own)),
      StructParents: newTree ? tagged?.key : copier.structureKey(StructParents),
      ...copied.content,
      Type: "Page",
      Parent: copied.parent,
      Annots: copied.annotations(annotations.map((each) => copyAnnotation(each, copied, newTree))),
    };
    this.file.add(dictionary, copied.place.ref);
  }
}

function copyAnnotation(
  { dictionary, ref, original }: SourceAnnotation,
  { copier, reframed, tagged, drawn, structure, place }: CopiedPage,
  newTree: StructureTree | undefined,
): Ref {
  const ownKey = copier.structureKey(dictionary.StructParent);
  const key = newTree && ownKey !== undefined ? newTree.reserveKeys(1) : ownKey;
  const entries = { ...scaledAnnotation(copier, dictionary, reframed?.scale ?? 1), StructParent: key };
  const copy = copier.replace(ref, entries);
  // A drawn page has new tags, so its annotations need new ones too.
  if (drawn && dictionary.Subtype !== "Popup")
    entries.StructParent = structure?.addAnnotation(
      copy,
      place.ref,
      dictionary.Subtype === "Widget" ? "Form" : "Annot",
    );
  tagged?.annotations.set((original ?? ref).number, { ref: copy, key });
  return copy;
}

/** A page's entries with the rotation and the boxes of its new frame. */
function withFrame(source: SourceFile, page: Dictionary, size: FramedSize): Dictionary {
  const boxIn = (frame: FramedSize) =>
    corners(transformRect(toPdfSpace(frame), { x: 0, y: 0, width: frame.width, height: frame.height }));
  const [box, oldBox] = [boxIn(size), boxIn(shownSize(source, page))];
  const turned = { ...page, Rotate: size.pdfFrame?.rotation ?? 0, Thumb: null };
  if (box.every((side, index) => Math.abs(side - (oldBox[index] ?? 0)) < BOX_TOLERANCE)) return turned;
  return { ...turned, MediaBox: box, CropBox: box, BleedBox: null, TrimBox: null, ArtBox: null };
}

/** The page's size as a viewer shows it, after cropping and rotation. */
function shownSize(source: SourceFile, page: Dictionary): FramedSize {
  const media = boxOf(source, page.MediaBox) ?? { x: 0, y: 0, ...LETTER };
  const view = intersectRect(media, boxOf(source, page.CropBox) ?? media) ?? media;
  const unit = Number(source.resolve(page.UserUnit));
  return framedSize(view, Number(source.resolve(page.Rotate)), unit > 0 ? unit : 1);
}

function boxOf(source: SourceFile, value: Value | undefined): Rect | undefined {
  const [left = 0, bottom = 0, right = 0, top = 0] = source
    .list(value)
    .map((each) => Number(source.resolve(each)));
  const box = transformRect(IDENTITY, { x: left, y: bottom, width: right - left, height: top - bottom });
  return box.width > 0 && box.height > 0 ? box : undefined;
}
