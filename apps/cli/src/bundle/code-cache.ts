// V8's compiled code for the bundle's chunks, kept between runs in the user's cache folder. It holds no document.
// The cache only saves time, so every failure here means that a chunk is compiled from its source.
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { Archive, packArchive } from "./archive.js";

interface Header {
  /** Identifies the source and the V8 that the code is for. */
  key: string;
  /** When the cache was first and last written, in milliseconds since 1970. */
  created: number;
  saved: number;
  /** The CRC-32 of each entry. V8 does not check for damage, and may crash on it. */
  checksums: Record<string, number>;
}

const FORMAT_VERSION = 1;
const FIRST_REFRESH_MILLISECONDS = 1000;
const KEEP_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;
const WRITABLE_BY_OTHERS = 0o022;

export class CodeCache {
  private readonly key: string;
  private readonly stored: Archive<Header> | undefined;
  private readonly scripts = new Map<string, Script>();
  private readonly rejected = new Set<string>();
  private hasMissed = false;

  /** `key` must change with the source, because V8 compares only its length. */
  constructor(
    private readonly path: string,
    key: string,
  ) {
    this.key = `${FORMAT_VERSION} ${key}`;
    this.stored = this.open();
  }

  compile(name: string, source: string): Script {
    const cachedData = intactEntry(this.stored, name);
    const script = new Script(source, { filename: name, cachedData });
    if (script.cachedDataRejected) this.rejected.add(name);
    this.hasMissed ||= !cachedData || this.rejected.has(name);
    this.scripts.set(name, script);
    return script;
  }

  /**
   * Saves the code of the functions that have run so far, with those that came from the cache. That takes tens of
   * milliseconds, so it happens only if a chunk was missing or the cache's age has doubled. Other documents run
   * other functions, and the cache learns them in this way at a cost that tends to nothing.
   */
  saveIfDue(now: number): void {
    const { created = now, saved = now } = this.stored?.header ?? {};
    if (!this.hasMissed && now - saved < Math.max(saved - created, FIRST_REFRESH_MILLISECONDS)) return;
    const folder = dirname(this.path);
    const draft = `${this.path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
    attempt(() => {
      if (!makePrivateFolder(folder)) return;
      // On a read-only disk this fails before the costly part.
      writeFileSync(draft, "", { flag: "wx", mode: 0o600 });
      writeFileSync(draft, this.pack(created, now));
      // Readers see the old file or the new one, never a part of it.
      renameSync(draft, this.path);
      removeOldFiles(folder, now);
    });
    attempt(() => rmSync(draft, { force: true }));
  }

  private pack(created: number, saved: number): Buffer {
    const entries = new Map([...this.scripts].map(([name, script]) => [name, script.createCachedData()]));
    // Another thread or process may have saved since this one started. The longer entry has more functions.
    const latest = this.open();
    for (const name of latest?.names ?? []) {
      const entry = this.rejected.has(name) ? undefined : intactEntry(latest, name);
      if (entry && entry.length > (entries.get(name)?.length ?? 0)) entries.set(name, Buffer.from(entry));
    }
    latest?.close();
    // Windows cannot replace a file that is open.
    this.stored?.close();
    const checksums = Object.fromEntries([...entries].map(([name, bytes]) => [name, crc32(bytes)]));
    return packArchive({ key: this.key, created, saved, checksums } satisfies Header, entries);
  }

  private open(): Archive<Header> | undefined {
    const descriptor = attempt(() =>
      isPrivate(lstatSync(dirname(this.path)))
        ? openSync(this.path, constants.O_RDONLY | constants.O_NOFOLLOW)
        : undefined,
    );
    if (descriptor === undefined) return undefined;
    const archive = attempt(() =>
      isPrivate(fstatSync(descriptor)) ? new Archive<Header>(descriptor) : undefined,
    );
    if (archive?.header?.key === this.key) return archive;
    closeSync(descriptor);
    return undefined;
  }
}

/** Makes a folder unless it exists, and tells whether it is fit to hold code. */
export function makePrivateFolder(folder: string): boolean {
  attempt(() => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  return Boolean(attempt(() => isPrivate(lstatSync(folder))));
}

/** Cached code runs with this user's rights, so nobody else may have been able to write it. */
function isPrivate({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

function intactEntry(archive: Archive<Header> | undefined, name: string): Buffer | undefined {
  return attempt(() => {
    const entry = archive?.read(name);
    return entry && crc32(entry) === archive?.header.checksums[name] ? entry : undefined;
  });
}

/** Each install and each version of Node has a file of its own, which would otherwise outlive it. */
function removeOldFiles(folder: string, now: number): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (now - lstatSync(path).mtimeMs > KEEP_MILLISECONDS) rmSync(path);
  }
}

function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
