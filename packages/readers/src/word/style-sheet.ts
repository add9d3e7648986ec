import { type NamedStyle, type ParagraphStyle, type RunStyle, remember } from "@platen/model/internal";
import { LEVEL_INDEXES, type List, type Lists } from "./lists.js";
import { mergeParagraphFormats, type ParagraphFormat, toParagraphStyle } from "./paragraph-format.js";
import { FALLBACK_SIZE, type RunFormat, TOGGLES, toRunStyle } from "./run-format.js";

/** The paragraph and character formatting of one layer, such as a style. */
export interface TextFormat {
  paragraph: ParagraphFormat;
  run: RunFormat;
}

export interface StyleDefinition extends TextFormat {
  id: string;
  name: string;
  type: NamedStyle["type"];
  basedOn?: string;
  isDefault?: boolean;
}

export interface StyleSheetSource {
  defaults: TextFormat;
  styles: readonly StyleDefinition[];
  lists: Pick<Lists, "get">;
  /**
   * Before Word 2013, a table style overrides Normal's size if it is 12 points, and its alignment if it is
   * left.
   */
  tableStyleBeatsPlainNormal?: boolean;
}

/** A paragraph's formatting with all its layers applied. */
export interface ResolvedParagraph {
  style: ParagraphStyle;
  /** The merged layers, which have more properties than `style` can hold. */
  layered: ParagraphFormat;
  list?: { list: List; level: number };
  /** The formatting that the paragraph's runs start from. */
  runBase: RunFormat;
  /** The style of a run in this paragraph. */
  run(direct: RunFormat): RunStyle;
}

const NO_FORMAT: TextFormat = { paragraph: {}, run: {} };

/**
 * Caches a function's result for each distinct format. Readers freeze the formats that they reuse, so those are
 * found by identity and not serialised again.
 */
function cachedByFormat<Format extends object, Result>(resolve: (format: Format) => Result) {
  const byIdentity = new Map<Format, Result>();
  const byContent = new Map<string, Result>();
  const lookUp = (format: Format) => {
    const result = remember(byContent, JSON.stringify(format), () => resolve(format));
    if (Object.isFrozen(format)) byIdentity.set(format, result);
    return result;
  };
  return (format: Format): Result => byIdentity.get(format) ?? lookUp(format);
}

/**
 * Word itself allows about ten levels. Without a cap, a chain of thousands of styles would take quadratic
 * time.
 */
const LONGEST_ANCESTRY = 32;

export type StylesById<Style> = Pick<ReadonlyMap<string, Style>, "get">;

/** Returns a style and its `basedOn` ancestors, the root first. A cycle stops at the first repeated style. */
export function ancestry<Style extends { basedOn?: string }>(styles: StylesById<Style>, id?: string) {
  const chain = new Set<Style>();
  let style = id === undefined ? undefined : styles.get(id);
  while (style && !chain.has(style) && chain.size < LONGEST_ANCESTRY) {
    chain.add(style);
    style = style.basedOn === undefined ? undefined : styles.get(style.basedOn);
  }
  return [...chain].reverse();
}

/** Resolves Word's layers of formatting (ECMA-376 17.7.2), and caches each distinct combination. */
export class StyleSheet {
  private readonly styles: Map<string, StyleDefinition>;
  readonly defaultStyleId: string | undefined;
  private readonly inherited = new Map<string | undefined, TextFormat>();
  private readonly paragraphs = new Map<TextFormat, (direct: ParagraphFormat) => ResolvedParagraph>();
  private readonly runResolvers = new Map<string, ResolvedParagraph["run"]>();
  private readonly runStyles = new Map<string, RunStyle>();

  constructor(private readonly source: StyleSheetSource) {
    this.styles = new Map(source.styles.map((style) => [style.id, style]));
    const paragraphStyles = source.styles.filter((style) => style.type === "paragraph");
    this.defaultStyleId = (
      paragraphStyles.findLast((style) => style.isDefault) ??
      paragraphStyles.find((style) => style.name === "Normal")
    )?.id;
  }

  /**
   * `table` is the cell's formatting from the table style. It is a cache key, so reuse it for equal formats.
   */
  paragraph(direct: ParagraphFormat, table: TextFormat = NO_FORMAT): ResolvedParagraph {
    const resolve =
      this.paragraphs.get(table) ??
      remember(this.paragraphs, table, () =>
        cachedByFormat((format) => this.resolveParagraph(format, table)),
      );
    return resolve(direct);
  }

  /**
   * Applies a character style to the paragraph's run formatting. Direct formatting goes on top of the result.
   */
  withCharacterStyle(base: RunFormat, styleId: string | undefined): RunFormat {
    if (styleId === undefined || !this.styles.has(styleId)) return base;
    const character = this.inherit(styleId).run;
    const merged = { ...base, ...character };
    for (const toggle of TOGGLES) {
      if (toggle in character) merged[toggle] = Boolean(base[toggle]) !== character[toggle];
    }
    return merged;
  }

