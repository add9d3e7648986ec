// Gotenberg hands page selections to pdfcpu, whose syntax has more than ranges.
import { invalidOption } from "@platen/model/internal";

/** Gives Platen's ranges for a document of some length, or nothing if they hold no page. */
export type PageSelection = (pageCount: () => Promise<number>) => Promise<string | undefined>;

/** `l` is the last page, and `l-2` the second before it. */
const PAGE = String.raw`(\d+|l(?:-\d+)?)`;
const TERM = new RegExp(`^([!n]?)(?:(even|odd)|${PAGE}|${PAGE}?-${PAGE}?)$`);
const MOST_TERMS = 1000;

/** Parses terms such as `1-3`, `5-`, `even`, `l` and `!2`. No text means every page. */
export function parsePageSelection(text: string | undefined, name: string): PageSelection {
  const written = text?.replace(/\s/g, "") || "1-";
  const terms = written.split(",").map((term) => TERM.exec(term));
  if (terms.includes(null) || terms.length > MOST_TERMS)
    throw invalidOption(name, "pages such as 1-3,7, even, odd, l or !2", text);
  if (!/[a-z!]/.test(written)) return async () => written;

  return async (pageCount) => {
    const last = await pageCount();
    const numberOf = (page: string) => (page.startsWith("l") ? last + Number(page.slice(1)) : Number(page));
    const isChosen = (page: number) => {
      // The last term that names a page decides.
      const term = terms.findLast((each) => {
        const [, , parity, only, from = only ?? "1", to = only ?? "l"] = each ?? [];
        return parity
          ? page % 2 === Number(parity === "odd")
          : page >= numberOf(from) && page <= numberOf(to);
      });
      return term?.[1] === "";
    };
    const pages = Array.from({ length: last }, (_, index) => index + 1);
    return pages.filter(isChosen).join(",") || undefined;
  };
}
