import { expect, test } from "vitest";
import { scratchFile } from "#testing/judges.js";
import { DocumentWriter, loadWriterOptions } from "./index.js";
import { loadOptionsXml } from "./saved-options.js";

const file = (sections: string, version = 1) =>
  `<platenOptions version="${version}">${sections}</platenOptions>`;

test("options survive saving and loading, but for passwords", async () => {
  const kept = {
    pdfa: "3b" as const,
    jpegQuality: 70,
    permissions: { print: false },
    metadata: { title: " 007 & <Co> &amp; ", author: "" },
    attachments: [{ name: "a.bin", bytes: Buffer.from([0, 255]) }],
  };
  const writer = new DocumentWriter();
  writer.setOptions("pdf", { ...kept, userPassword: "sesame" });
  const path = scratchFile("options.xml", "");
  expect(await writer.saveOptions(path)).not.toContain("sesame");

  const other = new DocumentWriter();
  await other.loadOptions(path);
  expect(other.getOptions("pdf")).toEqual(kept);
});

test.for([
  ["UTF-8 with a mark", (xml: string) => Buffer.from(`\ufeff${xml}`)],
  ["UTF-16", (xml: string) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-8"?>${xml}`, "utf16le")],
  ["Latin-1", (xml: string) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, "latin1")],
] as const)("a file in %s reads the same", async ([, encode]) => {
  const xml = file("\r\n<PDF><tagged> True </tagged><metadata><title>Café</title></metadata></PDF>\r\n");
  expect(await loadWriterOptions(encode(xml))).toEqual({
    pdf: { tagged: true, metadata: { title: "Café" } },
  });
});

test.for([
  [file("<pdf><pdfa>4</pdfa></pdf>"), "one of 1b, 2b, 2u, 3b, 2a, 3a, 3u for pdf.pdfa"],
  [file("<pdf><colour>red</colour></pdf>"), "Unknown option pdf.colour"],
  [file("<pdg/>"), '"pdg"'],
  [file("", 2), "version 2"],
  [file("<pdf>"), "not well-formed"],
  ["<settings/>", "<platenOptions>"],
])("%s is refused by name", async ([xml = "", message]) => {
  await expect(loadWriterOptions(xml)).rejects.toThrow(message);
});

test("one section can be read by any schema", async () => {
  const schema = { copies: { type: "number", description: "" } } as const;
  const xml = file("<converter><copies>2</copies></converter><pdf/>");
  expect(await loadOptionsXml(xml, "converter", schema)).toEqual({ copies: 2 });
  expect(await loadOptionsXml(xml, "png", schema)).toEqual({});
});
