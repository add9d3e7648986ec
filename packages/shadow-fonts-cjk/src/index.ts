import { fileURLToPath } from "node:url";

/** The folder that holds the Chinese, Japanese and Korean font files, their licences and `index.json`. */
export const cjkFontsFolder: string = fileURLToPath(new URL("../fonts", import.meta.url));
