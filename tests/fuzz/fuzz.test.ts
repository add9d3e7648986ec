import { afterAll, expect, test } from "vitest";
import { PICTURE_SAMPLES, TEXT_SAMPLES } from "../samples.js";
import { fuzz, startFuzzPool } from "./fuzz.js";

const COUNT = Number(process.env.FUZZ_COUNT ?? 20);
const SAMPLES = { ...TEXT_SAMPLES, ...PICTURE_SAMPLES };

const pool = await startFuzzPool();
afterAll(() => pool.dispose());

test.for(Object.keys(SAMPLES))(
  "damaged %s ends in a result or a clear error",
  { timeout: 120_000 + COUNT * 1000 },
  async (extension) => {
    const sample = { name: `sample.${extension}`, bytes: await SAMPLES[extension](true) };
    const faults = [];
    for await (const { seed, message } of fuzz(pool, sample, COUNT)) faults.push(`seed ${seed}: ${message}`);
    expect(faults).toEqual([]);
  },
);
