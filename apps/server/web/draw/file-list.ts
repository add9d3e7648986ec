import type { Files } from "../files.js";
import type { FileEntry, Store } from "../state.js";
import { counted } from "../wording.js";
import { byId, type Draw, onSubmit, setText } from "./dom.js";

/** The drop zone and a row for each file. The order of the rows is the order of the result. */
export function fileList(store: Store, files: Files): Draw {
  const list = byId("file-list");
  const picker = byId<HTMLInputElement>("picker");
  const rows = new Map<number, HTMLElement>();
  let dragged: number | undefined;
  const indexOf = (key: number) => store.state.files.findIndex((entry) => entry.key === key);

  picker.addEventListener("change", () => {
    files.add([...(picker.files ?? [])]);
    picker.value = "";
  });
  acceptDrops(store, files);

  function newRow({ key, file }: FileEntry): HTMLElement {
    const row = byId<HTMLTemplateElement>("file-row").content.firstElementChild?.cloneNode(
      true,
    ) as HTMLElement;
    setText(part(row, "strong"), file.name);
    const actions = {
      "Move up": () => files.move(key, indexOf(key) - 1),
      "Move down": () => files.move(key, indexOf(key) + 1),
      Remove: () => files.remove(key),
      "Try again": () => files.retry(key),
    };
    for (const [title, act] of Object.entries(actions)) {
      part(row, `[title="${title}"]`).ariaLabel = `${title}: ${file.name}`;
      part(row, `[title="${title}"]`).addEventListener("click", act);
    }
    const password = part(row, "input") as HTMLInputElement;
    password.ariaLabel = `Password of ${file.name}`;
    onSubmit(part(row, "form"), () => {
      files.unlock(key, password.value);
      password.select();
    });
    row.addEventListener("dragstart", ({ dataTransfer }) => {
      dataTransfer?.setData("text/plain", file.name);
      dragged = key;
    });
    row.addEventListener("dragend", () => {
      dragged = undefined;
    });
    row.addEventListener("drop", () => dragged !== undefined && files.move(dragged, indexOf(key)));
    rows.set(key, row);
    return row;
  }

  return ({ files: entries, run }, before) => {
    const focused = list.contains(document.activeElement)
      ? (document.activeElement as HTMLElement)
      : undefined;
    byId<HTMLFieldSetElement>("files").disabled = run.kind === "running";
    byId("drop").classList.toggle("is-small", entries.length > 0);
    setText(byId("drop-title"), entries.length > 0 ? "Add more files" : "Drop files here, or choose them");
    for (const [key, row] of rows) {
      if (indexOf(key) >= 0) continue;
      row.remove();
      rows.delete(key);
    }
    for (const [index, entry] of entries.entries()) {
      const row = rows.get(entry.key) ?? newRow(entry);
      if (list.children[index] !== row) list.insertBefore(row, list.children[index] ?? null);
      row.draggable = entries.length > 1 && run.kind !== "running" && entry.stage.kind !== "locked";
      drawRow(row, entry, index, entries.length);
    }

    // Moving, hiding or removing a control drops the keyboard's focus.
    const isLost = focused && !(focused.isConnected && focused.offsetParent);
    const hasNewLock = entries.some(
      ({ key, stage }) =>
        stage.kind === "locked" && before.files.find((old) => old.key === key)?.stage.kind !== "locked",
    );
    const asking = list.querySelector<HTMLElement>("form:not([hidden]) input");
    const isTyping = document.activeElement?.matches("input:not([type=file]), textarea, platen-viewer");
    if (isLost || (hasNewLock && !isTyping)) (asking ?? picker).focus();
    else if (focused !== document.activeElement) focused?.focus();
  };
}

const part = (row: HTMLElement, selector: string) => row.querySelector(selector) as HTMLElement;

function drawRow(row: HTMLElement, entry: FileEntry, index: number, count: number): void {
  const { stage } = entry;
  setText(part(row, "small"), noteOf(entry));
  row.classList.toggle(
    "is-fault",
    stage.kind === "failed" || (stage.kind === "locked" && Boolean(stage.problem)),
  );
  part(row, "form").hidden = stage.kind !== "locked";
  part(row, '[title="Try again"]').hidden = !(stage.kind === "failed" && stage.canRetry);
  Object.assign(part(row, '[title="Move up"]'), { hidden: count === 1, ariaDisabled: String(index === 0) });
  Object.assign(part(row, '[title="Move down"]'), {
    hidden: count === 1,
    ariaDisabled: String(index === count - 1),
  });
}

function noteOf({ stage, marks }: FileEntry): string {
  switch (stage.kind) {
    case "uploading":
      return stage.share < 1 ? `Uploading, ${Math.round(100 * stage.share)}%` : "Reading…";
    case "locked":
      return stage.problem ?? "It is encrypted.";
    case "failed":
      return stage.message;
    case "ready":
      return (
        counted(stage.document.pages.length, "page") +
        (marks.length > 0 ? `, ${counted(marks.length, "mark")}` : "")
      );
  }
}

/** Files may be dropped anywhere. A drop that the page did not take would make the browser leave it. */
function acceptDrops(store: Store, files: Files): void {
  const setOver = (isOver: boolean) => byId("drop").classList.toggle("is-over", isOver);
  const isOpen = () => store.state.connection.kind === "ready" && store.state.run.kind !== "running";
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    if (event.dataTransfer && !isOpen()) event.dataTransfer.dropEffect = "none";
    setOver(isOpen() && Boolean(event.dataTransfer?.types.includes("Files")));
  });
  document.addEventListener("dragleave", () => setOver(false));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    setOver(false);
    if (isOpen()) files.add([...(event.dataTransfer?.files ?? [])]);
  });
}
