// How a viewer shows the file when it opens (ISO 32000-1, 7.7.2 and 12.2).
import type { Dictionary, Ref, Value } from "../file/syntax.js";
import type { PdfView } from "../options.js";

const PAGE_MODES = {
  none: "UseNone",
  bookmarks: "UseOutlines",
  thumbnails: "UseThumbs",
  "full-screen": "FullScreen",
};
const PAGE_LAYOUTS = {
  "single-page": "SinglePage",
  continuous: "OneColumn",
  "facing-left": "TwoColumnLeft",
  "facing-right": "TwoColumnRight",
};
const FITS: Record<NonNullable<PdfView["fit"]>, Value[]> = {
  page: ["Fit"],
  width: ["FitH", null],
  visible: ["FitBH", null],
};

/** The catalog's entries for a view. What the view does not set is absent, so a copied file's own setting stays. */
export function viewEntries(view: PdfView, pages: readonly Ref[], isPdfua: boolean | undefined): Dictionary {
  const { mode, layout, page, fit, zoom } = view;
  const target = pages[Math.min(page ?? 1, pages.length) - 1];
  const place = fit ? FITS[fit] : ["XYZ", null, null, zoom ? zoom / 100 : null];
  const preferences = defined({
    // PDF/UA requires the title to be shown.
    DisplayDocTitle: isPdfua || view.showTitle,
    HideMenubar: view.hideMenubar,
    HideToolbar: view.hideToolbar,
    HideWindowUI: view.hideWindowControls,
    FitWindow: view.fitWindow,
    CenterWindow: view.centerWindow,
  });
  return defined({
    PageMode: mode && PAGE_MODES[mode],
    PageLayout: layout && PAGE_LAYOUTS[layout],
    OpenAction: target && (page || fit || zoom) ? [target, ...place] : undefined,
    ViewerPreferences: Object.keys(preferences).length > 0 ? preferences : undefined,
  });
}

function defined(entries: Dictionary): Dictionary {
  return Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== undefined));
}
