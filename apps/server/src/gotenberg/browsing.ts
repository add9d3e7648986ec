// Fetching a page and its linked files as Gotenberg's browser would, but through the address guard.
import { runInNewContext } from "node:vm";
import type { Download } from "@platen/converter/internal-jobs";
import { messageOf, PlatenError } from "@platen/model/internal";
import { badRequest } from "../http/problems.js";
import { type ConvertWork, type Exchange, Refusal } from "./exchange.js";
import { type Form, listOf, parseHeaders, RECORD, TEXT } from "./form.js";

type Input = ConvertWork["inputs"][number];

interface Cookie {
  name: string;
  value: string;
  domain: string;
  path?: string;
  secure?: boolean;
}

/** A code such as 499 stands for its whole hundred. */
const FAILING_STATUSES = [499, 599];
const STATUSES = listOf({ type: "number", integer: true, description: "" });
const MOST_DOWNLOADS = 200;
const DOWNLOADS_AT_ONCE = 6;
/** A style sheet may import another, which names a font. */
const MOST_ROUNDS = 6;
/** For all of a request's matching. A user's pattern could otherwise keep the service's main thread busy for ever. */
const PATTERN_MILLISECONDS = 250;

const isListed = (status: number, codes: readonly number[]) =>
  codes.includes(status) || codes.includes(Math.floor(status / 100) * 100 + 99);
const isWithin = (host: string, domain: string) => `.${host}`.endsWith(`.${domain}`);

export class Browsing {
  private readonly headers: { name: string; value: string; scope?: RegExp }[];
  private readonly cookies: Cookie[];
  private readonly pageStatuses: number[];
  private readonly resourceStatuses: number[];
  private readonly excusedDomains: string[];
  private readonly needsResources: boolean;
  private matchingMilliseconds = 0;

  constructor(form: Form) {
    const given = parseHeaders(form.text("extraHttpHeaders"), "extraHttpHeaders");
    const userAgent = form.text("userAgent");
    this.headers = Object.entries({ ...(userAgent && { "user-agent": userAgent }), ...given }).map(
      scopedHeader,
    );
    this.cookies = form.json<Cookie[]>("cookies", listOf(RECORD)) ?? [];
    if (
      this.cookies.some(
        ({ name, value, domain }) => ![name, value, domain].every((part) => typeof part === "string"),
      )
    )
      throw badRequest("Each of the cookies needs a name, a value and a domain.");
    this.pageStatuses = form.json("failOnHttpStatusCodes", STATUSES) ?? FAILING_STATUSES;
    this.resourceStatuses = form.json("failOnResourceHttpStatusCodes", STATUSES) ?? [];
    this.excusedDomains = (form.json<string[]>("ignoreResourceHttpStatusDomains", listOf(TEXT)) ?? []).map(
      hostIn,
    );
    this.needsResources = form.flag("failOnResourceLoadingFailed") ?? false;
  }

  async page(url: string, exchange: Exchange): Promise<Download> {
    const page = await this.fetch(url, exchange);
    if (!isListed(page.status, this.pageStatuses)) return page;
    throw new Refusal(409, "download-failed", `The page ${page.uri} answered ${page.status}.`);
  }

