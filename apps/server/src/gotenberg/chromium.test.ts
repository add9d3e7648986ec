import {
  HtmlConverter,
  HtmlScreenshot,
  MarkdownConverter,
  MarkdownScreenshot,
  UrlConverter,
  UrlScreenshot,
} from "chromiumly";
import { expect, test } from "vitest";
import { startHttpServer } from "#testing/servers.js";
import {
  boxOf,
  inkOf,
  judge,
  outlineOf,
  pixelsOf,
  sizes,
  startGotenberg,
  texts,
  zipped,
} from "../testing/gotenberg.js";

const page = (body, css = "") =>
  Buffer.from(
    `<!doctype html><title>Bill</title><style>body { margin: 0; font: 20px Arimo } ${css}</style>${body}`,
  );
const print = (html, options = {}) => new HtmlConverter().convert({ html, ...options });
const EDGES = "<div>Left</div><div style='text-align: right'>Right</div>";
const THREE = "<h1>one</h1><h1 style='break-before: page'>two</h1><h1 style='break-before: page'>three</h1>";
const RED_SVG =
  "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='40'><rect width='40' height='40' fill='red'/></svg>";

// The positions are those that Chromium gives with the same settings.
test("paper, margins and scale, in every unit", async (context) => {
  await startGotenberg(context);
  const layout = async (properties, css) => {
    const pdf = await print(page(EDGES, css), { properties });
    return [...sizes(pdf), boxOf(pdf, "Left").left, boxOf(pdf, "Left").top, boxOf(pdf, "Right").right];
  };
  expect(await layout({})).toEqual(["612x792", 28, 28, 584]);
  const size = { width: "210mm", height: "29.7cm" };
  const margins = { top: "6pc", left: "96px", right: "36pt", bottom: 0 };
  expect(await layout({ size, margins, landscape: true })).toEqual(["842x595", 72, 72, 806]);
  expect(await layout({}, "@page { margin: 2in }")).toEqual(["612x792", 144, 144, 468]);
  expect(await layout({}, "@page { size: A5 }")).toEqual(["612x792", 124, 126, 488]);
  expect(await layout({}, "@page { size: A4 landscape }")).toEqual(["792x612", 26, 52, 766]);
  expect(await layout({ preferCssPageSize: true }, "@page { size: A5 }")).toEqual(["420x595", 28, 28, 391]);
  const half = await print(page(EDGES), { properties: { scale: 0.5 } });
  expect([boxOf(half, "Left").right, boxOf(half, "Right").right]).toEqual([40, 584]);
  await expect(layout({ margins: { left: 5, right: 4 } })).rejects.toThrow(/400.*larger than the margins/s);
});

test("a header and a footer with their classes, and ranges that keep their numbers", async (context) => {
  await startGotenberg(context);
  const template = (text) =>
    Buffer.from(
      `<html><head><style>body { font: 12px Arimo; margin: auto 20px; background: red }</style></head><body><p>${text}</body></html>`,
    );
  const pdf = await print(page(THREE), {
    header: template("Head <span class='title'></span> Größe"),
    footer: template("Foot <span class='pageNumber'></span> of <span class='totalPages'></span>"),
    properties: { margins: { top: 1, bottom: 1 }, nativePageRanges: { from: 2, to: 3 } },
  });
  expect(texts(pdf)).toEqual(["Head Bill Größe two Foot 2 of 3", "Head Bill Größe three Foot 3 of 3"]);
  expect(boxOf(pdf, "Head")).toMatchObject({ left: 15, top: 24 });
  expect(boxOf(pdf, "Foot")).toMatchObject({ left: 15, bottom: 768 });
  expect(inkOf(pdf).count("ff0000ff")).toBe(0);
});

