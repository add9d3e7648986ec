import { ByteCursor } from "../binary/index.js";
import { RECORD, recordPlaces } from "./records.js";

const BLOCK_BYTES = 1024;
const RC4 = 1;
const SHEET_OFFSET_BYTES = 4;
const NEVER_ENCRYPTED = new Set<number>([
  RECORD.bof,
  RECORD.filePass,
  RECORD.usrExcl,
  RECORD.fileLock,
  RECORD.interfaceHdr,
  RECORD.rrdInfo,
  RECORD.rrdHead,
]);

/** The cipher runs over the whole stream, but headers and some records stay plain ([MS-XLS] 2.2.10). */
export async function decryptWorkbook(
  stream: Uint8Array,
  filePass: Uint8Array,
  password: string | undefined,
): Promise<Uint8Array> {
  const { openRc4, unsupportedEncryption } = await import("../encryption/index.js");
  const header = new ByteCursor(filePass);
  if (header.u16() !== RC4) throw unsupportedEncryption("the XOR scheme of Excel 95");
  const cipher = await openRc4(header.bytes(header.remaining), password);
  const decrypted = cipher.decryptStream(stream, BLOCK_BYTES);
  const plain = Uint8Array.from(stream);
  for (const { type, start, end } of recordPlaces(stream)) {
    const from = type === RECORD.boundSheet ? start + SHEET_OFFSET_BYTES : start;
    if (!NEVER_ENCRYPTED.has(type)) plain.set(decrypted.subarray(from, end), Math.min(from, end));
  }
  return plain;
}
