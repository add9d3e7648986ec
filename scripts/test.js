// `npm test`: every test, after whatever set-up is missing.
import { runTool, setUp } from "./workspace.js";

setUp();
runTool("vitest", ["run", ...process.argv.slice(2)], { stdout: 1 });
