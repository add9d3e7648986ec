// <platen-viewer> in an app on another origin, which has a ticket and no key.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { PlatenClient } from "@platen/client";
import { convert } from "@platen/converter";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { needs, pdfPageTexts } from "#testing/judges.js";
import { longDocx, pagesDocx } from "#testing/samples.js";
import { type Server, startServer } from "./index.js";
import { BROWSERS, labelled, openTab, PHONE, startNetwork } from "./testing/browser.js";

const PACKAGE = new URL("../../../packages/viewer/dist", import.meta.url);
const SECRETS = { apiKey: "key", userToken: "ann" };
const pageOf = (number) => `.page[data-page="${number}"]`;

const BOOK = `<h1>Start</h1><p>Le café est <a href="#end">bon</a>, <a href="https://example.org/">très</a> bon.<br>Next line</p>
  ${"<p style='break-before: page'>Filler</p>".repeat(8)}
  <h1 id="end" style="break-before: page">The &lt;end&gt;</h1><p>Two CAFES<br>closed</p>`;

/** The app: its query holds the element's attributes. Its policy allows no inline script, style or markup. */
const app = createServer(({ url }, response) => {
  const { pathname, searchParams } = new URL(url, "http://app");
  if (pathname.endsWith(".js"))
    return response
      .setHeader("content-type", "text/javascript")
      .end(readFileSync(new URL(PACKAGE + pathname)));
  const attributes = [...searchParams].map(([name, value]) => `${name}="${value}"`).join(" ");
  const policy =
    "default-src 'self' http://127.0.0.1:*; img-src 'self' blob:; require-trusted-types-for 'script'";
  response.writeHead(200, { "content-type": "text/html", "content-security-policy": policy });
  response.end(`<!doctype html><meta name="viewport" content="width=device-width">
    <script type="module" src="${searchParams.get("script")}"></script><platen-viewer ${attributes}></platen-viewer>`);
});

let appUrl: string;
let server: Server;
let client: PlatenClient;
beforeAll(async () => {
  await once(app.listen(0, "127.0.0.1"), "listening");
  appUrl = `http://127.0.0.1:${app.address().port}`;
  const pool = { threads: 1, portable: true };
  server = await startServer({
    port: 0,
    cache: "memory:",
    apiKey: SECRETS.apiKey,
    allowedOrigins: [appUrl],
    pool,
  });
  client = new PlatenClient({ url: server.url, ...SECRETS });
});
afterAll(async () => {
  app.close().closeAllConnections();
  await server.dispose();
});

const ticketFor = async (id) => (await client.documents.createTicket(id, { annotate: true })).ticket;

test("a server can import the package", async () => {
  expect((await import(`${PACKAGE}/index.js`)).PlatenViewer).toBeTypeOf("function");
});

