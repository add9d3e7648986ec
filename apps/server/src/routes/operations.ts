import { setTimeout as sleep } from "node:timers/promises";
import { INPUT_FORMATS, OUTPUT_FORMATS } from "@platen/converter";
import { publicMessage } from "@platen/converter/internal-jobs";
import type { Cache } from "@platen/converter/library";
import { messageOf } from "@platen/model/internal";
import type { FastifyInstance } from "fastify";
import type { Gauge, Registry } from "prom-client";
import { file, json } from "../http/schemas.js";
import { assets } from "../package-files.js";
import type { Services } from "../services.js";

const config = { isPublic: true };

/** A cache that is unreachable fails only after its own retries, which is longer than a prober waits. */
const PROBE_MILLISECONDS = 4000;

/** The routes for operators and tools: health, metrics, formats and the OpenAPI document. */
export function operationRoutes(app: FastifyInstance, services: Services): void {
  const registry = collectMetrics(app, services);
  const faultOfCache = cacheProbe(services.cache, (message) => app.log.error(message));

  const HEALTH = json("`status`, and what is wrong with the `cache`");
  app.get<{ Querystring: { cache: boolean } }>(
    "/health",
    {
      config,
      logLevel: "warn",
      schema: {
        summary: "Whether the service is up, and can write to its cache",
        querystring: { type: "object", properties: { cache: { type: "boolean", default: true } } },
        response: { 200: HEALTH, 503: HEALTH },
      },
    },
    async (request, reply) => {
      const fault = request.query.cache ? await faultOfCache() : undefined;
      return fault ? reply.code(503).send({ status: "down", cache: fault }) : { status: "up" };
    },
  );
  app.get(
    "/metrics",
    { schema: { summary: "Metrics for Prometheus", response: { 200: file("The metrics", "text/plain") } } },
    async (_request, reply) => reply.type(registry.contentType).send(await registry.metrics()),
  );
  app.get(
    "/formats",
    {
      schema: { summary: "The formats, and their options", response: { 200: json("`input` and `output`") } },
    },
    async () => ({
      input: INPUT_FORMATS,
      output: OUTPUT_FORMATS,
    }),
  );
  app.get("/openapi.json", { config, schema: { hide: true } }, async () => app.swagger());
}

/**
 * Returns a function that says why the cache cannot be written, or gives `undefined`. Anyone may call `/health`, so
 * callers share one trial write, and its answer is kept for a while.
 */
function cacheProbe(cache: Cache, log: (message: string) => void): () => Promise<string | undefined> {
  // A store that limits writes also charges for them.
  const freshMilliseconds = Math.max(1000, 10 * cache.writeIntervalMilliseconds);
  let answer: Promise<string | undefined> | undefined;
  const probe = async () => {
    try {
      return void (await cache.checkWritable());
    } catch (error) {
      log(messageOf(error));
      return publicMessage("io-error", messageOf(error));
    } finally {
      setTimeout(() => {
        answer = undefined;
      }, freshMilliseconds).unref();
    }
  };
  return () => {
    answer ??= probe();
    return Promise.race([answer, sleep(PROBE_MILLISECONDS, "The cache does not answer.", { ref: false })]);
  };
}

function collectMetrics(app: FastifyInstance, { pool }: Services): Registry {
  const { Counter, Gauge, Histogram, Registry } = assets.load<typeof import("prom-client")>("prom-client");
  const registry = new Registry();
  const registers = [registry];
  const gauge = (name: string, help: string, read: () => number) => {
    const metric: Gauge = new Gauge({ name, help, registers, collect: () => metric.set(read()) });
  };
  gauge("platen_threads", "Conversion threads", () => pool.load.threads);
  gauge("platen_conversions_running", "Conversions that are running", () => pool.load.running);
  gauge("platen_conversions_waiting", "Conversions that wait for a thread", () => pool.load.waiting);
  gauge("process_resident_memory_bytes", "Resident memory", () => process.memoryUsage.rss());

  const requests = new Counter({
    name: "platen_requests_total",
    help: "Answered requests",
    labelNames: ["method", "route", "status"],
    registers,
  });
  const buckets = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60];
  const seconds = new Histogram({
    name: "platen_request_seconds",
    help: "Time to answer",
    labelNames: ["route"],
    buckets,
    registers,
  });
  app.addHook("onResponse", async ({ method, routeOptions }, { statusCode, elapsedTime }) => {
    const route = routeOptions.url ?? "unknown";
    requests.inc({ method, route, status: statusCode });
    seconds.observe({ route }, elapsedTime / 1000);
  });
  return registry;
}
