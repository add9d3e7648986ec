// Skia in WebAssembly has no SIMD, and does these conversions several times more slowly.

/** A copy of RGBA pixels with each colour scaled by its alpha. */
export function premultiplied(rgba: Uint8Array): Uint8Array {
  const scaled = new Uint8Array(rgba.length);
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3] ?? 0;
    if (alpha === 0) continue;
    for (let color = at; color < at + 3; color++) scaled[color] = ((rgba[color] ?? 0) * alpha + 127) / 255;
    scaled[at + 3] = alpha;
  }
  return scaled;
}

/** Undoes that, in place. */
export function unpremultiplied(rgba: Uint8Array): Uint8Array {
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3] ?? 0;
    if (alpha === 0 || alpha === 255) continue;
    for (let color = at; color < at + 3; color++) {
      rgba[color] = Math.min(255, ((rgba[color] ?? 0) * 255) / alpha + 0.5);
    }
  }
  return rgba;
}
