import { DEFAULT_LIMITS } from "@platen/model";
import { expect, test } from "vitest";
import { child, textContent } from "./element.js";
import { parseXml } from "./parse.js";

const parse = (source, options) => parseXml(source, DEFAULT_LIMITS, options);

test("names get their canonical prefix, in Strict too", () => {
  const root = parse(
    '<x:p xmlns:x="http://purl.oclc.org/ooxml/wordprocessingml/main"><x:jc x:val="end"/></x:p>',
  );
  expect([root.name, child(root, "w:jc").attributes["w:val"]]).toEqual(["w:p", "end"]);
});

test("mixed content, references, CDATA and line ends keep their order and meaning", () => {
  const root = parse(
    "<a b='1 &lt; 2\n&#10;3 > 2'>x&amp;&#x1F600;<!-- <c> --><b/>y\r\n<![CDATA[<z>&amp;]]><?pi ?></a >",
  );
  expect([root.attributes.b, root.text, root.children[0].tail]).toEqual([
    "1 < 2 \n3 > 2",
    "x&😀",
    "y\n<z>&amp;",
  ]);
});

test("the bytes decide the encoding, and one invalid byte does not damage the rest", () => {
  const declared = '<?xml version="1.0" encoding="UTF-8"?><a>Größe</a>';
  for (const encoding of ["utf8", "latin1", "utf16le"])
    expect(parse(Buffer.from(declared, encoding)).text).toBe("Größe");
  expect(parse(Buffer.concat([Buffer.from("<a>Größe"), Buffer.of(0xeb), Buffer.from("</a>")])).text).toBe(
    "Größe\ufffd",
  );
});

test("alternate content becomes the first branch that is understood", () => {
  const choice = (prefix) =>
    `<r><mc:AlternateContent><mc:Choice Requires="${prefix}"><new/></mc:Choice><mc:Fallback><old/></mc:Fallback></mc:AlternateContent></r>`;
  expect(["wps", "future"].map((prefix) => parse(choice(prefix)).children[0].name)).toEqual(["new", "old"]);
});

test("streamed elements go to the callback and are left out of the tree", () => {
  const taken = [];
  const root = parse("<a><row>1</row><b/><row>2</row></a>", {
    stream: { name: "row", take: (row) => taken.push(row.text) },
  });
  expect([taken, root.children.length]).toEqual([["1", "2"], 1]);
});

test("a part of many megabytes parses whole", () => {
  const row = '<row a="é>"><![CDATA[x]]>é&amp;<!-- c --></row>';
  let intact = 0;
  const take = ({ text, attributes }) => text === "xé&" && attributes.a === "é>" && intact++;
  parse(Buffer.from(`<a>${row.repeat(200_000)}</a>`), { stream: { name: "row", take } });
  expect(intact).toBe(200_000);
});

