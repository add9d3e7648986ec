// Adds up Vitest's JSON reports. A file that failed to load counts as one failure.
import { readFileSync } from "node:fs";

const reports = process.argv.slice(2).map((path) => JSON.parse(readFileSync(path, "utf8")));
const total = (count) => reports.reduce((sum, report) => sum + count(report), 0);
const brokenFiles = ({ testResults }) =>
  testResults.filter((file) => file.status === "failed" && file.assertionResults.length === 0).length;

const passed = total((report) => report.numPassedTests);
const failed = total((report) => report.numFailedTests + brokenFiles(report));
console.log(`${passed} passed, ${failed} failed`);
