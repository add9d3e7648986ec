import { ByteCursor, bitsOf } from "@platen/containers/internal";
import type { DocumentFont } from "@platen/model";
import { points } from "../../legacy-formats.js";
import {
  LABEL_ALIGNMENTS,
  LABEL_SUFFIXES,
  LIST_LEVELS,
  type List,
  type ListLevel,
  type Lists,
  numberFormatOfCode,
  patternOfLevelText,
} from "../../lists.js";
import { readSprms, unsignedOf } from "../file/sprms.js";
import { readString } from "../file/structures.js";
import type { WordFile } from "../file/word-file.js";
import { paragraphPropertiesOf } from "../format/paragraph-sprms.js";
import { runPropertiesOf } from "../format/run-sprms.js";

const DEFINITION_BYTES = 28;
const OVERRIDE_BYTES = 16;
/** Word 97's specification calls it `fWord6`: the level keeps the spacing of a Word 6 list. */
const WORD_6_LEVEL_BIT = 6;

type Fonts = readonly DocumentFont[];

/** The lists by the numbers that paragraphs give them, from 1 ([MS-DOC] 2.9.200, 2.9.201). */
export function readLists(file: WordFile, fonts: Fonts): Lists {
  const lists = new Map<number, List>();
  const cursor = new ByteCursor(file.table("listOverrides"));
  if (cursor.remaining === 0) return lists;
  const definitions = readDefinitions(new ByteCursor(file.table("lists", true)), fonts);
  const count = Math.min(cursor.u32(), Math.floor(cursor.remaining / OVERRIDE_BYTES));
  const overrides = Array.from({ length: count }, () => cursor.slice(OVERRIDE_BYTES));

  for (const [index, override] of overrides.entries()) {
    const definition = definitions.get(override.u32());
    const levels = [...(definition?.levels ?? [])];
    const restarts = new Map<number, number>();
    cursor.skip(4);
    for (let changes = override.skip(8).u8(); changes > 0; changes--) {
      const [start, flags] = [cursor.i32(), cursor.u32()];
      const level = bitsOf(flags, 5) ? readLevel(cursor, fonts) : undefined;
      if (level) levels[bitsOf(flags, 0, 4)] = level;
      if (bitsOf(flags, 4)) restarts.set(bitsOf(flags, 0, 4), level?.start ?? start);
    }
    if (definition)
      lists.set(index + 1, { definitionId: definition.index, levelAt: (level) => levels[level], restarts });
  }
  return lists;
}

function readDefinitions(
  cursor: ByteCursor,
  fonts: Fonts,
): Map<number, { index: number; levels: ListLevel[] }> {
  const records = Array.from({ length: cursor.u16() }, () => cursor.slice(DEFINITION_BYTES));
  return new Map(
    records.map((record, index) => {
      const id = record.u32();
      const isSimple = bitsOf(record.skip(4 + 2 * LIST_LEVELS).u8(), 0) === 1;
      return [
        id,
        { index, levels: Array.from({ length: isSimple ? 1 : LIST_LEVELS }, () => readLevel(cursor, fonts)) },
      ];
    }),
  );
}

function readLevel(cursor: ByteCursor, fonts: Fonts): ListLevel {
  const [start, format, flags] = [cursor.i32(), cursor.u8(), cursor.u8()];
  const follow = cursor.skip(LIST_LEVELS).u8();
  const labelRoom = { gap: points(cursor.i32()), width: points(cursor.i32()) };
  const [runBytes, paragraphBytes, restartedBy] = [cursor.u8(), cursor.u8(), cursor.u8()];
  const paragraph = paragraphPropertiesOf(readSprms(cursor.skip(1).bytes(paragraphBytes), false)).format;
  const runSprms = readSprms(cursor.bytes(runBytes), false);
  const picture = runSprms.findLast(({ name }) => name === "CPbiIBullet");
  return {
    start,
    format: numberFormatOfCode(format),
    pattern: patternOfLevelText(readString(cursor)),
    align: LABEL_ALIGNMENTS[bitsOf(flags, 0, 2)],
    suffix: LABEL_SUFFIXES[follow] ?? "tab",
    labelRoom: bitsOf(flags, WORD_6_LEVEL_BIT) ? labelRoom : undefined,
    isLegal: bitsOf(flags, 2) === 1,
    restartedBy: bitsOf(flags, 3) ? restartedBy : undefined,
    paragraph,
    run: runPropertiesOf(runSprms, fonts).format,
    pictureId: picture ? unsignedOf(picture) : 0,
    lacksPicture: runSprms.some((sprm) => sprm.name === "CPbiGrf" && bitsOf(unsignedOf(sprm), 0) === 1),
  };
}
