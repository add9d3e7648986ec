import { once } from "node:events";
import { constants, createDeflate, deflateSync, type ZlibOptions } from "node:zlib";

/** On pixel rows, higher levels take twice as long or more to save about a tenth. */
const LEVEL = 3;
const CHUNK_BYTES = 1 << 16;

export interface DeflateOptions {
  /** Use fflate. Node's zlib is faster, but its output depends on the processor and on Node's version. */
  portable?: boolean;
  /**
   * The data is nearly all long runs of one value, for which zlib's RLE strategy is both smaller and faster.
   */
  isFlat?: boolean;
  /** All the data comes in one write. It is compressed at once, which spares a stream and a thread. */
  isOneBand?: boolean;
}

/** A streaming compressor that makes one zlib stream from bands of rows. */
export interface Deflater {
  /** The caller may reuse the band's buffer once the promise resolves. */
  write(band: Uint8Array): Promise<void>;
  end(): Promise<Uint8Array>;
}

export async function openDeflater({ portable, isFlat, isOneBand }: DeflateOptions): Promise<Deflater> {
  if (portable) return portableDeflater();
  const strategy = isFlat ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY;
  const options = { level: LEVEL, strategy, chunkSize: CHUNK_BYTES };
  return isOneBand ? directDeflater(options) : streamingDeflater(options);
}

export async function deflate(bytes: Uint8Array, portable?: boolean): Promise<Uint8Array> {
  const deflater = await openDeflater({ portable });
  await deflater.write(bytes);
  return deflater.end();
}

function directDeflater(options: ZlibOptions): Deflater {
  let packed: Uint8Array = new Uint8Array();
  return {
    async write(band) {
      packed = deflateSync(band, options);
    },
    end: async () => packed,
  };
}

function streamingDeflater(options: ZlibOptions): Deflater {
  const stream = createDeflate(options);
  const chunks: Uint8Array[] = [];
  stream.on("data", (chunk) => chunks.push(chunk));
  return {
    write: (band) =>
      new Promise((resolve, reject) => stream.write(band, (error) => (error ? reject(error) : resolve()))),
    async end() {
      await once(stream.end(), "end");
      return Buffer.concat(chunks);
    },
  };
}

async function portableDeflater(): Promise<Deflater> {
  const { Zlib } = await import("fflate");
  const chunks: Uint8Array[] = [];
  const stream = new Zlib({ level: LEVEL }, (chunk) => chunks.push(chunk));
  return {
    write: async (band) => stream.push(band),
    async end() {
      stream.push(new Uint8Array(), true);
      return Buffer.concat(chunks);
    },
  };
}
