import { DEFAULT_LIMITS } from "@platen/model";
import { describe, expect, test } from "vitest";
import { testContext } from "#testing/context.js";
import { openDocument } from "../../open.js";
import {
  cellTextsOf,
  drawingsOf,
  inlinesOf,
  linesOf,
  paragraphsOf,
  readFlow,
  runsOf,
  tablesOf,
} from "../../word/testing/inspect.js";
import { flatDocument, p, packagedDocument, span, style } from "../testing/build-document.js";
import { readOdt } from "./read-odt.js";
import {
  CHANGES,
  cell,
  formula,
  frame,
  list,
  masterPage,
  note,
  numberLevel,
  odt,
  pageLayout,
  paragraphStyle,
  table,
} from "./testing/build-odt.js";

test.for([flatDocument, packagedDocument])("%o opens under any name, without warnings", async (build) => {
  const context = await testContext();
  const document = await openDocument(build("text", p("Hello")), { name: "a.docx" }, context);
  expect([document.format.name, linesOf(await document.flow?.()), context.warnings]).toEqual([
    "odt",
    ["Hello"],
    [],
  ]);
});

test("damaged content is an error, and damaged styles are a warning", async () => {
  const read = (part) => readFlow(readOdt, packagedDocument("text", p("Kept"), {}, { [part]: "<a><b>" }));
  await expect(read("content.xml")).rejects.toMatchObject({ code: "damaged-input" });
  const flow = await read("styles.xml");
  expect([linesOf(flow), flow.warnings[0]?.code]).toEqual([["Kept"], "damaged-part"]);
});

test("an unknown element warns", async () => {
  const { warnings } = await odt("<text:new-thing/>");
  expect(warnings).toMatchObject([{ code: "unsupported-content", details: { name: "text:new-thing" } }]);
});

describe("paragraphs", () => {
  test("a span's relative size is of its paragraph's", async () => {
    const styles =
      style("paragraph", "P", { text: 'fo:font-size="20pt"' }) +
      style("text", "T", { text: 'fo:font-size="50%"' });
    const runs = runsOf(await odt(p(`a${span("b", "T")}`, "P"), { styles }));
    expect(runs.map((run) => run.style.size)).toEqual([20, 10]);
  });

  test("tab stops count from the indent, unless the settings say otherwise", async () => {
    const styles = paragraphStyle(
      "P",
      'fo:margin-left="30pt"<style:tab-stops><style:tab-stop style:position="10pt"/></style:tab-stops>',
    );
    const stop = async (settings) =>
      paragraphsOf(await odt(p("a", "P"), { styles, settings }))[0]?.style.tabs?.[0]?.position;
    expect([await stop({}), await stop({ TabsRelativeToIndent: false })]).toEqual([40, 10]);
  });

  test("a direct gap below resets the inherited gap above", async () => {
    const styles = paragraphStyle("S", 'fo:margin-top="20pt"');
    const automatic = paragraphStyle("P", 'fo:margin-bottom="5pt"', 'style:parent-style-name="S"');
    expect(paragraphsOf(await odt(p("a", "P"), { styles, automatic }))[0]?.style).toMatchObject({
      spaceBefore: 0,
      spaceAfter: 5,
    });
  });

  test("right-to-left text that is aligned to the end is at the right, with its spaces in the complex font", async () => {
    const styles = paragraphStyle("P", 'style:writing-mode="rl-tb" fo:text-align="end"');
    const flow = await odt(p("שלום, 12 abc", "P"), { styles });
    expect(paragraphsOf(flow)[0]?.style).toMatchObject({ rightToLeft: true, align: "start" });
    expect(runsOf(flow).map(({ text, style }) => [text, style.forcesComplexScript])).toEqual([
      ["שלום, 12 ", true],
      ["abc", undefined],
    ]);
  });

  test("a drop cap becomes a framed paragraph", async () => {
    const flow = await odt(p("Once", "P"), {
      styles: paragraphStyle("P", '<style:drop-cap style:lines="3"/>'),
    });
    expect([linesOf(flow), paragraphsOf(flow)[0]?.style.frame?.dropCap?.lines]).toEqual([["O", "nce"], 3]);
  });

  test("tracked changes are shown, unless the file, the option or an editable output says otherwise", async () => {
    const hidden = { settings: { ShowRedlineChanges: false } };
    const flows = await Promise.all([
      odt(CHANGES, hidden),
      odt(CHANGES, {}, { showMarkup: false }),
      readFlow(readOdt, flatDocument("text", CHANGES), {}, { editableOutput: true }),
      odt(CHANGES, hidden, { showMarkup: true }),
    ]);
    expect(flows.flatMap(linesOf)).toEqual([
      "The new text",
      "The new text",
      "The new text",
      "The oldnew text",
    ]);
    const runs = runsOf(await odt(CHANGES));
    expect(runs.map(({ text, style }) => [text, style.strike ?? style.underline?.style])).toEqual([
      ["The ", undefined],
      ["old", "single"],
      ["new", "single"],
      [" text", undefined],
    ]);
  });

  test("fields that depend on the page are left to layout, and others show their stored text", async () => {
    const fields =
      '<text:page-number>1</text:page-number><text:bookmark-ref text:reference-format="page" text:ref-name="B">7</text:bookmark-ref><text:date>May</text:date>';
    expect(inlinesOf(await odt(p(fields)))).toMatchObject([
      { field: "page" },
      { field: "page-of-bookmark", bookmark: "B" },
      { text: "May" },
    ]);
  });

  test("a user field shows its declared value, and not its stale text", async () => {
    const declared =
      '<text:user-field-decls><text:user-field-decl text:name="N" office:string-value="Ann"/></text:user-field-decls>';
    expect(
      linesOf(await odt(declared + p('<text:user-field-get text:name="N">old</text:user-field-get>'))),
    ).toEqual(["Ann"]);
  });

  test("spans that differ only in their editing session are one run", async () => {
    const automatic = ["1", "2"]
      .map((id) => style("text", id, { text: `fo:font-weight="bold" officeooo:rsid="${id}"` }))
      .join("");
    expect(runsOf(await odt(p(span("a", "1") + span("b", "2")), { automatic }))).toMatchObject([
      { text: "ab" },
    ]);
  });

  test("a note starts with its mark", async () => {
    const [reference] = inlinesOf(await odt(p(note(p("Why")))));
    expect(reference).toMatchObject({ type: "footnote", style: { script: "superscript" } });
    expect(linesOf(reference.blocks)).toEqual(["<note-mark>Why"]);
  });

  test("MathML becomes an equation in its frame", async () => {
    const flow = await odt(
      p(formula("<mfrac><mi>x</mi><mn>2</mn></mfrac>", 'svg:width="20pt" svg:height="30pt"')),
    );
    expect(inlinesOf(flow)).toMatchObject([
      {
        frame: { width: 20, height: 30 },
        nodes: [{ kind: "fraction", numerator: [{ text: "x", upright: false }] }],
      },
    ]);
  });
});

