import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { needs, run, scratchFile, scratchFolder } from "#testing/judges.js";
import { write } from "../flow/testing/documents.js";
import { writeOds } from "../ods/index.js";
import { writeOdt } from "../odt/index.js";
import { sampler } from "../word/testing/flows.js";
import { FORMATS, gaugeSampler, workbookSampler, writtenOds } from "./testing/samples.js";

const SLOW = { timeout: 180_000 };
/** Debian's emacs-common has the schema of OASIS, in RELAX NG's compact syntax. */
const EMACS = "/usr/share/emacs";
const [version = ""] = existsSync(EMACS) ? readdirSync(EMACS).filter((name) => /^\d/.test(name)) : [];
const SCHEMA = join(EMACS, version, "etc/schema/OpenDocument-schema-v1.3.rnc");

const odt = async () => (await write(writeOdt, sampler(), {})).bytes;

/** The flat XML that LibreOffice saves after it has read the file. */
function reopened(bytes: Uint8Array, extension: string): string {
  const folder = scratchFolder();
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  run(
    "soffice",
    profile,
    "--convert-to",
    `f${extension}`,
    "--outdir",
    folder,
    scratchFile(`a.${extension}`, bytes),
  );
  return readFileSync(join(folder, `a.f${extension}`), "utf8");
}

test("ODT and ODS are valid OpenDocument 1.3", SLOW, async (context) => {
  needs(context, "jing", SCHEMA);
  const files = [
    await odt(),
    (await write(writeOds, sampler(), {})).bytes,
    await writtenOds(workbookSampler()),
  ];
  const parts = files.flatMap((file) =>
    Object.entries(unzipSync(file)).filter(([name]) => /^\w+\.xml$/.test(name)),
  );
  expect(parts).toHaveLength(12);
  expect(run("jing", "-i", "-c", SCHEMA, ...parts.map(([name, bytes]) => scratchFile(name, bytes)))).toBe("");
});

// An extended document is one that is valid without the elements of foreign namespaces.
test(
  "an ODS with colour scales, data bars and icon sets is a valid extended document",
  SLOW,
  async (context) => {
    needs(context, "jing", SCHEMA);
    const content = Buffer.from(unzipSync(await writtenOds(gaugeSampler()))["content.xml"] ?? []).toString();
    const standard = content.replace(/<calcext:([\w-]+) .*?<\/calcext:\1>/gs, "");
    expect([content, standard].map((xml) => xml.includes("calcext"))).toEqual([true, false]);
    expect(run("jing", "-i", "-c", SCHEMA, scratchFile("content.xml", Buffer.from(standard)))).toBe("");
  },
);

test("LibreOffice finds the structure of an ODT", SLOW, async (context) => {
  needs(context, "soffice");
  const read = reopened(await odt(), "odt");
  const expected = [
    /<text:h [^>]*outline-level="1".*Harbour/,
    /Grüße \{Привет\} &lt;&amp;&gt;/,
    /note-class="footnote".*?tide/s,
    /note-class="endnote".*?ebb/s,
    /xlink:href="https:\/\/example.com\/a( |%20)b"/,
    /<text:list-item>.*?<text:list>.*?<text:list-item>/s,
    /number-rows-spanned="2".*?tall.*?number-columns-spanned="2".*?wide.*?<table:table .*?nested/s,
    /<draw:image/,
    /<draw:path.*?<draw:text-box.*?boxed/s,
    /<mfrac>/,
    /<text:ruby-text[^>]*>みなと/,
    /<draw:text-box.*?framed/s,
    /<style:header>.*?running.*?<text:page-number/s,
    /print-orientation="landscape"/,
  ];
  expect(expected.filter((pattern) => !pattern.test(read))).toEqual([]);
});

test(
  "LibreOffice shows the numbers of an ODS as Excel does, and finds its structure",
  SLOW,
  async (context) => {
    needs(context, "soffice");
    const read = reopened(await writtenOds(workbookSampler()), "ods");
    const firstCells = read.matchAll(/<table:table-row[^>]*>\s*<table:table-cell[^>]*>\s*<text:p>(.*?)</g);
    expect(Array.from(firstCells, ([, text]) => text)).toEqual(FORMATS.map(([, , text]) => text));
    const expected = [
      /formula="of:=SUM\(\[.A1\];\[\$&apos;Q1 sales&apos;.A2\]\)\*Rate"/,
      /boolean-value="true"/,
      /two<\/text:p>\s*<text:p>lines/,
      /number-columns-spanned="2" table:number-rows-spanned="3"/,
      /href="https:\/\/example.com\/"/,
      /calcext:value="&gt;100"/,
      /print-ranges="[^"]*A1:[^"]*D20"/,
      /<table:table-header-rows>/,
      /<table:table-row-group.*?visibility="collapse".*?far/s,
      /scale-to-X="1"/,
      /<style:footer>.*?Page .*?<text:page-number/s,
    ];
    expect(expected.filter((pattern) => !pattern.test(read))).toEqual([]);
  },
);

test(
  "LibreOffice finds colour scales, data bars and icon sets, and the conditions beside them",
  SLOW,
  async (context) => {
    needs(context, "soffice");
    const read = reopened(await writtenOds(gaugeSampler()), "ods");
    const expected = [
      /calcext:value="&gt;100"/,
      /color-scale-entry calcext:value="[^"]*\$A\$1[^"]*" calcext:type="formula" calcext:color="#0000ff"/,
      /data-bar [^>]*max-length="90"[^>]*positive-color="#00ff00"/,
      /icon-set-type="3Flags".*?value="67" calcext:type="percent"/s,
    ];
    expect(expected.filter((pattern) => !pattern.test(read))).toEqual([]);
  },
);
