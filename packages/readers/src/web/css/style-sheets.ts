import { checkLimit, remember } from "@platen/model/internal";
import type { Element } from "../html/dom.js";
import type { Resources } from "../resources.js";
import { resolveUrl } from "../urls.js";
import { holds, type Medium, matchesMedia } from "./conditions.js";
import { parseSelectors, type Selector } from "./selectors.js";
import {
  type Declaration,
  declarationsIn,
  keywordOf,
  parseContents,
  parseValues,
  type Rule,
  serialize,
  splitAt,
  type Value,
  wordOf,
} from "./syntax.js";

/** A cascade layer. Its own rules outrank those of its sublayers. */
class Layer {
  rank = 0;
  readonly sublayers = new Map<string | symbol, Layer>();

  named(prelude: readonly Value[]): Layer {
    const path = prelude.length > 0 ? serialize(prelude).split(".", MOST_LAYER_NAMES) : [Symbol()];
    return path.reduce<Layer>((layer, name) => remember(layer.sublayers, name, () => new Layer()), this);
  }

  /** Numbers the layers from the weakest, and returns the next rank. */
  rankFrom(first: number): number {
    this.rank = [...this.sublayers.values()].reduce((next, layer) => layer.rankFrom(next), first);
    return this.rank + 1;
  }
}

export interface StyleRule extends Selector {
  declarations: readonly Declaration[];
  layer: Layer;
  order: number;
}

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
  supports(declaration: Declaration): boolean;
  unsupported(what: string): void;
}

const MOST_LAYER_NAMES = 8;
/** Sheets that import each other twice over would otherwise multiply without end. */
const MOST_IMPORTS = 1000;
const NO_EFFECT_IN_PRINT =
  /^(charset|namespace|import|(-\w+-)?(keyframes|viewport|document)|starting-style|view-transition|tailwind)$/;

/** Style rules, indexed by what an element needs in order to match them. */
export class RuleIndex {
  private readonly byKey = new Map<string, StyleRule[]>();
  private count = 0;

  add(selectors: readonly Selector[], declarations: readonly Declaration[], layer = new Layer()): void {
    for (const { matches, specificity, key, pseudo } of selectors)
      remember(this.byKey, key, () => []).push({
        matches,
        specificity,
        key,
        pseudo,
        declarations,
        layer,
        order: this.count++,
      });
  }

  /** The rules that match an element or one of its pseudo-elements, the weakest first. */
  matching(element: Element): StyleRule[] {
    const found: StyleRule[] = [];
    const collect = (key: string) => {
      const rules = this.byKey.get(key);
      if (rules) for (const rule of rules) if (rule.matches(element)) found.push(rule);
    };
    collect("*");
    collect(element.isForeign ? element.name.toLowerCase() : element.name);
    for (const name of element.classes) collect(`.${name.toLowerCase()}`);
    for (const name in element.attributes) collect(`[${name}`);
    if (element.attributes.id) collect(`#${element.attributes.id.toLowerCase()}`);
    return found.sort(
      (a, b) => a.layer.rank - b.layer.rank || a.specificity - b.specificity || a.order - b.order,
    );
  }
}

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

  constructor(
    private readonly environment: SheetEnvironment,
    private readonly resources: Resources,
  ) {}

  async add(text: string, base: string): Promise<void> {
    await this.addSheet(text, base, { layer: this.unlayered, importers: [] });
    this.unlayered.rankFrom(0);
  }

  async addLinked(url: string): Promise<void> {
    await this.addImport(url, { layer: this.unlayered, importers: [] });
    this.unlayered.rankFrom(0);
  }

  private async addSheet(text: string, base: string, nesting: Nesting): Promise<void> {
    const { limits } = this.resources.context;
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
    checkLimit(this.resources.context.limits, "nestingDepth", nesting.importers.length);
    const text = await this.resources.styleSheet(url);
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
