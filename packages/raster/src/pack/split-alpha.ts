/**
 * Parts rows into their colours and their alpha. Each row starts with `leadBytes` that both get.
 * A PNG filter predicts each channel from that channel alone, so filtered rows can be parted too.
 */
export function splitAlpha(
  rows: Uint8Array,
  layout: { width: number; height: number; colorBytes: number; alphaBytes: number; leadBytes: number },
): { color: Uint8Array; alpha: Uint8Array } {
  const { width, height, colorBytes, alphaBytes, leadBytes } = layout;
  const color = new Uint8Array((leadBytes + width * colorBytes) * height);
  const alpha = new Uint8Array((leadBytes + width * alphaBytes) * height);
  let from = 0;
  let toColor = 0;
  let toAlpha = 0;
  for (let y = 0; y < height; y++) {
    for (let at = 0; at < leadBytes; at++) color[toColor++] = alpha[toAlpha++] = rows[from++] ?? 0;
    for (let x = 0; x < width; x++) {
      for (let at = 0; at < colorBytes; at++) color[toColor++] = rows[from++] ?? 0;
      for (let at = 0; at < alphaBytes; at++) alpha[toAlpha++] = rows[from++] ?? 0;
    }
  }
  return { color, alpha };
}

export function isOpaque(alpha: Uint8Array): boolean {
  for (let at = 0; at < alpha.length; at++) if (alpha[at] !== 255) return false;
  return true;
}
