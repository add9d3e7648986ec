import type { Cache, CachePolicy, DocumentFactory, DownloadOptions } from "@platen/converter/library";
import type { JobQueue, WorkerPool } from "@platen/queue";

/** What the routes work with. */
export interface Services {
  cache: Cache;
  documents: DocumentFactory;
  pool: WorkerPool;
  queue: JobQueue;
  /** The expiry policy for everything that requests store. */
  policy: CachePolicy;
  maxUploadBytes: number;
  /** The sites whose pages may call the service. */
  allowedOrigins: readonly string[];
  /** Whether this process has a key that signs PDFs. */
  canSign: boolean;
  /** The limits of requests to the addresses that clients name. */
  download?: DownloadOptions;
  /** Whether programs on a private network may call Gotenberg's routes without the key. */
  keylessGotenberg?: boolean;
  /** Aborts when the service starts to shut down. */
  closing: AbortSignal;
}
