// Walks the DOM with the cascade, and makes the styled tree: generated content, markers, pictures and controls.

import { decodePercents, type Element, hasScheme, resolveUrl, textOf } from "@platen/containers/internal-css";
import { type LinkTarget, remember, type Steps } from "@platen/model/internal";
import { percentage, type StyledElement, type StyledNode, type WebPicture } from "@platen/model/internal-web";
import type { Cascade, Match } from "../css/cascade.js";
import { INITIAL_STYLE } from "../css/compute.js";
import type { Counters } from "../css/counters.js";
import type { CascadedStyle } from "../css/longhands.js";
import { type ControlMeasures, controlOf, themed, withArrow } from "./controls.js";

export interface TreeEnvironment {
  cascade: Cascade;
  base: string;

  isQuirks: boolean;
  /** The picture at a URL. One that has not been loaded yet is noted, and the tree is then built again. */
  picture(url: string): WebPicture | undefined;
  inlineSvg(element: Element, style: CascadedStyle): WebPicture | undefined;
  math(element: Element): StyledElement["replaced"];
  measures(style: CascadedStyle): ControlMeasures;
  /** The address of a `<picture>`'s first source whose media query holds. */
  sourceOf(picture: Element): string | undefined;
  anchorName(id: string): string;
  linkTo(url: string): LinkTarget | undefined;
  unsupported(what: string): void;
}

const NO_ATTRIBUTES = {};
const FRAME_SIZE = { width: 300, height: 150 };
const NOT_SHOWN = /^(iframe|embed|video|audio)$/;
const THEMED = /^(input|button|select)$/;
const FIRST_LETTER = /^(\s*)(\p{P}*[\p{L}\p{N}\p{S}]\p{M}*\p{P}*)/u;
const BULLETS = ["disc", "circle", "square"] as const;
/** The size of the icon that a browser shows for a picture that it could not load. */
const BROKEN_ICON = 16;
const ELEMENTS_PER_STEP = 64;

function styled(
  name: string,
  style: CascadedStyle,
  children: StyledNode[] = [],
  attributes: StyledElement["attributes"] = NO_ATTRIBUTES,
): StyledElement {
  return { name, attributes, style, children };
}

function zoomed(picture: WebPicture, zoom: number): WebPicture {
  const { width, height } = picture;
  return zoom === 1 ? picture : { ...picture, width: width && width * zoom, height: height && height * zoom };
}

export class TreeBuilder {
  /** The styles in the tree. */
  readonly styles = new Set<CascadedStyle>();
  private readonly inlineStyles = new Map<CascadedStyle, CascadedStyle>();
  private count = 0;

  constructor(
    private readonly environment: TreeEnvironment,
    private readonly counters: Counters,
  ) {}

  *build(root: Element): Steps<StyledElement> {
    const { cascade } = this.environment;
    const style = cascade.styleOf(cascade.match(root), INITIAL_STYLE);
    cascade.computer.rem = style.fontSize / style.zoom;
    return (yield* this.element(root, INITIAL_STYLE, 0)) ?? styled("html", { ...style, display: "block" });
  }

  /** The children that `content` gives a pseudo-element or a margin box. */
  generate(
    style: CascadedStyle,
    counters: Counters,
    attributes: StyledElement["attributes"] = NO_ATTRIBUTES,
  ): StyledNode[] {
    const { content } = style.generated;
    this.styles.add(style);
    return (Array.isArray(content) ? content : []).map((part) =>
      part.type === "url"
        ? (this.pictureIn(style, part.text) ?? "")
        : counters.textOf(part, style, attributes),
    );
  }

