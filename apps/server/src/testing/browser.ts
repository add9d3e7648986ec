// Drives Chromium and Firefox through the same few steps. The tests of a file share one service and one of each browser.
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { afterAll, expect, onTestFinished, vi } from "vitest";
import { findJudge, needs, scratchFile } from "#testing/judges.js";

export const BROWSERS = ["chromium", "firefox-esr"];
export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 700 };

const PATIENCE = { timeout: 60_000, interval: 50 };
/** Without these, Chromium calls its maker's servers at each start. */
const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

const downloads = mkdtempSync(join(tmpdir(), "platen-downloads-"));
const launched = new Map();

afterAll(async () => {
  for (const browser of launched.values()) await (await browser).close();
  rmSync(downloads, { recursive: true, force: true });
});

function launch(name) {
  const executablePath = findJudge(name);
  if (name === "chromium") {
    const downloadBehavior = { policy: "allow", downloadPath: downloads };
    return puppeteer.launch({ executablePath, args: CHROMIUM_FLAGS, downloadBehavior });
  }
  const extraPrefsFirefox = {
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "browser.download.alwaysOpenPanel": false,
    // The tests use only numeric addresses, and this keeps Firefox from reaching its maker's servers.
    "network.dns.disabled": true,
  };
  return puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox });
}

/** A new tab. Selectors reach into the viewer. A script error or a request to another host fails the test. */
export async function openTab(context, name, url, viewport = DESKTOP) {
  needs(context, name);
  if (!launched.has(name)) launched.set(name, launch(name));
  const page = await (await launched.get(name)).newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) => /^https?:\/\/(?!127\.0\.0\.1)/.test(request.url()) && faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.setViewport(viewport);
  await page.goto(url);

  const find = (selector) =>
    vi.waitFor(async () => {
      for (const element of await page.$$(`pierce/${selector}`))
        if (await element.isVisible()) return element;
      throw new Error(`Nothing shows for ${selector}. The page says: ${await tab.text("body")}`);
    }, PATIENCE);
  const tab = {
    page,
    find,
    /** `read` runs in the page, on each element that matches. */
    all: async (selector, read) =>
      Promise.all((await page.$$(`pierce/${selector}`)).map((each) => each.evaluate(read))),
    // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count.
    text: async (selector) => (await tab.all(selector, (element) => element.innerText)).join("\n"),
    shows: async (selector) =>
      (await tab.all(selector, (element) => element.checkVisibility())).includes(true),
    sees: (selector, text) =>
      vi.waitFor(async () => expect(await tab.text(selector)).toMatch(text), PATIENCE),
    eventually: (read) => expect.poll(read, PATIENCE),
    click: async (selector, options) => (await find(selector)).click(options),
    choose: async (selector, value) => (await find(selector)).select(value),
    async fill(selector, text) {
      await (await find(selector)).evaluate((field) => field.focus() ?? field.select());
      await (text ? page.keyboard.type(text) : page.keyboard.press("Backspace"));
    },
    /** Each of `keys` may have a modifier, as in `Shift+Tab`. */
    async press(...keys) {
      for (const [key, modifier] of keys.map((each) => each.split(/\+(?=.)/).reverse())) {
        if (modifier) await page.keyboard.down(modifier);
        await page.keyboard.press(key);
        if (modifier) await page.keyboard.up(modifier);
      }
    },
    hasFocus: async (selector) =>
      (await tab.all(selector, (element) => element.matches(":focus"))).includes(true),
    /** Reaches a control as someone without a pointer does. */
    async tabTo(selector, key = "Tab") {
      await find(selector);
      for (let presses = 0; !(await tab.hasFocus(selector)); presses++) {
        if (presses > 40) throw new Error(`${key} does not reach ${selector}.`);
        await tab.press(key);
      }
    },
    /** Drags between two points of an element, each given as shares of its width and height. */
    async drag(selector, from, to) {
      const { x, y, width, height } = await (await find(selector)).boundingBox();
      const at = ([across, down]) => [Math.round(x + across * width), Math.round(y + down * height)];
      await page.mouse.move(...at(from));
      await page.mouse.down();
      await page.mouse.move(...at(to), { steps: 4 });
      await page.mouse.up();
    },
    /** `files` has the content of each file by its name. */
    async upload(files) {
      const paths = Object.entries(files).map(([fileName, content]) => scratchFile(fileName, content));
      await (await find("#picker")).uploadFile(...paths);
    },
    /** The file that the browser saves when `act` has run. */
    async download(act) {
      await act();
      const path = await vi.waitFor(() => {
        const names = readdirSync(downloads);
        expect(names).toEqual([expect.not.stringMatching(/^\.|\.(part|crdownload)$/)]);
        expect(readFileSync(join(downloads, names[0])).length).toBeGreaterThan(0);
        return join(downloads, names[0]);
      }, PATIENCE);
      const bytes = readFileSync(path);
      rmSync(path);
      return bytes;
    },
  };
  return tab;
}

export const labelled = (label) => `[aria-label="${label}"]`;

/** The network between a browser and a service, which a test can watch, slow down and cut. `headers` are added. */
export async function startNetwork(serviceUrl, headers = {}) {
  const server = createServer(async (request, response) => {
    const line = `${request.method} ${request.url}`;
    network.requests.push(line);
    if (network.cut?.test(line)) return request.socket.destroy();
    if (held?.pattern.test(line)) await held.released;
    const options = { method: request.method, headers: { ...request.headers, ...headers }, agent: false };
    const onward = forward(serviceUrl + request.url, options, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.pipe(onward.on("error", () => response.destroy()));
    response.on("close", () => onward.destroy());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());

  let held: { pattern: RegExp; released: Promise<void> } | undefined;
  const network = {
    url: `http://127.0.0.1:${server.address().port}`,
    requests: [],
    /** Requests that match this pattern fail. */
    cut: undefined,
    /** Keeps the requests that match waiting, until the function that it returns is called. */
    hold(pattern) {
      let release = () => {};
      held = { pattern, released: new Promise((resolve) => (release = resolve)) };
      return release;
    },
  };
  return network;
}
