import { unescape as percentDecoded } from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import { invalidOption, messageOf, PlatenError } from "@platen/model/internal";
import { AwsClient } from "aws4fetch";
import { checkParameters } from "../store.js";

const MOST_ATTEMPTS = 6;
const FIRST_PAUSE_MILLISECONDS = 50;
const TIMEOUT_MILLISECONDS = 60_000;
const RETRYABLE_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
/** Statuses that the caller handles: not found, a concurrent write in progress, and a failed precondition. */
const EXPECTED_REFUSALS = new Set([404, 409, 412]);
const NEEDED_RIGHTS = "The key needs s3:GetObject, s3:PutObject, s3:DeleteObject and s3:ListBucket.";
const XML_ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

interface S3Reply {
  ok: boolean;
  etag: string;
  body: Buffer;
}

/** Signed requests for the objects under one prefix of a bucket, with retries and paging. */
export class S3Bucket {
  private readonly client: AwsClient;
  private readonly base: string;
  private readonly prefix: string;

  constructor(private readonly url: URL) {
    checkParameters(url, ["region", "endpoint", "writeInterval"]);
    const { env } = process;
    const accessKeyId = percentDecoded(url.username) || env.AWS_ACCESS_KEY_ID;
    const secretAccessKey = percentDecoded(url.password) || env.AWS_SECRET_ACCESS_KEY;
    if (!accessKeyId || !secretAccessKey) {
      throw invalidOption(
        "an S3 cache",
        "AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or s3://KEY:SECRET@bucket",
        undefined,
      );
    }
    const region = url.searchParams.get("region") ?? env.AWS_REGION ?? env.AWS_DEFAULT_REGION ?? "us-east-1";
    const sessionToken = url.username ? undefined : env.AWS_SESSION_TOKEN;
    this.client = new AwsClient({ accessKeyId, secretAccessKey, sessionToken, region, service: "s3" });

    this.base = bucketUrl(url, region);
    this.prefix = percentDecoded(url.pathname)
      .replace(/^\/|\/$/g, "")
      .replace(/.$/, "$&/");
  }

  request(
    method: string,
    name: string,
    headers?: Record<string, string>,
    body?: Uint8Array | string,
  ): Promise<S3Reply> {
    // Encode every segment: the signer reads a bare plus sign as a space, but some services read it as a plus
    // sign.
    const path = `${this.prefix}${name}`.split("/").map(encodeURIComponent).join("/");
    return this.send(`${this.base}/${path}`, { method, headers, body });
  }

  /** The names of the objects under a folder, without the prefix. */
  async *list(folder: string): AsyncIterable<string> {
    const query = new URLSearchParams({ "list-type": "2", prefix: this.prefix + folder });
    for (;;) {
      const { ok, body } = await this.send(`${this.base}/?${query.toString().replaceAll("+", "%20")}`, {});
      // If a refusal were treated as an empty list, a sweep would delete chunks that are in use.
      if (!ok) throw this.failure("it refused to list its objects");
      const page = body.toString();
      for (const key of textsOf(page, "Key")) yield key.slice(this.prefix.length);
      if (textsOf(page, "IsTruncated")[0] !== "true") return;
      const [token] = textsOf(page, "NextContinuationToken");
      if (!token || token === query.get("continuation-token"))
        throw this.failure("its listing does not go on");
      query.set("continuation-token", token);
    }
  }

  private async send(url: string, request: RequestInit): Promise<S3Reply> {
    let reason = "";
    let hint: string | undefined;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      if (attempt > 0) await sleep(Math.random() * FIRST_PAUSE_MILLISECONDS * 2 ** attempt);
      try {
        const signed = await this.client.sign(url, request);
        // A proxy that compresses a response makes its ETag weak, and a weak ETag never satisfies If-Match.
        signed.headers.set("accept-encoding", "identity");
        const response = await fetch(signed, { signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) });
        const body = Buffer.from(await response.arrayBuffer());
        const code = response.ok ? undefined : textsOf(body.toString(), "Code")[0];
        if (response.ok || (EXPECTED_REFUSALS.has(response.status) && code !== "NoSuchBucket")) {
          return { ok: response.ok, etag: response.headers.get("etag") ?? "", body };
        }
        reason = `it answered ${response.status} ${code ?? response.statusText}`;
        hint = this.hintFor(response, code);
        if (!RETRYABLE_STATUSES.has(response.status) && code !== "RequestTimeout") break;
      } catch (error) {
        reason = messageOf((error as Error).cause ?? error);
      }
    }
    throw this.failure(reason, hint);
  }

  private hintFor({ headers }: Response, code: string | undefined): string | undefined {
    const region = headers.get("x-amz-bucket-region");
    if (region && region !== this.client.region) return `It lies in another region: add ?region=${region}.`;
    // Without the right to list, S3 answers 403 and not 404 for an object that is absent.
    return code === "AccessDenied" ? NEEDED_RIGHTS : undefined;
  }

  private failure(reason: string, hint?: string): PlatenError {
    return new PlatenError("unavailable", `Cannot use the S3 bucket ${this.url.hostname}: ${reason}.`, {
      hint,
    });
  }
}

function bucketUrl({ hostname: bucket, searchParams }: URL, region: string): string {
  const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL } = process.env;
  const endpoint = searchParams.get("endpoint") || AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL;
  if (endpoint && !/^https?:\/\//i.test(endpoint))
    throw invalidOption("the S3 endpoint", "an http or https URL", endpoint);
  if (endpoint) return `${endpoint.replace(/\/$/, "")}/${bucket}`;
  const amazon = `s3.${region}.amazonaws.com`;
  // A bucket's name with a dot in it does not match Amazon's certificate as a host name.
  return bucket.includes(".") ? `https://${amazon}/${bucket}` : `https://${bucket}.${amazon}`;
}

/**
 * The text of every element with this name. Services escape it in different ways: `&apos;`, `&#39;` or
 * `&#x27;`.
 */
function textsOf(xml: string, name: string): string[] {
  return [...xml.matchAll(new RegExp(`<${name}>([^<]*)</${name}>`, "g"))].map(([, text = ""]) =>
    text.replace(/&(?:#(\w+)|(\w+));/g, (whole, code, entity) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (XML_ENTITIES[entity] ?? whole),
    ),
  );
}