test("a document's own entities expand, within the limit; external ones are empty", () => {
  const declared = '<!DOCTYPE a [<!ENTITY b "<b>hi</b>"><!ENTITY file SYSTEM "other.xml">]><a>&b;&file;</a>';
  expect(textContent(parse(declared))).toBe("hi");
  const levels = Array.from({ length: 30 }, (_, level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`);
  expect(() => parse(`<!DOCTYPE a [<!ENTITY e0 "ha">${levels.join("")}]><a>&e30;</a>`)).toThrow(
    "entityCharacters",
  );
});

test.for(["", "<a>", "<a></b>", "<a b=1/>", '<a b="1/>', "<a/><b/>", "text"])(
  "%j is refused as damaged",
  (source) => {
    expect(() => parse(source)).toThrow(expect.objectContaining({ code: "damaged-input" }));
  },
);

test.for(['<a b="1" b="2"/>', "<a>&unknown;</a>", "<a>x & y</a>", "<a>&#0;</a>", "<a>\x01</a>", "<a/>text"])(
  "%j is not well-formed",
  (source) => {
    expect(() => parse(source)).toThrow("not well-formed");
  },
);

test("an error names the part and the line", () => {
  expect(() => parse("<a>\n<b>\n</a>", { label: "styles.xml" })).toThrow(/styles\.xml.*line 3/);
});

test("a document type may hold brackets, quotes and comments", () => {
  expect(parse(`<!DOCTYPE a [<!-- it's ]> --><!ATTLIST a b CDATA "]>">]><a>x</a>`).text).toBe("x");
});

test("identical tags resolve their prefixes in their own scopes", () => {
  const root = parse('<a><x:b/><c xmlns:x="urn:schemas-microsoft-com:vml"><x:b/></c><x:b/></a>');
  const [before, { children }, after] = root.children;
  expect([before.name, children[0].name, after.name]).toEqual(["x:b", "v:b", "x:b"]);
});

test("one value may span several chunks", () => {
  const long = "x".repeat(9_000_000);
  const root = parse(Buffer.from(`<a b=">${long}">${long}</a>`));
  expect([root.attributes.b.length, root.text.length]).toEqual([9_000_001, 9_000_000]);
});

test("repeated content is parsed once, and gives the same tree", () => {
  const plain = "<p>a<b/></p>";
  const nested = "<p><p><b/></p><c/></p>";
  const commented = "<p><!--</p>--><b/></p>";
  const source = `<r>${plain}x${plain}y${nested.repeat(2)}${commented.repeat(2)}<p><b/></p ><p><b/></p ><p>z</p></r>`;
  const root = parse(source, { repeated: new Set(["p"]) });
  expect(root).toEqual(parse(source));
  expect(root.children[1].children).toBe(root.children[0].children);
});

test("an unread element is left empty", () => {
  const root = parse("<r><list><item/></list><b/></r>", { unread: new Set(["list"]) });
  expect(root.children.map(({ name, children }) => [name, children.length])).toEqual([
    ["list", 0],
    ["b", 0],
  ]);
});

test("deferred content gives the same tree, and its faults show only when it is read", () => {
  const deferred = new Set(["w:lvl"]);
  const word = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  const xml = `<r xmlns:x="${word}"><x:lvl a="1"><x:lvlText>é</x:lvlText></x:lvl><x:lvl><b></c></x:lvl></r>`;
  const [good, bad] = parseXml(Buffer.from(xml), DEFAULT_LIMITS, { deferred }).children;
  expect(good.attributes.a).toBe("1");
  expect(good.children).toMatchObject([{ name: "w:lvlText", text: "é" }]);
  expect(good.children).toBe(good.children);
  expect(() => bad.children).toThrow("not well-formed (in x:lvl: an end tag does not match its start)");
});

test("UTF-8 is decoded in names, values, text and CDATA, but text that only looks like it is left alone", () => {
  const xml = '<größe wert="Ã©">日本<![CDATA[語]]></größe>';
  for (const source of [Buffer.from(xml), Buffer.from(`\ufeff${xml}`), xml]) {
    const { name, attributes, text } = parseXml(source, DEFAULT_LIMITS);
    expect([name, attributes.wert, text]).toEqual(["größe", "Ã©", "日本語"]);
  }
  expect(parseXml(Buffer.from('<a b="é"/>'), DEFAULT_LIMITS).attributes.b).toBe("é");
  expect(parseXml('<a b="Ã©"/>', DEFAULT_LIMITS).attributes.b).toBe("Ã©");
});

test("a bare element loses its attributes, but not a namespace that it declares", () => {
  const word = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  const xml = `<a><w:p id="1" b=">"/><w:p id="2" xmlns:x="${word}"><x:r/></w:p></a>`;
  const [first, second] = parseXml(Buffer.from(xml), DEFAULT_LIMITS, { bare: new Set(["w:p"]) }).children;
  expect(Object.keys(first.attributes)).toEqual([]);
  expect(second.children[0].name).toBe("w:r");
});

test("the children of one element go to the callback in order, and are not kept", () => {
  const taken = [];
  const streamWithin = { name: "body", take: (child) => taken.push([child.name, child.children.length]) };
  const root = parseXml("<a><head><x/></head><body><p><r/><r/></p><end/></body></a>", DEFAULT_LIMITS, {
    streamWithin,
  });
  expect(taken).toEqual([
    ["p", 2],
    ["end", 0],
  ]);
  expect(root.children.map((child) => child.children.length)).toEqual([1, 0]);
});

test("cells that differ only in their addresses each keep their own", () => {
  const xml = '<row r="1"><c r="A1" s="2"/><c r="B1" s="2"/><c r="C1"/><c s="2"/></row>';
  const row = parseXml(Buffer.from(xml), DEFAULT_LIMITS);
  expect([row, ...row.children].map(({ attributes }) => ({ ...attributes }))).toEqual([
    { r: "1" },
    { r: "A1", s: "2" },
    { r: "B1", s: "2" },
    { r: "C1" },
    { s: "2" },
  ]);
  expect(() => parseXml('<c r="A1" s="2" r="B1"/>', DEFAULT_LIMITS)).toThrow("given twice");
});

test("the same tag has other names in each file that gives its prefix another meaning", () => {
  const namesUnder = (uri) => {
    const [inner] = parse(Buffer.from(`<root xmlns:x="${uri}"><x:p x:val="1" id="2"/></root>`)).children;
    return [inner.name, ...Object.keys(inner.attributes)];
  };
  const word = "http://purl.oclc.org/ooxml/wordprocessingml/main";
  expect([word, "http://www.w3.org/1999/xhtml", "urn:other", word].map(namesUnder)).toEqual([
    ["w:p", "w:val", "id"],
    ["html:p", "html:val", "id"],
    ["x:p", "x:val", "id"],
    ["w:p", "w:val", "id"],
  ]);
});
