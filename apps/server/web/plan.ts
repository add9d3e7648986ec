// Turns the state into a job, or says in the page's own words why it cannot.
import type { JobRequest } from "@platen/client";
import type { Annotation } from "@platen/viewer";
import { chosenValues, optionThatMovesText, REDACTABLE_FORMATS } from "./options.js";
import { joinedMarks, pageCountOf, type ReadyFile, readyFiles, type State } from "./state.js";
import { counted } from "./wording.js";

export interface Plan {
  files: ReadyFile[];
  marks: Annotation[];
  chosen: Record<string, string | undefined>;
  request: Omit<JobRequest, "inputDocumentId">;
  /** How many pages the result will have, if that is known. */
  pageCount?: number;
}

/** Something that the user must change first. `option` names the control to change. */
export class Objection extends Error {
  constructor(
    message: string,
    readonly option?: string,
  ) {
    super(message);
  }
}

export function planOf(state: State): Plan {
  checkFiles(state);
  const files = readyFiles(state);
  const marks = joinedMarks(files).filter(({ kind, contents }) => kind !== "free-text" || contents?.trim());
  const chosen = chosenValues(state);
  const { format = "pdf" } = state.values;
  const { pdfa, pdfua, password, title, language } = chosen;
  const redactsAreas = marks.some(({ kind }) => kind === "redact");
  if ((redactsAreas || chosen.redact) && !REDACTABLE_FORMATS.includes(format))
    throw new Objection(
      "This format cannot be redacted. Convert to PDF first, and continue with that.",
      "format",
    );
  if (pdfa && password) throw new Objection("PDF/A allows no password. Clear one of the two.", "password");
  if (chosen.bates && !/\d/.test(chosen.bates))
    throw new Objection("A Bates number needs digits, as in ACME-0001.", "bates");

  const { pageCount, ...pages } = choosePages(
    chosen.pages,
    optionThatMovesText(state) ? undefined : pageCountOf(files),
  );
  const isOn = (name: string) => (chosen[name] ? true : undefined);
  const words = chosen.redact?.split("\n").flatMap((line) => line.trim() || []);
  const drawsMarks = marks.some(({ kind }) => kind !== "redact");
  const request: Plan["request"] = {
    to: format,
    ...pages,
    password: files.flatMap((file) => file.password ?? []),
    ocr: isOn("ocr"),
    bookmarkInputs: isOn("bookmarkInputs"),
    rotate: chosen.rotate,
    fit: chosen.fit,
    split: chosen.split,
    watermark: chosen.watermark,
    bates: chosen.bates,
    stamp: chosen.pageNumbers && { text: "{page} / {pages}", at: "bottom" },
    redact: words && { text: words },
    optimize: isOn("optimize"),
    flatten: isOn("flatten"),
    sign: chosen.sign ? {} : undefined,
    annotationsMode: drawsMarks ? (format === "pdf" && !chosen.flatten ? "embed" : "overlay") : undefined,
    converterOptions: {
      fitToWidth: isOn("fitToWidth"),
      notes: isOn("notes"),
      hiddenSlides: isOn("hiddenSlides"),
      showMarkup: isOn("showMarkup"),
      mailAttachments: chosen.mailAttachments && "append",
    },
    writerOptions: {
      pdfa,
      pdfua: isOn("pdfua"),
      userPassword: password,
      metadata: pdfua && (title || language) ? { title, language } : undefined,
    },
  };
  return { files, marks, chosen, request, pageCount };
}

function checkFiles({ files }: State): void {
  if (files.length === 0) throw new Objection("Add a file first.", "files");
  for (const { file, stage } of files) {
    if (stage.kind === "locked") throw new Objection(`Give the password of ${file.name}, or remove it.`);
    if (stage.kind === "failed") throw new Objection(`Remove ${file.name}, which could not be opened.`);
  }
}

type PageChoice = Pick<JobRequest, "pages" | "pageOrder"> & Pick<Plan, "pageCount">;

/** Reads a list such as `1-3, 7`, `5-` or `9-1`. `available` is the number of pages, if it is known. */
function choosePages(text: string | undefined, available: number | undefined): PageChoice {
  if (!text) return { pageCount: available };
  const parts = text
    .replace(/\s*[-–—]\s*/g, "-")
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (parts.length === 0 || parts.some((part) => !/^[1-9]\d*(-([1-9]\d*)?)?$/.test(part)))
    throw new Objection("Give the pages as numbers from 1, as in 1-3, 7.", "pages");
  const ranges = parts.map((part) => {
    const [first, last = first] = part.split("-");
    return { first: Number(first), last: last ? Number(last) : available };
  });
  const highest = Math.max(...ranges.flatMap(({ first, last = first }) => [first, last]));
  if (available !== undefined && highest > available)
    throw new Objection(`There is no page ${highest}: you have ${counted(available, "page")}.`, "pages");

  const pageCount =
    available && ranges.reduce((sum, { first, last = first }) => sum + Math.abs(last - first) + 1, 0);
  const isInOrder = ranges.every(
    ({ first, last = Infinity }, index) => first <= last && last < (ranges[index + 1]?.first ?? Infinity),
  );
  return { [isInOrder ? "pages" : "pageOrder"]: parts.join(","), pageCount };
}
