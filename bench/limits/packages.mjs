import { crc32, deflateRawSync } from "node:zlib";

export const MEBIBYTE = 1024 * 1024;
const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MAIN_TYPES = {
  docx: "wordprocessingml.document",
  xlsx: "spreadsheetml.sheet",
  pptx: "presentationml.presentation",
};

/** A ZIP entry. Its `size` is what the archive declares, and may be replaced. */
export function entryOf(content) {
  const bytes = Buffer.from(content);
  return { packed: deflateRawSync(bytes, { level: 6 }), size: bytes.length, crc: crc32(bytes) };
}

/** An entry of `piece` many times over, made without ever holding all of it. */
export function repeatedEntry(start, piece, mebibytes, end) {
  const Z_FULL_FLUSH = 3;
  const block = Buffer.from(piece.repeat(Math.max(1, Math.floor(MEBIBYTE / piece.length))));
  const open = (bytes) => deflateRawSync(bytes, { finishFlush: Z_FULL_FLUSH });
  const count = Math.round((mebibytes * MEBIBYTE) / block.length);
  let crc = crc32(start);
  for (let copy = 0; copy < count; copy++) crc = crc32(block, crc);
  return {
    crc: end ? crc32(end, crc) : crc,
    packed: Buffer.concat([open(start), ...Array(count).fill(open(block)), deflateRawSync(end)]),
    size: start.length + count * block.length + end.length,
  };
}

/** Packs text or entries by name. Names that share one entry overlap in the file. */
export function zipOf(parts) {
  const [body, directory, offsets] = [[], [], new Map()];
  let length = 0;
  for (const [name, part] of Object.entries(parts)) {
    const entry = typeof part === "string" ? entryOf(part) : part;
    const header = Buffer.alloc(26);
    header.writeUInt16LE(entry.isStored ? 0 : 8, 4);
    header.writeUInt32LE(entry.crc ?? 0, 10);
    header.writeUInt32LE(entry.packed.length, 14);
    header.writeUInt32LE(entry.size, 18);
    header.writeUInt16LE(name.length, 22);
    if (!offsets.has(entry)) {
      const local = [Buffer.from("PK\x03\x04"), header, Buffer.from(name), entry.packed];
      offsets.set(entry, length);
      body.push(...local);
      for (const piece of local) length += piece.length;
    }
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offsets.get(entry), 10);
    directory.push(Buffer.from("PK\x01\x02\0\0"), header, place, Buffer.from(name));
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt32LE(length, 16);
  return Buffer.concat([...body, ...directory, end]);
}

/** `links` are pairs of a type and a target, which is also the id. */
export function relationshipsOf(links) {
  const link = ([type, target]) =>
    `<Relationship Id="${target}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;
  return `<Relationships>${links.map(link).join("")}</Relationships>`;
}

/** An Office file. Its main part relates to each other part by the letters that the part's name starts with. */
export function officeFile(kind, main, parts = {}) {
  const type = `application/vnd.openxmlformats-officedocument.${MAIN_TYPES[kind]}.main+xml`;
  const links = Object.keys(parts).map((name) => [/^[a-z]*/i.exec(name)[0], name]);
  return zipOf({
    "[Content_Types].xml": `<Types><Override PartName="/main.xml" ContentType="${type}"/></Types>`,
    "_rels/.rels": relationshipsOf([["officeDocument", "main.xml"]]),
    "_rels/main.xml.rels": relationshipsOf(links),
    "main.xml": main,
    ...parts,
  });
}
