// Compares a reflowed document with the one that its pages were printed from.

/** Case is ignored, as a PDF shows capitals that the author did not type; so is white space, which `spaced` checks. */
const bare = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, "")
    .replace(/[‐‑]/g, "-");
const spaced = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}/gu, "")
    .replace(/[‐‑]/g, "-")
    .replace(/\s+/g, " ")
    .trim();

/** A paragraph's text, after its number. Bullets are left out: each font has its own codes for them. */
export function textOf({ inlines, list }) {
  const text = inlines
    .filter((inline) => !inline.style?.hidden)
    .map((inline) => {
      if (inline.kind === "ruby") return inline.base.map((run) => run.text).join("");
      return inline.kind === "tab" || inline.kind === "break" ? " " : (inline.text ?? "");
    })
    .join("");
  const label = list && text.trim() ? `${list.label} ` : "";
  return (label + text).replace(/^\s*(?:[^\p{L}\p{N}\s]|o(?=\s))\s*/u, "");
}

/** Sorts a document's body into paragraphs, tables, and the text that is fixed in frames or text boxes. */
export function survey(sections) {
  const found = { paragraphs: [], tables: [], letters: 0, framedLetters: 0 };
  const visit = (blocks, place) => {
    for (const block of blocks) {
      if (block.kind === "table") {
        found.tables.push(cellsOf(block));
        for (const row of block.rows)
          for (const cell of row.cells) visit(cell.blocks, { ...place, inCell: true });
        continue;
      }
      const text = textOf(block);
      const key = bare(text);
      found.letters += key.length;
      if (place.inBox || block.style.frame) found.framedLetters += key.length;
      if (key)
        found.paragraphs.push({
          key,
          text,
          ...place,
          isHeading: !!block.style.headingLevel,
          isItem: !!block.list,
        });
      for (const { drawing } of block.inlines)
        for (const graphic of drawing?.graphics ?? []) visit(graphic.blocks ?? [], { ...place, inBox: true });
    }
  };
  for (const { blocks } of sections) visit(blocks, {});
  return found;
}

function cellsOf({ rows }) {
  return rows.flatMap(({ cells }, row) =>
    cells.flatMap(({ blocks, column }, place) => {
      const key = blocks.map((block) => (block.kind === "paragraph" ? bare(textOf(block)) : "")).join("");
      return key ? { key, row, column, place } : [];
    }),
  );
}

/** Each measure as `[right, all]`, and what was missed. */
export function compare(truth, result) {
  const unclaimed = new Map();
  for (const paragraph of result.paragraphs)
    unclaimed.set(paragraph.key, [...(unclaimed.get(paragraph.key) ?? []), paragraph]);
  const pairs = truth.paragraphs
    .filter(({ inCell, inBox }) => !inCell && !inBox)
    .map((wanted) => {
      const alike = unclaimed.get(wanted.key) ?? [];
      const [found] = alike.splice(
        Math.max(
          0,
          alike.findIndex(({ inCell }) => !inCell),
        ),
        1,
      );
      return { wanted, found };
    });
  const share = (some, holds) => [some.filter(holds).length, some.length];
  const cells = compareTables(truth.tables, result.tables);
  return {
    measures: {
      paragraphs: share(pairs, ({ found }) => found),
      spacing: share(pairs, ({ wanted, found }) => found && spaced(found.text) === spaced(wanted.text)),
      cells: share(cells, ({ isRight }) => isRight),
      framed: [result.framedLetters, result.letters],
      headings: share(
        pairs.filter(({ wanted }) => wanted.isHeading),
        ({ found }) => found?.isHeading,
      ),
      headingPrecision: share(
        pairs.filter(({ found }) => found?.isHeading),
        ({ wanted }) => wanted.isHeading,
      ),
      items: share(
        pairs.filter(({ wanted }) => wanted.isItem),
        ({ found }) => found?.isItem,
      ),
    },
    missed: {
      paragraphs: pairs.filter(({ found }) => !found).map(({ wanted }) => wanted),
      cells: cells.filter(({ isRight }) => !isRight),
    },
  };
}

/**
 * Tables are paired one to one, best matches first. A cell is right when it has the same text, in the
 * same row, and in the same grid column or the same place in the row.
 */
function compareTables(wanted, made) {
  const holds = (table, cell) => addressesOf(cell).some((address) => table?.has(address));
  const pairs = made
    .map((cells) => new Set(cells.flatMap(addressesOf)))
    .flatMap((table) =>
      wanted.map((cells) => ({ table, cells, score: cells.filter((cell) => holds(table, cell)).length })),
    )
    .sort((one, other) => other.score - one.score);
  const partners = new Map();
  const claimed = new Set();
  for (const { table, cells } of pairs) {
    if (partners.has(cells) || claimed.has(table)) continue;
    partners.set(cells, table);
    claimed.add(table);
  }
  return wanted.flatMap((cells) =>
    cells.map((cell) => ({ ...cell, isRight: holds(partners.get(cells), cell) })),
  );
}

const addressesOf = ({ key, row, column, place }) => [
  `${row} column ${column} ${key}`,
  `${row} place ${place} ${key}`,
];

/** The same items, as a producer that writes no tags would have painted them. */
export function withoutTags(items) {
  return items.flatMap((item) => {
    if (item.kind === "tag") return withoutTags(item.items);
    return item.kind === "group" ? { ...item, items: withoutTags(item.items) } : item;
  });
}

/** Each measure over all documents: pooled, and as the mean of the documents that have any of it. */
export function summarise(documents) {
  const percent = (value) => Math.round(1000 * value) / 10;
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  return Object.fromEntries(
    Object.keys(documents[0]).map((name) => {
      const pairs = documents.map((measures) => measures[name]).filter(([, all]) => all > 0);
      const count = total(pairs.map(([, all]) => all));
      const pooled = percent(total(pairs.map(([right]) => right)) / count);
      return [
        name,
        { count, pooled, mean: percent(total(pairs.map(([right, all]) => right / all)) / pairs.length) },
      ];
    }),
  );
}
