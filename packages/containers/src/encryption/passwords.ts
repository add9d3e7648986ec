import { createHash } from "node:crypto";
import { passwordError, pause } from "@platen/model/internal";
import type { ByteCursor } from "../binary/cursor.js";

/** Excel encrypts a write-protected workbook with this password, and opens it without asking. */
const EXCEL_DEFAULT_PASSWORD = "VelvetSweatshop";
const POWERPOINT_DEFAULT_PASSWORD = "/01Hannes Ruescher/01";

/** Tries the given password, then Office's built-in ones. `attempt` returns `undefined` for a wrong one. */
export async function unlock<Key>(
  password: string | undefined,
  attempt: (password: Buffer) => Key | undefined | Promise<Key | undefined>,
): Promise<Key> {
  const given = password ? [password, password.normalize()] : [];
  for (const candidate of new Set([...given, EXCEL_DEFAULT_PASSWORD, POWERPOINT_DEFAULT_PASSWORD])) {
    const key = await attempt(Buffer.from(candidate, "utf16le"));
    if (key !== undefined) return key;
  }
  throw passwordError(password);
}

export function hash(algorithm: string, ...parts: Uint8Array[]): Buffer {
  const hasher = createHash(algorithm);
  for (const part of parts) hasher.update(part);
  return hasher.digest();
}

export function littleEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** Hashing yields to the event loop after this many rounds. */
const ROUNDS_PER_YIELD = 20_000;

/** Hashes a password over and over, to slow guessing ([MS-OFFCRYPTO] 2.3.4.7). */
export async function stretch(
  algorithm: string,
  salt: Uint8Array,
  password: Uint8Array,
  rounds: number,
  signal?: AbortSignal,
): Promise<Buffer> {
  const block = Buffer.concat([littleEndian(0), hash(algorithm, salt, password)]);
  for (let round = 0; round < rounds; round++) {
    block.writeUInt32LE(round);
    hash(algorithm, block).copy(block, 4);
    if (round % ROUNDS_PER_YIELD === 0) await pause(signal);
  }
  return block.subarray(4);
}

export function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return Buffer.compare(bytes.subarray(0, start.length), start) === 0;
}

/** What standard and RC4 CryptoAPI encryption store about their key ([MS-OFFCRYPTO] 2.3.2, 2.3.3). */
interface CryptoApiHeader {
  keyBits: number;
  salt: Uint8Array;
  /** Sixteen random bytes and then their hash, all encrypted. */
  verifier: Uint8Array;
}

export const VERIFIER_BYTES = 16;

/** Reads the header. The cursor must be just after the version field. */
export function readCryptoApiHeader(cursor: ByteCursor): CryptoApiHeader {
  const header = cursor.slice(cursor.skip(4).u32());
  const keyBits = header.skip(16).u32();
  const salt = cursor.bytes(cursor.u32());
  const verifier = cursor.bytes(VERIFIER_BYTES);
  const verifierHash = cursor.skip(4).bytes(Math.min(cursor.remaining, 2 * VERIFIER_BYTES));
  return { keyBits, salt, verifier: Buffer.concat([verifier, verifierHash]) };
}

/** Whether a decrypted verifier is followed by its own hash, which shows that the key is right. */
export function verifies(decrypted: Uint8Array, algorithm: string): boolean {
  return startsWith(
    decrypted.subarray(VERIFIER_BYTES),
    hash(algorithm, decrypted.subarray(0, VERIFIER_BYTES)),
  );
}
