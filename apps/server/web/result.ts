import type { Converted, Warning } from "@platen/client";
import { byId, withText } from "./dom.js";

export function showResult({ file, name }: Converted, warnings: readonly Warning[]): void {
  const link = byId<HTMLAnchorElement>("download");
  URL.revokeObjectURL(link.href);
  // With its own type, an HTML or SVG result that was opened in a tab would have this page's origin.
  const href = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
  Object.assign(link, { href, download: name, hidden: false });
  byId("convert").hidden = true;
  link.focus();

  const replaced = warnings.filter(({ code }) => code === "font-substitution");
  const others = warnings.filter((warning) => !replaced.includes(warning));
  byId("font-rows").replaceChildren(...replaced.map(fontRow));
  byId("fonts").hidden = replaced.length === 0;
  byId("warnings").replaceChildren(
    ...others.map(({ page, message }) => withText("li", page ? `Page ${page}: ${message}` : message)),
  );
  byId("report").hidden = warnings.length === 0;
}

export function hideResult(): void {
  byId("download").hidden = true;
  byId("report").hidden = true;
  byId("convert").hidden = false;
}

function fontRow({ details = {} }: Warning): HTMLElement {
  const row = document.createElement("tr");
  row.append(
    withText("td", String(details.wanted)),
    withText("td", `${details.used}${details.profile ? ", at the same widths" : ""}`),
  );
  return row;
}
