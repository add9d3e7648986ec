// Finds the declarations that apply to an element, in the order of the cascade (CSS Cascade 5, 6.1).

import {
  type Declaration,
  declarationsIn,
  type Element,
  inCascadeOrder,
  parseValues,
  type RuleIndex,
  type StyleRule,
} from "@platen/containers/internal-css";
import { type Limits, remember } from "@platen/model/internal";
import type { StyleComputer } from "./compute.js";
import type { CascadedStyle } from "./longhands.js";

/** All that applies to an element and to its pseudo-elements. Elements that match alike share one. */
export interface Match {
  defaults: readonly StyleRule[];
  authored: readonly StyleRule[];
  hints: readonly Declaration[];
  inline: readonly Declaration[];
  pseudos: ReadonlySet<string>;
  /** Its computed styles, by the parent's style and then by pseudo-element. */
  styles: Map<CascadedStyle, Map<string, CascadedStyle>>;
}

export interface CascadeSources {
  defaults: RuleIndex;
  authored: RuleIndex;
  /** An element's presentational attributes, as CSS. */
  hintsOf(element: Element): string;
  base: string;
  limits: Limits;
}

export class Cascade {
  private readonly matches = new Map<string, Match>();

  constructor(
    private readonly sources: CascadeSources,
    readonly computer: StyleComputer,
  ) {}

  match(element: Element): Match {
    const { sources } = this;
    const defaults = sources.defaults.matching(element);
    const authored = sources.authored.matching(element);
    const hints = sources.hintsOf(element);
    const inline = element.attributes.style ?? "";
    let key = "";
    for (const { order } of defaults) key += `${order},`;
    for (const { order } of authored) key += `${order};`;
    return remember(this.matches, `${key}|${hints}\0${inline}`, () => {
      const parse = (text: string) => declarationsIn(parseValues(text, sources.base, sources.limits));
      const pseudos = new Set([...defaults, ...authored].map(({ pseudo }) => pseudo));
      return { defaults, authored, hints: parse(hints), inline: parse(inline), pseudos, styles: new Map() };
    });
  }

  styleOf(match: Match, parent: CascadedStyle, pseudo = ""): CascadedStyle {
    const styles = remember(match.styles, parent, () => new Map());
    return remember(styles, pseudo, () => {
      const defaults = match.defaults.flatMap((rule) => (rule.pseudo === pseudo ? rule.declarations : []));
      const declarations = [
        ...defaults,
        ...(pseudo ? [] : match.hints),
        ...authoredDeclarations(match, pseudo),
        ...defaults.filter(isImportant),
      ];
      return this.computer.compute(declarations, defaults.length, parent);
    });
  }
}

const isImportant = (declaration: Declaration) => declaration.isImportant;

/** The author's declarations, from the weakest. */
export function authoredDeclarations(match: Match, pseudo: string): Declaration[] {
  return inCascadeOrder(
    match.authored.filter((rule) => rule.pseudo === pseudo),
    pseudo ? [] : match.inline,
  );
}
