import { type DocumentInfo, type FieldInfo, inspect, type SignatureInfo } from "@platen/converter";
import { POINTS_PER_INCH, POINTS_PER_MILLIMETRE } from "@platen/model/internal";
import { type Command, EXIT, usageError } from "../command.js";
import { INPUT_FLAGS, inputOptionsFrom } from "../flags/input.js";
import { SIGNER_FLAGS } from "../flags/sign.js";
import { TIMEOUT_FLAG, timeoutFrom } from "../flags/timeout.js";
import { inputNamed } from "../paths.js";
import { columns, count, print, warningLines } from "../terminal/print.js";

const FLAGS = {
  json: { help: "Print JSON" },
  ...INPUT_FLAGS,
  "allow-address": {
    ...SIGNER_FLAGS["allow-address"],
    help: "A private address or range that downloads may use",
  },
  ...TIMEOUT_FLAG,
} as const;

export const command: Command<typeof FLAGS> = {
  usage: ["info FILE"],
  flags: FLAGS,

  async run([file, ...others], flags, signal) {
    if (file === undefined || others.length > 0)
      throw usageError("Name one file, as in: platen info report.docx");
    const options = {
      ...(await inputOptionsFrom(flags)),
      timeout: timeoutFrom(flags),
      signal,
    };
    const info = await inspect(inputNamed(file), options);
    print(flags.json ? JSON.stringify(info) : columns(describe(info)));
    return EXIT.done;
  },
};

function describe({
  format,
  mimeType,
  metadata,
  pages,
  fonts,
  fields = [],
  signatures = [],
  warnings,
}: DocumentInfo): string[][] {
  const sizes = new Map<string, number>();
  for (const size of pages.map(describePage)) sizes.set(size, (sizes.get(size) ?? 0) + 1);
  const describeFont = ({ wanted, used, rule }: DocumentInfo["fonts"][number]) =>
    wanted === used ? wanted : `${wanted} → ${used}${rule ? ` (${rule})` : ""}`;

  const sections: [string, (string | undefined)[]][] = [
    ["Format", [`${format} (${mimeType})`]],
    ["Title", [metadata.title]],
    ["Author", [metadata.author]],
    ["Pages", [String(pages.length)]],
    [
      "Sizes",
      [...sizes].map(([size, pageCount]) => (sizes.size > 1 ? `${size}: ${count(pageCount, "page")}` : size)),
    ],
    ["Fonts", fonts.map(describeFont)],
    ["Fields", fields.map(describeField)],
    ["Signatures", signatures.map(describeSignature)],
    ["Warnings", warningLines(warnings.filter((warning) => warning.code !== "font-substitution"))],
  ];
  return sections.flatMap(([label, lines]) =>
    lines.flatMap((line, index) => (line ? [[index ? "" : label, line]] : [])),
  );
}

/** Texts are quoted as in JSON, which is how `--data` takes them, and which keeps each field on one line. */
function describeField({ name, type, value, options, maxLength, required, readOnly }: FieldInfo): string {
  const facts = [
    type + (options ? ` of ${JSON.stringify(options)}` : ""),
    maxLength && `at most ${count(maxLength, "character")}`,
    required && "required",
    readOnly && "read-only",
  ];
  const shown = value === undefined ? "" : ` = ${JSON.stringify(value)}`;
  return `${JSON.stringify(name)}${shown} (${facts.filter(Boolean).join(", ")})`;
}

function describeSignature(signature: SignatureInfo): string {
  const {
    field,
    signer = "an unknown signer",
    signedAt,
    timestampedAt,
    integrity,
    coversWholeFile,
  } = signature;
  const time = (timestampedAt ?? signedAt)?.toISOString().replace(/\.\d+/, "");
  const verdict = { intact: "intact (trust is not checked)", broken: "BROKEN", unknown: "not checked" }[
    integrity
  ];
  return [
    `${field}: ${signer}`,
    time && `${timestampedAt ? "timestamped" : "signed"} ${time}`,
    verdict,
    !coversWholeFile && "does not cover the whole file",
  ]
    .filter(Boolean)
    .join(", ");
}

function describePage({ width, height, resolution }: DocumentInfo["pages"][number]): string {
  const inUnit = (points: number, decimals: number) =>
    [width, height].map((length) => Number((length / points).toFixed(decimals))).join(" × ");
  const size = `${inUnit(POINTS_PER_INCH, 2)} in (${inUnit(POINTS_PER_MILLIMETRE, 0)} mm)`;
  if (!resolution) return size;
  return `${size} at ${[...new Set([resolution.x, resolution.y].map(Math.round))].join(" × ")} dpi`;
}
