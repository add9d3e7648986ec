import type { State } from "../state.js";

/** Makes a part of the page show the state. `before` tells what has just changed, for moving the focus. */
export type Draw = (state: State, before: State) => void;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A screen reader reads a live region again whenever it is written, even with the same text. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function onSubmit(form: HTMLElement, act: () => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
}
