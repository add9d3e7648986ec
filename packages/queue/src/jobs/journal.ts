import { randomUUID } from "node:crypto";
import { hasDied, type Owner, thisProcess } from "@platen/converter/internal-jobs";
import type { Cache } from "@platen/converter/library";
import type { Message } from "./message.js";
import type { Notice } from "./webhook.js";

/** What is left to do for one job: first to run it, and then to call its webhook. */
export interface JournalEntry {
  version: 1;
  /** The queue that has it in hand. */
  holder: string;
  submittedAt: number;
  starts: number;
  message?: Message;
  notice?: Notice;
}

interface Lease extends Owner {
  version: 1;
}

const ENTRIES = "jobs";
const LEASES = "leases";
const HARMLESS_STARTS = 2;
/** A write takes milliseconds, so a temporary file of this age was left by a killed process. It may hold a secret. */
const LEFTOVER_MILLISECONDS = 30_000;

/**
 * The unfinished jobs of the local queues that share a cache folder. A queue holds one lease for all its entries.
 * When it dies or closes, any other queue may claim them.
 */
export class Journal {
  private readonly id = randomUUID();
  private renewedAt = Number.NEGATIVE_INFINITY;
  private hasSearched = false;
  private tidyAt = Number.POSITIVE_INFINITY;

  /** `cache` must be readable by its owner alone. */
  constructor(
    private readonly cache: Cache,
    private readonly leaseMilliseconds: number,
  ) {}

  get renewalMilliseconds(): number {
    return Math.max(1000, this.leaseMilliseconds / 3);
  }

  async add(id: string, message: Message): Promise<void> {
    await this.renewLease();
    const entry: JournalEntry = { version: 1, holder: this.id, submittedAt: Date.now(), starts: 0, message };
    await this.cache.set(ENTRIES, id, entry);
  }

  /** Takes an entry and counts a start. Returns `undefined` if it is done, or if a living queue has taken it. */
  async claim(id: string): Promise<JournalEntry | undefined> {
    await this.renewLease();
    const seen = await this.cache.get<JournalEntry>(ENTRIES, id);
    if (!seen || (seen.holder !== this.id && (await this.holders()).living.has(seen.holder)))
      return undefined;
    const claimed = await this.cache.update<JournalEntry>(ENTRIES, id, (entry) =>
      entry?.holder === seen.holder ? { ...entry, holder: this.id, starts: entry.starts + 1 } : undefined,
    );
    return claimed?.holder === this.id ? claimed : undefined;
  }

  /** Replaces a job that has ended, and its secrets, with its webhook. */
  async keepOnly(id: string, notice: Notice): Promise<void> {
    await this.cache.update<JournalEntry>(
      ENTRIES,
      id,
      (entry) => entry && { ...entry, message: undefined, notice },
    );
  }

  async remove(id: string): Promise<void> {
    await this.cache.delete(ENTRIES, id);
  }

  async renewLease(): Promise<void> {
    if (performance.now() - this.renewedAt < this.renewalMilliseconds / 2) return;
    const lease: Lease = {
      version: 1,
      ...thisProcess(Math.max(this.leaseMilliseconds, 2 * this.renewalMilliseconds)),
    };
    await this.cache.set(LEASES, this.id, lease);
    this.renewedAt = performance.now();
  }

  /**
   * The entries that no living queue holds. The oldest come first, but one that keeps being interrupted goes last,
   * because it may be what kills the process. Entries are read only at the start and after a death.
   */
  async orphans(): Promise<[id: string, entry: JournalEntry][]> {
    if (performance.now() > this.tidyAt) {
      await this.cache.tidy(LEFTOVER_MILLISECONDS);
      this.tidyAt = Number.POSITIVE_INFINITY;
    }
    const { living, dead } = await this.holders();
    if (this.hasSearched && dead.length === 0) return [];
    const orphans: [string, JournalEntry][] = [];
    for await (const [id, entry] of this.cache.entries<JournalEntry>(ENTRIES)) {
      // An entry of a newer Platen is left for that.
      if (entry?.version === 1 && !living.has(entry.holder)) orphans.push([id, entry]);
    }
    // Other queues search only when a lease has ended, so one must stand for these entries before the old ones go.
    if (orphans.length > 0) await this.renewLease();
    for (const holder of dead) await this.cache.delete(LEASES, holder);
    this.hasSearched = true;
    this.tidyAt = performance.now() + LEFTOVER_MILLISECONDS;
    const suspicion = ({ starts }: JournalEntry) => Math.max(0, starts - HARMLESS_STARTS);
    return orphans.sort(([, a], [, b]) => suspicion(a) - suspicion(b) || a.submittedAt - b.submittedAt);
  }

  /** Ends the lease, so that another queue takes the remaining entries at once. */
  async close(): Promise<void> {
    await this.cache.update<Lease>(LEASES, this.id, (lease) => lease && { ...lease, leaseUntil: 0 });
  }

  private async holders(): Promise<{ living: Set<string>; dead: string[] }> {
    const [living, dead] = [new Set<string>([this.id]), [] as string[]];
    for await (const [holder, lease] of this.cache.entries<Lease>(LEASES)) {
      if (holder !== this.id && lease?.version === 1 && hasDied(lease)) dead.push(holder);
      else living.add(holder);
    }
    return { living, dead };
  }
}