test("backgrounds, media, assets, one page, the outline and a split", async (context) => {
  await startGotenberg(context);
  const colored = page(
    "<img src='./img%201.svg'><div></div>",
    "body { background: lime } div { height: 40px; background: blue }",
  );
  const assets = [{ name: "img 1.svg", file: Buffer.from(RED_SVG) }];
  const colorsOf = (ink) => [ink.at(40, 40), ink.at(300, 75), ink.at(300, 400)];
  expect(colorsOf(inkOf(await print(colored, { assets })))).toEqual(["ff0000ff", "0000ffff", "ffffffff"]);
  expect(inkOf(await print(colored, { assets, properties: { printBackground: true } })).at(300, 400)).toBe(
    "00ff00ff",
  );

  const media = page(
    "<p class=s>screen<p class=d>dark<p>always",
    ".s, .d { display: none } @media screen { .s { display: block } } @media (prefers-color-scheme: dark) { .d { display: block } }",
  );
  expect(texts(await print(media))).toEqual(["always"]);
  const emulatedMediaFeatures = [{ name: "prefers-color-scheme", value: "dark" }];
  expect(texts(await print(media, { emulatedMediaType: "screen", emulatedMediaFeatures }))).toEqual([
    "screen dark always",
  ]);

  const long = await print(page(`${THREE}<div style='height: 2000px'></div>end`), {
    properties: { singlePage: true },
  });
  expect(texts(long)).toEqual(["one two three end"]);
  expect(Number(sizes(long)[0].split("x")[1]) - boxOf(long, "end").bottom).toBeLessThan(32);

  expect(outlineOf(await print(page(THREE)))).toEqual([]);
  const outlined = await print(page(THREE), { generateDocumentOutline: true, generateTaggedPdf: true });
  expect(outlineOf(outlined)).toEqual([
    ["one", 1],
    ["two", 2],
    ["three", 3],
  ]);
  expect(judge("pdfinfo", outlined)).toMatch(/Tagged: +yes/);
  expect(zipped(await print(page(THREE), { split: { mode: "intervals", span: "2" } }))).toEqual([
    ["page_0.pdf", "one", "two"],
    ["page_1.pdf", "three"],
  ]);
  expect(texts(await print(Buffer.from("Bare <b>words</b>, no tags around")))).toEqual([
    "Bare words, no tags around",
  ]);
});

test("a field that waits for a script is refused only if the page has one", async (context) => {
  await startGotenberg(context);
  const waits = {
    waitDelay: "30s",
    waitForExpression: "window.ready",
    waitForSelector: "p",
    failOnConsoleExceptions: true,
  };
  expect(texts(await print(page("<p>still"), waits))).toEqual(["still"]);
  expect(texts(await print(page("<p>still<script>1</script>"), { waitDelay: "1s" }))).toEqual(["still"]);
  await expect(print(page("<script>1</script>"), waits)).rejects.toThrow(
    /400.*cannot honour waitForExpression/s,
  );
});

test("Markdown goes into its template", async (context) => {
  await startGotenberg(context);
  const html = page('{{ toHTML "a.md" }}<hr>{{- toHTML "b.md" -}}', "h1 { background: red }");
  const markdown = [
    { name: "a.md", file: Buffer.from("# Größe\n\n**bold** $& {{ x }}") },
    { name: "b.md", file: Buffer.from("| a |\n|---|\n| b |") },
  ];
  const pdf = await new MarkdownConverter().convert({ html, markdown });
  expect(texts(pdf)).toEqual(["Größe bold $& {{ x }} a b"]);
  expect(inkOf(pdf).at(500, 60)).toBe("ff0000ff");
  expect(pixelsOf(await new MarkdownScreenshot().capture({ html, markdown })).at(700, 40)).toBe("ff0000ff");
  await expect(new MarkdownConverter().convert({ html, markdown: markdown.slice(1) })).rejects.toThrow(
    /400.*names a\.md/s,
  );
});

test("a screenshot of one element", async (context) => {
  const { post } = await startGotenberg(context);
  const html = `<!doctype html><body style="margin: 0"><p style="height: 700px; margin: 0">
    <div style="margin-left: 30px; width: 100px; height: 40px; border: 5px solid blue; background: red"></div><div>Later</div><i hidden></i>`;
  const shot = (selector) =>
    post(
      "chromium/screenshot/html",
      { "index.html": html },
      { selector, clip: "true", deviceScaleFactor: "2" },
    );
  const box = pixelsOf(Buffer.from(await (await shot("body > div")).arrayBuffer()));
  expect([box.kind, box.at(0, 0), box.at(10, 10), box.at(219, 99)]).toEqual([
    "PNG 220x100",
    "0000ffff",
    "ff0000ff",
    "0000ffff",
  ]);
  for (const [selector, reason] of [
    ["i", "matches no element"],
    ["#none", "matches no element"],
    ["a >", "a CSS selector"],
  ]) {
    const answer = await shot(selector);
    expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining(reason)]);
  }
});

test("screenshots", async (context) => {
  await startGotenberg(context);
  const html = page(
    "<div></div>",
    "@page { margin: 1in } div { width: 50vw; height: 900px; break-after: page } @media screen { div { background: red } }",
  );
  const shot = async (properties) =>
    pixelsOf(await new HtmlScreenshot().capture({ html, properties, optimizeForSpeed: true }));
  const whole = await shot(undefined);
  expect([whole.kind, whole.at(0, 0), whole.at(399, 899), whole.at(400, 0)]).toEqual([
    "PNG 800x900",
    "ff0000ff",
    "ff0000ff",
    "ffffffff",
  ]);
  const clear = await shot({
    format: "png",
    width: 301,
    height: 203,
    clip: true,
    omitBackground: true,
    deviceScaleFactor: 2,
  });
  expect([clear.kind, clear.at(10, 405), clear.at(600, 0).slice(6)]).toEqual([
    "PNG 602x406",
    "ff0000ff",
    "00",
  ]);
  expect((await shot({ format: "jpeg", quality: 50, height: 1000 })).kind).toBe("JPEG 800x1000");
  expect((await shot({ format: "webp", clip: true })).kind).toBe("WEBP 800x600");
});

