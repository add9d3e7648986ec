import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./judges.js";

/** An HTTP server on loopback for the length of a test. Gives its origin. */
export async function startHttpServer(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A process that is killed when the test ends. */
export function startProcess(command: string, args: string[], env?: NodeJS.ProcessEnv): ChildProcess {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

/** Waits until a process has printed something that matches, and gives the match. */
export function printed(child: ChildProcess, pattern: RegExp): Promise<RegExpExecArray> {
  let output = "";
  return new Promise((resolve, reject) => {
    const hear = (data: Buffer) => {
      output += data;
      const match = pattern.exec(output);
      if (match) resolve(match);
    };
    child.stdout?.on("data", hear);
    child.stderr?.on("data", hear);
    child.once("close", () =>
      reject(new Error(`The process ended before it printed ${pattern}:\n${output}`)),
    );
  });
}

/** A Redis of the test's own. Gives its URL. */
export async function startRedis(...flags: string[]): Promise<string> {
  const port = await freePort();
  const args = [
    "--port",
    String(port),
    "--bind",
    "127.0.0.1",
    "--dir",
    scratchFolder(),
    "--save",
    "",
    ...flags,
  ];
  await printed(startProcess("redis-server", args), /Ready to accept/);
  return `redis://127.0.0.1:${port}`;
}

/** Asks again and again until the answer is truthy. The test's own time limit bounds the wait. */
export async function eventually<Answer>(ask: () => Answer | Promise<Answer>): Promise<NonNullable<Answer>> {
  for (let attempt = 0; attempt < 4000; attempt++) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(25);
  }
  throw new Error(`Never came true: ${ask}`);
}
