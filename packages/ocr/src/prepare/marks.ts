import type { PixelImage, Rect } from "@platen/model";

/** A connected patch of ink. Once joined to another, it points to it. */
interface Patch {
  left: number;
  top: number;
  right: number;
  bottom: number;
  joinedTo?: Patch;
}

interface Run {
  start: number;
  end: number;
  patch: Patch;
}

/** The level that parts ink from paper with the least variance in each (Otsu's method). */
function inkThreshold({ bytes }: PixelImage): number {
  const counts = new Float64Array(256);
  for (let at = 0; at < bytes.length; at += 5) {
    const level = bytes[at] ?? 0;
    counts[level] = (counts[level] ?? 0) + 1;
  }
  const total = counts.reduce((sum, count) => sum + count, 0);
  const totalLight = counts.reduce((sum, count, level) => sum + count * level, 0);
  let best = { level: -1, separation: 0 };
  let dark = 0;
  let darkLight = 0;
  for (const [level, count] of counts.entries()) {
    dark += count;
    darkLight += count * level;
    const gap = darkLight / dark - (totalLight - darkLight) / (total - dark);
    const separation = dark * (total - dark) * gap * gap;
    if (separation > best.separation) best = { level, separation };
  }
  return best.level;
}

function rootOf(patch: Patch): Patch {
  let root = patch;
  while (root.joinedTo) root = root.joinedTo;
  if (root !== patch) patch.joinedTo = root;
  return root;
}

function join(kept: Patch, other: Patch): void {
  if (kept === other) return;
  kept.left = Math.min(kept.left, other.left);
  kept.top = Math.min(kept.top, other.top);
  kept.right = Math.max(kept.right, other.right);
  kept.bottom = Math.max(kept.bottom, other.bottom);
  other.joinedTo = kept;
}

/** The boxes of all connected patches of ink: letters, mostly. */
export function findMarks(gray: PixelImage): Rect[] {
  const { width, height, bytes } = gray;
  const threshold = inkThreshold(gray);
  const patches: Patch[] = [];
  let above: Run[] = [];
  for (let y = 0; y < height; y++) {
    const runs: Run[] = [];
    let first = 0;
    for (let x = 0; x < width; x++) {
      const start = x;
      while (x < width && (bytes[y * width + x] ?? 0) <= threshold) x++;
      if (x === start) continue;

      while ((above[first]?.end ?? width) < start) first++;
      let patch: Patch = { left: start, top: y, right: x, bottom: y + 1 };
      let isNew = true;
      for (let next = first, run = above[next]; run && run.start <= x; run = above[++next]) {
        const touched = rootOf(run.patch);
        join(touched, patch);
        patch = touched;
        isNew = false;
      }
      if (isNew) patches.push(patch);
      runs.push({ start, end: x, patch });
    }
    above = runs;
  }
  return patches
    .filter((patch) => !patch.joinedTo)
    .map(({ left, top, right, bottom }) => ({ x: left, y: top, width: right - left, height: bottom - top }));
}
