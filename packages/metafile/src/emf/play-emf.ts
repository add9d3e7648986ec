import { ByteCursor, hasSignature } from "@platen/containers/internal";
import { isTurnDue, type Page, pause } from "@platen/model/internal";
import { DeviceContext } from "../gdi/device-context.js";
import { type Handler, SHARED_RECORDS } from "../gdi/shared-records.js";
import { type Playback, playRecord, recordName, skipRecord, warnCutShort } from "../output/playback.js";
import { PlusPlayer } from "../plus/play-plus.js";
import { BITMAP_RECORDS } from "./bitmap-records.js";
import { DRAWING_RECORDS } from "./drawing-records.js";
import { RECORD_HEADER_BYTES, readEmfHeader } from "./header.js";
import { STATE_RECORDS } from "./state-records.js";
import { TEXT_RECORDS } from "./text-records.js";

/** In a comment record, the "EMF+" identifier follows the data size. */
const PLUS_MARK = { text: "EMF+", offset: 12, end: 16 };

const HANDLERS: Record<string, Handler> = {
  ...SHARED_RECORDS,
  ...STATE_RECORDS,
  ...DRAWING_RECORDS,
  ...BITMAP_RECORDS,
  ...TEXT_RECORDS,
};

export async function playEmf(bytes: Uint8Array, host: Omit<Playback, "deviceToPage">): Promise<Page> {
  const { width, height, deviceToPage } = readEmfHeader(bytes);
  const { context } = host;
  const playback = { ...host, deviceToPage };
  const device = new DeviceContext(playback);
  const plus = new PlusPlayer(playback);

  for (const { type, data } of recordsOf(bytes, playback)) {
    if (isTurnDue()) await pause(context.signal);
    const name = recordName("emf", type) ?? "";
    if (name === "Comment") {
      if (hasSignature(data.data, PLUS_MARK.text, PLUS_MARK.offset))
        await plus.play(data.seek(PLUS_MARK.end));
    } else if (name !== "Header" && plus.allowsGdi) {
      const handler = HANDLERS[name];
      const pending = handler
        ? playRecord(context, () => handler(device, data))
        : skipRecord("emf", type, context);
      if (pending) await pending;
    }
  }
  return { width, height, items: playback.canvas.finish() };
}

/**
 * Yields each record. Its cursor includes the header, because offsets in a record are relative to its
 * start.
 */
function* recordsOf(bytes: Uint8Array, { context }: Playback): Iterable<{ type: number; data: ByteCursor }> {
  const file = new ByteCursor(bytes);
  while (file.remaining >= RECORD_HEADER_BYTES) {
    const [type, size] = [file.u32(), file.u32()];
    if (recordName("emf", type) === "EOF") return;
    if (size < RECORD_HEADER_BYTES || size > file.remaining + RECORD_HEADER_BYTES) break;
    yield { type, data: file.skip(-RECORD_HEADER_BYTES).slice(size).skip(RECORD_HEADER_BYTES) };
  }
  warnCutShort(context);
}
