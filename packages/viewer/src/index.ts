import { PlatenViewer } from "./element.js";

export type { Annotation } from "./marks/annotation.js";
export { PlatenViewer };

// A server that renders an app imports this too, and a page may load it twice.
if (globalThis.customElements && !customElements.get("platen-viewer"))
  customElements.define("platen-viewer", PlatenViewer);
