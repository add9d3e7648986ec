import { checkLimit, type Limits } from "@platen/model/internal";
import { holds, type Medium, matchesMedia } from "./conditions.js";
import { Layer, RuleIndex } from "./rules.js";
import { parseSelectors, type Selector } from "./selectors.js";
import {
  type Declaration,
  declarationsIn,
  keywordOf,
  parseContents,
  parseValues,
  type Rule,
  splitAt,
  type Value,
  wordOf,
} from "./syntax.js";
import { resolveUrl } from "./urls.js";

export interface PageRule {
  prelude: Value[];
  contents: (Declaration | Rule)[];
}

/** The descriptors of an at-rule such as `@font-face`. */
export type Descriptors = ReadonlyMap<string, Value[]>;

interface Nesting {
  layer: Layer;
  parents?: Selector[];
  /** The sheets that import this one. */
  importers: readonly string[];
}

export interface SheetEnvironment {
  /** What media queries are answered for. */
  viewport: Medium;
  isQuirks: boolean;
  limits: Limits;
  /** The text of a linked sheet, or nothing if it is missing. */
  load(url: string): Promise<string | undefined>;
  supports(declaration: Declaration): boolean;
  unsupported(what: string): void;
}

/** Sheets that import each other twice over would otherwise multiply without end. */
const MOST_IMPORTS = 1000;
const NO_EFFECT_IN_PRINT =
  /^(charset|namespace|import|(-\w+-)?(keyframes|viewport|document)|starting-style|view-transition|tailwind)$/;

/** The rules of all of a document's style sheets that apply in print. */
export class StyleSheets {
  readonly rules = new RuleIndex();
  readonly fontFaces: Descriptors[] = [];
  readonly pageRules: PageRule[] = [];
  readonly counterStyles = new Map<string, Descriptors>();
  /** The custom properties that `@property` registers. */
  readonly registered = new Map<string, { inherits: boolean; initial: Value[] | undefined }>();
  private readonly unlayered = new Layer();
  private imports = 0;
  private tokens = 0;

  constructor(private readonly environment: SheetEnvironment) {}

  async add(text: string, base: string): Promise<void> {
    await this.addSheet(text, base, { layer: this.unlayered, importers: [] });
    this.unlayered.rankFrom(0);
  }

  async addLinked(url: string): Promise<void> {
    await this.addImport(url, { layer: this.unlayered, importers: [] });
    this.unlayered.rankFrom(0);
  }

  private async addSheet(text: string, base: string, nesting: Nesting): Promise<void> {
    const { limits } = this.environment;
    const values = parseValues(text, base, limits);
    this.tokens += values.length;
    checkLimit(limits, "elements", this.tokens);
    let mayImport = true;
    for (const rule of parseContents(values, true) as Rule[]) {
      mayImport &&= /^(import|charset|layer)$/.test(rule.at) && !rule.block;
      if (mayImport && rule.at === "import") await this.addImportRule(rule.prelude, base, nesting);
      else this.addRule(rule, nesting);
    }
  }

  private async addImportRule(
    [source, ...conditions]: Value[],
    base: string,
    nesting: Nesting,
  ): Promise<void> {
    const take = (name: string) => (conditions[0]?.text === name ? conditions.shift() : undefined);
    const [layer, supports] = [take("layer"), take("supports")];
    if (supports && !this.supports([{ ...supports, type: "(" }])) return;
    if (!source || !matchesMedia(conditions, this.environment.viewport)) return;
    const url = source.type === "url" ? source.text : resolveUrl(source.text, base);
    await this.addImport(url, layer ? { ...nesting, layer: nesting.layer.named(layer.items) } : nesting);
  }

  private async addImport(url: string, nesting: Nesting): Promise<void> {
    if (nesting.importers.includes(url)) return;
    if (++this.imports > MOST_IMPORTS)
      return this.environment.unsupported(`More than ${MOST_IMPORTS} style sheets`);
    checkLimit(this.environment.limits, "nestingDepth", nesting.importers.length);
    const text = await this.environment.load(url);
    if (text !== undefined)
      await this.addSheet(text, url, { ...nesting, importers: [...nesting.importers, url] });
  }

  private addRule({ at, prelude, block }: Rule, nesting: Nesting): void {
    const { viewport, isQuirks, unsupported } = this.environment;
    const descriptors = () => new Map(declarationsIn(block ?? []).map(({ name, values }) => [name, values]));
    if (!block) {
      if (at === "layer") for (const name of splitAt(prelude, ",")) nesting.layer.named(name);
    } else if (at === "") {
      const parents = parseSelectors(prelude, { parents: nesting.parents, ignoresCase: isQuirks });
      if (parents) this.addBlock(block, { ...nesting, parents });
    } else if (at === "media") {
      if (matchesMedia(prelude, viewport)) this.addBlock(block, nesting);
    } else if (at === "supports") {
      if (this.supports(prelude)) this.addBlock(block, nesting);
    } else if (at === "layer") this.addBlock(block, { ...nesting, layer: nesting.layer.named(prelude) });
    else if (at === "font-face") this.fontFaces.push(descriptors());
    else if (at === "page") this.pageRules.push({ prelude, contents: parseContents(block) });
    else if (at === "counter-style") this.counterStyles.set(wordOf(prelude[0]), descriptors());
    else if (at === "property") {
      const given = descriptors();
      this.registered.set(prelude[0]?.raw ?? "", {
        inherits: keywordOf(given.get("inherits") ?? []) !== "false",
        initial: given.get("initial-value"),
      });
    } else if (!NO_EFFECT_IN_PRINT.test(at)) unsupported(`The CSS rule @${at}`);
  }

  private addBlock(block: Value[], nesting: Nesting): void {
    let declarations: Declaration[] | undefined;
    for (const content of parseContents(block, !nesting.parents)) {
      if ("at" in content) {
        declarations = undefined;
        this.addRule(content, nesting);
      } else if (declarations) declarations.push(content);
      else {
        declarations = [content];
        this.rules.add(nesting.parents ?? [], declarations, nesting.layer);
      }
    }
  }

  private supports(condition: Value[]): boolean {
    return holds(condition, ({ type, text, items }) => {
      if (type === "function") return text === "selector" && parseSelectors(items, {}) !== undefined;
      const [declaration] = declarationsIn(items);
      return declaration !== undefined && this.environment.supports(declaration);
    });
  }
}
