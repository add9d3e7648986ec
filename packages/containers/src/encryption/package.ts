import { damaged, type Limits } from "@platen/model/internal";
import { ByteCursor } from "../binary/cursor.js";
import type { CompoundFile } from "../compound-file/compound-file.js";
import { checkAesKeyBits, decryptAes, unsupportedEncryption } from "./aes.js";
import { decryptAgile } from "./agile.js";
import { hash, littleEndian, readCryptoApiHeader, stretch, unlock, verifies } from "./passwords.js";

const MINOR_VERSION = { standard: 2, agile: 4 };

/**
 * Decrypts an Office package and returns its ZIP file. Missing and wrong passwords throw different errors.
 */
export async function decryptPackage(
  file: Pick<CompoundFile, "read">,
  password: string | undefined,
  limits: Limits,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const infoStream = file.read("EncryptionInfo");
  if (!infoStream) throw unsupportedEncryption("rights management");
  const info = new ByteCursor(infoStream);
  const minorVersion = info.skip(2).u16();
  const content = new ByteCursor(file.read("EncryptedPackage") ?? new Uint8Array());
  const size = content.u64();
  const data = content.bytes(content.remaining);
  if (size > data.length) throw damaged("it is cut short");

  switch (minorVersion) {
    case MINOR_VERSION.standard:
      return (await decryptStandard(info, data, password)).subarray(0, size);
    case MINOR_VERSION.agile:
      return (
        await decryptAgile(info.skip(4).bytes(info.remaining), data, password, limits, signal)
      ).subarray(0, size);
    default:
      throw unsupportedEncryption("another vendor's module");
  }
}

const ROUNDS = 50_000;
const PADS = [0x36, 0x5c];
const PAD_BYTES = 64;

/** Office 2007's encryption ([MS-OFFCRYPTO] 2.3.4.5 to 2.3.4.9). */
async function decryptStandard(
  info: ByteCursor,
  data: Uint8Array,
  password: string | undefined,
): Promise<Uint8Array> {
  const { keyBits, salt, verifier } = readCryptoApiHeader(info);
  const keyBytes = checkAesKeyBits(keyBits) / 8;
  const key = await unlock(password, async (candidate) => {
    const digest = hash("sha1", await stretch("sha1", salt, candidate, ROUNDS), littleEndian(0));
    const halves = PADS.map((pad) =>
      hash(
        "sha1",
        Uint8Array.from({ length: PAD_BYTES }, (_, index) => pad ^ (digest[index] ?? 0)),
      ),
    );
    const derived = Buffer.concat(halves).subarray(0, keyBytes);
    return verifies(decryptAes(verifier, derived), "sha1") ? derived : undefined;
  });
  return decryptAes(data, key);
}
