import type { Service } from "../service.js";
import { byId, type Draw, onSubmit, setText } from "./dom.js";

/** What stands in for the page until the service has answered: the question for its key, or why it is silent. */
export function gate(service: Service): Draw {
  const key = byId<HTMLInputElement>("key");
  onSubmit(byId("gate"), () => service.connect(key.value.trim() || undefined));

  return ({ connection }, before) => {
    if (connection === before.connection) return;
    const needsKey = connection.kind === "needs-key";
    byId("gate").hidden = connection.kind === "ready";
    byId("workspace").hidden = connection.kind !== "ready";
    byId("key-field").hidden = !needsKey;
    setText(byId("gate-button"), needsKey ? "Continue" : "Try again");
    const wrongKey = needsKey && connection.wasWrong ? "That is not the key." : "";
    setText(byId("gate-message"), connection.kind === "failed" ? connection.message : wrongKey);
    if (needsKey) {
      key.focus();
      key.select();
    } else if (connection.kind === "ready" && before.connection.kind !== "connecting") byId("picker").focus();
  };
}
