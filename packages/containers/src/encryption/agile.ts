import { checkLimit, damaged, type Limits, mapWithPauses } from "@platen/model/internal";
import { localName, type XmlElement } from "../xml/element.js";
import { parseXml } from "../xml/parse.js";
import { AES_BLOCK_BYTES, checkAesKeyBits, decryptAes, unsupportedEncryption } from "./aes.js";
import { hash, littleEndian, startsWith, stretch, unlock } from "./passwords.js";

/** The block key that derives each of the three keys from the password's hash ([MS-OFFCRYPTO] 2.3.4.13). */
const BLOCK_KEYS = {
  encryptedVerifierHashInput: "fea7d2763b4b9e79",
  encryptedVerifierHashValue: "d7aa0f6d3061344e",
  encryptedKeyValue: "146e0be7abacd0d6",
};
const HASH_ALGORITHMS = ["sha1", "sha256", "sha384", "sha512", "md5"];
const SEGMENT_BYTES = 4096;
const PADDING = 0x36;

function fitted(bytes: Uint8Array, length: number): Buffer {
  const result = Buffer.alloc(length, PADDING);
  result.set(bytes.subarray(0, length));
  return result;
}

function cipherOf({ attributes }: XmlElement) {
  const { cipherAlgorithm, cipherChaining, hashAlgorithm = "", keyBits, saltValue = "" } = attributes;
  const algorithm = hashAlgorithm.toLowerCase().replace("-", "");
  if (
    cipherAlgorithm !== "AES" ||
    cipherChaining !== "ChainingModeCBC" ||
    !HASH_ALGORITHMS.includes(algorithm)
  ) {
    throw unsupportedEncryption(`${cipherAlgorithm} (${cipherChaining}, ${hashAlgorithm})`);
  }
  return {
    algorithm,
    keyBytes: checkAesKeyBits(Number(keyBits)) / 8,
    salt: Buffer.from(saltValue, "base64"),
  };
}

/** The encryption of Office 2010 and later ([MS-OFFCRYPTO] 2.3.4.10 to 2.3.4.15). */
export async function decryptAgile(
  description: Uint8Array,
  data: Uint8Array,
  password: string | undefined,
  limits: Limits,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const root = parseXml(description, limits, { label: "the description of its encryption" });
  const named = (name: string) => root.children.find((element) => localName(element) === name);
  const keyData = named("keyData");
  const encryptors = named("keyEncryptors")?.children.flatMap((encryptor) => encryptor.children) ?? [];
  const byPassword = encryptors.find((encryptor) => encryptor.attributes.spinCount);
  if (!keyData) throw damaged("the description of its encryption is incomplete");
  if (!byPassword) throw unsupportedEncryption("a certificate");

  const rounds = Number(byPassword.attributes.spinCount);
  if (Number.isNaN(rounds)) throw damaged("the description of its encryption is incomplete");
  checkLimit(limits, "passwordRounds", rounds);

  const { algorithm, keyBytes, salt } = cipherOf(keyData);
  const key = fitted(await unlockKey(byPassword, rounds, password, signal), keyBytes);
  const segments = await mapWithPauses(
    Array(Math.ceil(data.length / SEGMENT_BYTES)).keys(),
    signal,
    (index) => {
      const vector = fitted(hash(algorithm, salt, littleEndian(index)), AES_BLOCK_BYTES);
      return decryptAes(data.subarray(index * SEGMENT_BYTES, (index + 1) * SEGMENT_BYTES), key, vector);
    },
  );
  return Buffer.concat(segments);
}

function unlockKey(
  encryptor: XmlElement,
  rounds: number,
  password: string | undefined,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const { algorithm, keyBytes, salt } = cipherOf(encryptor);

  return unlock(password, async (candidate) => {
    const stretched = await stretch(algorithm, salt, candidate, rounds, signal);
    const decrypt = (name: keyof typeof BLOCK_KEYS) => {
      const key = fitted(hash(algorithm, stretched, Buffer.from(BLOCK_KEYS[name], "hex")), keyBytes);
      return decryptAes(
        Buffer.from(encryptor.attributes[name] ?? "", "base64"),
        key,
        fitted(salt, AES_BLOCK_BYTES),
      );
    };
    const verifier = decrypt("encryptedVerifierHashInput").subarray(0, salt.length);
    const isRight = startsWith(decrypt("encryptedVerifierHashValue"), hash(algorithm, verifier));
    return isRight ? decrypt("encryptedKeyValue") : undefined;
  });
}
