import { html } from "@platen/viewer/internal";
import { chosenValues, GROUPS, hasMarks, OPTIONS, offeredOptions, type PageOption } from "../options.js";
import type { Store } from "../state.js";
import { byId, type Draw, setText } from "./dom.js";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The format and the options. Every control is made once, and is hidden while its option is not offered. */
export function optionForm(store: Store): Draw {
  const format = byId<HTMLSelectElement>("format");
  const fields = OPTIONS.map((option) => {
    const control = controlOf(option);
    const isSwitch = option.control === "switch";
    const isWide = isSwitch || option.control === "lines" || option.control === "password";
    const parts = isSwitch ? [control, option.label] : [option.label, control];
    const label = html("label", { class: `${isWide ? "wide" : ""} ${isSwitch ? "switch" : ""}` }, ...parts);
    return { option, control, label };
  });
  const labelsOf = (group: string) =>
    fields.flatMap(({ option, label }) => (option.group === group ? label : []));
  const groups = Object.entries(GROUPS)
    .slice(1)
    .map(([name, title]) => {
      const count = html("small");
      const body = html("div", { class: "fields" }, ...labelsOf(name));
      return { name, count, element: html("details", {}, html("summary", {}, title, count), body) };
    });
  byId("main-options").append(...labelsOf("main"));
  byId("more-options").append(...groups.map(({ element }) => element));

  byId("options").addEventListener("input", ({ target }) => {
    const { id, type, checked, value } = target as HTMLInputElement;
    store.edit({ values: { ...store.state.values, [id]: type === "checkbox" && !checked ? "" : value } });
  });

  return (state, before) => {
    const { values, run, abilities } = state;
    const [offered, chosen, isMarked] = [offeredOptions(state), chosenValues(state), hasMarks(state)];
    byId<HTMLFieldSetElement>("options").disabled = run.kind === "running";
    if (abilities !== before.abilities) {
      const choices = abilities.formats.map(({ name, description, extensions }) =>
        name === "pdf" ? new Option("PDF", name) : new Option(`${description} (.${extensions[0]})`, name),
      );
      format.replaceChildren(...choices);
    }
    format.value = values.format ?? "";

    for (const { option, control, label } of fields) {
      const value = values[option.name] ?? "";
      label.hidden = !offered.includes(option);
      control.disabled = Boolean(option.movesText) && isMarked;
      if (option.control === "switch") (control as HTMLInputElement).checked = Boolean(chosen[option.name]);
      else if (control.value !== value) control.value = value;
    }
    byId("marked-note").hidden = !(isMarked && offered.some(({ movesText }) => movesText));
    for (const { name, count, element } of groups) {
      const own = offered.filter(({ group }) => group === name);
      const set = own.filter((option) => chosen[option.name]).length;
      element.hidden = own.length === 0;
      setText(count, set > 0 ? `${set} set` : "");
    }

    const faulty = run.kind === "failed" ? run.option : undefined;
    for (const control of [format, ...fields.map((field) => field.control)])
      control.ariaInvalid = String(control.id === faulty);
    if (faulty && run !== before.run) {
      const control = byId(faulty === "files" ? "picker" : faulty);
      control.closest("details")?.setAttribute("open", "");
      control.focus();
    }
  };
}

function controlOf({ name: id, control, placeholder }: PageOption): Control {
  switch (control) {
    case "switch":
      return html("input", { id, type: "checkbox" });
    case "text":
      return html("input", { id, placeholder, autocomplete: "off" });
    case "password":
      return html("input", { id, type: "password", autocomplete: "new-password" });
    case "lines":
      return html("textarea", { id, placeholder, rows: 3, spellcheck: "false" });
    default:
      return html("select", { id }, ...control.map(([value, label]) => new Option(label, value)));
  }
}
