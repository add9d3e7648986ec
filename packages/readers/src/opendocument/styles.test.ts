import { xmlElement } from "@platen/containers/internal";
import { expect, test } from "vitest";
import { Styles } from "./styles.js";

const textStyle = (name, parent, properties) =>
  xmlElement(
    "style:style",
    { "style:family": "text", "style:name": name, "style:parent-style-name": parent },
    [xmlElement("style:text-properties", properties)],
  );

test("styles that differ only in their revision ids share their properties, if their parent is the same", () => {
  const styles = new Styles({
    common: xmlElement("office:styles", {}, [
      textStyle("Small", undefined, { "fo:font-size": "8pt" }),
      textStyle("Large", undefined, { "fo:font-size": "20pt" }),
    ]),
    automatic: xmlElement("office:automatic-styles", {}, [
      textStyle("T1", "Small", { "fo:font-size": "50%", "officeooo:rsid": "01" }),
      textStyle("T2", "Small", { "fo:font-size": "50%", "officeooo:rsid": "02" }),
      textStyle("T3", "Large", { "fo:font-size": "50%", "officeooo:rsid": "01" }),
    ]),
    fontFaces: new Map(),
  });
  const [first, second, third] = ["T1", "T2", "T3"].map((name) => styles.own("text", name).text);
  expect(first).toEqual({ "fo:font-size": "4.000pt" });
  expect(second).toBe(first);
  expect(third).toEqual({ "fo:font-size": "10.000pt" });
});
