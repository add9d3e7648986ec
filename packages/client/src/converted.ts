import type { Converted } from "./types.js";

export async function convertedFrom(response: Response): Promise<Converted> {
  const { headers } = response;
  const name = /filename\*=UTF-8''([^;]+)/.exec(headers.get("content-disposition") ?? "")?.[1] ?? "document";
  return {
    file: await response.blob(),
    name: decodeURIComponent(name),
    pageCount: Number(headers.get("platen-page-count")) || undefined,
    warnings: JSON.parse(headers.get("platen-warnings") ?? "[]"),
    warningCount: Number(headers.get("platen-warning-count")),
  };
}