describe("lists", () => {
  const styles = `<text:list-style style:name="L">${numberLevel(1, "1")}${numberLevel(2, "a", 'text:display-levels="2"')}</text:list-style>`;
  const named = 'text:style-name="L"';

  test("levels nest, and only an item's first paragraph has a label", async () => {
    const flow = await odt(list(named, p("A") + p("more"), list("", p("B"), p("C")), p("D")), { styles });
    expect(linesOf(flow)).toEqual(["1. A", "more", "1.a. B", "1.b. C", "2. D"]);
    expect(paragraphsOf(flow).map(({ style }) => style.indentStart + style.indentFirstLine)).toEqual([
      18, 36, 54, 54, 18,
    ]);
  });

  test("a list starts again, unless it continues another", async () => {
    const body =
      list(`${named} xml:id="x"`, p("A"), p("B")) +
      list(named, p("C")) +
      list(`${named} text:continue-list="x"`, p("D"));
    expect(linesOf(await odt(body, { styles }))).toEqual(["1. A", "2. B", "1. C", "3. D"]);
  });

  test("a direct indent beats the list's, but a style's does not", async () => {
    const indent = 'fo:margin-left="100pt"';
    const parts = { styles: styles + paragraphStyle("S", indent), automatic: paragraphStyle("P", indent) };
    const flow = await odt(list(named, p("A", "P"), p("B", "S")), parts);
    expect(paragraphsOf(flow).map(({ style }) => style.indentStart)).toEqual([100, 36]);
  });

  test("the outline style numbers headings, except those whose style turns it off", async () => {
    const outline = `<text:outline-style style:name="Outline">${numberLevel(1, "I", "", "outline-level-style")}</text:outline-style>`;
    const heading = (name) => `<text:h text:style-name="${name}" text:outline-level="1">${name}</text:h>`;
    const flow = await odt(["A", "Off", "B"].map(heading).join(""), {
      styles: outline + paragraphStyle("Off", "", 'style:list-style-name=""'),
    });
    expect(linesOf(flow)).toEqual(["I. A", "Off", "II. B"]);
  });
});

