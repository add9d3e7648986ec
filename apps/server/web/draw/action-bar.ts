import type { Warning } from "@platen/client";
import { html } from "@platen/viewer/internal";
import type { Conversion } from "../conversion.js";
import type { Result, Run } from "../state.js";
import { counted, reword } from "../wording.js";
import { byId, type Draw, onSubmit, setText } from "./dom.js";

/** The bar that is always in view: Convert or Download, the progress, and what went wrong or was done. */
export function actionBar(conversion: Conversion): Draw {
  const [convert, cancel, download] = [byId("convert"), byId("cancel"), byId<HTMLAnchorElement>("download")];
  const progress = byId<HTMLProgressElement>("progress");
  onSubmit(byId("form"), () => conversion.start());
  cancel.addEventListener("click", () => conversion.cancel());
  // A quick conversion puts Download under the second click of a double click on Convert.
  download.addEventListener("click", (event) => event.detail > 1 && event.preventDefault());

  return ({ run }, before) => {
    if (run === before.run) return;
    const focused = document.activeElement;
    const result = run.kind === "done" ? run.result : undefined;
    setText(byId("status"), statusOf(run));
    byId("status").classList.toggle("is-fault", run.kind === "failed");
    // Convert keeps its place and the focus while it works, so a second click or Enter cannot land on Cancel.
    convert.ariaDisabled = String(run.kind === "running");
    convert.hidden = result !== undefined;
    cancel.hidden = progress.hidden = run.kind !== "running";
    if (run.kind === "running" && run.share !== undefined) progress.value = run.share;
    else progress.removeAttribute("value");
    drawResult(download, result);

    const hasEnded = before.run.kind === "running" && run.kind !== "running";
    const isFocusLost = focused === document.body || focused === cancel || focused === convert;
    if (hasEnded && isFocusLost) (result ? download : convert).focus({ preventScroll: true });
  };
}

function statusOf(run: Run): string {
  return run.kind === "done" ? `${run.result.name} is ready.` : (run.message ?? "");
}

function drawResult(download: HTMLAnchorElement, result: Result | undefined): void {
  URL.revokeObjectURL(download.href);
  download.removeAttribute("href");
  download.hidden = !result;
  if (result) {
    // With its own type, an HTML or SVG result that was opened in a tab would have this page's origin.
    download.href = URL.createObjectURL(new Blob([result.file], { type: "application/octet-stream" }));
    download.download = result.name;
  }
  byId("facts").replaceChildren(...(result?.facts ?? []).map((fact) => html("li", {}, fact)));

  const warnings = result?.warnings ?? [];
  const fonts = warnings.filter(({ code }) => code === "font-substitution");
  const others = warnings.filter(({ code }) => code !== "font-substitution");
  const counts = [
    others.length > 0 && counted(others.length, "warning"),
    fonts.length > 0 && counted(fonts.length, "replaced font"),
  ];
  const report = byId<HTMLDetailsElement>("report");
  report.hidden = warnings.length === 0;
  // A word that was not redacted, or a picture that was not searched, must be seen before the file is passed on.
  report.open = others.some(({ code }) => /redact|unsearched|covered/.test(code));
  setText(byId("report-title"), counts.filter(Boolean).join(", "));
  byId("warnings").replaceChildren(
    ...[...others, ...fonts].map((warning) => html("li", {}, lineOf(warning))),
  );
}

function lineOf({ code, message, page, details = {} }: Warning): string {
  if (code === "font-substitution" && details.wanted && details.used)
    return `${details.wanted} is shown in ${details.used}${details.profile ? ", at the same widths" : ""}.`;
  return page && !/\bpages? \d/.test(message) ? `Page ${page}: ${reword(message)}` : reword(message);
}
