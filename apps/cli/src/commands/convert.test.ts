import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { needs, pdfPageTexts, run, scratchFolder } from "#testing/judges.js";
import { longDocx, PLATEN, pagesDocx, REPORT_DOCX } from "#testing/samples.js";
import { eventually, startProcess } from "#testing/servers.js";
import { ProgressBar } from "../terminal/progress-bar.js";
import { platen } from "../testing/platen.js";

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

test("joins inputs, one of them standard input, onto standard output", async (context) => {
  needs(context, "pdftotext");
  const cwd = folderWith({ "a.docx": pagesDocx("first") });
  const { code, bytes } = await platen(["convert", "a.docx", "-", "-o", "-", "--to", "pdf"], {
    cwd,
    input: pagesDocx("second"),
  });
  expect([code, pdfPageTexts(bytes)]).toEqual([0, ["first", "second"]]);
});

test("mirrors a folder, keeps equal stems apart, and goes on after a bad file", async () => {
  const one = pagesDocx("x");
  const cwd = folderWith({
    "in/a.docx": one,
    "in/a.DOTX": one,
    "in/bad.docx": "",
    "in/é f/b.docx": one,
    "in/~$a.docx": "lock",
  });
  const { code, out, errors } = await platen(
    ["convert", "in", "--to", "pdf", "--out-dir", "out", "--json", "--jobs", "2"],
    { cwd },
  );
  expect([code, errors]).toEqual([1, "Cannot open in/bad.docx: it is empty."]);
  expect(listing(join(cwd, "out"))).toEqual(["a.docx.pdf", "a.pdf", "é f", "é f/b.pdf"]);
  const lines = out.split("\n").map((line) => JSON.parse(line));
  expect(lines).toContainEqual({
    input: "in/é f/b.docx",
    outputs: ["out/é f/b.pdf"],
    pages: 1,
    warnings: expect.any(Array),
    error: null,
  });
});

test("numbered pages do not replace another input's output", async () => {
  const cwd = folderWith({ "scan.docx": pagesDocx("a", "b"), "scan-1.docx": pagesDocx("c") });
  await platen(["convert", "scan.docx", "scan-1.docx", "--to", "svg", "--out-dir", "out"], { cwd });
  expect(listing(join(cwd, "out"))).toEqual(["scan-1.svg", "scan-page-1.svg", "scan-page-2.svg"]);
});

test.for([
  ["convert absent.docx -o a.pdf", 1, "Cannot open absent.docx: there is no such file."],
  ["convert a.docx", 2, "Name the format"],
  ["convert a.docx -o a.xyz", 2, "for the output format"],
  ["convert a.docx -o a.pdf --dpi 90", 2, "--dpi does not apply to pdf output."],
  ["convert a.docx -o a.png --dpi many", 2, 'png.dpi, but received "many"'],
  ["convert a.docx -o a.pdf --pages", 2, "--pages needs a value"],
  ["convert a.docx -o a.pdf --rotate-pages", 2, "--rotate-pages is for --ocr."],
  ["convert a.docx -o a.pdf --hide-markup --show-markup", 2, "Give either --hide-markup or --show-markup"],
  ["convert a.docx --loud", 2, "Unknown flag --loud. --help lists the flags."],
  ["convert a.docx --outdir b", 2, "Unknown flag --outdir. Did you mean --out-dir?"],
  ["covnert a.docx", 2, "Did you mean convert?"],
  ["convert . -o a.pdf", 2, ". is a folder. In place of -o, give --to FORMAT --out-dir DIR."],
  ["convert a.docx -o new/", 2, "new/ is a folder."],
  ["convert a.docx -o a.pdf --resources absent", 2, "--resources absent: there is no such folder."],
  ["convert a.docx -o a.pdf --options .", 2, "Cannot use --options .: it is a folder."],
  ["fonts --make-profile absent.ttf", 2, "absent.ttf: there is no such file."],
  ["fix-resolution a.jpg -o -", 2, "must be a file"],
  ["serve 8080", 2, 'Unexpected argument "8080".'],
  ["transmute", 2, 'Unknown command "transmute"'],
])("platen %s exits with %i and one line", async ([line, exitCode, message]) => {
  const cwd = scratchFolder();
  const { code, errors } = await platen(line.split(" "), { cwd });
  expect([code, errors.split("\n"), listing(cwd)]).toEqual([
    exitCode,
    [expect.stringContaining(message)],
    [],
  ]);
});

