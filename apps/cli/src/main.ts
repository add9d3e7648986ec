import { PlatenError } from "@platen/model";
import { type Command, EXIT, likelyMeant, parseCommandLine, usageError } from "./command.js";
import { assets } from "./package-files.js";
import { columns, errorLine, print, printError } from "./terminal/print.js";

const COMMANDS = new Map<string, { summary: string; load(): Promise<{ command: Command }> }>([
  [
    "convert",
    { summary: "Convert files, one by one or joined", load: () => import("./commands/convert.js") },
  ],
  ["info", { summary: "Show a file's format, pages and fonts", load: () => import("./commands/info.js") }],
  [
    "fonts",
    { summary: "List the fonts at hand, or how one resolves", load: () => import("./commands/fonts.js") },
  ],
  [
    "fix-resolution",
    {
      summary: "Rewrite a photo's 72 dpi tag, leaving its pixels",
      load: () => import("./commands/fix-resolution.js"),
    },
  ],
  [
    "formats",
    { summary: "List the formats, or the options of one", load: () => import("./commands/formats.js") },
  ],
  [
    "assets",
    {
      summary: "Copy the fonts and other files that a bundle needs",
      load: () => import("./commands/assets.js"),
    },
  ],
  ["cache", { summary: "Keep documents in a cache", load: () => import("./commands/cache.js") }],
  [
    "job",
    { summary: "Convert a cached document in the background", load: () => import("./commands/job.js") },
  ],
  [
    "serve",
    { summary: "Start the HTTP service and its web page", load: () => import("./commands/serve.js") },
  ],
  ["worker", { summary: "Run the jobs of a shared queue", load: () => import("./commands/worker.js") }],
]);

/** Runs the `platen` command, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  handleOutputErrors();
  const signal = interruptSignal();
  try {
    const code = await dispatch(args, signal);
    return signal.aborted && code === EXIT.failed ? EXIT.interrupted : code;
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    printError(errorLine(error));
    if (signal.aborted) return EXIT.interrupted;
    return error.code === "invalid-option" ? EXIT.wrongUsage : EXIT.failed;
  }
}

async function dispatch([name, ...args]: string[], signal: AbortSignal): Promise<number> {
  if (name === "--version" || name === "-v") {
    print(JSON.parse(assets.read("./package.json").toString()).version);
    return EXIT.done;
  }
  if (name === "help" && args[0]) return dispatch([args[0], "--help"], signal);
  if (name === undefined || ["help", "--help", "-h"].includes(name)) {
    (name ? print : printError)(overview());
    return name ? EXIT.done : EXIT.wrongUsage;
  }

  const entry = COMMANDS.get(name);
  if (!entry) throw unknownCommand(name);
  const { command } = await entry.load();
  const { operands, values } = parseCommandLine(args, { ...command.flags, help: { short: "h", help: "" } });
  if (!values.help) return command.run(operands, values, signal);
  print(helpOf(entry.summary, command));
  return EXIT.done;
}

function unknownCommand(typed: string): PlatenError {
  const meant = likelyMeant(typed, COMMANDS.keys());
  const hint = meant ? `Did you mean ${meant}?` : `Begin with one of: ${[...COMMANDS.keys()].join(", ")}.`;
  return usageError(`Unknown command "${typed}". ${hint}`);
}

function overview(): string {
  const rows = [...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary]);
  return [
    "Platen converts documents, with nothing else to install.",
    "Usage:\n  platen convert report.docx -o report.pdf\n  platen COMMAND --help",
    `Commands:\n${columns(rows)}`,
  ].join("\n\n");
}

function helpOf(summary: string, { usage, flags }: Command): string {
  const rows = Object.entries(flags).map(([name, { short, value, help }]) => [
    `  ${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
    help,
  ]);
  const forms = usage.map((form) => `  platen ${form}`).join("\n");
  return `${summary}.\n\nUsage:\n${forms}\n\nFlags:\n${columns(rows)}`;
}

/** Ctrl-C, `kill`, and a terminal that closes. */
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * A repeat within this time is ignored. Under `npm start` and `npx`, one Ctrl-C arrives twice: from the
 * terminal, and forwarded by npm.
 */
const REPEAT_MILLISECONDS = 1000;

/** The first signal lets the work clean up; a later one ends the process at once. */
function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const stopListening = () => {
    for (const name of ENDING_SIGNALS) process.off(name, interrupt);
  };
  const interrupt = () => {
    controller.abort();
    setTimeout(stopListening, REPEAT_MILLISECONDS).unref();
  };
  for (const name of ENDING_SIGNALS) process.on(name, interrupt);
  return controller.signal;
}

/**
 * Handles write errors on standard output and error. An unhandled one would end the process and leave
 * temporary files behind.
 */
function handleOutputErrors(): void {
  let hasFailed = false;
  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    // EPIPE is not a failure: the reader closed the pipe early, as `head` does.
    if (code === "EPIPE" || hasFailed) return;
    hasFailed = true;
    printError(`Cannot write to standard output: ${code === "ENOSPC" ? "the disk is full" : message}.`);
    process.once("exit", () => {
      process.exitCode ||= EXIT.failed;
    });
  });
  // There is nowhere left to report this one.
  process.stderr.on("error", () => undefined);
}
