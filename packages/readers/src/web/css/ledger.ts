// The properties that Platen does not read, and that need no warning. Any other unknown property warns.
import { serialize, type Value } from "@platen/containers/internal-css";

/** They concern the screen, interaction or speech, or they belong to programs other than Chromium. */
const NO_EFFECT_IN_PRINT = new RegExp(
  `^(?:-(?:moz|ms|o|khtml|epub|adobe|apple|prince|weasy|fs|pdf)-|mso-|prince-|supported-|_|(?:-webkit-)?(?:${[
    "transition|animation|scroll|overscroll|cursor|pointer-events|user-|touch-|caret|resize|will-change|tap-highlight",
    "font-smooth|text-size-adjust|text-rendering|(?:print-)?color-adjust|color-scheme|forced-color|overflow-(?:anchor|scrolling|style)",
    "backface-visibility|speak|voice-|view-transition|interpolate-size|font-display|font-optical-sizing|text-decoration-skip",
    "text-decoration$|box-orient|box-(?:align|pack|flex|direction|ordinal)|content-visibility|background-attachment|image-orientation",
    "tab-stops|panose|text-autospace|text-justify|layout-grid|punctuation-wrap|behavior|field-sizing|container",
    // The SVG reader takes these from the page's style sheets.
    "fill|stroke|stop-|flood-|marker|paint-order|shape-rendering|text-anchor|dominant-baseline|clip-rule|vector-effect",
  ].join("|")}))`,
);

/** Values that leave an unsupported property as it is by default. */
const NEUTRAL_VALUE =
  /^(|none|normal|auto|initial|inherit|unset|revert|0|1|100%|slice|horizontal-tb|flat|content|paint|layout)$/i;

export function hasNoEffect(name: string, values: readonly Value[]): boolean {
  return NO_EFFECT_IN_PRINT.test(name) || NEUTRAL_VALUE.test(serialize(values));
}
