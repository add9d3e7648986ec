import { unpackWebFont } from "@platen/fonts/internal";
import type { Context, DocumentFont } from "@platen/model";
import { isMissingDependency } from "@platen/model/internal";
import type { Atrule, Block, CssNode } from "css-tree";
import parse from "css-tree/parser";
import { parseUrl, splitOutside, unquote, words } from "../values/syntax.js";
import { type Declaration, longhands } from "./declarations.js";
import { localName, type SvgElement } from "./element.js";
import { loadLinked } from "./linked-file.js";
import { type CompiledSelector, classesOf, compileSelector } from "./selectors.js";

interface Rule extends CompiledSelector {
  declarations: Declaration[];
  order: number;
}

/** The rules and web fonts of all of a document's style sheets. */
export class StyleSheet {
  readonly fonts: DocumentFont[] = [];
  private readonly rulesByKey = new Map<string, Rule[]>();
  private readonly imported = new Set<string>();
  private ruleCount = 0;

  constructor(private readonly context: Context) {}

  async add(text: string): Promise<void> {
    const styleSheet = parse(text, { parseValue: false, parseAtrulePrelude: false });
    if (styleSheet.type === "StyleSheet") await this.addAll(styleSheet.children);
  }

  /** The declarations that apply to an element, the weakest first. */
  declarationsFor(element: SvgElement): Declaration[] {
    const classKeys = classesOf(element).map((name) => `.${name}`);
    return ["*", localName(element), `#${element.attributes.id}`, ...classKeys]
      .flatMap((key) => this.rulesByKey.get(key) ?? [])
      .filter((rule) => rule.matches(element))
      .sort((first, second) => first.specificity - second.specificity || first.order - second.order)
      .flatMap((rule) => rule.declarations);
  }

  private async addAll(nodes: Iterable<CssNode>): Promise<void> {
    for (const node of nodes) {
      if (node.type === "Atrule") await this.addAtRule(node);
      if (node.type !== "Rule" || node.prelude.type !== "SelectorList") continue;
      const declarations = declarationsOf(node.block);
      for (const selector of node.prelude.children) {
        if (selector.type !== "Selector") continue;
        const rule = { ...compileSelector(selector), declarations, order: this.ruleCount++ };
        const rules = this.rulesByKey.get(rule.key);
        if (rules) rules.push(rule);
        else this.rulesByKey.set(rule.key, [rule]);
      }
    }
  }

  private async addAtRule({ name, prelude, block }: Atrule): Promise<void> {
    const condition = prelude?.type === "Raw" ? prelude.value.trim() : "";
    if (name === "import") await this.addImport(words(condition)[0] ?? "");
    if (name === "font-face" && block) await this.addFont(declarationsOf(block));
    if (name === "media" && block && appliesOnPaper(condition)) await this.addAll(block.children);
  }

  private async addImport(source: string): Promise<void> {
    const reference = parseUrl(source) ?? unquote(source);
    if (this.imported.has(reference)) return;
    this.imported.add(reference);
    const bytes = await loadLinked(reference, this.context);
    if (bytes) await this.add(new TextDecoder().decode(bytes));
  }

  private async addFont(declarations: Declaration[]): Promise<void> {
    const described = (wanted: string) => declarations.findLast(({ name }) => name === wanted)?.value ?? "";
    const sources = splitOutside(described("src"), ", ").flatMap((source) => parseUrl(source) ?? []);
    const reference = sources.find((source) => !/^#|\.(eot|svg)\b/.test(source));
    const bytes = reference && (await loadLinked(reference, this.context));
    if (!bytes) return;
    const family = unquote(described("font-family"));
    const bold = /bold|[6-9]00/.test(described("font-weight"));
    // The font provider warns of a file that it cannot open.
    const face = {
      bytes: await unpackWebFont(bytes).catch((error: unknown) => {
        if (isMissingDependency(error)) throw error;
        return bytes;
      }),
      bold,
      italic: /italic|oblique/.test(described("font-style")),
    };
    const known = this.fonts.find((font) => font.family === family);
    if (known) known.embedded = [...(known.embedded ?? []), face];
    else this.fonts.push({ family, embedded: [face] });
  }
}

function appliesOnPaper(queries: string): boolean {
  return queries
    .split(",")
    .some((query) => /^(all|print|\(prefers-color-scheme:\s*light\))$/.test(query.trim()));
}

function declarationsOf(block: Block): Declaration[] {
  return [...block.children].flatMap((node) =>
    node.type === "Declaration" && node.value.type === "Raw"
      ? longhands(node.property, node.value.value, node.important !== false)
      : [],
  );
}
