import { type Command, usageError } from "../command.js";
import { FONT_FLAGS } from "../font-flags.js";

export const command: Command<typeof FONT_FLAGS> = {
  usage: ["fonts [NAME]"],
  flags: FONT_FLAGS,
  async run() {
    throw usageError("Fonts cannot be listed yet.");
  },
};
