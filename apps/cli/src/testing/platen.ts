import { execFile } from "node:child_process";
import { PLATEN } from "#testing/samples.js";

/** Runs the built command as a user would. */
export function platen(args, { cwd, env, input } = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...process.env, ...env }, encoding: "buffer", maxBuffer: 1 << 28 };
    const child = execFile(process.execPath, [PLATEN, ...args], options, (error, stdout, stderr) =>
      resolve({
        code: error?.code ?? 0,
        bytes: stdout,
        out: String(stdout).trim(),
        errors: String(stderr).trim(),
      }),
    );
    child.stdin.end(input);
  });
}
