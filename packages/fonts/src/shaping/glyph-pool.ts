import type { Glyph } from "@platen/model";

/** Kerning gives a glyph a few advances. Past this many, its rarer forms are made afresh. */
const FORMS_PER_GLYPH = 8;

/** The glyphs of one face. Equal ones are one object, so a shaped word costs little more than a pointer a letter. */
export class GlyphPool {
  private readonly forms = new Map<number, Glyph[]>();

  glyph(id: number, advance: number, dx: number, dy: number, text: string): Glyph {
    const known = this.forms.get(id);
    for (let index = 0; known && index < known.length; index++) {
      const form = known[index] as Glyph;
      if (form.advance === advance && form.text === text && form.dx === dx && form.dy === dy) return form;
    }
    const glyph = { id, advance, dx, dy, text };
    // A long cluster's text may be a slice that would keep its whole document alive.
    if (text.length > 2) return glyph;
    if (!known) this.forms.set(id, [glyph]);
    else if (known.length < FORMS_PER_GLYPH) known.push(glyph);
    return glyph;
  }
}