describe("tables", () => {
  test("spans cover cells, and columns share the width between the margins", async () => {
    const body = table(
      "",
      2,
      cell(p("a"), 'table:number-rows-spanned="2"') + cell(p("b")),
      `<table:covered-table-cell/>${cell(p("c"))}`,
    );
    const [read] = tablesOf(
      await odt(body, { automatic: pageLayout("L"), masters: masterPage("Standard", "L") }),
    );
    expect([cellTextsOf(read), read?.columns, read?.rows[1]?.cells[0]?.column]).toEqual([
      [["a", "b"], ["c"]],
      [150, 150],
      1,
    ]);
  });

  test("repeats count against the limits", async () => {
    const body = `<table:table><table:table-row table:number-rows-repeated="8000">${cell("", 'table:number-columns-repeated="8000"')}</table:table-row></table:table>`;
    await expect(
      readFlow(readOdt, flatDocument("text", body), {}, { limits: DEFAULT_LIMITS }),
    ).rejects.toMatchObject({ code: "limit-exceeded" });
  });
});

describe("pages", () => {
  const header = (text) => `<style:header>${p(text)}</style:header>`;

  test("a master page with a next style is the first page of its section", async () => {
    const { sections } = await odt(p("a") + p("b", "P"), {
      automatic:
        pageLayout("L") +
        pageLayout("Wide", 'fo:margin="10pt"') +
        paragraphStyle("P", 'style:page-number="5"', 'style:master-page-name="First"'),
      masters:
        masterPage("Standard", "L", header("rest")) +
        masterPage("First", "Wide", header("first"), 'style:next-style-name="Standard"'),
    });
    expect(sections[1]).toMatchObject({
      margins: { left: 50 },
      firstPage: { margins: { left: 10 } },
      pageNumbers: { start: 5 },
    });
    expect([linesOf(sections[1]?.headers.first), linesOf(sections[1]?.headers.default)]).toEqual([
      ["first"],
      ["rest"],
    ]);
  });

  test("a page's gradient is drawn within its margins", async () => {
    const { sections } = await odt(p("a"), {
      styles:
        '<draw:gradient draw:name="G" draw:style="linear" draw:start-color="#ff0000" draw:end-color="#ffffff"/>',
      automatic: pageLayout("L", 'fo:margin="50pt" draw:fill="gradient" draw:fill-gradient-name="G"'),
      masters: masterPage("Standard", "L"),
    });
    expect(sections[0]?.background).toMatchObject({
      insets: { left: 50 },
      drawing: { graphics: [{ kind: "art" }] },
    });
  });

  test("a section with columns continues on its page, and a hidden one is left out", async () => {
    const automatic = style("section", "S", {
      section: '<style:columns fo:column-count="2" fo:column-gap="10pt"/>',
    });
    const body = `${p("a")}<text:section text:style-name="S">${p("b")}</text:section><text:section text:display="none">${p("x")}</text:section>${p("c")}`;
    const { sections } = await odt(body, { automatic });
    expect(
      sections.map(({ start, columns, blocks }) => [start, columns?.length, ...linesOf(blocks)]),
    ).toEqual([
      ["next-page", undefined, "a"],
      ["continuous", 2, "b"],
      ["continuous", undefined, "c"],
    ]);
  });
});

describe("frames", () => {
  const size = 'svg:width="100pt" svg:height="40pt"';

  test("a picture floats where its style says", async () => {
    const styles = style("graphic", "G", {
      graphic:
        'style:wrap="left" style:horizontal-pos="right" style:vertical-pos="from-top" style:vertical-rel="page"',
    });
    expect(
      drawingsOf(await odt(p(frame(`draw:style-name="G" svg:y="7pt" ${size}`)), { styles })),
    ).toMatchObject([
      {
        graphics: [{ kind: "picture" }],
        float: {
          wrap: { side: "left" },
          position: { horizontal: { align: "right" }, vertical: { relativeTo: "page", offset: 7 } },
        },
      },
    ]);
  });

  test("a text frame grows to hold its text", async () => {
    const styles =
      style("graphic", "Frame", { graphic: 'fo:padding="5pt"' }) +
      paragraphStyle("P", 'fo:line-height="20pt"');
    const box = `<draw:text-box fo:min-height="1pt">${p("a", "P") + p("b", "P")}</draw:text-box>`;
    expect(
      drawingsOf(await odt(p(frame('draw:style-name="Frame" svg:width="100pt"', box)), { styles }))[0]
        ?.height,
    ).toBe(50);
  });

  test("a frame on a page is anchored in that page's first paragraph", async () => {
    const body = `${frame(`text:anchor-type="page" text:anchor-page-number="2" ${size}`)}${p("a")}<text:soft-page-break/>${p("b")}`;
    expect(linesOf(await odt(body))).toEqual(["a", "<drawing>b"]);
  });
});
