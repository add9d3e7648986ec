import { mkdir, readdir, readFile, rename, rm, rmdir, unlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf, PlatenError } from "@platen/model/internal";
import { type Address, HASH, UNIQUE_NAME, uniqueName } from "../names.js";
import { CacheFullError, type Store, type Stored } from "../store.js";

/**
 * The error codes that mean that another process won a race. Windows reports EPERM for a name that is taken.
 */
const LOST_RACE = new Set([
  "ENOENT",
  "ENOTEMPTY",
  "EEXIST",
  ...(process.platform === "win32" ? ["EPERM"] : []),
]);

const LACK_OF_ROOM: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "a file is larger than the system allows",
};

/**
 * A cache in a folder. It uses no locks, so a killed process cannot leave a stale one.
 *
 * An entry is a folder, `entries/REGION/KEY`, that holds one empty file named after its current version. The
 * version's text is in `texts`. A write stores the new text and then renames that file. If two writers race,
 * only one rename succeeds.
 */
export class FolderStore implements Store {
  readonly chunkBytes = 4 * 1024 * 1024;

  constructor(
    private readonly root: string,
    private readonly fileMode = 0o666,
  ) {}

  async read(address: Address): Promise<Stored | undefined> {
    let missed: string | undefined;
    for (;;) {
      const [version] = await this.namesIn(this.entryFolder(address), UNIQUE_NAME);
      if (version === undefined) return undefined;
      const bytes = await this.unlessRaced(readFile(join(this.root, "texts", version)));
      // A missing text usually means that a writer just replaced it. If the same version is missing twice, it
      // is lost.
      if (bytes || version === missed) return { text: bytes?.toString() ?? "", version };
      missed = version;
    }
  }

  async swap(address: Address, expected: Stored | undefined, text: string | undefined): Promise<boolean> {
    const folder = this.entryFolder(address);
    const version = uniqueName();
    let won = false;
    try {
      if (text !== undefined) await this.create(join(this.root, "texts", version), text);
      if (!expected) won = await this.createEntry(folder, version);
      else if (text === undefined) won = await this.deleteEntry(folder, expected.version);
      else won = await this.wins(rename(join(folder, expected.version), join(folder, version)));
    } finally {
      const unused = won ? expected?.version : version;
      if (unused) await rm(join(this.root, "texts", unused), { force: true }).catch(() => undefined);
    }
    return won;
  }

  async *list(only?: string): AsyncIterable<Address> {
    const entries = join(this.root, "entries");
    for (const region of only ? [only] : await this.namesIn(entries, HASH)) {
      for (const key of await this.namesIn(join(entries, region), HASH)) yield { region, key };
    }
  }

  writeChunk(name: string, bytes: Uint8Array): Promise<void> {
    return this.create(join(this.root, "chunks", name), bytes);
  }

  readChunk(name: string): Promise<Uint8Array | undefined> {
    return this.unlessRaced(readFile(join(this.root, "chunks", name)));
  }

  async deleteChunk(name: string): Promise<void> {
    await this.unlessRaced(unlink(join(this.root, "chunks", name)));
  }

  async *listChunks(): AsyncIterable<string> {
    yield* await this.namesIn(join(this.root, "chunks"), UNIQUE_NAME);
  }

  async tidy(isAbandoned: (name: string) => boolean): Promise<void> {
    const texts = new Set((await this.namesIn(join(this.root, "texts"), UNIQUE_NAME)).filter(isAbandoned));
    for await (const address of this.list()) {
      for (const version of await this.namesIn(this.entryFolder(address), UNIQUE_NAME)) texts.delete(version);
    }
    const drafts = (await this.namesIn(join(this.root, "drafts"), UNIQUE_NAME)).filter(isAbandoned);
    for (const name of texts) await rm(join(this.root, "texts", name), { force: true });
    for (const name of drafts) await rm(join(this.root, "drafts", name), { recursive: true, force: true });
  }

  privatePart(): Store {
    return new FolderStore(join(this.root, "private"), 0o600);
  }

  async close(): Promise<void> {}

  private entryFolder({ region, key }: Address): string {
    return join(this.root, "entries", region, key);
  }

  /**
   * Creates an entry atomically by renaming a draft folder, which fails if another writer has created the
   * entry.
   */
  private async createEntry(folder: string, version: string): Promise<boolean> {
    const draft = join(this.root, "drafts", version);
    let won = false;
    try {
      await this.create(join(draft, version), "");
      await this.unlessRaced(mkdir(dirname(folder), { recursive: true }));
      await this.unlessRaced(rmdir(folder));
      won = await this.wins(rename(draft, folder));
    } finally {
      if (!won) await rm(draft, { recursive: true, force: true }).catch(() => undefined);
    }
    return won;
  }

  private async deleteEntry(folder: string, version: string): Promise<boolean> {
    if (!(await this.wins(unlink(join(folder, version))))) return false;
    // `rmdir` removes only an empty folder, so this cannot delete another writer's new entry.
    await this.unlessRaced(rmdir(folder));
    await this.unlessRaced(rmdir(dirname(folder)));
    return true;
  }

  private async create(path: string, content: string | Uint8Array): Promise<void> {
    try {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await writeFile(path, content, { flag: "wx", mode: this.fileMode });
    } catch (error) {
      // No name is used twice, so the file is what this write left.
      await unlink(path).catch(() => undefined);
      throw this.failure(error);
    }
  }

  private async namesIn(folder: string, pattern: RegExp): Promise<string[]> {
    return ((await this.unlessRaced(readdir(folder))) ?? []).filter((name) => pattern.test(name));
  }

  private async wins(step: Promise<void>): Promise<boolean> {
    return (await this.unlessRaced(step.then(() => true))) ?? false;
  }

  private async unlessRaced<Result>(step: Promise<Result>): Promise<Result | undefined> {
    try {
      return await step;
    } catch (error) {
      if (LOST_RACE.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw this.failure(error);
    }
  }

  private failure(error: unknown): PlatenError {
    const lack = LACK_OF_ROOM[(error as NodeJS.ErrnoException).code ?? ""];
    const Failure = lack ? CacheFullError : PlatenError;
    return new Failure("io-error", `Cannot use the cache in ${this.root}: ${lack ?? messageOf(error)}.`, {
      hint: "Choose another place with --cache.",
      cause: error,
    });
  }
}
