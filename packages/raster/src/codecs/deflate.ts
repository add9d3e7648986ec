import { once } from "node:events";
import { constants, createDeflate, deflateSync, type ZlibOptions } from "node:zlib";

/** On pixel rows, higher levels take twice as long or more to save about a tenth. */
const LEVEL = 3;
/**
 * What a picture's compression ratio says of it. A blank one is long runs, and a photo is noise, so looking only
 * for runs takes half the time at about the same size. In a busy one, a longer search for matches gains 4%.
 */
const RATIO = { photo: 4, busy: 16, blank: 200 };
const CHUNK_BYTES = 1 << 16;

export interface DeflateOptions {
  /** Use fflate. Node's zlib is faster, but its output depends on the processor and on Node's version. */
  portable?: boolean;
  /** How many times smaller the data was in the file that it came from. */
  knownRatio?: number;
  /** Whether the rows hold differences from a prediction, rather than the samples themselves. */
  isPredicted?: boolean;
  /** All the data comes in one write. It is compressed at once, which spares a stream and a thread. */
  isOneBand?: boolean;
}

/** A streaming compressor that makes one zlib stream from bands of rows. */
export interface Deflater {
  /** The caller may reuse the band's buffer once the promise resolves. */
  write(band: Uint8Array): Promise<void>;
  end(): Promise<Uint8Array>;
}

export async function openDeflater(options: DeflateOptions): Promise<Deflater> {
  if (options.portable) return portableDeflater();
  const settings = { ...settingsFor(options), chunkSize: CHUNK_BYTES };
  return options.isOneBand ? directDeflater(settings) : streamingDeflater(settings);
}

function settingsFor({ knownRatio = RATIO.busy, isPredicted }: DeflateOptions): ZlibOptions {
  const onlyRunsRepeat = knownRatio > RATIO.blank || (isPredicted && knownRatio < RATIO.photo);
  return {
    level: knownRatio < RATIO.busy ? 1 : LEVEL,
    strategy: onlyRunsRepeat ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY,
  };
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
