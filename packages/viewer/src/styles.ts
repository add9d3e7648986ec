import { TEXT_FONT } from "./dom.js";

/** Up to this width, the toolbar is shorter and the sidebar lies over the pages. */
export const NARROW_PIXELS = 560;

/** The colours follow the app's `color-scheme`. An app may set the four `--platen-` properties. */
export const STYLES: string = `
:host { display: block; height: 80vh; overflow: hidden; }
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }

.viewer {
  --accent: var(--platen-accent, light-dark(#1f5c4a, #7fd0b3));
  --bar: var(--platen-bar, light-dark(#fff, #1e2522));
  --well: var(--platen-background, light-dark(#e7e4dc, #0f1312));
  --ink: var(--platen-text, light-dark(#1c2421, #e9eeeb));
  --line: color-mix(in srgb, var(--ink) 18%, var(--bar));
  --faint: color-mix(in srgb, var(--ink) 70%, var(--bar));
  --tint: color-mix(in srgb, var(--accent) 14%, var(--bar));
  --control: 34px;
  container-type: inline-size;
  display: flex; flex-direction: column; height: 100%;
  background: var(--well); color: var(--ink);
  font: 14px / 1.35 system-ui, sans-serif; text-align: start; direction: ltr;
}
.body { position: relative; display: flex; flex: 1; min-height: 0; }

button, input, select, textarea {
  min-height: var(--control); padding: 0 8px; border: 1px solid var(--line); border-radius: 7px;
  background: var(--bar); color: inherit; font: inherit;
}
button { cursor: pointer; }
button:hover, [aria-expanded="true"] { background: var(--tint); }
[aria-disabled="true"], [inert] > * { opacity: 0.35; cursor: default; }
.icon {
  display: inline-flex; flex: none; align-items: center; justify-content: center; gap: 4px;
  min-width: var(--control); padding: 0 6px; border-color: transparent;
}
.icon svg {
  width: 21px; height: 21px; fill: none; stroke: currentColor;
  stroke-width: 1.7; stroke-linecap: round; stroke-linejoin: round;
}
.icon[aria-pressed="true"] { background: var(--accent); color: var(--bar); outline-offset: 1px; }

.bar {
  display: flex; flex: none; align-items: center; gap: 2px; padding: 5px 6px;
  border-bottom: 1px solid var(--line); background: var(--bar);
}
.number { width: 3.4em; min-width: 2.4em; padding: 0; text-align: center; }
.total { flex: 1; padding: 0 4px; color: var(--faint); white-space: nowrap; }
.spacer { flex: 1; }
.tools { flex-wrap: wrap; }
.hint, .count { padding: 0 8px; color: var(--faint); font-size: 13px; }
.hint { flex: 1 1 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.search input::-webkit-search-cancel-button { display: none; }
.search input { flex: 1; min-width: 5em; }
.alert { gap: 8px; padding-left: 12px; color: light-dark(#a8321f, #ff9d8a); }
.alert p { flex: 1; margin: 0; }

.sidebar {
  display: flex; flex: none; flex-direction: column; width: 172px;
  border-right: 1px solid var(--line); background: var(--bar);
}
.tabs { display: flex; padding: 6px 6px 0; }
.tabs button { flex: auto; padding: 0; border: 0; color: var(--faint); font-size: 13px; }
.tabs [aria-pressed="true"] { background: var(--tint); color: var(--ink); }
.thumbnails, .bookmarks { position: relative; flex: 1; padding: 6px; overflow-y: auto; }
.thumbnails button { display: block; width: 100%; padding: 8px 18px 4px; border: 0; color: var(--faint); }
.thumbnails span {
  position: relative; display: block; width: 100%; margin-bottom: 4px; background: #fff; outline: 1px solid var(--line);
}
.thumbnails [aria-current] { color: var(--ink); font-weight: 600; }
.thumbnails [aria-current] span { outline: 2px solid var(--accent); }
.bookmarks button {
  display: flex; align-items: center; gap: 6px; width: 100%; border: 0;
  padding: 4px 4px 4px calc(var(--level) * 9px); font-size: 13px; text-align: start;
}
.bookmarks span { flex: 1; overflow-wrap: anywhere; }
.bookmarks small { color: var(--faint); }

.pages { position: relative; flex: 1; overflow: auto scroll; overflow-anchor: none; touch-action: pan-x pan-y; }
.sheets { width: max-content; min-width: 100%; padding: 12px 12px 0; display: flow-root; }
.sheets.is-fitted { width: auto; }
.page {
  container-type: size; position: relative; width: calc(var(--width) * var(--scale, 1)); margin: 0 auto 12px;
  background: #fff; box-shadow: 0 1px 4px #0004;
}
.is-fitted .page { max-width: 100%; }
.page:not(:empty, :has(> img, > .notice))::before {
  content: "Loading page " attr(data-page) "…"; position: absolute; inset: 20% 0 auto; color: #666; text-align: center;
}
img, .text, .page > svg { position: absolute; inset: 0; width: 100%; height: 100%; }
img, .page > svg { pointer-events: none; user-select: none; -webkit-user-select: none; }
.text { overflow: hidden; color: transparent; font-family: ${TEXT_FONT}; line-height: 1; forced-color-adjust: none; }
.text span { position: absolute; white-space: pre; transform-origin: 0 0; cursor: text; }
.text ::selection { background: #1a73e84d; color: transparent; }
.text br::selection { background: none; }
.link { position: absolute; min-height: 0; padding: 0; border: 0; border-radius: 2px; background: none; }
.link:hover, .link:focus-visible { background: #1a73e822; outline: 2px solid #1a73e8; outline-offset: 0; }
.matches rect { fill: #ff980044; }
.matches .current rect { fill: #ff6d0066; stroke: #e65100; vector-effect: non-scaling-stroke; }

.marks { overflow: visible; stroke-linecap: round; stroke-linejoin: round; }
.mark { outline: none; pointer-events: visiblePainted; cursor: pointer; }
.edge { opacity: 0; }
.edge * { stroke-width: 12px; vector-effect: non-scaling-stroke; }
.grip, .frame { fill: transparent; }
.frame { stroke: #1a73e8; stroke-width: 1.5px; stroke-dasharray: 4 3; vector-effect: non-scaling-stroke; }
.mark:focus-visible .frame { stroke-width: 2.5px; stroke-dasharray: none; }
.is-moving .frame { cursor: move; }
.handle { fill: #1a73e8; stroke: transparent; stroke-width: 18px; vector-effect: non-scaling-stroke; cursor: nwse-resize; }
.has-tool .page, .pages.is-moving { touch-action: none; }
.has-tool .page { cursor: crosshair; user-select: none; -webkit-user-select: none; }
.has-tool .page > :not(.notice), .has-tool .mark { pointer-events: none; }

.panel, .notice {
  position: absolute; padding: 8px; border: 1px solid var(--line); border-radius: 10px; background: var(--bar);
}
.panel { right: 24px; bottom: 12px; width: min(300px, 100% - 48px); box-shadow: 0 4px 18px #0003; }
.panel.is-high { top: 12px; bottom: auto; }
.panel div { display: flex; align-items: center; gap: 2px; }
.panel strong { flex: 1; padding-left: 4px; overflow-wrap: anywhere; }
.panel input { width: var(--control); padding: 4px; border: 0; }
.panel textarea { display: block; width: 100%; margin-top: 6px; padding: 6px 8px; resize: none; }
.notice { inset: 48px 12px auto; width: fit-content; max-width: 26em; margin: auto; padding: 14px 18px; text-align: center; }
.notice p { margin: 0; }
.notice button { margin-top: 10px; padding: 0 14px; }
.notice label { display: grid; gap: 8px; }

@container (width <= ${NARROW_PIXELS}px) {
  .roomy, .spacer, .hint { display: none; }
  .tools { gap: 0; justify-content: space-between; }
  .tools .icon { flex: 1; min-width: 26px; padding: 0; }
  .sidebar { position: absolute; inset: 0 auto 0 0; z-index: 1; width: 200px; box-shadow: 0 0 18px #0004; }
}
@media (pointer: coarse) {
  .viewer { --control: 42px; }
  /* Safari zooms the whole page when a field with smaller text gets the focus. */
  input, select, textarea { font-size: 16px; }
}
`;
