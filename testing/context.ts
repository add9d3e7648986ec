import { openFonts } from "../packages/fonts/src/index.js";
import { type Context, DEFAULT_LIMITS, type Warning } from "../packages/model/src/index.js";

/** A context with the shadow fonts alone and a fixed date, which collects its warnings. */
export async function testContext(
  overrides: Partial<Context> = {},
): Promise<Context & { warnings: Warning[] }> {
  const warnings: Warning[] = [];
  const warn = (warning: Warning) => void warnings.push(warning);
  return {
    fonts: await openFonts({ portable: true, warn }),
    limits: DEFAULT_LIMITS,
    engine: "default",
    date: new Date("2026-01-02T03:04:05Z"),
    warn,
    warnings,
    readResource: async () => undefined,
    ...overrides,
  };
}