  private *element(element: Element, parent: CascadedStyle, depth: number): Steps<StyledElement | undefined> {
    if (++this.count % ELEMENTS_PER_STEP === 0) yield;
    const { environment, counters } = this;
    const { name, attributes } = element;
    const match = environment.cascade.match(element);
    const style = environment.cascade.styleOf(match, parent);
    if (style.display === "none") return undefined;
    this.styles.add(style);
    counters.enter(style, depth, element.parent?.attributes.reversed === undefined ? 1 : -1);
    const result = styled(name, THEMED.test(name) ? themed(name, style) : style, [], attributes);
    const id = attributes.id ?? (name === "a" ? attributes.name : undefined);
    if (id) result.anchor = environment.anchorName(id);
    if (name === "a" && attributes.href !== undefined)
      result.link = environment.linkTo(resolveUrl(attributes.href, environment.base));
    if (this.fillSpecial(element, result, match, style)) return result;

    if (style.display === "list-item") result.marker = this.marker(match, style, attributes);
    this.addPseudo(result, match, "before", depth + 1);
    const isClosed = name === "details" && attributes.open === undefined;
    for (const node of element.content) {
      const child =
        typeof node === "string" ? !isClosed && node : yield* this.element(node, style, depth + 1);
      if (child) result.children.push(name === "ruby" ? this.rubyPart(child, style) : child);
    }
    this.addPseudo(result, match, "after", depth + 1);
    counters.leave(depth);
    // The copy has no spare room, which would be most of the array.
    result.children = result.children.slice();
    if (match.pseudos.has("first-letter") && style.display !== "inline") this.wrapFirstLetter(result, match);
    if (match.pseudos.has("first-line")) environment.unsupported("The CSS selector ::first-line");
    return result;
  }

  private addPseudo(owner: StyledElement, match: Match, pseudo: string, depth: number): void {
    if (!match.pseudos.has(pseudo)) return;
    const style = this.environment.cascade.styleOf(match, owner.style as CascadedStyle, pseudo);
    if (style.display === "none" || !Array.isArray(style.generated.content)) return;
    this.counters.enter(style, depth);
    owner.children.push(styled(`::${pseudo}`, style, this.generate(style, this.counters, owner.attributes)));
  }

  private marker(
    match: Match,
    item: CascadedStyle,
    attributes: StyledElement["attributes"],
  ): StyledElement | undefined {
    const style = this.environment.cascade.styleOf(match, item, "marker");
    const { type, image } = item.listStyle;
    if (style.generated.content === "none") return undefined;
    if (style.generated.content !== "normal")
      return styled("::marker", style, this.generate(style, this.counters, attributes));
    const picture = image !== "none" && image.kind === "url" && this.pictureIn(style, image.url);
    if (picture) return styled("::marker", style, [picture, " "]);
    if (type === "none") return undefined;
    const label =
      typeof type === "string"
        ? this.counters.styles.label(this.counters.current("list-item"), type)
        : type.text;
    const marker = styled("::marker", style, [label]);
    const shape = BULLETS.find((bullet) => bullet === type);
    if (shape) marker.replaced = { kind: "bullet", shape };
    return marker;
  }

  /** Ruby is a grid, with the base text in its second row. */
  private rubyPart(node: StyledNode, ruby: CascadedStyle): StyledNode {
    if (typeof node !== "string" || node.trim() === "") return node;
    const style = this.inlineStyle(ruby);
    return styled("rb", { ...style, gridPlace: { ...style.gridPlace, rowStart: { number: 2 } } }, [node]);
  }

  private inlineStyle(parent: CascadedStyle): CascadedStyle {
    return remember(this.inlineStyles, parent, () =>
      this.environment.cascade.computer.compute([], 0, parent),
    );
  }

  private pictureIn(parent: CascadedStyle, url: string): StyledElement | undefined {
    const picture = this.environment.picture(url);
    return (
      picture && {
        ...styled("img", this.inlineStyle(parent), [], { alt: "" }),
        replaced: { kind: "picture", picture },
      }
    );
  }

  /** Returns whether the search for the first letter is over. */
  private wrapFirstLetter(owner: StyledElement, match: Match): boolean {
    for (const [index, node] of owner.children.entries()) {
      if (typeof node !== "string") {
        const isInFlow = node.style.float === "none" && !/absolute|fixed/.test(node.style.position);
        if (isInFlow && (node.replaced || this.wrapFirstLetter(node, match))) return true;
      } else if (node.trim() !== "") {
        const [whole, space = "", letter = ""] = FIRST_LETTER.exec(node) ?? [];
        if (!whole) return true;
        const style = this.environment.cascade.styleOf(match, owner.style as CascadedStyle, "first-letter");
        this.styles.add(style);
        owner.children.splice(
          index,
          1,
          space,
          styled("::first-letter", style, [letter]),
          node.slice(whole.length),
        );
        return true;
      }
    }
    return false;
  }

