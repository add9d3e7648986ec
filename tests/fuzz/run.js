// node tests/fuzz/run.js COUNT FILE...
// Converts COUNT damaged copies of each file. Faults are saved in out/fuzz.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fuzz, startFuzzPool } from "./fuzz.js";

const [count, ...paths] = process.argv.slice(2);
const pool = await startFuzzPool();
mkdirSync("out/fuzz", { recursive: true });

for (const path of paths) {
  const file = { name: basename(path), bytes: readFileSync(path) };
  let faults = 0;
  for await (const { name, seed, message, bytes } of fuzz(pool, file, Number(count))) {
    faults++;
    writeFileSync(`out/fuzz/${seed}-${name}`, bytes);
    console.log(`out/fuzz/${seed}-${name}: ${message}`);
    process.exitCode = 1;
  }
  console.log(`${file.name}: ${faults} faults in ${count} inputs`);
}
await pool.dispose();
