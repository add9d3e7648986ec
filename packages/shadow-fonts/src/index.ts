import { fileURLToPath } from "node:url";

/** The folder that holds the font files, their licences and `index.json`. */
export const fontsFolder: string = fileURLToPath(new URL("../fonts", import.meta.url));
