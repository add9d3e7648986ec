// The time-stamp protocol of RFC 3161, without its transport.
import { randomBytes } from "node:crypto";
import { PlatenError } from "@platen/model/internal";
import { Integer, Null, OctetString } from "asn1js";
import {
  AlgorithmIdentifier,
  type ContentInfo,
  id_sha256,
  MessageImprint,
  PKIStatus,
  TimeStampReq,
  TimeStampResp,
  TSTInfo,
} from "pkijs";
import { digestOf, HASH_NAMES, readCms } from "./cms.js";
import type { Authority } from "./sign-pdf.js";

const NONCE_BYTES = 8;

/** Asks for a token that dates some data, and checks that the answer is one. */
export async function requestTimestamp(data: Uint8Array, authority: Authority): Promise<ContentInfo> {
  // The leading 1 keeps the number positive, and in its shortest form.
  const nonce = new Integer({ valueHex: Uint8Array.of(1, ...randomBytes(NONCE_BYTES)) });
  const messageImprint = new MessageImprint({
    hashAlgorithm: new AlgorithmIdentifier({ algorithmId: id_sha256, algorithmParams: new Null() }),
    hashedMessage: new OctetString({ valueHex: digestOf("sha256", [data]) }),
  });
  const request = new TimeStampReq({ version: 1, messageImprint, nonce, certReq: true });
  const answer = await authority(new Uint8Array(request.toSchema().toBER()));

  const failure = (fault: string) => new PlatenError("download-failed", `The timestamp authority ${fault}.`);
  try {
    const { status, timeStampToken: token } = TimeStampResp.fromBER(new Uint8Array(answer));
    if (!token || status.status > PKIStatus.grantedWithMods)
      throw failure(`refused the request, with the status "${PKIStatus[status.status]}"`);
    const stamp = readTimestamp(token, [data]);
    if (!stamp.isIntact || !stamp.nonce?.isEqual(nonce))
      throw failure("answered with a timestamp that is not for this signature");
    return token;
  } catch (error) {
    throw error instanceof PlatenError ? error : failure("answered with something other than a timestamp");
  }
}

/** Reads a token, and checks that it is signed and dates this data. Throws if it is malformed. */
export function readTimestamp(token: ContentInfo, data: readonly Uint8Array[]) {
  const { content = new Uint8Array(), certificate, signs } = readCms(token);
  const { genTime: time, nonce, messageImprint } = TSTInfo.fromBER(content);
  const hash = HASH_NAMES[messageImprint.hashAlgorithm.algorithmId];
  const imprint = messageImprint.hashedMessage.valueBlock.valueHexView;
  const isIntact = hash ? digestOf(hash, data).equals(imprint) && signs([content]) : undefined;
  return { time, nonce, certificate, isIntact };
}