  /** Fills in an element that shows something other than its children, and returns whether it is one. */
  private fillSpecial(element: Element, result: StyledElement, match: Match, style: CascadedStyle): boolean {
    const { environment } = this;
    const { name, attributes } = element;
    const show = (picture: WebPicture) => {
      result.replaced = { kind: "picture", picture: zoomed(picture, style.zoom) };
      return true;
    };
    const load = (url: string | undefined) =>
      url?.trim() ? environment.picture(resolveUrl(url, environment.base)) : undefined;
    if (name === "svg") {
      const picture = environment.inlineSvg(element, style) ?? { fit: "fill" };
      // Without a size of its own, it fills the width that it is given.
      if (style.width === "auto" && style.height === "auto" && picture.ratio)
        result.style = { ...style, width: percentage(100) };
      return show(picture);
    }
    if (name === "math") {
      result.replaced = environment.math(element);
      result.attributes = {
        alttext: textOf(element, /^annotation/)
          .replace(/\s+/g, " ")
          .trim(),
        ...attributes,
      };
      return true;
    }
    if (name === "img" || (name === "input" && attributes.type === "image")) {
      const source =
        (element.parent?.name === "picture" && environment.sourceOf(element.parent)) ||
        attributes.src ||
        attributes.srcset?.trim().split(/,?\s+/)[0];
      const picture = load(source);
      return picture ? show(picture) : this.fillBroken(result, style, Boolean(source));
    }
    const embedded =
      name === "object" || name === "embed" || name === "video"
        ? load(attributes.data ?? attributes[name === "video" ? "poster" : "src"])
        : undefined;
    if (embedded) return show(embedded);
    if (NOT_SHOWN.test(name)) {
      environment.unsupported(`The content of <${name}>`);
      return show({ ...FRAME_SIZE, fit: "fill" });
    }
    const control = controlOf(element, style, () => environment.measures(style));
    if (!control) return false;
    const { text, isPlaceholder, ...parts } = control;
    Object.assign(result, parts);
    if (name === "select" && style.appearance === "auto" && parts.controlSize?.height === undefined)
      result.style = withArrow(result.style, environment.picture);
    // A field without text still has a line, which gives it its height and its baseline.
    if (text !== undefined)
      result.children.push(
        isPlaceholder
          ? styled("::placeholder", environment.cascade.styleOf(match, style, "placeholder"), [text])
          : text || "\u200b",
      );
    return true;
  }

  /** Chromium keeps the size of a missing picture only in quirks mode, or if it has no text to show instead. */
  private fillBroken(result: StyledElement, style: CascadedStyle, hasSource: boolean): true {
    const { alt = result.attributes.title } = result.attributes;
    const hasSize = style.width !== "auto" && style.height !== "auto";
    const hasIcon = hasSource && alt !== "";
    const icon: StyledElement = {
      ...styled(
        "img",
        { ...this.inlineStyle(style), display: "block", float: style.direction === "rtl" ? "right" : "left" },
        [],
        { alt: "" },
      ),
      replaced: { kind: "picture", picture: { width: BROKEN_ICON, height: BROKEN_ICON, fit: "fill" } },
    };
    const display = style.display === "inline" ? "inline-block" : style.display;
    if (hasSize && (this.environment.isQuirks || !alt)) {
      if (alt) result.style = { ...style, display, overflow: { x: "hidden", y: "hidden" } };
      else result.replaced = { kind: "picture", picture: { fit: "fill" } };
    } else if (!alt && hasIcon) result.replaced = icon.replaced;
    else if (!alt && style.display === "inline") result.style = { ...style, display, width: 0, height: 0 };
    else icon.style = this.inlineStyle(style);
    if (alt) result.children.push(...(hasIcon ? [icon] : []), alt);
    return true;
  }
}

/** Where a link leads, unless it is to another file beside the page, which the output cannot reach. */
export function plainLink(url: string): LinkTarget | undefined {
  if (url.startsWith("#")) return { kind: "anchor", name: decodePercents(url.slice(1)) };
  return hasScheme(url) && !/^javascript:/i.test(url) ? { kind: "url", url } : undefined;
}
