// Selectors 4, compiled to tests. A page in print has no pointer and no focus, so those states never match.
import { remember } from "@platen/model/internal";
import { closest, type Element, ownDirection } from "./element.js";
import { isDelim, mapAll, serialize, splitAt, type Value, wordOf } from "./syntax.js";

type Test = (element: Element) => boolean;

export interface Selector {
  matches: Test;
  specificity: number;
  /** What it is indexed by: an `#id`, `.class`, name or `[attribute` that every match has, or else `*`. */
  key: string;
  /** The pseudo-element that it selects, or "". */
  pseudo: string;
}

export interface SelectorScope {
  /** The selectors that `&` stands for in a nested rule. */
  parents?: readonly Selector[];
  /** Quirks mode ignores the case of classes and ids. */
  ignoresCase?: boolean;
}

const ID_WEIGHT = 1_000_000;
const CLASS_WEIGHT = 1000;
/** Matching recurses once for each combinator, so a selector with more parts than this is invalid. */
const MOST_PARTS = 256;
const NEVER: Test = () => false;
const OLD_PSEUDO_ELEMENT = /^(before|after|first-line|first-letter)$/;
const PSEUDO_ELEMENT =
  /^(before|after|first-line|first-letter|marker|placeholder|selection|backdrop|file-selector-button|details-content|cue|target-text|-webkit-.*)$/;
const INTERACTIVE =
  /^(hover|active|focus(-within|-visible)?|visited|target|fullscreen|modal|popover-open|(-webkit-)?autofill|indeterminate|(user-)?invalid|user-valid|out-of-range|host)$/;
const FORM_CONTROL = /^(input|button|select|textarea|option|optgroup|fieldset)$/;

const has = (element: Element, name: string) => typeof element.attributes[name] === "string";
const isLink: Test = (element) =>
  element.name === "a" && (has(element, "href") || has(element, "xlink:href"));
const isControl: Test = ({ name }) => FORM_CONTROL.test(name);
const isEditable: Test = (element) =>
  /^(input|textarea)$/.test(element.name) && !has(element, "readonly") && !has(element, "disabled");

/** An element's place, from 1, among those of its siblings that are in the same group. */
function placeAmong(groupOf: (element: Element) => unknown) {
  const places = new WeakMap<Element, { place: number; group: Element[] }>();
  return (element: Element, fromEnd: boolean): number => {
    if (!places.has(element)) {
      const groups = new Map<unknown, Element[]>();
      for (const sibling of element.parent?.children ?? [element]) {
        const group = remember(groups, groupOf(sibling), () => []);
        places.set(sibling, { place: group.push(sibling), group });
      }
    }
    const { place = 1, group = [] } = places.get(element) ?? {};
    return fromEnd ? group.length + 1 - place : place;
  };
}

const placeOfType = placeAmong(({ name }) => name);
const placeOfChild = ({ parent, index }: Element, fromEnd: boolean) =>
  fromEnd ? (parent?.children.length ?? 1) - index : index + 1;

const STATES = new Map<string, Test>(
  Object.entries<Test>({
    root: (element) => !element.parent,
    scope: (element) => !element.parent,
    empty: (element) => element.content.length === 0,
    "first-child": (element) => element.index === 0,
    "last-child": (element) => placeOfChild(element, true) === 1,
    "only-child": (element) => (element.parent?.children.length ?? 1) === 1,
    "first-of-type": (element) => placeOfType(element, false) === 1,
    "last-of-type": (element) => placeOfType(element, true) === 1,
    "only-of-type": (element) => placeOfType(element, false) + placeOfType(element, true) === 2,
    link: isLink,
    "any-link": isLink,
    "-webkit-any-link": isLink,
    defined: (element) => !element.name.includes("-"),
    open: (element) => has(element, "open"),
    checked: (element) => has(element, element.name === "option" ? "selected" : "checked"),
    default: (element) => has(element, "checked"),
    disabled: (element) => isControl(element) && has(element, "disabled"),
    enabled: (element) => isControl(element) && !has(element, "disabled"),
    required: (element) => isControl(element) && has(element, "required"),
    optional: (element) => isControl(element) && !has(element, "required"),
    valid: isControl,
    "in-range": isControl,
    "read-write": isEditable,
    "read-only": (element) => !isEditable(element),
    "placeholder-shown": (element) =>
      has(element, "placeholder") && !element.attributes.value && element.content.length === 0,
  }),
);

