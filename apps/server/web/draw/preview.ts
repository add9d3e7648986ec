import type { PlatenViewer } from "@platen/viewer";
import type { DocumentSource } from "@platen/viewer/internal";
import type { Files } from "../files.js";
import { optionThatMovesText } from "../options.js";
import type { Service } from "../service.js";
import { joinedMarks, type Opened, readyFiles, type State, type Store, withOffsets } from "../state.js";
import { byId, type Draw, setText } from "./dom.js";

/** The viewer. It shows the files, which can be marked up, or the very file that Download gives. */
export function preview(store: Store, service: Service, files: Files): Draw {
  const viewer = byId<PlatenViewer>("viewer");
  let shownIds = "";
  viewer.addEventListener("platen-change", () => files.setMarks(viewer.annotations));
  for (const tab of ["files", "result"] as const)
    byId(`${tab}-tab`).addEventListener("click", () => store.set({ tab }));
  byId("continue").addEventListener("click", () => {
    files.continueWithResult();
    byId("picker").focus();
  });

  return (state) => {
    const { run } = state;
    const result = run.kind === "done" && state.tab === "result" ? run.result : undefined;
    const parts = result ? [result.preview ?? []].flat() : readyFiles(state);
    byId("files-tab").ariaPressed = String(!result);
    byId("result-tab").ariaPressed = String(Boolean(result));
    byId("result-tab").hidden = run.kind !== "done";
    byId("continue").hidden = !result?.preview;
    viewer.hidden = parts.length === 0;
    byId("blank").hidden = parts.length > 0;
    setText(
      byId("blank"),
      result ? `${result.name} has no preview. Download it to see it.` : "The pages will show here.",
    );
    setText(byId("caption"), result ? "" : captionOf(state));
    viewer.toggleAttribute("editable", !result && run.kind !== "running" && !optionThatMovesText(state));

    const ids = parts.map(({ document }) => document.id).join();
    if (ids === shownIds) return;
    shownIds = ids;
    viewer.show(parts.length > 0 ? joinedSource(service, parts) : undefined);
  };
}

function captionOf(state: State): string {
  const option = optionThatMovesText(state);
  return option ? `“${option.label}” shows in the result. To mark up, continue with that.` : "";
}

/** Several documents as one. A virtual document would not do, since a request carries only one password. */
function joinedSource(service: Service, documents: readonly Opened[]): DocumentSource {
  const parts = withOffsets(documents).map((part) => ({ ...part, source: service.sourceOf(part) }));
  const partOf = (page: number) => parts.findLast(({ offset }) => offset < page) as (typeof parts)[number];
  const structure = {
    bookmarks: parts.flatMap(({ document, offset }) =>
      document.structure.bookmarks.map((bookmark) => ({ ...bookmark, page: bookmark.page + offset })),
    ),
    links: parts.flatMap(({ document, offset }) =>
      document.structure.links.map(({ page, targetPage, ...link }) => ({
        ...link,
        page: page + offset,
        targetPage: targetPage && targetPage + offset,
      })),
    ),
  };
  return {
    view: async () => ({
      name: parts[0]?.document.name ?? "",
      pages: parts.flatMap(({ document }) => document.pages),
      structure,
      annotations: joinedMarks(documents),
    }),
    image: (page, widthPixels) => partOf(page).source.image(page - partOf(page).offset, widthPixels),
    words: (page) => partOf(page).source.words(page - partOf(page).offset),
    texts: async () => (await Promise.all(parts.map(({ source }) => source.texts()))).flat(),
  };
}
