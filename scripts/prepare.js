import { basename, join } from "node:path";
import { buildRootPackage } from "./root-package.js";
import { ROOT } from "./workspace.js";

// pnpm runs this script on each install of the workspace, where there is nothing to bundle.
if (!/pnpm/.test(basename(process.env.npm_execpath ?? ""))) buildRootPackage(join(ROOT, "dist"));