const ATTRIBUTE_MATCHERS = new Map<string, (actual: string, wanted: string) => boolean>([
  ["=", (actual, wanted) => actual === wanted],
  ["~", (actual, wanted) => actual.split(/\s+/).includes(wanted)],
  ["|", (actual, wanted) => `${actual}-`.startsWith(`${wanted}-`)],
  ["^", (actual, wanted) => wanted !== "" && actual.startsWith(wanted)],
  ["$", (actual, wanted) => wanted !== "" && actual.endsWith(wanted)],
  ["*", (actual, wanted) => wanted !== "" && actual.includes(wanted)],
]);
const CASELESS_ATTRIBUTE = /^(type|align|valign|dir|lang|rel|media|method|target|clear|frame|rules|scope)$/;

function attributeTest(items: Value[]): Test | undefined {
  const hasPrefix = isDelim(items[1], "|") && wordOf(items[2]) !== "";
  const name = hasPrefix ? `${items[0]?.text}:${items[2]?.text}` : wordOf(items[0]);
  const [operator, ...rest] = items.slice(hasPrefix ? 3 : 1);
  if (!name) return undefined;
  // The names of SVG's attributes keep their case.
  const written = hasPrefix ? name : (items[0]?.raw ?? name);
  if (!operator) return (element) => has(element, name) || has(element, written);
  const [value, flag] = rest.slice(operator.text === "=" ? 0 : 1);
  const compare = ATTRIBUTE_MATCHERS.get(operator.text);
  if (!compare || (value?.type !== "string" && value?.type !== "ident")) return undefined;
  const ignoresCase = flag ? flag.text === "i" : CASELESS_ATTRIBUTE.test(name);
  const wanted = ignoresCase ? value.raw.toLowerCase() : value.raw;
  return ({ attributes }) => {
    const actual = attributes[name] ?? attributes[written];
    return typeof actual === "string" && compare(ignoresCase ? actual.toLowerCase() : actual, wanted);
  };
}

type Part = Pick<Selector, "matches" | "specificity">;

function anyOf(selectors: readonly Part[]): Part {
  // Nested rules repeat their parents, so without a memo the work could double at each level.
  const known = new WeakMap<Element, boolean>();
  return {
    matches: (element) => remember(known, element, () => selectors.some(({ matches }) => matches(element))),
    specificity: selectors.reduce((highest, { specificity }) => Math.max(highest, specificity), 0),
  };
}

function nthPart(name: string, items: Value[], scope: SelectorScope): Part | undefined {
  const of = items.findIndex((item) => wordOf(item) === "of");
  const formula = serialize(of < 0 ? items : items.slice(0, of))
    .toLowerCase()
    .replaceAll(" ", "")
    .replace("odd", "2n+1")
    .replace("even", "2n");
  const [whole, sign, factor, offset] = /^(?:([+-]?)(\d*)n)?([+-]?\d+)?$/.exec(formula) ?? [];
  const filters = of < 0 ? undefined : parseSelectors(items.slice(of + 1), scope, false);
  if (!whole || (of >= 0 && !filters)) return undefined;
  const step = factor === undefined ? 0 : Number(`${sign}${factor || 1}`);
  const filter = filters && anyOf(filters);
  const placeOf = filter ? placeAmong(filter.matches) : name.endsWith("type") ? placeOfType : placeOfChild;
  const fromEnd = name.includes("last");
  return {
    specificity: CLASS_WEIGHT + (filter?.specificity ?? 0),
    matches(element) {
      const distance = placeOf(element, fromEnd) - Number(offset ?? 0);
      return (
        (distance === 0 || (distance % step === 0 && distance / step > 0)) &&
        (filter?.matches(element) ?? true)
      );
    },
  };
}

