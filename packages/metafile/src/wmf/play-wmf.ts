import { ByteCursor, hasSignature } from "@platen/containers/internal";
import {
  type Context,
  damaged,
  isTurnDue,
  itemsBounds,
  type Page,
  POINTS_PER_INCH,
  type Point,
  pause,
  type Size,
  scaling,
  TWIPS_PER_POINT,
  translation,
} from "@platen/model/internal";
import { DeviceContext } from "../gdi/device-context.js";
import { MAP_MODE } from "../gdi/mapping.js";
import { SCREEN_PIXEL } from "../output/hatch.js";
import {
  type Playback,
  playRecord,
  readShortPoint,
  recordName,
  skipRecord,
  warnCutShort,
} from "../output/playback.js";
import { DEVICE_MAPPING_RECORDS, readReversedPoint, WMF_RECORDS } from "./records.js";

interface WmfRecord {
  type: number;
  body: Uint8Array;
}

/** The part of the logical plane that the picture shows, and its size in points. */
interface Frame extends Size {
  windowOrigin: Point;
  windowExtent: Point;
}

const PLACEABLE_SIGNATURE = "\xd7\xcd\xc6\x9a";
const PLACEABLE_HEADER_BYTES = 22;
const HEADER_BYTES = 18;
const RECORD_HEADER_BYTES = 6;
/**
 * A file without a placeable header has no unit. A window larger than this is assumed to be in twips, else
 * in pixels.
 */
const LARGEST_WINDOW_IN_PIXELS = 2000;
/** A WMF names no device, so it is played as for a printer of 600 dpi. */
const PRINTER_PIXEL = POINTS_PER_INCH / 600;

export function isWmf(bytes: Uint8Array): boolean {
  return [PLACEABLE_SIGNATURE, "\x01\0\x09\0", "\x02\0\x09\0", "\0\0\x09\0"].some((mark) =>
    hasSignature(bytes, mark),
  );
}

export function readWmfRecords(bytes: Uint8Array, context: Context): WmfRecord[] {
  const file = new ByteCursor(bytes, hasSignature(bytes, PLACEABLE_SIGNATURE) ? PLACEABLE_HEADER_BYTES : 0);
  const _header = file.bytes(HEADER_BYTES);
  const records: WmfRecord[] = [];
  while (file.remaining >= RECORD_HEADER_BYTES) {
    const [bodyBytes, type] = [file.u32() * 2 - RECORD_HEADER_BYTES, file.u16() & 0xff];
    if (recordName("wmf", type) === "EOF") return records;
    if (bodyBytes < 0 || bodyBytes > file.remaining) break;
    records.push({ type, body: file.bytes(bodyBytes) });
  }
  warnCutShort(context);
  return records;
}

/**
 * Extracts the EMF that Windows embeds in escape records when it converts one to WMF. It has more precise
 * coordinates.
 */
export function embeddedEmf(records: WmfRecord[]): Uint8Array | undefined {
  const [markOffset, totalOffset, dataOffset] = [4, 34, 38];
  const chunks = records.filter(
    ({ type, body }) =>
      recordName("wmf", type) === "Escape" &&
      hasSignature(body, "WMFC", markOffset) &&
      body.length > dataOffset,
  );
  const [first] = chunks;
  if (!first) return undefined;
  const whole = Buffer.concat(chunks.map(({ body }) => body.subarray(dataOffset)));
  return whole.length === new ByteCursor(first.body, totalOffset).u32() ? whole : undefined;
}

export function frameOf(bytes: Uint8Array, records: WmfRecord[]): Frame | undefined {
  if (hasSignature(bytes, PLACEABLE_SIGNATURE)) {
    const data = new ByteCursor(bytes, PLACEABLE_SIGNATURE.length);
    const [_handle, windowOrigin, corner, unitsPerInch] = [
      data.u16(),
      readShortPoint(data),
      readShortPoint(data),
      data.u16(),
    ];
    const extent = { x: corner.x - windowOrigin.x, y: corner.y - windowOrigin.y };
    if (unitsPerInch > 0 && extent.x !== 0 && extent.y !== 0)
      return frameWith(windowOrigin, extent, POINTS_PER_INCH / unitsPerInch);
  }
  const window = records.find(
    ({ type, body }) => recordName("wmf", type) === "SetWindowExt" && body.length >= 4,
  );
  const extent = window && readReversedPoint(new ByteCursor(window.body));
  if (!extent || extent.x === 0 || extent.y === 0) return undefined;
  const isInPixels = Math.max(Math.abs(extent.x), Math.abs(extent.y)) <= LARGEST_WINDOW_IN_PIXELS;
  return frameWith({ x: 0, y: 0 }, extent, isInPixels ? SCREEN_PIXEL : 1 / TWIPS_PER_POINT);
}

function frameWith(windowOrigin: Point, windowExtent: Point, pointsPerUnit: number): Frame {
  return {
    windowOrigin,
    windowExtent,
    width: Math.abs(windowExtent.x) * pointsPerUnit,
    height: Math.abs(windowExtent.y) * pointsPerUnit,
  };
}

/** Plays a WMF. Without a frame, the page is sized to the bounds of what is drawn. */
export async function playWmf(
  records: WmfRecord[],
  frame: Frame | undefined,
  host: Omit<Playback, "deviceToPage">,
): Promise<Page> {
  const { context, canvas } = host;
  const device = new DeviceContext({ ...host, deviceToPage: scaling(frame ? PRINTER_PIXEL : SCREEN_PIXEL) });
  if (frame) {
    const { windowOrigin, windowExtent, width, height } = frame;
    const viewportExtent = { x: width / PRINTER_PIXEL, y: height / PRINTER_PIXEL };
    device.remap({ mode: MAP_MODE.anisotropic, windowOrigin, windowExtent, viewportExtent });
  }
  const handlers = frame ? WMF_RECORDS : { ...WMF_RECORDS, ...DEVICE_MAPPING_RECORDS };
  for (const { type, body } of records) {
    if (isTurnDue()) await pause(context.signal);
    const handler = handlers[recordName("wmf", type) ?? ""];
    const pending = handler
      ? playRecord(context, () => handler(device, new ByteCursor(body)))
      : skipRecord("wmf", type, context);
    if (pending) await pending;
  }

  const items = canvas.finish();
  if (frame) return { width: frame.width, height: frame.height, items };
  const bounds = itemsBounds(items);
  if (!bounds) throw damaged("it has no size and draws nothing");
  const moved = { kind: "group", transform: translation(-bounds.x, -bounds.y), items } as const;
  return { width: Math.max(1, bounds.width), height: Math.max(1, bounds.height), items: [moved] };
}