test.for([
  ["SIGINT", "1"],
  ["SIGINT", "2"],
  ["SIGHUP", "2"],
])("%s with --jobs %s leaves no file, though npm sends it twice", async ([signal, jobs]) => {
  const folder = folderWith({ "a.docx": longDocx(), "b.docx": longDocx() });
  const args = ["convert", folder, "--to", "png", "--out-dir", folder, "--jobs", jobs];
  const child = startProcess(process.execPath, [PLATEN, ...args]);
  const exit = once(child, "exit");
  await eventually(() => listing(folder).length > 4);
  child.kill(signal);
  await once(child.stderr, "data");
  // After its cleanup, the process may exit before this second signal arrives.
  child.kill(signal);
  const [code, endedBy] = await exit;
  expect([130, signal]).toContain(code ?? endedBy);
  expect(listing(folder)).toEqual(["a.docx", "b.docx"]);
});

/** Stands for a library that hangs: each thread loads it first, and decoding one text then never returns. */
const HANG = `const { decode } = TextDecoder.prototype;
  TextDecoder.prototype.decode = function (...args) {
    const text = decode.apply(this, args);
    while (text.startsWith("Endless"));
    return text;
  };`;

test("--timeout ends an input that hears nothing, and the rest of the batch goes on", async () => {
  const cwd = folderWith({ "hang.cjs": HANG, "endless.txt": "Endless é", "z.txt": "Short" });
  const line = "convert endless.txt z.txt --to txt --out-dir out --jobs 1 --timeout 5 --json";
  const { code, out } = await platen(line.split(" "), { cwd, env: { NODE_OPTIONS: "--require ./hang.cjs" } });
  const errors = out.split("\n").map((each) => JSON.parse(each).error);
  const message = "Cannot convert endless.txt: it took longer than the limit of 5 s.";
  expect([code, errors, listing(join(cwd, "out"))]).toEqual([
    1,
    [{ code: "timed-out", message }, null],
    ["z.txt"],
  ]);
});

test("Ctrl-C ends the wait for standard input", async () => {
  const child = startProcess(process.execPath, [PLATEN, "convert", "-", "-o", "-", "--to", "pdf"]);
  // More than a pipe holds, so the write ends only once the command is reading.
  await new Promise((resolve) => child.stdin.write(Buffer.alloc(1 << 22), resolve));
  await sleep(100);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
});

test("--set reads an option's bytes from the file that it names", async (context) => {
  needs(context, "qpdf");
  const cwd = folderWith({ "a.docx": pagesDocx("Invoice"), "bill.xml": "<CrossIndustryInvoice/>" });
  const line = "convert a.docx -o a.pdf --set facturX.xml=bill.xml --set facturX.profile=minimum";
  await platen(line.split(" "), { cwd });
  expect(run("qpdf", "--show-attachment=factur-x.xml", join(cwd, "a.pdf"))).toBe("<CrossIndustryInvoice/>");
});

test.for(["pdf", "png"])(
  "--portable %s is the same whatever the fonts, zone, locale, clock and jobs",
  async (to) => {
    const cwd = folderWith({ "a.docx": readFileSync(REPORT_DOCX), "b.docx": readFileSync(REPORT_DOCX) });
    const convertInto = (folder, jobs, env) =>
      platen(
        [
          "convert",
          "a.docx",
          "b.docx",
          "--portable",
          "--pages",
          "1",
          "--to",
          to,
          "--out-dir",
          folder,
          "--jobs",
          jobs,
        ],
        { cwd, env },
      );
    await convertInto("here", "1", { TZ: "UTC", LC_ALL: "C" });

    // This user font has the name of Calibri's substitute, so it would be used without the flag.
    const otherFont = readFileSync(
      new URL("../../../../packages/shadow-fonts/fonts/Cousine_400Regular.ttf", import.meta.url),
    );
    const renamed = Buffer.from(
      otherFont.toString("latin1").replaceAll([..."Cousine"].join("\0"), [..."Calibri"].join("\0")),
      "latin1",
    );
    const home = folderWith({
      ".fonts/calibri.ttf": renamed,
      "clock.cjs": "const now = Date.now; Date.now = () => now() + 1e10;",
    });
    const elsewhere = {
      TZ: "Asia/Kathmandu",
      LC_ALL: "tr_TR.UTF-8",
      HOME: home,
      NODE_OPTIONS: `--require ${join(home, "clock.cjs")}`,
    };
    expect((await platen(["fonts", "Calibri"], { env: elsewhere })).out).toContain("calibri.ttf");
    await convertInto("there", "2", elsewhere);
    for (const name of [`a.${to}`, `b.${to}`]) {
      expect(readFileSync(join(cwd, "there", name)).equals(readFileSync(join(cwd, "here", name)))).toBe(true);
    }
  },
);

