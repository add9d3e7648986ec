import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf, PlatenError } from "@platen/model/internal";
import { ASSETS_FOLDER } from "@platen/model/internal-assets";
import { PACKS, withNeededPacks } from "../assets/packs.js";
import { isInstalled, writeAssets } from "../assets/write-assets.js";
import { type Command, EXIT, likelyMeant, refuseOperands, usageError } from "../command.js";
import { columns, print, printError } from "../terminal/print.js";

const FLAGS = {
  packs: { value: "NAME,…", multiple: true, help: "The packs to add to core, or all that are installed" },
  list: { help: "List the packs" },
} as const;

const BYTES_PER_MEGABYTE = 1e6;

export const command: Command<typeof FLAGS> = {
  usage: ["assets DIR [--packs NAME,…]", "assets --list"],
  flags: FLAGS,

  async run([folder, ...others], flags) {
    refuseOperands(others);
    if (flags.list) {
      const note = (name: string) => (isInstalled(name) ? "" : " (not installed)");
      print(columns([...PACKS].map(([name, { summary }]) => [name, summary + note(name)])));
      return EXIT.done;
    }
    if (!folder) throw usageError("Name the folder of your bundle, as in: platen assets dist");
    const packs = withNeededPacks((flags.packs ?? []).flatMap((list) => list.split(",")).flatMap(packsNamed));
    const absent = packs.find((pack) => !isInstalled(pack));
    if (absent) {
      throw new PlatenError("missing-dependency", `The pack ${absent} is not installed here.`, {
        hint: `Install ${absent === "kai" ? "@platen/shadow-fonts-kai" : "Platen with that pack, and without --omit=optional"}.`,
      });
    }

    const target = join(folder, ASSETS_FOLDER);
    try {
      writeAssets(resolve(target), packs);
    } catch (cause) {
      if (cause instanceof PlatenError) throw cause;
      throw new PlatenError("io-error", `Cannot write ${target}: ${messageOf(cause)}.`, { cause });
    }
    printError(`${target} (${megabytesIn(target)} MB): ${packs.join(", ")}`);
    if (packs.length === 1)
      printError(
        `  Other pictures than PNG, JPEG and BMP, East Asian text, PDF input and page images need --packs. --list shows them.`,
      );
    return EXIT.done;
  },
};

function packsNamed(typed: string): string[] {
  const name = typed.trim().toLowerCase();
  if (name === "all") return [...PACKS.keys()].filter(isInstalled);
  if (PACKS.has(name)) return [name];
  const meant = likelyMeant(name, PACKS.keys());
  throw usageError(
    `Unknown pack "${typed}". ${meant ? `Did you mean ${meant}?` : `The packs are: ${[...PACKS.keys()].join(", ")}.`}`,
  );
}

function megabytesIn(folder: string): number {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) =>
    statSync(join(folder, path)),
  );
  return Math.round(
    files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0) / BYTES_PER_MEGABYTE,
  );
}
