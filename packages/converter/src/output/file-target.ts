import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeFile as writeLater,
} from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { PlatenError } from "@platen/model";
import { attempt } from "../failures.js";
import { fileIdentity } from "./file-identity.js";
import { assetLocation, companionName, type Naming, numberedNames, type Target } from "./target.js";

const FLUSH_BYTES = 512 * 1024;
const PERMISSION_BITS = 0o777;

/**
 * Writes temporary files beside the output and renames them at the end, so a failure leaves no partial file
 * and damages no existing one. Only large writes go through the thread pool: for anything else, the trip takes
 * longer than the call.
 */
export class FileTarget implements Target {
  /** The files that were written, once committed. */
  paths: string[] = [];
  private readonly drafts: string[] = [];
  private readonly assets: { draft: string; path: string }[] = [];
  private readonly protectedPaths: Set<string>;
  private descriptor?: number;
  private pending: Uint8Array[] = [];
  private pendingBytes = 0;

  constructor(
    private readonly path: string,
    protectedPaths: readonly string[] = [],
    private readonly naming: Naming = {},
  ) {
    this.protectedPaths = new Set(protectedPaths.map(fileIdentity));
    if (!naming.isNumbered) this.refuseToReplace(path);
  }

  protect(path: string): void {
    this.protectedPaths.add(fileIdentity(path));
  }

  async nextFile(): Promise<void> {
    await this.attempt(async () => {
      this.closeFile();
      const draft = this.newDraft();
      this.drafts.push(draft);
      this.descriptor = openSync(draft, "wx");
    });
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.pending.push(bytes);
    this.pendingBytes += bytes.length;
    if (this.pendingBytes >= FLUSH_BYTES) await this.attempt(() => this.flush());
  }

  async addAsset(name: string, bytes: Uint8Array): Promise<string> {
    const location = assetLocation(this.path, name);
    await this.addBeside(location.path, bytes);
    return location.url;
  }

  addCompanion(extension: string, bytes: Uint8Array): Promise<void> {
    return this.addBeside(companionName(this.path, extension), bytes);
  }

  async commit(): Promise<void> {
    await this.attempt(async () => {
      this.closeFile();
      const outputs = this.outputPaths().map((path, index) => ({
        path,
        draft: this.drafts[index] as string,
      }));
      const moves = [...outputs, ...this.assets];
      for (const { path } of moves) this.refuseToReplace(path);
      for (const folder of new Set(this.assets.map(({ path }) => dirname(path))))
        mkdirSync(folder, { recursive: true });
      for (const { draft, path } of moves) replaceWith(draft, path);
      this.paths = moves.map((move) => move.path);
    });
  }

  async discard(): Promise<void> {
    this.pending = [];
    await this.attempt(async () => this.closeFile()).catch(() => undefined);
    const drafts = [...this.drafts, ...this.assets.map((asset) => asset.draft)];
    await Promise.allSettled(drafts.map((draft) => rm(draft, { force: true })));
  }

  private addBeside(relativePath: string, bytes: Uint8Array): Promise<void> {
    return this.attempt(async () => {
      const draft = this.newDraft();
      this.assets.push({ draft, path: join(dirname(this.path), relativePath) });
      await writeFile(draft, bytes, { flag: "wx" });
    });
  }

  /** Page 1 of `scan.pdf` must not replace the output of `scan-1.pdf`. */
  private outputPaths(): string[] {
    const usual = numberedNames(this.path, this.drafts.length, this.naming);
    const isFree = usual.every((path) => !this.protectedPaths.has(fileIdentity(path)));
    return isFree ? usual : numberedNames(this.path, this.drafts.length, this.naming, "-page-");
  }

  private refuseToReplace(path: string): void {
    if (this.protectedPaths.has(fileIdentity(path))) {
      throw new PlatenError("conflict", `Cannot write ${path}: it would replace an input.`, {
        hint: "Choose another name or folder.",
      });
    }
    // Renaming onto a device or a pipe would remove it.
    if (existsSync(path) && !statSync(path).isFile()) {
      throw new PlatenError("io-error", `Cannot write ${path}: it is a folder or a device, not a file.`);
    }
  }

  private newDraft(): string {
    if (this.drafts.length === 0) mkdirSync(dirname(this.path), { recursive: true });
    const { folder, prefix } = draftsOf(this.path);
    return join(folder, `${prefix}${Math.random().toString(36).slice(2)}.part`);
  }

  private async flush(): Promise<void> {
    // The chunk that filled the buffer may be a whole photo, so it is written separately to avoid a copy.
    const last = this.pending.pop();
    this.writePending();
    if (last && this.descriptor !== undefined) await promisify(writeLater)(this.descriptor, last);
  }

  private writePending(): void {
    const bytes = Buffer.concat(this.pending);
    this.pending = [];
    this.pendingBytes = 0;
    if (this.descriptor !== undefined) writeFileSync(this.descriptor, bytes);
  }

  private closeFile(): void {
    const { descriptor } = this;
    if (descriptor === undefined) return;
    try {
      this.writePending();
    } finally {
      this.descriptor = undefined;
      closeSync(descriptor);
    }
  }

  private attempt(step: () => Promise<void>): Promise<void> {
    return attempt(`write ${this.path}`, step);
  }
}

/** Where this process keeps the drafts of an output, and how their names begin. */
function draftsOf(path: string): { folder: string; prefix: string } {
  // Use the folder of the real path: a symbolic link may lead to another file system, and a rename cannot
  // cross one.
  const folder = dirname(fileIdentity(path));
  return { folder, prefix: `.platen-${process.pid}-${crc32(basename(path)).toString(36)}-` };
}

/** Cleans up after a conversion that is ended from outside, and so cannot discard its own drafts. */
export function removeDrafts(path: string): void {
  const { folder, prefix } = draftsOf(path);
  try {
    for (const name of readdirSync(folder)) if (name.startsWith(prefix)) rmSync(join(folder, name));
  } catch {
    // The folder is made with the first draft, so it may not exist.
  }
}

/**
 * Renames a draft into place. A symbolic link is written through, and an existing file's permissions are
 * kept, so a private output stays private.
 */
function replaceWith(draft: string, path: string): void {
  const older = statSync(path, { throwIfNoEntry: false });
  try {
    if (older) chmodSync(draft, older.mode & PERMISSION_BITS);
  } catch {
    // Some disks, such as FAT and network shares, have no permissions to set.
  }
  renameSync(draft, older ? fileIdentity(path) : path);
}

/** Writes one file atomically. */
export async function writeWholeFile(
  path: string,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  protectedPaths?: readonly string[],
): Promise<void> {
  const target = new FileTarget(path, protectedPaths);
  try {
    await target.nextFile();
    for await (const chunk of chunks) await target.write(chunk);
    await target.commit();
  } catch (error) {
    await target.discard();
    throw error;
  }
}
