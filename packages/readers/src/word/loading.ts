import type { Drawing, Graphic } from "@platen/model";

/** Drawings that are still loading. Text is read without waiting for them, so that lists count in order. */
export class LoadingDrawings {
  private readonly pending: Promise<void>[] = [];

  fill(drawing: Drawing, graphics: Promise<Graphic[]>): void {
    const filled = graphics.then((loaded) => {
      drawing.graphics = loaded;
    });
    // If reading fails first, nobody waits for this, and its failure must not end the process.
    filled.catch(() => undefined);
    this.pending.push(filled);
  }

  async finish(): Promise<void> {
    for (const filled of this.pending) await filled;
  }
}
