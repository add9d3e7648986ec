import { points } from "../../legacy-formats.js";
import {
  LABEL_ALIGNMENTS,
  LABEL_SUFFIXES,
  type List,
  type ListLevel,
  type Lists,
  numberFormatOfCode,
  patternOfLevelText,
} from "../../lists.js";
import { formatOfGroup } from "../format/state.js";
import type { Resources } from "../reading.js";
import { type Group, groupOf, groupsOf, wordsOf } from "../syntax.js";
import { plainText } from "../text.js";

/** Reads the two list tables into lists by their `\ls` number. */
export function readLists(root: Group, resources: Resources): Lists {
  const definitions = groupsOf(groupOf(root, "listtable"), "list");
  const levelsOf = (parent: Group) =>
    groupsOf(parent, "listlevel").map((level) => readLevel(level, resources));
  const byId = new Map(
    definitions.map((list, index) => [wordsOf(list).get("listid"), { index, levels: levelsOf(list) }]),
  );

  const lists = new Map<number, List>();
  for (const override of groupsOf(groupOf(root, "listoverridetable"), "listoverride")) {
    const words = wordsOf(override);
    const definition = byId.get(words.get("listid"));
    if (!definition) continue;
    const levels = [...definition.levels];
    const restarts = new Map<number, number>();
    for (const [index, change] of groupsOf(override, "lfolevel").entries()) {
      const [level] = levelsOf(change);
      const changes = wordsOf(change);
      if (level) levels[index] = level;
      if (changes.has("listoverridestartat"))
        restarts.set(index, changes.get("levelstartat") ?? level?.start ?? 1);
    }
    lists.set(words.get("ls") ?? 0, {
      definitionId: definition.index,
      levelAt: (level) => levels[level],
      restarts,
    });
  }
  lists.delete(0);
  return lists;
}

function readLevel(level: Group, resources: Resources): ListLevel {
  const words = wordsOf(level);
  const codePage = resources.fonts.get(words.get("f") ?? -1)?.codePage ?? resources.codePage;
  // The text's first character is its length.
  const text = plainText(groupOf(level, "leveltext"), codePage);
  return {
    start: words.get("levelstartat") ?? 1,
    format: numberFormatOfCode(words.get("levelnfcn") ?? words.get("levelnfc") ?? 0),
    pattern: patternOfLevelText(text.slice(1, 1 + (text.charCodeAt(0) & 0xff))),
    align: LABEL_ALIGNMENTS[words.get("leveljc") ?? 0],
    suffix: LABEL_SUFFIXES[words.get("levelfollow") ?? 0] ?? "tab",
    labelRoom: words.get("levelold")
      ? { width: points(words.get("levelindent") ?? 0), gap: points(words.get("levelspace") ?? 0) }
      : undefined,
    isLegal: Boolean(words.get("levellegal")),
    restartedBy: words.get("levelnorestart") ? 0 : undefined,
    pictureId: words.get("levelpicture"),
    lacksPicture: words.has("levelpicture"),
    ...formatOfGroup(level, resources),
  };
}
