export const CACHE_SCHEME = "platen-cache:";

export function cacheUriOf(documentId: string): string {
  return CACHE_SCHEME + encodeURIComponent(documentId);
}

/** Nothing, for a URI of another scheme. */
export function documentIdOf(uri: string): string | undefined {
  return uri.startsWith(CACHE_SCHEME) ? decodeURIComponent(uri.slice(CACHE_SCHEME.length)) : undefined;
}
