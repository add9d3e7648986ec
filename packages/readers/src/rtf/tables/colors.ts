import { type Color, rgb } from "@platen/model";
import { type Group, isWord } from "../syntax.js";

/** An entry with no channels is the automatic colour. */
export function readColorTable(table: Group | undefined): (Color | null)[] {
  const colors: (Color | null)[] = [];
  const channels = new Map<string, number>();
  const channel = (name: string) => (channels.get(name) ?? 0) & 0xff;
  for (const item of table?.items ?? []) {
    if (isWord(item) && item.name !== "colortbl") channels.set(item.name, item.value ?? 0);
    for (const _end of typeof item === "string" ? item.matchAll(/;/g) : []) {
      colors.push(channels.size > 0 ? rgb(channel("red"), channel("green"), channel("blue")) : null);
      channels.clear();
    }
  }
  return colors;
}
