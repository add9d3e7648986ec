export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function withText(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

export function say(message: string, isFault = false): void {
  byId("status").textContent = message;
  byId("status").classList.toggle("is-fault", isFault);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function countPages(count: number): string {
  return count === 1 ? "1 page" : `${count} pages`;
}