/** Runs a relative selector forwards: each compound is sought among the relatives of the match before it. */
function hasPart(values: Value[], scope: SelectorScope): Part | undefined {
  const compounds = compoundsOf(values, scope);
  if (!compounds) return undefined;
  const matches = compounds.reduceRight<Test>(
    (rest, { combinator, matches: own }) => {
      const test: Test = (element) => own(element) && rest(element);
      const next = ({ parent, index }: Element) => parent?.children[index + 1];
      if (combinator === ">") return ({ children }) => children.some(test);
      if (combinator === "+" || combinator === "~") return along(next, test, combinator === "~");
      const known = new WeakMap<Element, boolean>();
      const holds: Test = (element) =>
        remember(known, element, () => element.children.some((child) => test(child) || holds(child)));
      return holds;
    },
    () => true,
  );
  return { matches, specificity: compounds.reduce((total, { specificity }) => total + specificity, 0) };
}

function pseudoClassPart({ type, text: name, items }: Value, scope: SelectorScope): Part | undefined {
  const simple = (matches: Test | undefined) => matches && { matches, specificity: CLASS_WEIGHT };
  if (type === "ident") return simple(INTERACTIVE.test(name) ? NEVER : STATES.get(name));
  if (/^nth-(last-)?(child|of-type)$/.test(name)) return nthPart(name, items, scope);
  if (name === "is" || name === "where" || name === "-webkit-any") {
    const any = anyOf(splitAt(items, ",").flatMap((part) => parseSelectors(part, scope, false) ?? []));
    return name === "where" ? { ...any, specificity: 0 } : any;
  }
  if (name === "not") {
    const selectors = parseSelectors(items, scope, false);
    const any = selectors && anyOf(selectors);
    return any && { ...any, matches: (element) => !any.matches(element) };
  }
  if (name === "has") {
    const parts = mapAll(splitAt(items, ","), (part) => hasPart(part, scope));
    return parts && anyOf(parts);
  }
  const wanted = items[0]?.text.toLowerCase();
  if (name === "dir")
    return simple(
      (element) =>
        (ownDirection(closest(element, (other) => has(other, "dir")) ?? element) ?? "ltr") === wanted,
    );
  if (name !== "lang") return name.startsWith("host") ? simple(NEVER) : undefined;
  const languageOf = (element: Element | undefined) =>
    element?.attributes["xml:lang"] ?? element?.attributes.lang;
  return simple((element) =>
    `${languageOf(closest(element, (other) => languageOf(other) !== undefined))}-`
      .toLowerCase()
      .startsWith(`${wanted}-`),
  );
}

interface Compound extends Selector {
  /** The combinator before it. */
  combinator: string;
}

function allOf(tests: Test[]): Test {
  return tests.length === 1 ? (tests[0] as Test) : (element) => tests.every((test) => test(element));
}