test("a URL, with its redirect, linked files, headers, cookies and statuses", async (context) => {
  await startGotenberg(context);
  const seen = {};
  const files = {
    "/site/": Buffer.from(
      "<link rel=stylesheet href=a.css><img src=/red.svg><img src=gone.png><p>Größe",
      "latin1",
    ),
    "/site/a.css": "@import 'b.css';",
    "/site/b.css": "body { margin: 0 } p::after { content: ' styled' }",
    "/red.svg": RED_SVG,
  };
  const origin = await startHttpServer(({ url, headers }, response) => {
    seen[url] = [headers["user-agent"], headers["x-all"], headers["x-css"], headers.cookie];
    if (url === "/start") return response.writeHead(302, { location: "/site/" }).end();
    response
      .writeHead(files[url] ? 200 : 404, { "content-type": "text/html; charset=iso-8859-1" })
      .end(files[url] ?? "<p>Nothing here");
  });
  const convert = (options) => new UrlConverter().convert({ url: `${origin}/start`, ...options });
  const pdf = await convert({
    userAgent: "Tester",
    extraHttpHeaders: { "X-All": "1", "X-Css": "2;scope=\\.css$" },
    cookies: [
      { name: "id", value: "7", domain: "127.0.0.1", path: "/site" },
      { name: "other", value: "8", domain: "example.test" },
    ],
  });
  expect([texts(pdf), inkOf(pdf).at(40, 40)]).toEqual([["Größe styled"], "ff0000ff"]);
  expect(seen).toMatchObject({
    "/site/": ["Tester", "1", undefined, "id=7"],
    "/site/b.css": ["Tester", "1", "2", "id=7"],
    "/red.svg": ["Tester", "1", undefined, undefined],
  });
  expect(pixelsOf(await new UrlScreenshot().capture({ url: `${origin}/start` })).at(20, 20)).toBe("ff0000ff");
  expect(inkOf(await print(page(`<img src="${origin}/red.svg">`))).at(40, 40)).toBe("ff0000ff");

  await expect(convert({ url: `${origin}/none` })).rejects.toThrow(/409.*answered 404/s);
  expect(texts(await convert({ url: `${origin}/none`, failOnHttpStatusCodes: [599] }))).toEqual([
    "Nothing here",
  ]);
  await expect(convert({ failOnResourceHttpStatusCodes: [499] })).rejects.toThrow(
    /409.*gone\.png answered 404/s,
  );
  const excused = { failOnResourceHttpStatusCodes: [404], ignoreResourceHttpStatusDomains: [origin] };
  expect(texts(await convert(excused))).toEqual(["Größe styled"]);
  await expect(print(page("<img src=lost.png>"), { failOnResourceLoadingFailed: true })).rejects.toThrow(
    /409.*lost\.png/s,
  );
  const slow = { url: `${origin}/${"a".repeat(60)}!`, extraHttpHeaders: { "X-Css": "2;scope=(a+)+$" } };
  await expect(convert(slow)).rejects.toThrow(/400.*takes too long/s);
});

test("a style sheet, a plain text and a download are read in the charset that their server names", async (context) => {
  const { post } = await startGotenberg(context);
  const files = {
    "/": ["text/html", "<link rel=stylesheet href=a.css><p>"],
    "/a.css": ["text/css", '@charset "utf-8"; p::after { content: "5\xa4" }'],
    "/a.txt": ["text/plain", "5\xa4"],
  };
  const origin = await startHttpServer(({ url }, response) => {
    const [type, text] = files[url];
    response.writeHead(200, { "content-type": `${type}; charset=iso-8859-15` }).end(text, "latin1");
  });
  const downloadFrom = JSON.stringify([{ url: `${origin}/a.txt` }]);
  const answers = [
    await post("chromium/convert/url", {}, { url: origin }),
    await post("chromium/convert/url", {}, { url: `${origin}/a.txt` }),
    await post("libreoffice/convert", {}, { downloadFrom, addOriginalDocumentAsStream: "true" }),
  ];
  for (const answer of answers) expect(texts(Buffer.from(await answer.arrayBuffer()))).toEqual(["5€"]);
});
