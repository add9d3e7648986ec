import { expect, test } from "vitest";
import { multipart, part } from "../mail/testing/build-mail.js";
import { drawingsOf, RED_PIXEL, readFlow, runsOf } from "../word/testing/inspect.js";
import { readMhtml } from "./mhtml.js";
import { readWordHtml } from "./read-word-html.js";

const PAGE =
  '<meta charset="windows-1251"><link rel="stylesheet" href="cid:css"><p>\xc4\xe0<img src="a_files/b c.png"><img src="beside.png">';
const ARCHIVE = `MIME-Version: 1.0\r\n${multipart(
  "related",
  part("text/html", Buffer.from(PAGE, "latin1"), "Content-Location: file:///C:/1/a.htm"),
  part("text/html", "<p>A frame", "Content-Location: file:///C:/1/frame.htm"),
  part("text/css", "p { font-weight: bold }", "Content-ID: <css>"),
  part("image/png", RED_PIXEL, "Content-Location: file:///C:/1/a_files/b%20c.png"),
)}`;

test.for([readMhtml, readWordHtml])(
  "an archive's page links to its other parts, and to nothing else: case %#",
  async (read) => {
    const flow = await readFlow(read, Buffer.from(ARCHIVE), {}, { readResource: async () => RED_PIXEL });
    expect(runsOf(flow)).toMatchObject([{ text: "Да", style: { bold: true } }]);
    expect(drawingsOf(flow)).toHaveLength(1);
    expect(flow.warnings).toMatchObject([{ code: "missing-resource" }]);
  },
);

test("a link with the page's own address stays within the page", async () => {
  const page =
    '<a href="https://example.com/a#end">a</a> <a href="https://example.com/b#end">b</a><p id="end">c';
  const archive = multipart("related", part("text/html", page, "Content-Location: https://example.com/a"));
  const flow = await readFlow(readMhtml, Buffer.from(`MIME-Version: 1.0\r\n${archive}`));
  expect(runsOf(flow).flatMap(({ link }) => link ?? [])).toEqual([
    { kind: "anchor", name: "end" },
    { kind: "url", url: "https://example.com/b#end" },
  ]);
});

test("an archive that is cut short warns", async () => {
  const archive = `MIME-Version: 1.0\r\n${multipart("related", part("text/html", "<p>a"))}`;
  const flow = await readFlow(readMhtml, Buffer.from(archive.trimEnd().replace(/.*$/, "")));
  expect(flow.warnings).toMatchObject([{ message: expect.stringContaining("cut short") }]);
});
