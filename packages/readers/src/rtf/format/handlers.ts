import { handlersFor } from "../../word/handlers.js";

/** Makes a handler for each control word in a table. */
export const forEachWord: <Target, const Entry>(
  table: Readonly<Record<string, Entry>>,
  apply: (target: Target, entry: Entry, value: number) => void,
) => Record<string, (target: Target, value: number) => void> = handlersFor;
