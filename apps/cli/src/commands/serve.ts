import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { startServer } from "@platen/server";
import { type Command, EXIT, refuseOperands, wholeNumber } from "../command.js";
import {
  CACHE_FLAG,
  connections,
  limitHeapGrowth,
  optionalNumber,
  poolOptionsFrom,
  QUEUE_FLAG,
  queueOptionsFrom,
  WORKER_FLAGS,
} from "../flags/service.js";
import { printError } from "../terminal/print.js";

const FLAGS = {
  host: { value: "H", help: "The address; default: 127.0.0.1. Any other needs an API key" },
  port: { value: "N", help: "The port; default: 3000" },
  "api-key": { value: "KEY", help: "The key that requests must carry (also PLATEN_API_KEY)" },
  "keyless-gotenberg": { help: "Let programs on a private network call Gotenberg's routes without a key" },
  "allow-origin": {
    value: "ORIGIN",
    multiple: true,
    help: "A site whose pages may call the service, such as https://app.example.com",
  },
  ...CACHE_FLAG,
  ...QUEUE_FLAG,
  "submit-only": { help: "Leave a shared queue's jobs to `platen worker`" },
  "max-upload": { value: "MB", help: "The largest upload; default: 256" },
  "max-waiting": { value: "N", help: "Requests, and jobs, that may wait; default: 100 and 1000" },
  timeout: { value: "SECONDS", help: "How long a direct conversion may run; default: 120" },
  keep: { value: "SECONDS", help: "How long unused documents and jobs are kept; default: a day" },
  ...WORKER_FLAGS,
  quiet: { short: "q", help: "Write no log" },
} as const;

/** V8's flags for the pool's threads, which keep what one request has compiled ready for the next. */
const STAY_WARM = [
  // A full collection drops optimised code, and a small heap would have one every few requests. V8 makes none
  // below this size in megabytes, or below half of a thread's limit if that is less.
  "--initial-old-space-size=128",
  // V8 would shrink the young generation between requests.
  "--min-semi-space-size=16",
  // A page's items die with their page, so they do not belong in the old generation.
  "--no-allocation-site-pretenuring",
  "--no-flush-bytecode",
  // The optimiser's four threads compete with the requests for cores, and inlining is most of their work.
  "--max-inlined-bytecode-size-cumulative=30",
];

export const command: Command<typeof FLAGS> = {
  usage: ["serve [--host H] [--port N]"],
  flags: FLAGS,

  async run(operands, flags, signal) {
    refuseOperands(operands);
    limitHeapGrowth();
    setFlagsFromString(STAY_WARM.join(" "));
    const { cache, queue } = connections(flags);
    const maxWaiting = optionalNumber("--max-waiting", flags["max-waiting"]);
    const server = await startServer({
      host: flags.host,
      port: flags.port === undefined ? undefined : wholeNumber("--port", flags.port, 0),
      apiKey: flags["api-key"] ?? (process.env.PLATEN_API_KEY || undefined),
      allowedOrigins: flags["allow-origin"],
      keylessGotenberg: flags["keyless-gotenberg"],
      cache,
      queue,
      submitOnly: flags["submit-only"],
      maxUploadBytes: optionalNumber("--max-upload", flags["max-upload"], 1024 * 1024),
      keepMilliseconds: optionalNumber("--keep", flags.keep, 1000),
      pool: {
        ...(await poolOptionsFrom(flags)),
        maxWaiting,
        runMilliseconds: optionalNumber("--timeout", flags.timeout, 1000),
      },
      jobs: { ...queueOptionsFrom(flags), maxWaiting },
      download: { allowedAddresses: flags["allow-address"] },
      log: flags.quiet ? undefined : process.stdout,
    });
    printError(`Platen is listening on ${server.url}`);
    if (!signal.aborted) await once(signal, "abort");
    await server.dispose();
    return EXIT.done;
  },
};