function compoundsOf(values: Value[], scope: SelectorScope): Compound[] | undefined {
  const compounds: Compound[] = [];
  const isCombinator = (value: Value | undefined) => value?.type === "delim" && ">+~".includes(value.text);
  const folded = (name: string) => (scope.ignoresCase ? name.toLowerCase() : name);
  if (values.length === 0 || values.length > MOST_PARTS) return undefined;
  for (let index = 0; index < values.length; ) {
    const combinator = isCombinator(values[index]) ? (values[index++]?.text ?? "") : " ";
    const tests: Test[] = [];
    let [specificity, key, pseudo] = [0, "*", ""];
    const add = (matches: Test, weight: number, ownKey?: string) => {
      tests.push(matches);
      specificity += weight;
      if (ownKey && (key === "*" || /^[#.]/.test(ownKey))) key = ownKey;
    };
    do {
      const value = values[index++];
      const next = values[index];
      if (!value) return undefined;
      if (isDelim(next, "|")) index++;
      else if (value.type === "ident")
        add(({ name }) => name === value.text || name === value.raw, 1, value.text);
      else if (value.type === "hash") {
        const id = folded(value.raw);
        add(({ attributes }) => folded(attributes.id ?? "") === id, ID_WEIGHT, `#${value.text}`);
      } else if (isDelim(value, ".") && next?.type === "ident" && !next.isSpaced) {
        const wanted = folded(next.raw);
        add(({ classes }) => classes.some((name) => folded(name) === wanted), CLASS_WEIGHT, `.${next.text}`);
        index++;
      } else if (value.type === "[") {
        const test = attributeTest(value.items);
        if (!test) return undefined;
        add(test, CLASS_WEIGHT, isDelim(value.items[1], "|") ? undefined : `[${value.items[0]?.text}`);
      } else if (isDelim(value, "&")) {
        const parents = scope.parents
          ? anyOf(scope.parents.filter((parent) => !parent.pseudo))
          : { matches: STATES.get("root") ?? NEVER, specificity: 0 };
        add(parents.matches, parents.specificity);
      } else if (isDelim(value, ":") && (isDelim(next, ":") || OLD_PSEUDO_ELEMENT.test(wordOf(next)))) {
        index += isDelim(next, ":") ? 2 : 1;
        pseudo = values[index - 1]?.text ?? "";
        if (!PSEUDO_ELEMENT.test(pseudo)) return undefined;
        specificity += 1;
      } else if (isDelim(value, ":") && next) {
        const part = pseudoClassPart(next, scope);
        if (!part) return undefined;
        add(part.matches, part.specificity);
        index++;
      } else if (!isDelim(value, "*")) return undefined;
    } while (index < values.length && !values[index]?.isSpaced && !isCombinator(values[index]));
    compounds.push({ combinator, matches: allOf(tests), specificity, key, pseudo });
  }
  return compounds;
}

/** Tests the next relative in some direction, or all of them. */
function along(step: (element: Element) => Element | undefined, test: Test, goesOn: boolean): Test {
  if (!goesOn) {
    return (element) => {
      const relative = step(element);
      return relative !== undefined && test(relative);
    };
  }
  // Results are memoized, because a long selector could otherwise backtrack exponentially.
  let known: WeakMap<Element, boolean> | undefined;
  return (element) => {
    known ??= new WeakMap();
    const walked: Element[] = [];
    let answer: boolean | undefined;
    for (let relative = step(element); relative && answer === undefined; relative = step(relative)) {
      answer = known.get(relative);
      if (answer !== undefined) break;
      answer = test(relative) || undefined;
      walked.push(relative);
    }
    for (const relative of walked) known.set(relative, answer ?? false);
    return answer ?? false;
  };
}

const parentOf = (element: Element) => element.parent;
const previousOf = ({ parent, index }: Element) => parent?.children[index - 1];

function mentionsParent(values: readonly Value[]): boolean {
  return values.some((value) => isDelim(value, "&") || mentionsParent(value.items));
}

/** Returns nothing if any selector of the list is invalid. In a nested rule, one without `&` is relative to it. */
export function parseSelectors(
  values: Value[],
  scope: SelectorScope,
  isPrelude = true,
): Selector[] | undefined {
  return mapAll(splitAt(values, ","), (part) => {
    const compounds = compoundsOf(part, scope);
    const startsWithCombinator = compounds?.[0]?.combinator !== " ";
    if (isPrelude && scope.parents && (startsWithCombinator || !mentionsParent(part)))
      compounds?.unshift({ ...anyOf(scope.parents), combinator: " ", key: "*", pseudo: "" });
    else if (startsWithCombinator) return undefined;
    return compounds?.reduce((before, compound) => {
      const { combinator, matches } = compound;
      const related = along(
        " >".includes(combinator) ? parentOf : previousOf,
        before.matches,
        " ~".includes(combinator),
      );
      return {
        ...compound,
        matches: (element) => matches(element) && related(element),
        specificity: before.specificity + compound.specificity,
      };
    });
  });
}
