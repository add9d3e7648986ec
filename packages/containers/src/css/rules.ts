// Style rules: which of them match an element, and the order of the cascade among them (CSS Cascade 5, 6.1).
import { remember } from "@platen/model/internal";
import type { Element } from "./element.js";
import type { Selector } from "./selectors.js";
import { type Declaration, serialize, type Value } from "./syntax.js";

const MOST_LAYER_NAMES = 8;

/** A cascade layer. Its own rules outrank those of its sublayers. */
export class Layer {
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

const byStrength = (a: StyleRule, b: StyleRule) =>
  a.layer.rank - b.layer.rank || a.specificity - b.specificity || a.order - b.order;

function collect(rules: readonly StyleRule[] | undefined, element: Element, found: StyleRule[]): void {
  if (rules) for (const rule of rules) if (rule.matches(element)) found.push(rule);
}

/** Style rules, indexed by what an element needs in order to match them. */
export class RuleIndex {
  private readonly byName = new Map<string, StyleRule[]>();
  private readonly byClass = new Map<string, StyleRule[]>();
  private readonly byId = new Map<string, StyleRule[]>();
  private readonly byAttribute = new Map<string, StyleRule[]>();
  private count = 0;

  add(selectors: readonly Selector[], declarations: readonly Declaration[], layer = new Layer()): void {
    for (const { matches, specificity, key, pseudo } of selectors) {
      const marked = { ".": this.byClass, "#": this.byId, "[": this.byAttribute }[key.charAt(0)];
      const rules = remember(marked ?? this.byName, marked ? key.slice(1) : key, () => []);
      rules.push({ matches, specificity, key, pseudo, declarations, layer, order: this.count++ });
    }
  }

  /** The rules that match an element or one of its pseudo-elements, the weakest first. */
  matching(element: Element): StyleRule[] {
    const { name, isForeign, classes, attributes } = element;
    const found: StyleRule[] = [];
    collect(this.byName.get("*"), element, found);
    collect(this.byName.get(isForeign ? name.toLowerCase() : name), element, found);
    for (const own of classes) collect(this.byClass.get(own.toLowerCase()), element, found);
    if (this.byAttribute.size > 0)
      for (const own in attributes) collect(this.byAttribute.get(own.toLowerCase()), element, found);
    if (attributes.id) collect(this.byId.get(attributes.id.toLowerCase()), element, found);
    return found.length > 1 ? found.sort(byStrength) : found;
  }
}

/**
 * An author's declarations from the weakest, given the matching rules and the `style` attribute. Among important
 * declarations, the order of layers is reversed.
 */
export function inCascadeOrder<Entry extends { isImportant: boolean }>(
  rules: readonly { layer: Layer; declarations: readonly Entry[] }[],
  inline: readonly Entry[],
): Entry[] {
  const ordered: Entry[] = [];
  let hasImportant = false;
  const take = (from: typeof rules, isImportant: boolean) => {
    for (const { declarations } of [...from, { declarations: inline }]) {
      for (const entry of declarations) {
        if (entry.isImportant === isImportant) ordered.push(entry);
        else hasImportant = true;
      }
    }
  };
  take(rules, false);
  if (hasImportant)
    take(
      rules.toSorted((a, b) => b.layer.rank - a.layer.rank),
      true,
    );
  return ordered;
}