  /** Drops the Hyperlink style from a run's format. Word does not show that style in a table of contents. */
  withoutLinkStyle(format: RunFormat): RunFormat {
    const { styleId, ...rest } = format;
    return this.styles.get(styleId ?? "")?.name === "Hyperlink" ? rest : format;
  }

  namedStyles(): NamedStyle[] {
    return [...this.styles.values()].map(({ id, name, type, basedOn, isDefault }) => {
      const named: NamedStyle = { id, name, type, basedOn, isDefault };
      if (type === "character") named.run = this.paragraph({}).run({ styleId: id });
      if (type === "paragraph") {
        const resolved = this.paragraph({ styleId: id });
        named.paragraph = resolved.style;
        named.run = resolved.run({});
      }
      return named;
    });
  }

  private resolveParagraph(direct: ParagraphFormat, table: TextFormat): ResolvedParagraph {
    const isKnown = direct.styleId !== undefined && this.styles.get(direct.styleId)?.type === "paragraph";
    const styleId = isKnown ? direct.styleId : this.defaultStyleId;
    const { defaults } = this.source;
    const named = this.inherit(styleId);
    const yielded = this.yieldedToTable(styleId, table);

    const base = [table.paragraph, named.paragraph, yielded.paragraph].reduce(
      mergeParagraphFormats,
      defaults.paragraph,
    );
    const format = this.layer(base, { ...direct, styleId });
    const runBase = { ...defaults.run, ...table.run, ...named.run, ...yielded.run };
    const list = this.source.lists.get(format.listId ?? 0);
    return {
      style: toParagraphStyle(format, runBase.size ?? FALLBACK_SIZE),
      layered: format,
      list: list && { list, level: format.listLevel ?? 0 },
      runBase,
      run: this.runResolver(runBase),
    };
  }

  /** A layer that names a list takes the list level's indents, unless it has its own. */
  private layer(base: ParagraphFormat, over: ParagraphFormat): ParagraphFormat {
    if (over.listId === undefined && over.listLevel === undefined) return mergeParagraphFormats(base, over);
    const list = this.source.lists.get(over.listId ?? base.listId ?? 0);
    const leftList = base.listId ? { indentStart: 0, indentFirstLine: 0 } : {};
    const fromList = list ? list.levelAt(over.listLevel ?? base.listLevel ?? 0)?.paragraph : leftList;
    // The tab stops of the level that a base style has do not carry over to another level.
    const leftTabs = this.source.lists.get(base.listId ?? 0)?.levelAt(base.listLevel ?? 0)?.paragraph.tabs;
    const kept = leftTabs ? { ...base, tabs: base.tabs?.filter((tab) => !leftTabs.includes(tab)) } : base;
    return mergeParagraphFormats(mergeParagraphFormats(kept, fromList), over);
  }

  private inherit(styleId: string | undefined): TextFormat {
    return remember(this.inherited, styleId, () =>
      ancestry(this.styles, styleId).reduce<TextFormat>(
        (base, style) => ({
          paragraph: this.layer(base.paragraph, this.ownParagraphFormat(style)),
          run: { ...base.run, ...style.run },
        }),
        NO_FORMAT,
      ),
    );
  }

  /**
   * A style's own formatting, with the outline level that its name implies and the list level linked to it.
   */
  private ownParagraphFormat({ id, name, paragraph }: StyleDefinition): ParagraphFormat {
    const format = { ...paragraph };
    const heading = /^heading ([1-9])$/i.exec(name);
    if (heading) format.outlineLevel = Number(heading[1]) - 1;
    const list = this.source.lists.get(paragraph.listId ?? 0);
    const linkedLevel = list && LEVEL_INDEXES.find((index) => list.levelAt(index)?.styleId === id);
    if (linkedLevel !== undefined) format.listLevel ??= linkedLevel;
    return format;
  }

  private yieldedToTable(styleId: string | undefined, table: TextFormat): TextFormat {
    if (!this.source.tableStyleBeatsPlainNormal || styleId !== this.defaultStyleId) return NO_FORMAT;
    const normal = this.inherit(styleId);
    const { size } = table.run;
    const { align } = table.paragraph;
    return {
      // Word cannot tell a table style of 10 points, its base size, from one that states no size.
      run: size && size !== FALLBACK_SIZE && normal.run.size === 12 ? { size } : {},
      paragraph: align && normal.paragraph.align === "start" ? { align } : {},
    };
  }

  private runResolver(base: RunFormat): ResolvedParagraph["run"] {
    return remember(this.runResolvers, JSON.stringify(base), () =>
      cachedByFormat((direct: RunFormat) => {
        const style = toRunStyle({ ...this.withCharacterStyle(base, direct.styleId), ...direct });
        return remember(this.runStyles, JSON.stringify(style), () => style);
      }),
    );
  }
}
