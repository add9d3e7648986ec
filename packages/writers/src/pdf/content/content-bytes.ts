import { LARGEST_REAL, numeral } from "../file/syntax.js";

const FIRST_CAPACITY = 2048;
/** Enough bytes for any number at the default precision, such as -32767.999. */
const NUMBER_BYTES = 12;
const THOUSAND = 1000;
const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;

/**
 * The buffer of a content stream. Writing bytes directly avoids allocating a string for each glyph and
 * number.
 */
export class ContentBytes {
  private buffer = Buffer.allocUnsafe(FIRST_CAPACITY);
  private length = 0;

  /** Appends a Latin-1 string. */
  text(text: string): this {
    let end = this.length;
    const buffer = end + text.length <= this.buffer.length ? this.buffer : this.withRoom(text.length);
    for (let index = 0; index < text.length; index++) buffer[end++] = text.charCodeAt(index);
    this.length = end;
    return this;
  }

  /** Appends the same digits as `numeral`, usually without allocating. */
  number(value: number, steps = THOUSAND): this {
    if (steps !== THOUSAND || !(Math.abs(value) <= LARGEST_REAL)) return this.text(numeral(value, steps));
    let end = this.length;
    const buffer = end + NUMBER_BYTES <= this.buffer.length ? this.buffer : this.withRoom(NUMBER_BYTES);
    const signed = Math.round(value * THOUSAND) | 0;
    if (signed < 0) buffer[end++] = MINUS;
    const size = signed < 0 ? -signed : signed;
    let fraction = size % THOUSAND;
    let whole = (size - fraction) / THOUSAND;
    end += whole < 10 ? 1 : whole < 100 ? 2 : whole < 1000 ? 3 : whole < 10_000 ? 4 : 5;
    let at = end;
    do {
      const digit = whole % 10;
      buffer[--at] = ZERO + digit;
      whole = (whole - digit) / 10;
    } while (whole > 0);
    if (fraction > 0) buffer[end++] = POINT;
    while (fraction > 0) {
      const rest = fraction % 100;
      buffer[end++] = ZERO + (fraction - rest) / 100;
      fraction = rest * 10;
    }
    this.length = end;
    return this;
  }

  toBytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private withRoom(count: number): Buffer {
    if (this.length + count > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.length + count, this.buffer.length * 4));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    return this.buffer;
  }
}
