import type { Glyph } from "@platen/model";

/** Kerning gives one glyph several advances. Only this many variants of a glyph are pooled. */
const FORMS_PER_GLYPH = 8;

/**
 * A form that matches no glyph. It is also the first object of its shape, so it tells V8 that these fields hold
 * any value. Otherwise the first mark with a fractional offset would change the hidden class of all glyphs, and
 * throw away the optimised code of layout and of the writers.
 */
const NO_FORMS = [{ id: 0, advance: null, dx: null, dy: null, text: "" }] as unknown as readonly Glyph[];

/**
 * Interns the glyphs of one face. Equal glyphs share one object, so a shaped word costs about one pointer per
 * letter.
 */
export class GlyphPool {
  private readonly forms = new Map<number, Glyph[]>();

  glyph(id: number, advance: number, dx: number, dy: number, text: string): Glyph {
    const known = this.forms.get(id);
    const forms = known ?? NO_FORMS;
    for (let index = 0; index < forms.length; index++) {
      const form = forms[index] as Glyph;
      if (form.advance === advance && form.text === text && form.dx === dx && form.dy === dy) return form;
    }
    const glyph = { id, advance, dx, dy, text };
    // A long cluster is not pooled: its text may be a V8 sliced string, which would keep the whole document
    // in memory.
    if (text.length > 2) return glyph;
    if (!known) this.forms.set(id, [glyph]);
    else if (known.length < FORMS_PER_GLYPH) known.push(glyph);
    return glyph;
  }
}
