import { extname } from "node:path";
import { outputFormat } from "@platen/converter";
import { checkConvertOptions } from "@platen/converter/internal";
import { PlatenError } from "@platen/model";
import { poolSize } from "@platen/queue/internal-quota";
import { type Command, type FlagValues, usageError, wholeNumber } from "../command.js";
import { type Batch, planBatch } from "../convert/plan.js";
import { Reporter } from "../convert/reporter.js";
import { CONVERSION_FLAGS, conversionOptionsFrom } from "../convert/task.js";
import { runInThreads } from "../convert/threads.js";
import { isFolder, isStandardOutput } from "../paths.js";

const FLAGS = {
  output: {
    short: "o",
    value: "OUT",
    help: "The output, whose extension is the format; - is standard output",
  },
  "out-dir": { value: "DIR", help: "Write DIR/NAME.FORMAT for each input; a folder is mirrored" },
  ...CONVERSION_FLAGS,
  jobs: { value: "N", help: "Files at once; default: the cores that it may use" },
  quiet: { short: "q", help: "Print errors only" },
  json: { help: "Print a JSON line for each input" },
} as const;

export const command: Command<typeof FLAGS> = {
  usage: ["convert INPUT... -o OUT", "convert INPUT... --to FORMAT [--out-dir DIR]"],
  flags: FLAGS,

  async run(operands, given, signal) {
    if (operands.length === 0)
      throw usageError("Name an input, as in: platen convert report.docx -o report.pdf");
    if (given.output !== undefined) checkSingleOutput(operands, given.output, given["out-dir"]);
    const to = given.to ?? extname(given.output ?? "").slice(1);
    if (!to) throw usageError("Name the format, with -o FILE.pdf or --to FORMAT.");

    const flags = { ...given, to };
    const options = await conversionOptionsFrom(flags);
    checkConvertOptions(options);
    const givenJobs = given.jobs === undefined ? undefined : wholeNumber("--jobs", given.jobs);
    const { tasks, skipped } = plan(operands, flags);
    if (tasks.length === 0)
      throw new PlatenError("file-not-found", `There is nothing to convert in ${operands.join(", ")}.`);

    // Finding a container's quota takes several reads, which a single file is spared.
    const jobs = givenJobs ?? (tasks.length === 1 ? 1 : poolSize({}).threads);
    const reporter = new Reporter(tasks.length, given);
    await runInThreads(tasks, { jobs, flags, options, signal }, reporter);
    return reporter.end(skipped);
  },
};

function checkSingleOutput(operands: string[], output: string, outDir: string | undefined): void {
  if (outDir !== undefined) throw usageError("Give either -o or --out-dir, not both.");
  const folder = [...operands, output].find((path) => path.endsWith("/") || isFolder(path));
  if (folder) throw usageError(`${folder} is a folder. In place of -o, give --to FORMAT --out-dir DIR.`);
}

function plan(operands: string[], flags: FlagValues<typeof FLAGS> & { to: string }): Batch {
  const { output, to, "out-dir": outDir } = flags;
  if (output !== undefined) {
    const task = { inputs: operands, output: isStandardOutput(output) ? "-" : output, protectedPaths: [] };
    return { tasks: [task], skipped: [] };
  }
  const { extensions } = outputFormat(to);
  return planBatch(
    operands,
    outDir ?? ".",
    extensions.find((spelling) => spelling === to.toLowerCase()) ?? extensions[0],
    flags.strict,
  );
}
