import { readFileSync } from "node:fs";
import { convert } from "@platen/converter";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { needs, pdfPageTexts, run, scratchFile } from "#testing/judges.js";
import { longDocx, pagesDocx, REPORT_DOCX } from "#testing/samples.js";
import { SIGNER } from "#testing/signing.js";
import { type Server, startServer } from "./index.js";
import { BROWSERS, labelled, openTab, PHONE, startNetwork } from "./testing/browser.js";

const KEY = "ключ";
const AUTHORIZATION = { authorization: `Basic ${Buffer.from(`:${KEY}`).toString("base64")}` };
const pageOf = (number) => `.page[data-page="${number}"]`;

let server: Server;
beforeAll(async () => {
  const pool = { threads: 1, portable: true, signer: SIGNER };
  server = await startServer({ port: 0, cache: "memory:", apiKey: KEY, pool });
});
afterAll(() => server.dispose());

describe.for(BROWSERS)("in %s", (browser) => {
  /** The page with these files uploaded. The network adds the key. */
  async function openWith(context, files, viewport) {
    needs(context, "pdftotext");
    const network = await startNetwork(server.url, AUTHORIZATION);
    const tab = await openTab(context, browser, network.url, viewport);
    await tab.upload(files);
    await tab.sees("#file-list", /^(?!.*(Uploading|Reading)).+/s);
    const convertAndSave = async () => {
      await tab.click("#convert");
      return tab.download(() => tab.click("#download"));
    };
    const isInView = async (selector) =>
      (await tab.find(selector)).isIntersectingViewport({ threshold: 0.99 });
    return { tab, network, convertAndSave, isInView };
  }

  test("by keyboard alone: the key, a password, the order, a redaction and the download", async (context) => {
    needs(context, "pdftotext");
    const tab = await openTab(context, browser, server.url);
    // The question for the key is no dialog, so Escape cannot leave a dead page.
    await tab.eventually(() => tab.hasFocus("#key")).toBe(true);
    await tab.press("Escape");
    await tab.page.keyboard.type("нет\n");
    await tab.sees("#gate-message", "That is not the key.");
    await tab.page.keyboard.type(`${KEY}\n`);
    await tab.eventually(() => tab.hasFocus("#picker")).toBe(true);

    const { bytes } = await convert(pagesDocx("Ann owes money"), {
      to: "pdf",
      writerOptions: { userPassword: "pw" },
    });
    await tab.upload({ "<b>open.docx": pagesDocx("open"), "locked.pdf": bytes });
    await tab.eventually(() => tab.hasFocus(labelled("Password of locked.pdf"))).toBe(true);
    await tab.page.keyboard.type("no\n");
    await tab.sees("#file-list", "That is not its password.");
    await tab.page.keyboard.type("pw\n");
    await tab.sees(".total", "of 2");

    await tab.tabTo(labelled("Mark up"));
    await tab.press("Enter", "Control+f");
    await tab.page.keyboard.type("ann");
    await tab.find(`${pageOf(2)} .current`);
    await tab.tabTo(labelled("Select"), "Shift+Tab");
    await tab.press("End", "ArrowLeft", "ArrowLeft", "Enter", "Enter");
    await tab.sees("#file-list", /locked.pdf\s+1 page, 1 mark/);

    // The mark follows its file to the front.
    await tab.tabTo(labelled("Move up: locked.pdf"), "Shift+Tab");
    await tab.press("Enter");
    expect(await tab.hasFocus(labelled("Move up: locked.pdf"))).toBe(true);
    await tab.find(`${pageOf(1)} ${labelled("Area to redact")}`);
    await tab.tabTo("#convert");
    await tab.press("Enter");
    await tab.sees("#facts", "1 place redacted");
    expect(pdfPageTexts(await tab.download(() => tab.press("Enter")))).toEqual(["owes money", "open"]);
  });

  test("nothing changes in mid-conversion, and a second click or Enter does not cancel it", async (context) => {
    const { tab, network, isInView } = await openWith(context, {
      "a.docx": pagesDocx("a"),
      "b.docx": pagesDocx("b"),
    });
    for (const group of await tab.page.$$("#more-options summary")) await group.click();
    const release = network.hold(/POST \/jobs$/);
    await tab.click("#convert", { count: 2 });
    await tab.press("Enter", "Enter");

    await tab.click(labelled("Remove: b.docx"));
    await tab.click("#pageNumbers");
    await tab.page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["late"], "late.txt"));
      document.dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));
    });
    expect([await tab.shows(labelled("Mark up")), await isInView("#progress")]).toEqual([false, true]);
    release();
    expect(pdfPageTexts(await tab.download(() => tab.click("#download")))).toEqual(["a", "b"]);
    expect(await tab.all(".files strong", (name) => name.textContent)).toEqual(["a.docx", "b.docx"]);
    expect(network.requests.filter((line) => line === "POST /jobs")).toHaveLength(1);

    await tab.click(labelled("Remove: b.docx"));
    expect([await tab.text("#status"), await tab.shows("#download")]).toEqual(["", false]);
  });

  test("the preview is of the file that Download gives, or says that it has none", async (context) => {
    const { tab } = await openWith(context, { "a.docx": pagesDocx("first", "second") });
    const convertTo = async (format, pages) => {
      await tab.choose("#format", format);
      await tab.fill("#pages", pages);
      expect([await tab.text("#status"), await tab.shows("#result-tab")]).toEqual(["", false]);
      await tab.click("#convert");
      await tab.sees("#status", "is ready");
    };
    await convertTo("pdf", "2-1");
    await tab.sees(`${pageOf(1)} .text`, "second");
    await convertTo("png", "");
    await tab.sees("#blank", "a.zip has no preview");
    expect(await tab.shows("#viewer")).toBe(false);
    await convertTo("html", "1");
    await tab.sees(".text", /^first\s*$/);
    await convertTo("epub", "2");
    await tab.sees(".text", /^(?!.*first).*second/s);
    await tab.click("#files-tab");
    await tab.sees(`${pageOf(1)} .text`, "first");
  });

  test("after a network cut, no page has another's label, and everything can be tried again", async (context) => {
    const { tab, network } = await openWith(context, { "a.docx": longDocx(12) });
    await tab.find(`${pageOf(1)} img`);
    network.cut = /./;
    await tab.fill(labelled("Page number"), "9\n");
    await tab.sees(pageOf(9), "Page 9 did not load. The service cannot be reached.");
    expect(await tab.shows(`${pageOf(9)} img`)).toBe(false);
    await tab.click("#convert");
    await tab.sees("#status", /^The service cannot be reached. Check your connection/);
    network.cut = undefined;
    await tab.click(`${pageOf(9)} button`);
    await tab.sees(`${pageOf(9)} .text`, /Page\s+9\s+of/);

    network.cut = /uploads/;
    await tab.upload({ "b.docx": pagesDocx("b") });
    await tab.sees("#file-list", "The service cannot be reached.");
    network.cut = undefined;
    await tab.click(labelled("Try again: b.docx"));
    await tab.sees(".total", "of 13");
  });

  test("drawn marks reach a PDF that veraPDF accepts as PDF/A and PDF/UA", async (context) => {
    needs(context, "verapdf", "qpdf");
    const { tab, convertAndSave } = await openWith(context, { "report.docx": readFileSync(REPORT_DOCX) });
    await tab.click(labelled("Mark up"));
    await tab.choose(labelled("Zoom"), "page");
    await tab.sees(`${pageOf(1)} .text`, "apples");
    for (const [tool, from, to, text] of [
      ["Redact", [0.09, 0.07], [0.7, 0.125]],
      ["Highlight", [0.12, 0.194], [0.5, 0.213]],
      ["Rectangle", [0.2, 0.3], [0.3, 0.4]],
      ["Ellipse", [0.35, 0.3], [0.45, 0.4]],
      ["Arrow", [0.5, 0.3], [0.6, 0.4]],
      ["Pen", [0.65, 0.3], [0.75, 0.4]],
      ["Note", [0.1, 0.5], [0.1, 0.5], "Größe <b>?"],
      ["Text", [0.5, 0.02], [0.5, 0.02], "Checked"],
    ]) {
      await tab.click(`.tools ${labelled(tool)}`);
      await tab.drag(pageOf(1), from, to);
      if (text) await tab.page.keyboard.type(`${text}\n`);
    }
    await tab.sees("#file-list", "8 marks");

    await tab.choose("#format", "docx");
    await tab.click("#convert");
    await tab.sees("#status", "This format cannot be redacted.");
    await tab.choose("#format", "pdf");
    await tab.choose("#pdfa", "2b");
    await tab.click("details:has(#pdfua) summary");
    await tab.click("#pdfua");
    await tab.click("#sign");
    await tab.fill("#title", "Harvest");
    const pdf = scratchFile("out.pdf", await convertAndSave());
    expect(await tab.text("#facts")).toMatch(
      /PDF\/A-2b\s+PDF\/UA\s+1 place redacted\s+7 annotations\s+Signed/,
    );
    for (const flavour of ["2b", "ua1"])
      expect(run("verapdf", "-f", flavour, "--format", "text", pdf)).toMatch(/^PASS/);
    const [text] = pdfPageTexts(pdf);
    expect(text).toContain("Checked");
    expect(text).toContain("A mild spring");
    expect(text).not.toContain("A good year");
    const objects = run("qpdf", "--json", pdf);
    for (const subtype of ["Highlight", "Square", "Circle", "Line", "Ink", "Text", "FreeText"])
      expect(objects).toContain(`"/Subtype": "/${subtype}"`);
    expect(objects).toContain("Größe <b>?");
  });

  test("a workbook gets its own options, and they are never combined with marks", async (context) => {
    const row = Array.from({ length: 24 }, (_, index) => `cell${index}`).join(",");
    const { bytes } = await convert(Buffer.from(row), { to: "xlsx", readAs: "csv" });
    const { tab, convertAndSave } = await openWith(context, { "wide.xlsx": bytes });
    const offered = ["#fitToWidth", "#ocr", "#notes", "#bookmarkInputs"].map(tab.shows);
    expect(await Promise.all(offered)).toEqual([true, false, false, false]);

    await tab.click(labelled("Mark up"));
    await tab.click(labelled("Redact"));
    await tab.drag(pageOf(1), [0.1, 0.05], [0.3, 0.2]);
    expect(await tab.all("#fitToWidth", (box) => box.disabled)).toEqual([true]);
    await tab.click(labelled("Undo"));
    await tab.click("#fitToWidth");
    expect(await tab.shows(labelled("Mark up"))).toBe(false);
    expect(pdfPageTexts(await convertAndSave())).toEqual([expect.stringMatching(/cell0.*cell23/s)]);
    expect(await tab.text("#facts")).toContain("Not PDF/A");

    await tab.click("#continue");
    await tab.sees("#file-list", /^wide.pdf\s+1 page/);
    await tab.find(labelled("Mark up"));
  });

  test("the PDF tools reach the file", async (context) => {
    needs(context, "pdfinfo");
    const { tab, convertAndSave } = await openWith(context, {
      "a.docx": pagesDocx("Ann Lee pays", "two", "three"),
    });
    for (const group of await tab.page.$$("#more-options summary")) await group.click();
    await tab.choose("#rotate", "90");
    await tab.choose("#fit", "a5");
    const texts = {
      pages: "1, 3",
      bates: "AC-007",
      watermark: "X",
      redact: "ann lee\nnobody",
      password: "пароль",
    };
    for (const [name, text] of Object.entries(texts)) await tab.fill(`#${name}`, text);
    for (const name of ["pageNumbers", "optimize", "flatten"]) await tab.click(`#${name}`);
    const pdf = scratchFile("out.pdf", await convertAndSave());
    const words = run("pdftotext", "-upw", "пароль", pdf, "-");
    for (const part of ["pays", "three", "X", "AC-008", "2/2"]) expect(words).toContain(part);
    expect(words).not.toMatch(/Ann|two/);
    expect(run("pdfinfo", "-upw", "пароль", pdf)).toMatch(/Encrypted: +yes.*size: +419.*rot: +90/s);
    expect(await tab.text("#facts")).toMatch(/AC-007 to AC-008\s+Encrypted/);
    // A word that matched nothing is shown without being asked for.
    expect(await tab.shows("#warnings li")).toBe(true);
    await tab.sees(`${pageOf(1)} .text`, "pays");
  });

  test("it says whether OCR ran, and its messages name only what the page has", async (context) => {
    const { bytes } = await convert(Buffer.from("Paid in full on Monday"), {
      to: "png",
      paper: "100x60mm",
      writerOptions: { dpi: 200 },
    });
    const { tab, isInView } = await openWith(context, {
      "scan.png": bytes,
      "typed.docx": pagesDocx("typed"),
    });
    const fails = async (message, control) => {
      await tab.click("#convert");
      await tab.sees("#status", message);
      expect([await isInView("#status"), await tab.hasFocus(control)]).toEqual([true, true]);
    };
    await tab.fill("#pages", "1-9");
    await fails("There is no page 9: you have 2 pages.", "#pages");
    await tab.fill("#pages", "");
    await tab.click("details:has(#pdfua) summary");
    await tab.click("#pdfua");
    await fails("has no title (fill in “Title”)", "#title");

    await tab.choose("#format", "text");
    await tab.click("#convert");
    await tab.sees("#facts", "No OCR");
    await tab.click("#report summary");
    expect(await tab.text("#warnings")).toMatch(/^(?!.*--).*with the OCR option/s);
    await tab.choose("#format", "pdf");
    await tab.click("#pdfua");
    await tab.click("#ocr");
    await tab.click("#convert");
    await tab.sees("#facts", "OCR ran on 1 page");
    await tab.sees(`${pageOf(1)} .text`, "Monday");
    await tab.click(labelled("Remove: scan.png"));
    await tab.click("#convert");
    await tab.sees("#facts", "OCR was not needed");
  });

  test("on a phone: long names fit, a bad file says why, and a job is cancelled", async (context) => {
    const name = `${"Quarterly_report_".repeat(10)}.docx`;
    const { tab, network, isInView } = await openWith(
      context,
      { [name]: "", "long.docx": longDocx(300) },
      PHONE,
    );
    await tab.sees("#file-list", `Cannot open ${name}: it is empty.`);
    await tab.click("#convert");
    await tab.sees("#status", `Remove ${name}`);
    expect(await isInView("#status")).toBe(true);
    const overflow = ({ scrollWidth, clientWidth }) => scrollWidth - clientWidth;
    expect(await tab.all("body, .settings, .bar", overflow)).toEqual(Array(6).fill(0));

    await tab.click(labelled(`Remove: ${name}`));
    await tab.choose("#format", "png");
    await tab.click("#convert");
    await tab.sees("#status", /Converted page \d+ of 300/);
    await tab.click("#cancel");
    expect([await tab.text("#status"), await tab.hasFocus("#convert")]).toEqual(["Cancelled.", true]);
    await tab.eventually(() => network.requests.some((line) => line.startsWith("DELETE /jobs/"))).toBe(true);
  });
});