test("SOURCE_DATE_EPOCH dates the PDF", async (context) => {
  needs(context, "pdfinfo");

  const cwd = scratchFolder();
  await platen(["convert", REPORT_DOCX, "-o", "a.pdf"], { cwd, env: { SOURCE_DATE_EPOCH: "1700000000" } });
  expect(run("pdfinfo", "-rawdates", join(cwd, "a.pdf"))).toContain("D:20231114221320");
});

test("info, formats and help describe the product", async () => {
  expect((await platen(["info", REPORT_DOCX, "--portable"])).out).toMatch(
    /Pages +2\n.*210 × 297 mm.*Calibri → Carlito/s,
  );
  expect((await platen(["formats"])).out).toMatch(/Reads.*\.docm.*Writes.*\.pdf/s);
  expect((await platen(["convert", "--help"])).out).toContain("--out-dir DIR");
});

test("the progress bar draws only on a terminal", () => {
  const written = [];
  for (const isTTY of [false, true])
    new ProgressBar({ isTTY, columns: 80, write: (text) => written.push(text) }).show("a.docx", 0.5);
  expect(written).toEqual([expect.stringMatching(/█{12}░{12} a\.docx$/)]);
});

test("--strict and --fail-on fail one input of a batch, list why, and leave no output for it", async () => {
  const cwd = folderWith({ "a.docx": pagesDocx("whole"), "b.md": "![gone](gone.png)" });
  const strict = await platen(["convert", "a.docx", "b.md", "--to", "pdf", "--strict", "--json"], { cwd });
  expect([strict.code, listing(cwd)]).toEqual([1, ["a.docx", "a.pdf", "b.md"]]);
  expect(strict.errors).toMatch(/b\.md.*\[missing-resource\].*gone\.png/);

  const convertA = (codes) =>
    platen(["convert", "a.docx", "-o", "x.pdf", "--portable", "--fail-on", codes], { cwd });
  expect((await convertA("no-text, Font-Substitution")).code).toBe(1);
  expect(await convertA("typo")).toMatchObject({ code: 2, errors: expect.stringContaining("missing-glyph") });
  expect(listing(cwd)).not.toContain("x.pdf");
});

test("--strict passes over no file of a folder", async () => {
  const cwd = folderWith({ "in/a": pagesDocx("whole"), "in/b.ps": "%!PS-Adobe-3.0", "in/.hidden": "" });
  const { code, errors } = await platen(["convert", "in", "--to", "pdf", "--out-dir", "out", "--strict"], {
    cwd,
  });
  expect([code, listing(join(cwd, "out"))]).toEqual([1, ["a.pdf"]]);
  expect(errors).toContain("b.ps: it is a PostScript file");
});

test("downloads a page's linked files with --fetch-resources", async () => {
  const server = createServer((_request, response) => response.end("p::after { content: ' pears' }"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const input = `<link rel=stylesheet href="http://127.0.0.1:${server.address().port}/a.css"><p>apples</p>`;
  const args = ["convert", "-", "-o", "-", "--to", "text", "--allow-address", "127.0.0.1"];
  try {
    expect((await platen(args, { input })).out).toBe("apples");
    expect((await platen([...args, "--fetch-resources"], { input })).out).toBe("apples pears");
  } finally {
    server.close();
  }
});
