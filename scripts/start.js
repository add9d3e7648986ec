// `npm start -- ARGS`: the platen command, after whatever set-up is missing.
import { setUp } from "./workspace.js";

setUp();
process.chdir(process.env.INIT_CWD ?? ".");
await import("../apps/cli/bin/platen.js");
