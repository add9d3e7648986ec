import { ByteWriter, longs } from "@platen/containers/internal-writing";
import { type Section, sum } from "@platen/model/internal";
import type { Deflate } from "../../compression.js";
import { anchorOf, lookOf, shapeTypeOf } from "../../word/legacy/office-art.js";
import type { FloatingShape } from "../../word/legacy/shapes.js";
import type { MediaFile } from "../../word/media.js";
import type { Placed } from "../file/structures.js";
import { container, pictureEntry, pictureRecord, propertyRecord, record, SHAPE_FLAGS } from "./records.js";

const OWNERS = ["body", "header"] as const;

export type ShapeOwner = (typeof OWNERS)[number];

interface Entry {
  shape: FloatingShape;
  anchor: ReturnType<typeof anchorOf>;
  position: number;
}

/** Each drawing allocates shape ids in clusters of this size. */
const IDS_PER_CLUSTER = 1024;
const TEXT_ID_SHIFT = 16;
/** The bit position of each field in an anchor's flags (Spa, [MS-DOC] 2.9.253). */
const SHIFTS = { isInHeader: 0, horizontalBase: 1, verticalBase: 3, wrap: 5, wrapSide: 9, behindText: 14 };
const BOX_RECORD_BYTES = 22;

/** The shapes that float in the body and in the headers. */
export class FloatingShapes {
  private readonly entries: Record<ShapeOwner, Entry[]> = { body: [], header: [] };

  /** Shapes with text must be added in the order in which their texts are written. */
  add(owner: ShapeOwner, position: number, shape: FloatingShape, section: Section): void {
    this.entries[owner].push({ shape, position, anchor: anchorOf(shape, section) });
  }

  anchorsIn(owner: ShapeOwner): Placed[] {
    return this.numbered(owner).map(({ id, shape, anchor, position }) => {
      const values = { ...anchor, isInHeader: owner === "header", behindText: shape.float.behindText };
      const flags = Object.entries(SHIFTS).reduce(
        (bits, [name, shift]) => bits | (Number(values[name as keyof typeof SHIFTS]) << shift),
        0,
      );
      const { left, top, right, bottom } = anchor.edges;
      return { position, record: longs(id, left, top, right, bottom).u16(flags).u32(0) };
    });
  }

  /** One record for each text box (FTXBXS, [MS-DOC] 2.9.106), then the unused record that ends the list. */
  boxRecords(owner: ShapeOwner): ByteWriter[] {
    const [boxesInChain, isReusable] = [1, 0];
    const records = this.boxes(owner).map(({ id }) =>
      longs(boxesInChain, 0).u16(isReusable).u32(-1).u32(id).u32(0),
    );
    return [...records, longs(-1).zeros(BOX_RECORD_BYTES - 4)];
  }

  /**
   * The break descriptors (Tbkd, [MS-DOC] 2.9.312). There is one per box, as no text flows into a second box.
   */
  boxBreaks(owner: ShapeOwner): ByteWriter[] {
    return [...this.boxes(owner).keys(), -1].map((index) => new ByteWriter().u16(index).zeros(4));
  }

  /**
   * Builds the table of all shapes (OfficeArtContent, [MS-DOC] 2.9.171), and appends their pictures to
   * `main`.
   */
  drawingTable(main: ByteWriter, deflate: Deflate): ByteWriter | undefined {
    const all = OWNERS.flatMap((owner) => this.entries[owner]);
    if (all.length === 0) return undefined;
    const uses = new Map<MediaFile, number>();
    for (const { shape } of all)
      if (shape.picture) uses.set(shape.picture.file, (uses.get(shape.picture.file) ?? 0) + 1);
    const pictures = [...uses].map(([file, count]) => {
      const [picture, offset] = [pictureRecord(file, deflate), main.length];
      main.bytes(picture.toBytes());
      return pictureEntry(file, picture, count, offset);
    });

    const owners = OWNERS.filter((owner) => owner === "body" || this.entries[owner].length > 0);
    const store = pictures.length > 0 ? container("pictureStore", pictures.length, pictures) : undefined;
    const table = record("drawingGroup", 0, this.shapeIds(owners), store);
    for (const owner of owners)
      table.u8(OWNERS.indexOf(owner)).bytes(this.drawing(owner, [...uses.keys()]).toBytes());
    return table;
  }

  /** The id of the group that holds an owner's shapes. The ids of those shapes follow it. */
  private rootId(owner: ShapeOwner): number {
    return IDS_PER_CLUSTER * (1 + (owner === "body" ? 0 : Math.ceil(this.countOf("body") / IDS_PER_CLUSTER)));
  }

  private countOf(owner: ShapeOwner): number {
    return this.entries[owner].length + 1;
  }

  private numbered(owner: ShapeOwner) {
    let texts = 0;
    const first = this.rootId(owner) + 1;
    return this.entries[owner].map((entry, index) => ({
      ...entry,
      id: first + index,
      textId: entry.shape.text && ++texts << TEXT_ID_SHIFT,
    }));
  }

  private boxes(owner: ShapeOwner) {
    return this.numbered(owner).filter(({ textId }) => textId);
  }

  private shapeIds(owners: readonly ShapeOwner[]): ByteWriter {
    const clusters = owners.flatMap((owner, index) => {
      const count = this.countOf(owner);
      const length = Math.ceil(count / IDS_PER_CLUSTER);
      return Array.from({ length }, (_, at) =>
        longs(index + 1, Math.min(IDS_PER_CLUSTER, count - at * IDS_PER_CLUSTER)),
      );
    });
    const nextId = Math.max(...owners.map((owner) => this.rootId(owner) + this.countOf(owner)));
    const shapeCount = sum(owners.map((owner) => this.countOf(owner)));
    return record("shapeIds", 0, longs(nextId, clusters.length + 1, shapeCount, owners.length), ...clusters);
  }

  private drawing(owner: ShapeOwner, files: readonly MediaFile[]): ByteWriter {
    const [rootId, count] = [this.rootId(owner), this.countOf(owner)];
    const root = record(
      "shape",
      0,
      record("groupBox", 0, longs(0, 0, 0, 0)),
      record("shapeHead", 0, longs(rootId, SHAPE_FLAGS.root)),
    );
    const shapes = this.numbered(owner)
      .sort((lower, higher) => lower.shape.float.zOrder - higher.shape.float.zOrder)
      .map(({ shape, anchor, id, textId }) => {
        const { posh, posrelh, posv, posrelv, ...wrapping } = anchor.properties;
        const pib = shape.picture && files.indexOf(shape.picture.file) + 1;
        return record(
          "shape",
          0,
          record("shapeHead", shapeTypeOf(shape), longs(id, SHAPE_FLAGS.anchored)),
          propertyRecord("properties", { ...lookOf(shape), ...wrapping, pib, lTxid: textId }, shape.altText),
          propertyRecord("laterProperties", { posh, posrelh, posv, posrelv }),
          record("anchor", 0, longs(0)),
          record("clientData", 0, longs(1)),
          textId ? record("textBox", 0, longs(textId)) : undefined,
        );
      });
    const counts = record("drawingCounts", OWNERS.indexOf(owner) + 1, longs(count, rootId + count - 1));
    return record("drawing", 0, counts, container("group", 0, [root, ...shapes]));
  }
}
