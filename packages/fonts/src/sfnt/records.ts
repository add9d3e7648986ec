const FIELD_SIZES = { u8: 1, u16: 2, i16: 2, u32: 4, i32: 4 } as const;

type FieldType = keyof typeof FIELD_SIZES;

/** The fields of a big-endian record, in order. A number in place of a type is a count of bytes to skip. */
export type Layout = Readonly<Record<string, FieldType | number>>;

export type Fields<L extends Layout> = {
  [Name in keyof L as L[Name] extends FieldType ? Name : never]: number;
};

/** A layout with the place of each field worked out. */
interface Plan {
  fields: { name: string; offset: number; size: number; isSigned: boolean }[];
  size: number;
}

const plans = new WeakMap<Layout, Plan>();

function planOf(layout: Layout): Plan {
  let plan = plans.get(layout);
  if (plan) return plan;
  plan = { fields: [], size: 0 };
  for (const name in layout) {
    const type = layout[name] ?? 0;
    const size = typeof type === "number" ? type : FIELD_SIZES[type];
    if (typeof type !== "number")
      plan.fields.push({ name, offset: plan.size, size, isSigned: type[0] === "i" });
    plan.size += size;
  }
  plans.set(layout, plan);
  return plan;
}

export function sizeOf(layout: Layout): number {
  return planOf(layout).size;
}

/** Fields beyond the end of the bytes read as 0, since older versions of a table are shorter. */
export function readRecord<L extends Layout>(layout: L, bytes: Uint8Array | undefined, start = 0): Fields<L> {
  const { fields } = planOf(layout);
  const record: Record<string, number> = {};
  for (let index = 0; index < fields.length; index++) {
    const { name, offset, size, isSigned } = fields[index] as Plan["fields"][number];
    let value = 0;
    for (let at = start + offset; at < start + offset + size; at++) value = (value << 8) | (bytes?.[at] ?? 0);
    const spareBits = 32 - 8 * size;
    record[name] = isSigned ? (value << spareBits) >> spareBits : value >>> 0;
  }
  return record as Fields<L>;
}

/** Reads up to `count` consecutive records, stopping at the end of the bytes. */
export function readRecords<L extends Layout>(
  layout: L,
  bytes: Uint8Array,
  start: number,
  count: number,
  size = sizeOf(layout),
): Fields<L>[] {
  const length = Math.max(0, Math.min(count, Math.floor((bytes.length - start) / Math.max(size, 1))));
  return Array.from({ length }, (_, index) => readRecord(layout, bytes, start + index * size));
}

/** Fields that are not given are 0. */
export function writeRecord<L extends Layout>(layout: L, fields: Partial<Fields<L>>): Uint8Array {
  const plan = planOf(layout);
  const bytes = new Uint8Array(plan.size);
  for (let index = 0; index < plan.fields.length; index++) {
    const { name, offset, size } = plan.fields[index] as Plan["fields"][number];
    let value = Math.round((fields as Record<string, number>)[name] ?? 0);
    for (let at = offset + size - 1; value !== 0 && at >= offset; at--, value >>= 8) bytes[at] = value;
  }
  return bytes;
}

export function uint16s(values: readonly number[]): Uint8Array {
  return Buffer.from(new Uint16Array(values).buffer).swap16();
}

export function uint32s(values: readonly number[]): Uint8Array {
  return Buffer.from(new Uint32Array(values).buffer).swap32();
}

/** A table as an array of its 16-bit words. */
export function wordsOf(table: Uint8Array): Uint16Array {
  const words = new Uint16Array(table.length >> 1);
  const bytes = Buffer.from(words.buffer);
  bytes.set(table.subarray(0, bytes.length));
  bytes.swap16();
  return words;
}

/** Reads the fields of a table one after another. Fields beyond the end of the bytes read as 0. */
export class Cursor {
  offset: number;

  constructor(
    readonly bytes: Uint8Array,
    private readonly start = 0,
  ) {
    this.offset = start;
  }

  /** Whether this is the table that a null offset leads to, which is all zeros. */
  get isNull(): boolean {
    return this.start >= this.bytes.length;
  }

  skip(length: number): this {
    this.offset += length;
    return this;
  }

  i8(): number {
    return ((this.bytes[this.offset++] ?? 0) << 24) >> 24;
  }

  u16(): number {
    const { bytes, offset } = this;
    this.offset += 2;
    return ((bytes[offset] ?? 0) << 8) | (bytes[offset + 1] ?? 0);
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  u32(): number {
    return this.u16() * 0x10000 + this.u16();
  }

  /** Reads an array. By default its length comes first. */
  u16s(count = this.u16()): number[] {
    const values: number[] = [];
    while (values.length < count) values.push(this.u16());
    return values;
  }

  /** The table at an offset from the start of this one. */
  at(offset: number): Cursor {
    return new Cursor(this.bytes, offset === 0 ? this.bytes.length : this.start + offset);
  }

  /** Reads an offset, and returns the table that it leads to. */
  child(): Cursor {
    return this.at(this.u16());
  }

  /** Reads a count and that many records, each of which ends in an offset. */
  children(bytesBeforeOffset = 0): Cursor[] {
    const tables: Cursor[] = [];
    for (let count = this.u16(); count > 0; count--) tables.push(this.skip(bytesBeforeOffset).child());
    return tables;
  }
}

/** A four-letter tag as the number that stands for it in a file. */
export function tagNumber(tag: string): number {
  let value = 0;
  for (let index = 0; index < 4; index++) value = (value << 8) | ((tag.charCodeAt(index) || 0x20) & 0xff);
  return value >>> 0;
}

export function tagName(tag: number): string {
  return String.fromCharCode(tag >>> 24, (tag >> 16) & 0xff, (tag >> 8) & 0xff, tag & 0xff);
}
