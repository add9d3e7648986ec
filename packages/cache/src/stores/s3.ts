import { invalidOption, PlatenError } from "@platen/model/internal";
import { type Address, HASH, UNIQUE_NAME } from "../names.js";
import type { Store, Stored } from "../store.js";
import { S3Bucket } from "./s3-bucket.js";

/** Cloudflare R2 allows one write a second to an object. The rest is a margin for clocks and the network. */
const WRITE_INTERVAL_MILLISECONDS = 1100;

/** Stores each entry and each chunk as an S3 object. Conditional writes make updates atomic. */
export class S3Store implements Store {
  readonly chunkBytes = 8 * 1024 * 1024;
  readonly writeIntervalMilliseconds: number;
  private readonly bucket: S3Bucket;

  constructor(url: URL) {
    this.bucket = new S3Bucket(url);
    const interval = url.searchParams.get("writeInterval") ?? String(WRITE_INTERVAL_MILLISECONDS);
    if (!/^\d{1,4}$/.test(interval))
      throw invalidOption("writeInterval", "milliseconds, up to 9999", interval);
    this.writeIntervalMilliseconds = Number(interval);
  }

  async read({ region, key }: Address): Promise<Stored | undefined> {
    const { ok, body, etag } = await this.bucket.request("GET", `entries/${region}/${key}`);
    return ok ? { text: body.toString(), version: etag } : undefined;
  }

  async swap(address: Address, expected: Stored | undefined, text: string | undefined): Promise<boolean> {
    const condition: Record<string, string> = expected
      ? { "if-match": expected.version }
      : { "if-none-match": "*" };
    const method = text === undefined ? "DELETE" : "PUT";
    const { ok } = await this.bucket.request(
      method,
      `entries/${address.region}/${address.key}`,
      condition,
      text,
    );
    // If a response was lost, the retry fails its condition because the first attempt succeeded. So check
    // what is stored.
    return ok || (text !== undefined && (await this.read(address))?.text === text);
  }

  async *list(only?: string): AsyncIterable<Address> {
    for await (const name of this.bucket.list(only ? `entries/${only}/` : "entries/")) {
      const [, region = "", key = ""] = name.split("/");
      if (HASH.test(region) && HASH.test(key)) yield { region, key };
    }
  }

  async writeChunk(name: string, bytes: Uint8Array): Promise<void> {
    const { ok } = await this.bucket.request("PUT", `chunks/${name}`, undefined, bytes);
    if (!ok) throw new PlatenError("unavailable", "The S3 bucket refused to store data.");
  }

  async readChunk(name: string): Promise<Uint8Array | undefined> {
    const { ok, body } = await this.bucket.request("GET", `chunks/${name}`);
    return ok ? body : undefined;
  }

  async deleteChunk(name: string): Promise<void> {
    await this.bucket.request("DELETE", `chunks/${name}`);
  }

  async *listChunks(): AsyncIterable<string> {
    for await (const path of this.bucket.list("chunks/")) {
      const name = path.slice("chunks/".length);
      if (UNIQUE_NAME.test(name)) yield name;
    }
  }

  async close(): Promise<void> {}
}
