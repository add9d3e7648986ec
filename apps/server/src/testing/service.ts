import { PlatenClient } from "@platen/client";
import { onTestFinished } from "vitest";
import { startServer } from "../index.js";

/** A service on a free loopback port, for the length of a test. */
export async function startService(options = {}) {
  const server = await startServer({
    port: 0,
    cache: "memory:",
    ...options,
    pool: { threads: 1, ...options.pool },
  });
  onTestFinished(() => server.dispose());
  return {
    ...server,
    client: (userToken) => new PlatenClient({ url: server.url, userToken, apiKey: options.apiKey }),
    request: (method, path, init) => fetch(server.url + path, { method, ...init }),
  };
}

export const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());
