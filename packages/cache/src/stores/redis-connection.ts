import { isIP } from "node:net";
import { messageOf, PlatenError } from "@platen/model/internal";
import { assetsOf } from "@platen/model/internal-assets";
import type { Redis, RedisOptions } from "ioredis";
import { CacheFullError, checkParameters } from "../store.js";

const RECONNECT_MILLISECONDS = 250;
/** With the delay above, a command survives a server restart of ten seconds. */
const RECONNECTS_PER_COMMAND = 40;
/** Without a timeout, a command to a frozen or unreachable server would wait for ever. */
const COMMAND_MILLISECONDS = 30_000;
/** The value of ioredis's `reconnectOnError` that means "reconnect, and send the command again". */
const RECONNECT_AND_RESEND = 2;

/** An open connection, for the cache or for the queue. */
export interface RedisConnection {
  redis: Redis;
  /** What every key starts with. */
  prefix: string;
  /** Awaits a command, and converts its failure to a `PlatenError`. */
  send<Result>(command: Promise<Result>): Promise<Result>;
}

/** Connects at once, so that a wrong address, password or database fails here and not ten seconds later. */
export async function connectRedis(url: URL): Promise<RedisConnection> {
  // ioredis would treat any other URL parameter as one of its own options, with a string value.
  checkParameters(url, ["prefix", "family"]);

  const { Redis } = assetsOf("@platen/cache", import.meta.url, "redis").load<typeof import("ioredis")>(
    "ioredis",
  );
  const redis = new Redis(url.href, clientOptions(url));
  let firstError: unknown;
  redis.on("error", (error) => {
    firstError ??= error;
  });
  await redis.connect().catch((error) => {
    firstError ??= error;
  });
  // When the database does not exist, ioredis only emits an error, and carries on in database 0.
  if (firstError) {
    redis.disconnect();
    throw failure(url, firstError);
  }
  return {
    redis,
    prefix: url.searchParams.get("prefix") ?? "platen:",
    send: (command) => command.catch((error) => Promise.reject(failure(url, error))),
  };
}

function clientOptions({ protocol, hostname }: URL): RedisOptions {
  // Node sends the TLS server name (SNI) only on request, and hosts that share an address need it.
  const needsServerName = protocol === "rediss:" && !isIP(hostname.replace(/^\[|\]$/g, ""));
  return {
    lazyConnect: true,
    maxRetriesPerRequest: RECONNECTS_PER_COMMAND,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    commandTimeout: COMMAND_MILLISECONDS,
    // After a failover the socket still leads to the old primary, which is now a replica.
    reconnectOnError: ({ message }) => message.includes("READONLY") && RECONNECT_AND_RESEND,
    ...(needsServerName && { tls: { servername: hostname } }),
  };
}

/**
 * The error has no `cause`, because ioredis errors include the command, which may contain a password or a
 * document.
 */
function failure(url: URL, error: unknown): PlatenError {
  if (messageOf(error).includes("OOM command not allowed"))
    return new CacheFullError("unavailable", `Cannot use Redis at ${url.host}: its memory is full.`);
  const isUnreachable = error instanceof Error && error.name === "MaxRetriesPerRequestError";
  const reason = isUnreachable
    ? "it does not answer"
    : messageOf(error) || (error as NodeJS.ErrnoException).code;
  return new PlatenError("unavailable", `Cannot use Redis at ${url.host}: ${reason}`);
}