describe.for(BROWSERS)("in %s", (browser) => {
  async function view(context, content, attributes = {}, viewport = undefined) {
    const { id } = await client.documents.loadFromFile(
      new File([content], typeof content === "string" ? "a.html" : "a"),
    );
    const network = await startNetwork(server.url);
    const { url: service } = network;
    const query = {
      script: `${service}/viewer.js`,
      service,
      "document-id": id,
      ticket: await ticketFor(id),
      ...attributes,
    };
    const tab = await openTab(context, browser, `${appUrl}/?${new URLSearchParams(query)}`, viewport);
    const viewer = await tab.find("platen-viewer");
    const get = (name) => viewer.evaluate((element, property) => element[property], name);
    const set = (name, value) =>
      viewer.evaluate((element, ...pair) => element.setAttribute(...pair), name, value);
    const stored = async () => (await client.documents.loadFromCache(id)).annotations;
    return { id, tab, network, viewer, get, set, stored };
  }

  test("the package loads only the pages near the view, and keeps its place when it zooms", async (context) => {
    const { tab, network, get } = await view(context, longDocx(200), { script: "/index.js" });
    await tab.find(`${pageOf(1)} img`);
    await tab.find(".thumbnails img");
    expect([await get("pageCount"), await tab.shows(labelled("Mark up"))]).toEqual([200, false]);

    await tab.fill(labelled("Page number"), "150\n");
    await tab.sees(`${pageOf(150)} .text`, /Page\s+150/);
    const asked = network.requests.flatMap((line) => Number(/pages\/(\d+)/.exec(line)?.[1]) || []);
    expect(asked.filter((page) => page > 10 && Math.abs(page - 150) > 10)).toEqual([]);
    expect(await tab.shows(`${pageOf(1)} img`)).toBe(false);

    await tab.tabTo(".pages");
    await tab.press("+", "+");
    expect([await get("zoom"), await get("page")]).toEqual([2, 150]);
    const isSharp = (image) => image.naturalWidth >= image.clientWidth;
    await tab.eventually(() => tab.all(`${pageOf(150)} img`, isSharp)).toEqual([true]);
    await tab.press("0", "End", "ArrowLeft");
    expect(await get("page")).toBe(199);
    await tab.tabTo(`.thumbnails ${labelled("Page 199")}`, "Shift+Tab");
    await tab.press("ArrowUp", "Enter");
    expect(await get("page")).toBe(198);
  });

  test("text is selected and found, and links and bookmarks lead to their pages", async (context) => {
    const { tab, get } = await view(context, BOOK);
    await tab.sees(`${pageOf(1)} .text`, "Next");
    const [copied] = await tab.all(`${pageOf(1)} .text`, (layer) => {
      getSelection().selectAllChildren(layer);
      return getSelection().toString();
    });
    expect(copied).toBe("Start\nLe café est bon, très bon.\nNext line");
    expect(await tab.all("a.link", ({ href, rel }) => [href, rel])).toEqual([
      ["https://example.org/", "noopener noreferrer"],
    ]);
    await tab.click('[title="Go to page 10"]');
    expect(await get("page")).toBe(10);
    await tab.click(".tabs button:last-child");
    await tab.sees(".bookmarks", /Start\s+1\s+The <end>\s+10/);
    await tab.click(".bookmarks button");
    expect(await get("page")).toBe(1);

    await tab.press("/");
    await tab.page.keyboard.type("Cafe");
    await tab.sees(".count", "1 of 2");
    await tab.press("Enter");
    expect(await (await tab.find(`${pageOf(10)} .current rect`)).isIntersectingViewport()).toBe(true);
    await tab.fill(labelled("Find in document"), "cafés closed");
    await tab.sees(".count", "1 of 1");
    expect(await tab.all(".current rect", (rect) => rect.tagName)).toHaveLength(2);
    await tab.fill(labelled("Find in document"), "tea");
    await tab.sees(".count", "No matches");
  });

  test("marks are moved, undone and saved, also after a cut, and a redaction reaches the output", async (context) => {
    needs(context, "pdftotext");
    const attributes = { editable: "", author: "Ann" };
    const { id, tab, network, viewer, get, stored } = await view(
      context,
      pagesDocx("keep secret keep"),
      attributes,
    );
    await tab.click(labelled("Mark up"));
    await tab.click(labelled("Rectangle"));
    await tab.drag(pageOf(1), [0.25, 0.2], [0.5, 0.3]);
    const rectOf = async () => (await get("annotations"))[0]?.rect;
    const drawn = await rectOf();
    const [{ width }] = (await client.documents.loadFromCache(id)).pages;
    expect(Math.abs(drawn.x - width / 4) + Math.abs(drawn.width - width / 4)).toBeLessThan(2);

    await tab.eventually(() => tab.hasFocus(".mark")).toBe(true);
    await tab.press("ArrowRight", "Shift+ArrowDown");
    expect(await rectOf()).toEqual({ ...drawn, x: drawn.x + 4, height: drawn.height + 4 });
    await tab.drag(pageOf(1), [0.4, 0.25], [0.6, 0.25]);
    expect((await rectOf()).x - drawn.x - 4).toBeCloseTo(0.2 * width, -1);
    await tab.press("Delete");
    expect(await rectOf()).toBeUndefined();
    await tab.press("Control+z", "Control+z", "Control+z");
    await tab.eventually(stored).toMatchObject([{ kind: "rectangle", rect: drawn, author: "Ann" }]);

    network.cut = /^PUT/;
    await tab.click(labelled("Redact"));
    // Drawing adds a mark even while another has the focus.
    await tab.tabTo(".mark");
    await tab.drag(".text span:nth-of-type(2)", [0.4, 0.5], [0.4, 0.5]);
    await tab.sees(".alert", "Your marks are not saved.");
    network.cut = undefined;
    await viewer.evaluate((element) => element.save());
    expect(await tab.shows(".alert")).toBe(false);
    expect((await stored()).map(({ kind }) => kind)).toEqual(["rectangle", "redact"]);
    const { file } = await client.documents.convert(id, { to: "pdf", annotationsMode: "embed" });
    expect(pdfPageTexts(new Uint8Array(await file.arrayBuffer())).join()).toMatch(/^keep\s+keep$/);
  });

  test("a bad ticket is reported and can be replaced, and an encrypted file asks for its password", async (context) => {
    const { bytes } = await convert(pagesDocx("inside"), {
      to: "pdf",
      writerOptions: { userPassword: "пароль" },
    });
    const { id, tab, set } = await view(context, bytes, { ticket: `ticket_${"x".repeat(43)}` });
    await tab.sees(".notice", "You have no access to this document");
    await set("ticket", await ticketFor(id));
    await tab.fill(".notice input", "no\n");
    await tab.sees(".notice", "That is not the password.");
    await tab.page.keyboard.type("пароль\n");
    await tab.sees(".text", "inside");
  });

  test("stored marks are shown, a reader can only read, and a link cannot run script", async (context) => {
    const { tab, set } = await view(context, pagesDocx("first"));
    await tab.sees(".text", "first");
    const { id } = await client.documents.loadFromFile(new File([pagesDocx("second")], "b.docx"));
    const at = (y, fields) => ({ page: 1, rect: { x: 72, y, width: 90, height: 30 }, ...fields });
    const points = [72, 100, 130].map((x) => ({ x, y: 300 + (x % 20) }));
    const annotations = [
      at(100, { kind: "note", contents: "<img src=x>", author: "Bo" }),
      at(150, { kind: "stamp", label: "PAID" }),
      at(200, { kind: "underline" }),
      at(300, { kind: "polygon", points }),
      at(350, { kind: "link", target: { kind: "url", url: "https://example.org/" } }),
      at(400, { kind: "link", target: { kind: "url", url: "javascript:alert(1)" } }),
    ];
    await client.documents.saveToCache(id, { annotations });
    await set("document-id", id);
    await set("ticket", await ticketFor(id));
    await tab.sees(".text", "second");
    expect(await tab.all(".marks > g", (mark) => mark.textContent)).toEqual(["", "PAID", "", ""]);
    expect(await tab.all(".link", (link) => link.href)).toEqual(["https://example.org/"]);

    await tab.tabTo(".mark");
    await tab.press("Delete");
    await tab.sees(".panel", "Note, by Bo");
    expect(await tab.all("textarea", ({ value, readOnly }) => [value, readOnly])).toEqual([
      ["<img src=x>", true],
    ]);
  });

  // Firefox's headless mode has no touch screen.
  test.runIf(browser === "chromium")("on a phone, a finger draws and two fingers zoom", async (context) => {
    const phone = { ...PHONE, isMobile: true, hasTouch: true };
    const { tab, get } = await view(context, pagesDocx("one", "two", "three"), { editable: "" }, phone);
    const { touchscreen } = tab.page;
    await (await tab.find(labelled("Mark up"))).tap();
    await (await tab.find(labelled("Pen"))).tap();
    const finger = await touchscreen.touchStart(100, 300);
    for (const y of [270, 240, 210]) await finger.move(150, y);
    await finger.end();
    await tab.eventually(() => get("annotations")).toMatchObject([{ kind: "ink", page: 1 }]);
    expect(await tab.all(".pages", (pages) => pages.scrollTop)).toEqual([0]);

    const [left, right] = [await touchscreen.touchStart(150, 400), await touchscreen.touchStart(200, 400)];
    await right.move(250, 400);
    await left.move(100, 400);
    await left.end();
    await right.end();
    await tab.eventually(() => get("zoom")).toBeGreaterThan(1);
    expect(await get("annotations")).toHaveLength(1);
  });
});
