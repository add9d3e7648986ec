import { type Context, damaged, type PdfOrigin, PlatenError } from "@platen/model/internal";
import {
  asArray,
  asDict,
  asName,
  asNumber,
  type Dict,
  type PdfObjects,
  withObjects,
} from "@platen/pdf/internal-objects";
import { type Dictionary, dateString, type Ref, textString } from "@platen/writers/internal-pdf-file";
import { signCms } from "./cms.js";
import { IncrementalUpdate, lastSectionOf, refOf } from "./incremental-update.js";
import type { SigningKey } from "./key.js";
import { fieldsOf } from "./list-signatures.js";
import { requestTimestamp } from "./timestamp.js";

/** Sends a request to a timestamp authority, and gives its answer. */
export type Authority = (request: Uint8Array) => Promise<Uint8Array>;

export interface Signing {
  key: SigningKey;
  date: Date;
  reason?: string;
  location?: string;
  contact?: string;
  authority?: Authority;
}

/** Room for a signature beside its certificates, and for a timestamp token with its own. */
const SPARE_BYTES = { signature: 2048, timestamp: 12_288 };
/** PDF/A allows no longer string (ISO 19005-2, 6.1.13), and real signatures are far smaller. */
const MOST_SIGNATURE_BYTES = 32_767;
const BYTE_RANGE_CHARACTERS = 40;
/** ISO 32000-1, tables 165 and 219. */
const PRINTED_AND_LOCKED = 4 | 128;
const HAS_SIGNATURES_AND_APPEND_ONLY = 1 | 2;
/** The level of a certification that forbids any change (ISO 32000-1, table 254). */
const NO_CHANGES = 1;

/** Whether a PDF is sound enough to take an update. One that is not must be written anew before it is signed. */
export function canSignInPlace(file: PdfOrigin["file"], context: Context): Promise<boolean> {
  return withObjects(file, context, async ({ xref, pages, isRebuilt }) => {
    const isPlaced = refOf(pages[0]?.pageDict) && refOf(asDict(xref.trailer.get("Root")));
    return Boolean(isPlaced && lastSectionOf(file.bytes)) && !isRebuilt && xref.stream.start === 0;
  }).catch((error: unknown) => {
    if (error instanceof PlatenError && error.code === "damaged-input") return false;
    throw error;
  });
}

/** Appends an invisible signature. The file's own bytes stay, so its earlier signatures hold. */
export async function signPdf(
  file: PdfOrigin["file"],
  signing: Signing,
  context: Context,
): Promise<Uint8Array> {
  const { key, authority } = signing;
  const stamp = authority && ((signature: Uint8Array) => requestTimestamp(signature, authority));
  const certificateBytes = [key.certificate, ...key.chain].reduce((sum, { raw }) => sum + raw.length, 0);
  const likelyBytes = certificateBytes + SPARE_BYTES.signature + (stamp ? SPARE_BYTES.timestamp : 0);

  // The signature's room is fixed before its size is known, so an unusually large one needs a second try.
  for (const room of new Set([Math.min(likelyBytes, MOST_SIGNATURE_BYTES), MOST_SIGNATURE_BYTES])) {
    const { bytes, gapStart, gapEnd } = await withObjects(file, context, async (objects) =>
      withEmptySignature(new IncrementalUpdate(file.bytes, objects, context), objects, signing, room),
    );
    const signature = await signCms([bytes.subarray(0, gapStart), bytes.subarray(gapEnd)], key, stamp);
    if (signature.length > room) continue;
    bytes.write(Buffer.from(signature).toString("hex"), gapStart + "<".length, "latin1");
    return bytes;
  }
  const reason = `its signature, with the certificates, is larger than ${MOST_SIGNATURE_BYTES} bytes`;
  throw new PlatenError("limit-exceeded", reason);
}

