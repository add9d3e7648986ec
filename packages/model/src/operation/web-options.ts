import type { OptionSchema } from "./options.js";

const LAYOUTS = ["pages", "one-page", "screenshot", "viewport"] as const;

/** How an HTML page is laid out: the settings of a browser's print dialog. */
export interface WebOptions {
  /**
   * `one-page` lengthens the paper to hold everything. `screenshot` does so for a window of the paper's size,
   * without margins or `@page` rules, and `viewport` shows only that window. The default is `pages`.
   */
  layout?: (typeof LAYOUTS)[number];
  /** A CSS selector. The page is cut down to the first element that matches. It needs a `layout` other than `pages`. */
  selector?: string;
  /** One to four lengths, as in CSS's `margin`: `2cm 1in`. The page's own `@page` rules outrank them. */
  margins?: string;
  /** Shrinks or enlarges the content, from 0.1 to 2. */
  scale?: number;
  /** Centres a page that names its own size on the paper, and shrinks it if it is larger. */
  keepPaper?: boolean;
  /** HTML for the top of each page. The classes `pageNumber`, `totalPages`, `title`, `url` and `date` get their values. */
  header?: string;
  /** As `header`, for the bottom. */
  footer?: string;
  /** The type that media queries match. The default is `print`, or `screen` for a window. */
  media?: "print" | "screen";
  /** Answers to media queries, such as `{ "prefers-color-scheme": "dark" }`. */
  mediaFeatures?: Readonly<Record<string, string>>;
  /** CSS that comes after the page's own. */
  styleSheet?: string;
  /** The page's own address, from which its relative links start. */
  url?: string;
}

export const WEB_OPTIONS: OptionSchema<WebOptions> = {
  layout: { type: "choice", values: LAYOUTS, description: "Pages, one long page, or a browser's window" },
  selector: { type: "string", description: "Show only the first element that matches" },
  margins: { type: "string", description: "One to four lengths, such as 2cm 1in" },
  scale: { type: "number", min: 0.1, max: 2, description: "Shrinks or enlarges the content" },
  keepPaper: { type: "boolean", description: "Put a page that names its own size on the paper" },
  header: { type: "string", description: "HTML for the top of each page" },
  footer: { type: "string", description: "HTML for the bottom of each page" },
  media: { type: "choice", values: ["print", "screen"], description: "The type that media queries match" },
  mediaFeatures: { type: "record", description: "Answers to media queries, by feature" },
  styleSheet: { type: "string", description: "CSS that comes after the page's own" },
  url: { type: "string", description: "The address from which relative links start" },
};
