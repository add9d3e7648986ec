import { convertToBytes } from "../convert.js";
import type { OperationOptions } from "../options.js";
import { survey, wordsOfPage } from "./survey.js";
import type { PackedOutput, ResultOf, Work, WorkHooks, WorkRunner } from "./work.js";

/** A runner that works where it is called, with these fonts and limits. */
export function inThisThread(settings: OperationOptions = {}): WorkRunner {
  return {
    async run<Given extends Work>(work: Given, hooks?: WorkHooks) {
      return (await perform(work, { ...settings, ...hooks })) as ResultOf<Given>;
    },
  };
}

function perform(work: Work, options: OperationOptions): Promise<ResultOf<Work>> {
  switch (work.kind) {
    case "convert":
      return convertAndPack(work, options);
    case "survey":
      return survey(work.input, options);
    case "words":
      return wordsOfPage(work.input, work.pageNumber, options);
  }
}

async function convertAndPack(
  work: Work & { kind: "convert" },
  options: OperationOptions,
): Promise<PackedOutput> {
  const entries = work.inputs.map(({ bytes, options }) => ({ input: bytes, options }));
  const { bytes, files, mimeType, pageCount, warnings } = await convertToBytes(entries, {
    ...options,
    ...work.options,
  });
  const name = files[0]?.name ?? "";
  if (files.length === 1) return { name, mimeType, bytes, pageCount, warnings };

  const { zipSync } = await import("fflate");
  const members = Object.fromEntries(files.map((file) => [file.name, file.bytes]));
  // ZIP stores local time, so a local date gives the same bytes in every zone.
  const archive = zipSync(members, { level: 1, mtime: new Date(2000, 0, 1) });
  return {
    name: name.replace(/(-1)?\.\w+$/, ".zip"),
    mimeType: "application/zip",
    bytes: archive,
    pageCount,
    warnings,
  };
}