/** The finished file, but for the gap that the signature will fill. */
function withEmptySignature(update: IncrementalUpdate, objects: PdfObjects, signing: Signing, room: number) {
  const ref = update.reserve();
  const entries = {
    Type: "Sig",
    Filter: "Adobe.PPKLite",
    SubFilter: "ETSI.CAdES.detached",
    M: dateString(signing.date),
    Reason: textString(signing.reason),
    Location: textString(signing.location),
    ContactInfo: textString(signing.contact),
  };
  // These two entries are written by hand: their places must be known, and `Contents` is never encrypted.
  const [opening, gap] = ["<</Contents ", `<${"00".repeat(room)}>`];
  const rangeKey = "/ByteRange ";
  const others = update.serialize(entries, ref).slice("<<".length);
  const text = opening + gap + rangeKey + " ".repeat(BYTE_RANGE_CHARACTERS) + others;
  const gapStart = update.addText(text, ref) + opening.length;
  const gapEnd = gapStart + gap.length;
  addField(update, objects, ref);

  const bytes = update.finish();
  bytes.write(`[0 ${gapStart} ${gapEnd} ${bytes.length - gapEnd}]`, gapEnd + rangeKey.length, "latin1");
  return { bytes, gapStart, gapEnd };
}

/** Adds the signature's field to the form, and its widget to the first page. */
function addField(update: IncrementalUpdate, objects: PdfObjects, signature: Ref): void {
  const { xref, pages } = objects;
  const catalog = asDict(xref.trailer.get("Root"));
  const [page] = pages;
  const [catalogRef, pageRef] = [refOf(catalog), refOf(page?.pageDict)];
  if (!catalog || !catalogRef || !page || !pageRef) throw damaged("it has no page to hold a signature");
  refuseIfSealed(catalog);

  const fields = fieldsOf(objects);
  const taken = new Set(fields.map(({ name }) => name));
  let number = 1;
  while (taken.has(`Signature${number}`)) number++;
  // PDF/UA needs no tag for a widget that has no part inside the crop box.
  const [left, bottom] = page.view;
  const widget = update.add({
    Type: "Annot",
    Subtype: "Widget",
    FT: "Sig",
    T: textString(`Signature${number}`),
    TU: textString("Digital signature"),
    V: signature,
    P: pageRef,
    Rect: [left, bottom, left, bottom],
    F: PRINTED_AND_LOCKED,
    AP: xref.encrypt ? undefined : emptyAppearance(update),
  });
  const withWidget = (list: unknown) => [...asArray(list).map((each) => update.kept(each)), widget];

  // PDF/UA wants a tab order on a page with annotations. A signed page gets no more than the widget.
  const needsTabs = catalog.has("StructTreeRoot") && !fields.some(({ signature }) => signature);
  const Annots = withWidget(page.pageDict.get("Annots"));
  update.add({ ...(needsTabs && { Tabs: "S" }), ...update.entriesOf(page.pageDict), Annots }, pageRef);

  const form = asDict(catalog.get("AcroForm"));
  const formRef = refOf(form);
  const Fields = withWidget(form?.get("Fields"));
  const AcroForm = update.add(
    { ...update.entriesOf(form), Fields, SigFlags: HAS_SIGNATURES_AND_APPEND_ONLY },
    formRef,
  );
  if (!formRef) update.add({ ...update.entriesOf(catalog), AcroForm }, catalogRef);
}

/** PDF/A-1 wants an appearance even for a field that has no size. */
function emptyAppearance(update: IncrementalUpdate): Dictionary {
  const N = update.reserve();
  const form = { Type: "XObject", Subtype: "Form", BBox: [0, 0, 0, 0], Resources: {}, Length: 0 };
  update.addText(`${update.serialize(form, N)}\nstream\n\nendstream`, N);
  return { N };
}

function refuseIfSealed(catalog: Dict): void {
  const certification = asDict(asDict(catalog.get("Perms"))?.get("DocMDP"));
  const isSealed = asArray(certification?.getArray("Reference"))
    .map(asDict)
    .filter((reference) => asName(reference?.get("TransformMethod")) === "DocMDP")
    .some((reference) => asNumber(asDict(reference?.get("TransformParams"))?.get("P")) === NO_CHANGES);
  if (!isSealed) return;
  throw new PlatenError("conflict", "it is certified, and its author allows no further signature", {
    hint: "Convert it first, which loses the certification, and sign the result.",
  });
}
