import { handlersFor } from "../../word/handlers.js";
import type { Sprm } from "../file/sprms.js";

export type SprmHandlers<Target> = Readonly<Record<string, (target: Target, sprm: Sprm) => void>>;

/** A name that ends in 80 is Word 97's form of a change, which the same handler takes unless it has its own. */
export function applySprms<Target>(
  target: Target,
  sprms: readonly Sprm[],
  handlers: SprmHandlers<Target>,
): Target {
  for (const sprm of sprms) (handlers[sprm.name] ?? handlers[sprm.name.replace(/_?80$/, "")])?.(target, sprm);
  return target;
}

/** Makes a handler for each change in a table. */
export const forEachSprm: <Target, const Entry>(
  table: Readonly<Record<string, Entry>>,
  apply: (target: Target, entry: Entry, sprm: Sprm) => void,
) => SprmHandlers<Target> = handlersFor;
