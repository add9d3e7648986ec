import type { ConvertExtras, Converted, ConvertParameters, Warning } from "./types.js";

/** The service's address, and the client's credentials. */
export interface ClientOptions {
  /** Such as `http://127.0.0.1:3000`. */
  url: string;
  /**
   * A secret that protects the documents and jobs that this client creates. The same token is needed to
   * access them.
   */
  userToken?: string;
  apiKey?: string;
  fetch?: typeof fetch;
}

/** Options that every request accepts. */
export interface CallOptions {
  /** Opens an encrypted document. */
  password?: string;
  signal?: AbortSignal;
}

/** An error response from the service. `code` is the library's error code. */
export class ServiceError extends Error {
  override readonly name = "ServiceError";
  /** The HTTP status. */
  readonly status: number;
  readonly code: string;
  readonly hint?: string;
  /** The reasons why a PDF cannot conform to the requested standard, one for each violation. */
  readonly violations?: readonly string[];
  /** The warnings that `strict` or `failOn` turned into this error. */
  readonly warnings?: readonly Warning[];
  /** From `Retry-After`, when the queue is full. */
  readonly retryAfterSeconds?: number;

  /** @internal */
  constructor(
    { status, headers }: Response,
    { detail, code = "unavailable", hint, violations, warnings }: Problem,
  ) {
    super(detail ?? `The service answered ${status}.`);
    this.status = status;
    this.code = code;
    this.hint = hint;
    this.violations = violations;
    this.warnings = warnings;
    this.retryAfterSeconds = Number(headers.get("retry-after")) || undefined;
  }
}

interface Problem {
  detail?: string;
  code?: string;
  hint?: string;
  violations?: string[];
  warnings?: Warning[];
}

interface Request extends CallOptions {
  query?: Record<string, ConvertParameters[string]>;
  json?: unknown;
  body?: Blob | FormData | string;
}

/** A template tag that percent-encodes each value as one path segment. */
export function path(literals: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: literals }, ...values.map(encodeURIComponent));
}

export class Connection {
  constructor(private readonly options: ClientOptions) {}

  async send(
    method: string,
    route: string,
    { query = {}, json, body, password, signal }: Request = {},
  ): Promise<Response> {
    const { url: base, userToken, apiKey, fetch: fetcher = fetch } = this.options;
    const url = new URL(base.replace(/\/$/, "") + route);
    for (const [name, value] of Object.entries(query)) {
      for (const each of [value ?? []].flat()) url.searchParams.append(name, String(each));
    }

    const headers = new Headers();
    if (userToken !== undefined) headers.set("user-token", encodeURIComponent(userToken));
    if (password !== undefined) headers.set("document-password", encodeURIComponent(password));
    if (apiKey !== undefined) headers.set("authorization", `Bearer ${apiKey}`);
    if (json !== undefined) headers.set("content-type", "application/json");
    else if (body !== undefined && !(body instanceof FormData))
      headers.set("content-type", "application/octet-stream");

    const response = await fetcher(url, {
      method,
      headers,
      signal,
      body: json === undefined ? body : JSON.stringify(json),
    });
    if (!response.ok) throw await errorOf(response);
    return response;
  }

  async json<Result>(method: string, route: string, request?: Request): Promise<Result> {
    return (await (await this.send(method, route, request)).json()) as Result;
  }

  async blob(route: string, request?: Request): Promise<Blob> {
    return (await this.send("GET", route, request)).blob();
  }

  async text(route: string, request?: Request): Promise<string> {
    return (await this.send("GET", route, request)).text();
  }
}

/** A proxy in between may answer with something other than problem+json. */
async function errorOf(response: Response): Promise<ServiceError> {
  return new ServiceError(response, ((await response.json().catch(() => undefined)) ?? {}) as Problem);
}

/** The form of a conversion, or `undefined` if there is nothing to put in one. */
export function formOf(files: readonly Blob[], extras: ConvertExtras = {}): FormData | undefined {
  const { data, redact, annotations, key } = extras;
  const fields: (readonly [string, string | Blob | undefined])[] = [
    ...files.map((file) => ["file", file] as const),
    ["data", data && JSON.stringify(data)],
    ...(redact?.text ?? []).map((text) => ["redact.text", text] as const),
    ...(redact?.patterns ?? []).map((pattern) => ["redact.patterns", pattern] as const),
    ["annotations", annotations],
    ["sign", key?.pkcs12],
    ["sign.password", key?.password],
  ];
  const form = new FormData();
  for (const [name, value] of fields) if (value !== undefined) form.append(name, value);
  return fields.some(([, value]) => value !== undefined) ? form : undefined;
}

export async function convertedFrom(response: Response): Promise<Converted> {
  const { headers } = response;
  const name = /filename\*=UTF-8''([^;]+)/.exec(headers.get("content-disposition") ?? "")?.[1] ?? "document";
  return {
    file: await response.blob(),
    name: decodeURIComponent(name),
    pageCount: Number(headers.get("platen-page-count")) || undefined,
    bates: JSON.parse(headers.get("platen-bates") ?? "null") ?? undefined,
    redactions: JSON.parse(headers.get("platen-redactions") ?? "null") ?? undefined,
    separators: JSON.parse(headers.get("platen-separators") ?? "null") ?? undefined,
    warnings: JSON.parse(headers.get("platen-warnings") ?? "[]"),
    warningCount: Number(headers.get("platen-warning-count")),
  };
}
