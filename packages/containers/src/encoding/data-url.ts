/** The bytes of a `data:` URL. */
export function decodeDataUrl(url: string): Uint8Array | undefined {
  const header = /^data:([^,]*),/i.exec(url);
  if (!header) return undefined;
  const escaped = Buffer.from(url.slice(header[0].length)).toString("latin1");
  const body = escaped.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(body, /;\s*base64\s*$/i.test(header[1] ?? "") ? "base64" : "latin1");
}
