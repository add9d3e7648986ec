import { checkOptions, checkVersion, type OptionSchema } from "@platen/model/internal";
import { uniqueName } from "./names.js";

/**
 * When an entry expires. If both fields are set, the earlier time applies. If neither is, it never expires.
 */
export interface CachePolicy {
  /** An absolute time, in milliseconds since 1970. */
  expiresAt?: number;
  /** The entry expires after this many milliseconds without a read, or up to 1% or a second later. */
  slidingMilliseconds?: number;
}

export const CACHE_POLICY: OptionSchema<CachePolicy> = {
  expiresAt: { type: "number", min: 0, description: "When it expires, in milliseconds since 1970" },
  slidingMilliseconds: { type: "number", min: 1, description: "How long it may go unread" },
};

export interface BlobLocation {
  id: string;
  size: number;
  chunkBytes: number;
}

const FORMAT_VERSION = 1;

/** What is stored for each key. The region's name is not in it, since that may be a user's token. */
export interface Entry {
  format: typeof FORMAT_VERSION;
  key: string;
  /** Unique for each write, so that a retried write can tell whether its first attempt succeeded. */
  revision: string;
  policy: CachePolicy;
  usedAt: number;
  value?: unknown;
  blob?: BlobLocation;
}

export type Content = Pick<Entry, "value" | "blob">;

export function makeEntry(key: string, { value, blob }: Content, policy: CachePolicy | undefined): Entry {
  const checked = checkOptions(CACHE_POLICY, policy, "policy");
  return {
    format: FORMAT_VERSION,
    key,
    revision: uniqueName(),
    policy: checked,
    usedAt: Date.now(),
    value,
    blob,
  };
}

/** Parses a stored entry. Invalid text, which a power cut can leave, counts as a missing entry. */
export function parseEntry(text: string | undefined): Entry | undefined {
  let entry: Entry | undefined;
  try {
    entry = JSON.parse(text ?? "null");
  } catch {
    return undefined;
  }
  if (entry?.format === undefined) return undefined;
  checkVersion("A cache entry", entry.format);
  return entry;
}

/**
 * A read renews a sliding expiry only after this long, so that most reads write nothing. The entry lives that much
 * longer, so a read that renewed nothing still keeps it for the whole time.
 */
function renewalMilliseconds({ slidingMilliseconds = Number.POSITIVE_INFINITY }: CachePolicy): number {
  return Math.max(slidingMilliseconds / 100, Math.min(1000, slidingMilliseconds / 10));
}

export function isExpired({ policy, usedAt }: Entry): boolean {
  const idleUntil =
    usedAt + (policy.slidingMilliseconds ?? Number.POSITIVE_INFINITY) + renewalMilliseconds(policy);
  return Date.now() >= Math.min(policy.expiresAt ?? Number.POSITIVE_INFINITY, idleUntil);
}

export function needsRenewal({ policy, usedAt }: Entry): boolean {
  return Date.now() - usedAt >= renewalMilliseconds(policy);
}