  /** Adds the files that a page links to. A thread finds them and this one fetches them, so no thread waits. */
  async withLinkedFiles(page: Input, exchange: Exchange): Promise<Input> {
    const files = new Map(page.files);
    const input = { ...page, files };
    const tried = new Set<string>();
    // Only a text with a scheme or `//` in it can name a remote file, unless the page is remote itself.
    const texts = [
      page.bytes,
      ...[...files].flatMap(([name, bytes]) => (/\.css$/i.test(name) ? [bytes] : [])),
    ];
    const mayLink =
      page.options?.web?.url ||
      texts.some((bytes) => /https?:|\/\/|\0/i.test(Buffer.from(bytes).toString("latin1")));
    for (let round = 0; (mayLink || this.needsResources) && round < MOST_ROUNDS; round++) {
      const missing = await exchange.run({ kind: "missing-links", input });
      const local = missing.find((url) => !/^(https?:|\/)/i.test(url));
      if (local !== undefined && this.needsResources)
        throw new Refusal(409, "not-found", `The linked file ${local} is not among the form's files.`);
      const urls = missing
        .filter((url) => /^https?:/i.test(url) && !tried.has(url))
        .slice(0, MOST_DOWNLOADS - tried.size);
      for (const url of urls) tried.add(url);
      const known = files.size;
      const fetchAll = async () => {
        for (let url = urls.shift(); url; url = urls.shift()) {
          const bytes = await this.resource(url, exchange);
          if (bytes) files.set(url, bytes);
        }
      };
      await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, fetchAll)).finally(() => urls.splice(0));
      if (files.size === known) break;
    }
    return input;
  }

  private async resource(url: string, exchange: Exchange): Promise<Uint8Array | undefined> {
    let message: string;
    try {
      const { status, bytes, uri, mimeType, charset } = await this.fetch(url, exchange);
      message = `The linked file ${uri} answered ${status}.`;
      const isExcused = this.excusedDomains.some((domain) => isWithin(new URL(url).hostname, domain));
      if (isListed(status, this.resourceStatuses) && !isExcused)
        throw new Refusal(409, "download-failed", message);
      if (status < 300) return mimeType === "text/css" && charset ? markedUtf8(bytes, charset) : bytes;
    } catch (error) {
      if (!(error instanceof PlatenError) || error instanceof Refusal || error.code === "aborted")
        throw error;
      if (this.needsResources) throw new Refusal(409, error.code, error.message);
      ({ message } = error);
    }
    exchange.warnings.push({ code: "missing-resource", message });
    return undefined;
  }

  private fetch(url: string, exchange: Exchange): Promise<Download> {
    return exchange.download(url, { anyStatus: true, headersFor: (hop) => this.headersFor(hop) });
  }

  private headersFor(url: URL): Record<string, string> {
    const headers = this.headers.filter(({ scope }) => !scope || this.matches(scope, url.href));
    const cookies = this.cookies.filter(({ domain, path, secure }) => {
      const folder = String(path || "/").replace(/\/?$/, "/");
      const isSafe = !secure || url.protocol === "https:";
      return isSafe && isWithin(url.hostname, hostIn(domain)) && `${url.pathname}/`.startsWith(folder);
    });
    return {
      ...Object.fromEntries(headers.map(({ name, value }) => [name, value])),
      ...(cookies.length > 0 && { cookie: cookies.map(({ name, value }) => `${name}=${value}`).join("; ") }),
    };
  }

  private matches(pattern: RegExp, text: string): boolean {
    const start = performance.now();
    try {
      const timeout = Math.ceil(PATTERN_MILLISECONDS - this.matchingMilliseconds);
      return runInNewContext("pattern.test(text)", { pattern, text }, { timeout });
    } catch {
      throw badRequest("a scope in extraHttpHeaders takes too long to match");
    } finally {
      this.matchingMilliseconds += performance.now() - start;
    }
  }
}

/** A style sheet's `Content-Type` outranks its `@charset`, and so does the byte order mark that stands for it here. */
function markedUtf8(bytes: Uint8Array, charset: string): Uint8Array {
  return Buffer.from(`\ufeff${new TextDecoder(charset).decode(bytes)}`);
}

/** A value may end in `;scope=PATTERN`, which limits the header to the URLs that match. */
function scopedHeader([name, given]: [string, string]) {
  const [value = "", pattern] = given.split(/; ?scope ?= ?/i);
  try {
    return { name, value, scope: pattern === undefined ? undefined : new RegExp(pattern) };
  } catch (error) {
    throw badRequest(`The scope of extraHttpHeaders.${name} is wrong: ${messageOf(error)}.`);
  }
}

/** People write a domain as `*.example.com`, `.example.com:8080` or a whole URL. */
function hostIn(domain: string): string {
  return domain
    .trim()
    .toLowerCase()
    .replace(/^(\w+:\/\/)?\*?\.?|(:\d+)?(\/.*)?$/g, "");
}
