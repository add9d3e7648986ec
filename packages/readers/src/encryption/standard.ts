import type { ByteCursor } from "../binary/index.js";
import { checkAesKeyBits, decryptAes } from "./aes.js";
import { readCryptoApiHeader, verifies } from "./crypto-api-header.js";
import { hash, littleEndian, stretch, unlock } from "./passwords.js";

const ROUNDS = 50_000;
const PADS = [0x36, 0x5c];
const PAD_BYTES = 64;

/** Office 2007's encryption ([MS-OFFCRYPTO] 2.3.4.5 to 2.3.4.9). */
export async function decryptStandard(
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
