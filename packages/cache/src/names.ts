import { createHash, randomBytes } from "node:crypto";
import type { Address } from "./store.js";

/** UTF-16 keeps strings with lone surrogates apart, which UTF-8 would merge. */
export function hashOf(name: string): string {
  return createHash("sha256").update(name, "utf16le").digest("hex").slice(0, 40);
}

export function addressOf(region: string, key: string): Address {
  return { region: hashOf(region), key: hashOf(key) };
}

/** A name that is never made twice, and that tells its own age. */
export function uniqueName(): string {
  return `${Date.now().toString(36)}-${randomBytes(10).toString("hex")}`;
}

export function ageOf(name: string): number {
  return Date.now() - Number.parseInt(name, 36);
}
