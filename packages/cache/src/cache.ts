import { setTimeout as sleep } from "node:timers/promises";
import { invalidOption, type OptionSpec, PlatenError, Turns } from "@platen/model/internal";
import { type CacheBlob, chunkNames, deleteBlob, openBlob, writeBlob } from "./blob.js";
import { type CachePolicy, type Entry, isExpired, makeEntry, needsRenewal, parseEntry } from "./entry.js";
import { type Address, addressOf, ageOf, regionOf, uniqueName } from "./names.js";
import { CacheFullError, type Store, type Stored } from "./store.js";

const MOST_ATTEMPTS = 200;
const LONGEST_PAUSE_MILLISECONDS = 50;
/**
 * A chunk that no entry refers to may belong to an upload in progress, so it is kept until it is this old.
 */
const ABANDONED_MILLISECONDS = 24 * 60 * 60 * 1000;
/** A few blocks of a disk, because a file system may still find room for a tiny file when it is full. */
const PROBE_BYTES = 16 * 1024;

/**
 * Stores JSON values and blobs by region and key. Any string is a safe region or key. Writes are atomic, also
 * across processes: a reader sees either the old value or the new one. Create a cache with `openCache`.
 */
export class Cache {
  private readonly turns = new Turns();
  /** For each entry that was written a moment ago, a promise that settles when it may be written again. */
  private readonly resting = new Map<string, Promise<void>>();

  /** @internal */
  constructor(private readonly store: Store) {}

  /** @internal A write waits until the last one to its entry is this old. */
  get writeIntervalMilliseconds(): number {
    return this.store.writeIntervalMilliseconds ?? 0;
  }

  /** Reading restarts a sliding expiry. */
  async get<Value>(region: string, key: string): Promise<Value | undefined> {
    return (await this.use(region, key))?.value as Value | undefined;
  }

  /** Stores any value that JSON can hold. Without a policy, it never expires. */
  async set(region: string, key: string, value: unknown, policy?: CachePolicy): Promise<void> {
    checkJson(value);
    await this.change(addressOf(region, key), () => makeEntry(key, { value }, policy));
  }

  /**
   * Updates a value atomically, and returns the result. `change` may be called more than once. If it returns
   * `undefined`, the value is unchanged. Without a policy, the entry keeps its current one.
   */
  async update<Value>(
    region: string,
    key: string,
    change: (current: Value | undefined) => Value | undefined,
    policy?: CachePolicy,
  ): Promise<Value | undefined> {
    if (typeof change !== "function") throw invalidOption("the change", "a function", change);
    const { after } = await this.change(addressOf(region, key), (entry) => {
      const value = change(entry?.value as Value | undefined);
      if (value === undefined) return entry;
      checkJson(value);
      return makeEntry(key, { value }, policy ?? entry?.policy);
    });
    return after?.value as Value | undefined;
  }

  /** Reading restarts a sliding expiry. The bytes are fetched only when they are asked for. */
  async getBlob(region: string, key: string): Promise<CacheBlob | undefined> {
    const location = (await this.use(region, key))?.blob;
    return location && openBlob(this.store, location);
  }

  /** Stores bytes or a stream, and returns the size. Readers see the blob only once all of it is stored. */
  async setBlob(
    region: string,
    key: string,
    source: Uint8Array | AsyncIterable<Uint8Array>,
    policy?: CachePolicy,
  ): Promise<number> {
    if (!(source instanceof Uint8Array || Symbol.asyncIterator in Object(source)))
      throw invalidOption("the blob", "bytes or a stream", source);
    const address = addressOf(region, key);
    const checkedPolicy = makeEntry(key, {}, policy).policy;
    const blob = await writeBlob(this.store, source);
    try {
      await this.change(address, () => makeEntry(key, { blob }, checkedPolicy));
    } catch (error) {
      // After any other failure the entry may have been written, so its chunks are left to a sweep.
      if (error instanceof CacheFullError) await deleteBlob(this.store, blob);
      throw error;
    }
    return blob.size;
  }

  /** Sets a new policy for a value or blob. Returns whether the entry exists. */
  async setPolicy(region: string, key: string, policy: CachePolicy): Promise<boolean> {
    const { after } = await this.change(
      addressOf(region, key),
      (entry) => entry && makeEntry(key, entry, policy),
    );
    return after !== undefined;
  }

  /** Deletes a value or blob. Returns whether it existed. */
  async delete(region: string, key: string): Promise<boolean> {
    const { before } = await this.change(addressOf(region, key), () => undefined);
    return before !== undefined;
  }

  /** Lists a region's keys, sorted. Listing does not restart a sliding expiry. */
  async keys(region: string): Promise<string[]> {
    const keys = new Set<string>();
    for await (const [key] of this.entries(region)) keys.add(key);
    return [...keys].sort();
  }

  /** @internal A region's keys and values, in no order. It does not restart a sliding expiry. */
  async *entries<Value>(region: string): AsyncIterable<[key: string, value: Value | undefined]> {
    for await (const address of this.store.list(regionOf(region))) {
      const entry = await this.read(address);
      if (entry && !isExpired(entry)) yield [entry.key, entry.value as Value | undefined];
    }
  }

  /** Deletes every value and blob of a region. */
  async deleteRegion(region: string): Promise<void> {
    for await (const address of this.store.list(regionOf(region)))
      await this.change(address, () => undefined);
  }

