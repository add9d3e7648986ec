import {
  booleanAttribute,
  child,
  children,
  descendant,
  numberAttribute,
  type OpcPackage,
  type XmlElement,
} from "@platen/containers/internal";
import { type Context, clamp, EMU_PER_POINT, type ListItem, remember } from "@platen/model/internal";
import { embeddedPicture } from "../../../drawing/embedded-picture.js";
import { LIST_LEVELS, type List, type ListLevel, type Lists } from "../../lists.js";
import type { DocumentTheme } from "../format/document-theme.js";
import { choose, integer, isOn, oneOf, twips, valueAt } from "../format/values.js";
import { parseStyle, styleLength } from "../vml/style.js";
import { readTextFormat } from "./styles.js";

const LABEL_ALIGNMENTS = { center: "center", right: "right", end: "right" } as const;

/** Picture bullets by id. A stored picture that cannot be used as a bullet maps to `undefined`. */
export type BulletPictures = ReadonlyMap<string | undefined, ListItem["picture"]>;

/**
 * Finds the lists of numbering.xml by their `w:numId`. Most lists and levels are never used, so each is read on
 * first use. `levelElements` then gets the element that the level came from.
 */
export function readLists(
  numbering: XmlElement | undefined,
  theme: DocumentTheme,
  pictures: BulletPictures,
): { lists: Pick<Lists, "get">; levelElements: ReadonlyMap<ListLevel, XmlElement> } {
  const definitions = children(numbering, "w:abstractNum");
  const byId = new Map(definitions.map((element) => [integer(element, "w:abstractNumId"), element]));
  let byStyle: Map<string | undefined, XmlElement> | undefined;
  const followStyleLink = (named: XmlElement) => {
    const listStyle = valueAt(named, "w:numStyleLink");
    if (listStyle === undefined) return named;
    byStyle ??= new Map(definitions.map((element) => [valueAt(element, "w:styleLink"), element]));
    return byStyle.get(listStyle) ?? named;
  };

  const levels = new Map<XmlElement, ListLevel>();
  const levelElements = new Map<ListLevel, XmlElement>();
  const levelOf = (element: XmlElement) =>
    remember(levels, element, () => {
      const level = readLevel(element, theme, pictures);
      levelElements.set(level, element);
      return level;
    });

  const readers = new Map<number, () => List>();
  for (const instance of children(numbering, "w:num")) {
    const named = byId.get(integer(child(instance, "w:abstractNumId")));
    const id = integer(instance, "w:numId");
    if (id && named) readers.set(id, () => readList(instance, followStyleLink(named), levelOf));
  }
  const lists = new Map<number, List | undefined>();
  return { lists: { get: (id) => remember(lists, id, () => readers.get(id)?.()) }, levelElements };
}

function readList(
  instance: XmlElement,
  definition: XmlElement,
  levelOf: (element: XmlElement) => ListLevel,
): List {
  const elements = new Map<number, XmlElement>();
  const restarts = new Map<number, number>();
  const indexOf = (element: XmlElement) => clamp(integer(element, "w:ilvl") ?? 0, 0, LIST_LEVELS);
  for (const level of children(definition, "w:lvl")) elements.set(indexOf(level), level);
  for (const override of children(instance, "w:lvlOverride")) {
    const level = child(override, "w:lvl");
    const start = integer(child(override, "w:startOverride"));
    if (level) elements.set(indexOf(override), level);
    if (start !== undefined) restarts.set(indexOf(override), start);
  }
  const levelAt = (index: number) => {
    const element = elements.get(index);
    return element && levelOf(element);
  };
  return { definitionId: integer(definition, "w:abstractNumId") ?? 0, levelAt, restarts };
}

function readLevel(element: XmlElement, theme: DocumentTheme, pictures: BulletPictures): ListLevel {
  const format = child(element, "w:numFmt");
  const pictureId = valueAt(element, "w:lvlPicBulletId") ?? "";
  const picture = pictures.get(pictureId);
  return {
    start: integer(child(element, "w:start")) ?? 0,
    format: format?.attributes["w:format"] ?? valueAt(format) ?? "decimal",
    pattern: valueAt(element, "w:lvlText") ?? "",
    align: choose(LABEL_ALIGNMENTS, valueAt(element, "w:lvlJc")),
    suffix: oneOf(["space", "nothing"], valueAt(element, "w:suff")) ?? "tab",
    labelRoom: readLabelRoom(child(element, "w:legacy")),
    isLegal: isOn(child(element, "w:isLgl")),
    restartedBy: integer(child(element, "w:lvlRestart")),
    styleId: valueAt(element, "w:pStyle"),
    picture,
    lacksPicture: !picture && pictures.has(pictureId),
    ...readTextFormat(element, theme),
  };
}

function readLabelRoom(legacy: XmlElement | undefined): ListLevel["labelRoom"] {
  if (!booleanAttribute(legacy, "w:legacy")) return undefined;
  return { width: twips(legacy, "w:legacyIndent") ?? 0, gap: twips(legacy, "w:legacySpace") ?? 0 };
}

const DEFAULT_BULLET_SIZE = 9;

export async function readBulletPictures(
  numbering: XmlElement | undefined,
  archive: OpcPackage,
  part: string,
  context: Context,
): Promise<BulletPictures> {
  const pictures = new Map<string | undefined, ListItem["picture"]>();
  for (const bullet of children(numbering, "w:numPicBullet")) {
    const id =
      descendant(bullet, "v:imagedata")?.attributes["r:id"] ??
      descendant(bullet, "a:blip")?.attributes["r:embed"];
    const bytes = archive.optionalBytes(archive.relationship(part, id)?.target);
    const size = sizeOf(bullet);
    const graphic = bytes && (await embeddedPicture(bytes, { x: 0, y: 0, ...size }, context));
    const picture = graphic?.kind === "picture" ? { image: graphic.image, ...size } : undefined;
    if (bytes) pictures.set(bullet.attributes["w:numPicBulletId"], picture);
  }
  return pictures;
}

function sizeOf(bullet: XmlElement) {
  const style = parseStyle(descendant(bullet, "v:shape"));
  const side = (name: string, extent: string) =>
    styleLength(style, name) ||
    (numberAttribute(descendant(bullet, "wp:extent"), extent) ?? 0) / EMU_PER_POINT ||
    DEFAULT_BULLET_SIZE;
  return { width: side("width", "cx"), height: side("height", "cy") };
}
