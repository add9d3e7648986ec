import { byId } from "./dom.js";

let lastQuestion: Promise<unknown> = Promise.resolve();

/** Asks for a password or a key, after any earlier question. Gives nothing when the user declines. */
export function askSecret(title: string, question: string): Promise<string | undefined> {
  const answer = lastQuestion.then(() => showDialog(title, question));
  lastQuestion = answer;
  return answer;
}

function showDialog(title: string, question: string): Promise<string | undefined> {
  const dialog = byId<HTMLDialogElement>("secret-dialog");
  const field = byId<HTMLInputElement>("secret");
  byId("secret-title").textContent = title;
  byId("secret-question").textContent = question;
  field.value = "";
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue ? field.value : undefined), {
      once: true,
    });
  });
}