  /**
   * Deletes expired entries and the leftovers of interrupted writes. Returns the number of expired entries.
   */
  async sweep(): Promise<number> {
    const isAbandoned = (name: string) => ageOf(name) > ABANDONED_MILLISECONDS;
    const unclaimed = new Set<string>();
    for await (const name of this.store.listChunks()) if (isAbandoned(name)) unclaimed.add(name);

    let expiredCount = 0;
    for await (const address of this.store.list()) {
      const { after, expired } = await this.change(address, (entry) => entry);
      if (expired) expiredCount++;
      for (const name of after?.blob ? chunkNames(after.blob) : []) unclaimed.delete(name);
    }
    for (const name of unclaimed) await this.store.deleteChunk(name);
    await this.store.tidy?.(isAbandoned);
    return expiredCount;
  }

  /** @internal Deletes the temporary data of interrupted writes, once it is this old. */
  async tidy(ageMilliseconds: number): Promise<void> {
    await this.store.tidy?.((name) => ageOf(name) > ageMilliseconds);
  }

  /** @internal Throws if nothing can be stored at the moment. */
  async checkWritable(): Promise<void> {
    const name = uniqueName();
    await this.store.writeChunk(name, new Uint8Array(PROBE_BYTES));
    await sleep(this.writeIntervalMilliseconds);
    await this.store.deleteChunk(name);
  }

  /** @internal A cache for secrets, which only this user can read. Only a folder has one. */
  privatePart(): Cache | undefined {
    const store = this.store.privatePart?.();
    return store && new Cache(store);
  }

  /** Closes the connections. Stored data is kept, except in a memory cache. */
  dispose(): Promise<void> {
    return this.store.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  private async read(address: Address): Promise<Entry | undefined> {
    return parseEntry((await this.store.read(address))?.text);
  }

  private async use(region: string, key: string): Promise<Entry | undefined> {
    const address = addressOf(region, key);
    const entry = await this.read(address);
    if (!entry || isExpired(entry)) return undefined;
    if (!needsRenewal(entry)) return entry;
    const renew = (current: Entry | undefined) =>
      current && needsRenewal(current) ? makeEntry(key, current, current.policy) : current;
    try {
      return (await this.change(address, renew)).after;
    } catch (error) {
      // Renewing the expiry is a write. In a full or read-only store it fails, but the read should still succeed.
      if (error instanceof PlatenError && ["io-error", "unavailable"].includes(error.code)) return entry;
      throw error;
    }
  }

  /** This process's changes to one entry are serialized, so they can race only with other processes. */
  private change(address: Address, decide: (entry: Entry | undefined) => Entry | undefined) {
    return this.turns.take(address.region + address.key, () => this.swapUntilDone(address, decide));
  }

  private async swapUntilDone(address: Address, decide: (entry: Entry | undefined) => Entry | undefined) {
    let waitedFor: { version?: string } | undefined;
    for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
      const stored = await this.store.read(address);
      const found = parseEntry(stored?.text);
      const expired = found !== undefined && isExpired(found);
      const before = expired ? undefined : found;
      const after = decide(before);
      const isUnchanged = after ? after === found : !stored;
      const hasWaited = waitedFor && waitedFor.version === stored?.version;
      if (!isUnchanged && !hasWaited && (await this.waitToWrite(address, found))) {
        waitedFor = { version: stored?.version };
        continue;
      }
      if (isUnchanged || (await this.swap(address, stored, after))) {
        if (found?.blob && found.blob.id !== after?.blob?.id) await deleteBlob(this.store, found.blob);
        return { before, after, expired };
      }
      await sleep(Math.random() * Math.min(2 * attempt, LONGEST_PAUSE_MILLISECONDS));
    }
    throw new PlatenError("conflict", "The cache entry kept changing while it was being updated.");
  }

  /**
   * Waits out the store's interval since the last write, by this process or another. Returns whether it had to
   * wait, in which case the entry must be read again.
   */
  private async waitToWrite({ region, key }: Address, found: Entry | undefined): Promise<boolean> {
    const interval = this.writeIntervalMilliseconds;
    // Another machine's clock may be ahead, so the wait is never longer than the interval.
    const remaining = Math.min(interval, (found?.usedAt ?? 0) + interval - Date.now());
    const rest = this.resting.get(region + key);
    if (!rest && remaining <= 0) return false;
    await Promise.all([rest, sleep(Math.max(0, remaining))]);
    return true;
  }

  private async swap(address: Address, stored: Stored | undefined, after: Entry | undefined) {
    const won = await this.store.swap(address, stored, after && JSON.stringify(after));
    const [name, interval] = [address.region + address.key, this.writeIntervalMilliseconds];
    if (interval > 0)
      this.resting.set(
        name,
        sleep(interval).then(() => void this.resting.delete(name)),
      );
    return won;
  }
}

export const CACHE: OptionSpec = { type: "instance", of: "Cache", description: "What openCache gives" };

function checkJson(value: unknown): void {
  try {
    // An async `change` returns a promise, which would be stored as an empty object.
    if (!(value instanceof Promise) && JSON.stringify(value) !== undefined) return;
  } catch {
    // The value contains a BigInt or a circular reference.
  }
  throw invalidOption("the value", "something that JSON can hold", value);
}
