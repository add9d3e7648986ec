import { type CallOptions, type ClientOptions, Connection, convertedFrom, formOf } from "./connection.js";
import { Documents } from "./documents.js";
import { Jobs } from "./jobs.js";
import type { ConvertExtras, Converted, ConvertParameters, Format } from "./types.js";

/** A client of `platen serve`. An error response throws a `ServiceError`. */
export class PlatenClient {
  readonly documents: Documents;
  readonly jobs: Jobs;
  private readonly connection: Connection;

  constructor(options: ClientOptions) {
    this.connection = new Connection(options);
    this.documents = new Documents(this.connection);
    this.jobs = new Jobs(this.connection);
  }

  /** Converts a file, or several joined, in one request. Nothing is stored. */
  async convert(
    files: Blob | Blob[],
    query: ConvertParameters,
    options?: CallOptions & ConvertExtras,
  ): Promise<Converted> {
    const body = formOf([files].flat(), options);
    return convertedFrom(await this.connection.send("POST", "/convert", { ...options, query, body }));
  }

  /** Lists the formats that the service reads and writes. */
  formats(): Promise<{ input: Format[]; output: Format[] }> {
    return this.connection.json("GET", "/formats");
  }
}
