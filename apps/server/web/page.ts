import "@platen/viewer";
import { Conversion } from "./conversion.js";
import { actionBar } from "./draw/action-bar.js";
import { fileList } from "./draw/file-list.js";
import { gate } from "./draw/gate.js";
import { optionForm } from "./draw/option-form.js";
import { preview } from "./draw/preview.js";
import { Files } from "./files.js";
import { hasMarks } from "./options.js";
import { Service } from "./service.js";
import { Store } from "./state.js";

const store = new Store();
const service = new Service(store);
const files = new Files(store, service);
const conversion = new Conversion(store, service);

const parts = [
  gate(service),
  fileList(store, files),
  actionBar(conversion),
  optionForm(store),
  preview(store, service, files),
];
for (const draw of parts) store.listen(draw);

// Marks exist only in this page until they are converted.
window.addEventListener("beforeunload", (event) => {
  if (hasMarks(store.state) && store.state.run.kind !== "done") event.preventDefault();
});
service.connect();
