import { spawnSync } from "node:child_process";

const JARS = [
  "preflight",
  "pdfbox2",
  "fontbox2",
  "xmpbox",
  "commons-logging",
  "javax.activation",
  "jaxb-api",
].map((name) => `/usr/share/java/${name}.jar`);

export const PREFLIGHT_JUDGES = ["java", ...JARS];

/** What Apache PDFBox Preflight says of a file as PDF/A-1b. */
export function preflight(pdf: string): string {
  const command = ["-cp", JARS.join(":"), "org.apache.pdfbox.preflight.Validator_A1b", pdf];
  const { stdout, stderr } = spawnSync("java", ["-Djava.awt.headless=true", ...command], {
    encoding: "utf8",
  });
  return stdout || stderr;
}
